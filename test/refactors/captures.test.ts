import { describeRefactoring, elixir } from './support';

describeRefactoring(
  'capture-to-fn',
  [
    {
      before: elixir`
        x = 2
        result = Enum.map([1], ‸&(&1 * x))
      `,
      after: elixir`
        x = 2
        result = Enum.map([1], fn item -> item * x end)
      `,
    },
    {
      before: 'result = Enum.reduce([1, 2], &‸+/2)',
      after: 'result = Enum.reduce([1, 2], fn a, b -> a + b end)',
    },
    {
      before: elixir`
        result =
          Enum.map(
            [1],
            ‸&%{
              id: &1
            }
          )
      `,
      after: elixir`
        result =
          Enum.map(
            [1],
            fn x ->
              %{
                id: x
              }
            end
          )
      `,
    },
    {
      before: elixir`
        def f(state, unwanted_notification) do
          %{state | notifications: Enum.reject(state.notifications, ‸&(&1.id == unwanted_notification))}
        end
      `,
      after: elixir`
        def f(state, unwanted_notification) do
          %{
            state
            | notifications: Enum.reject(state.notifications, fn x -> x.id == unwanted_notification end)
          }
        end
      `,
      same: 'M.f(%{notifications: [%{id: 1}, %{id: 2}]}, 1)',
    },
    {
      before: elixir`
        result = (‸&(&1 ++ [2])).([1])
      `,
      after: elixir`
        result = (fn x -> x ++ [2] end).([1])
      `,
    },
  ],
  [
    '@format ‸&String.upcase/1\ndef f(s), do: @format.(s)',
    'defstruct format: ‸&String.upcase(&1)',
    'def upcase?(f), do: f == ‸&String.upcase/1',
    'def f(pick), do: ‸&pick.().run/1',
  ],
);

describeRefactoring(
  'fn-to-capture',
  [
    {
      before: 'result = Enum.map(["a"], ‸fn s -> String.upcase(s) end)',
      after: 'result = Enum.map(["a"], &String.upcase/1)',
    },
    {
      before: 'result = Enum.reduce([1, 2], ‸fn n, sum -> sum - n end)',
      after: 'result = Enum.reduce([1, 2], &(&2 - &1))',
    },
    {
      before: 'result = Enum.map([%{a: 1}], ‸fn m -> m.a end)',
      after: 'result = Enum.map([%{a: 1}], & &1.a)',
    },
    {
      before: 'result = Enum.map([1], ‸fn n -> {n, "#{n}"} end)',
      after: 'result = Enum.map([1], &{&1, "#{&1}"})',
    },
    {
      before: 'result = Enum.map([[1]], ‸fn x -> Enum.map(x, fn x -> -x end) end)',
      after: 'result = Enum.map([[1]], &Enum.map(&1, fn x -> -x end))',
    },
    {
      before: 'result = ‸fn n -> n + 1 end |> apply([1])',
      after: 'result = (&(&1 + 1)) |> apply([1])',
    },
    {
      before: 'result = is_pid((‸fn -> self() end).())',
      after: 'result = is_pid((&self/0).())',
    },
  ],
  [
    '‸fn xs -> Enum.map(xs, &abs/1) end',
    '&Enum.map(&1, ‸fn x -> x + 1 end)',
    '‸fn a, _b -> a end',
    '‸fn a, a -> a end',
    '‸fn {a, b} -> a + b end',
    '‸fn n when n > 0 -> n end',
    '‸fn box -> box.size / 2 end',
    '‸fn x -> match?(^x, 1) end',
    '‸fn -> 1 end',
    'mod = nil\n‸fn x -> mod.run(x) end',
    '‸fn x ->\n  # One more.\n  x + 1\nend',
  ],
);
