import { describeRule, elixir } from '../../support/rule-tests';

describeRule('unconsumed-stream', {
  hits: [
    {
      code: elixir`
        [1] |> «Stream.map»(&IO.inspect/1)
        IO.puts("done")
      `,
      message: '`Stream.map` only builds a stream, and it is dropped, so nothing runs',
      fixed: [
        elixir`
        [1] |> Stream.map(&IO.inspect/1) |> Stream.run()
        IO.puts("done")
      `,
        elixir`
        [1] |> Enum.each(&IO.inspect/1)
        IO.puts("done")
      `,
      ],
    },
    {
      code: elixir`«Task.async_stream»([1], &IO.inspect/1)`,
      prints: '1\n',
    },
    {
      code: elixir`
        defmodule Mailer do
          def send_all(names) do
            «deliveries»(names)
            :ok
          end

          defp deliveries(names), do: Stream.each(names, &IO.puts/1)
        end

        Mailer.send_all(["Ada"])
      `,
      prints: 'Ada\n',
    },
    {
      code: elixir`
        results = «Stream.map»([1], &IO.inspect/1)
        IO.puts("done")
      `,
      prints: '1\ndone\n',
    },
    {
      code: elixir`[1] |> Stream.cycle() |> «Stream.each»(&IO.inspect/1)`,
      fixed: [],
    },
  ],
  misses: [
    elixir`[1] |> Stream.each(& &1) |> Stream.run()`,
    elixir`
      defmodule Lines do
        def upcased(lines), do: Stream.map(lines, &String.upcase/1)
      end
    `,
    elixir`
      doubled = Stream.map([1], &(&1 * 2))
      Enum.sum(doubled)
    `,
    elixir`Enum.flat_map([[1]], fn row -> Stream.map(row, & &1) end)`,
    elixir`_ = Stream.map([1], & &1)`,
    elixir`
      import ExUnit.Assertions
      assert_raise FunctionClauseError, fn -> Stream.take_every([1], -1) end
    `,
  ],
});
