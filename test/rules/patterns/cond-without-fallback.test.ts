import { describeRule, elixir } from '../../support/rule-tests';

describeRule('cond-without-fallback', {
  hits: [
    {
      code: elixir`
        n = 1

        cond do
          n > 5 -> IO.puts("big")
          «_» -> IO.puts("small")
        end
      `,
      level: 'error',
      prints: 'small\n',
    },
    {
      code: elixir`
        n = 1

        «cond» do
          n > 5 -> :big
          # Below zero.
          n < 0 -> :negative
        end
        |> IO.inspect()
      `,
      fixed: elixir`
        n = 1

        cond do
          n > 5 -> :big
          # Below zero.
          n < 0 -> :negative
          true -> nil
        end
        |> IO.inspect()
      `,
      level: 'hint',
      prints: 'nil\n',
    },
    elixir`
      n = 1

      «cond» do
        n > 5 ->
          IO.puts("big")
          :big

        n < 0 ->
          :negative
      end
    `,
    {
      code: elixir`
        cond do
          1 > 5 -> :big
          «otherwise» -> IO.puts("small")
        end
      `,
      prints: 'small\n',
    },
  ],
  misses: [
    elixir`
      cond do
        1 > 5 -> :big
        true -> :small
      end
    `,
    elixir`
      cond do
        1 > 5 -> :big
        :else -> :small
      end
    `,
    elixir`
      {a, b} = {1, 2}

      cond do
        a < b -> :less
        a == b -> :same
        b < a -> :more
      end
    `,
    elixir`
      ready = 1 > 2

      cond do
        ready -> :go
        not ready -> :wait
      end
    `,
  ],
});
