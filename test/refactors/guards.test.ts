import { describeRefactoring, elixir } from './support';

describeRefactoring(
  'or-to-whens',
  [
    {
      before: elixir`
        def f(x) when is_nil(x) ‸or (x > 0 and x < 9), do: 1
        def f(_), do: 2
      `,
      after: elixir`
        def f(x) when is_nil(x) when x > 0 and x < 9, do: 1
        def f(_), do: 2
      `,
      same: 'Enum.map([nil, 1, 9], &M.f/1)',
    },
    {
      before: 'def f(v), do: (fn x when ‸length(x) == 2 or x == %{} -> 1; _ -> 2 end).(v)',
      after: 'def f(v), do: (fn x when length(x) == 2 when x == %{} -> 1; _ -> 2 end).(v)',
      same: 'M.f([1, 2])',
      changes: ['an error in one no longer fails the others', 'M.f(%{})'],
    },
    {
      before: elixir`
        def f(x)
            when is_atom(x) ‸or is_list(x) or
                   is_map(x) do
          x
        end
      `,
      after: elixir`
        def f(x)
            when is_atom(x)
            when is_list(x)
            when is_map(x) do
          x
        end
      `,
      same: 'M.f(%{})',
    },
  ],
  [
    'def f(x) when is_integer(x) and (x < 0 ‸or x > 9), do: x',
    'def f(a, b), do: a ‸or b',
    'defguard is_name(x) when is_atom(x) ‸or is_binary(x)',
  ],
);

describeRefactoring(
  'extract-guard',
  [
    {
      before: elixir`
        @limit 150

        @doc "Whether it is an age."
        def age?(age) when is_integer(age) and ‸age < @limit, do: true
        def age?(_), do: false

        def older(a, b) when is_integer(b) and b < @limit and a > b, do: a
      `,
      after: elixir`
        @limit 150

        defguardp is_valid_age(age) when is_integer(age) and age < @limit

        @doc "Whether it is an age."
        def age?(age) when is_valid_age(age), do: true
        def age?(_), do: false

        def older(a, b) when is_valid_age(b) and a > b, do: a
      `,
      same: '{M.age?(1), M.age?(200), M.age?(:a), M.older(3, 2)}',
    },
    {
      before: elixir`
        def f(c) when c == ?_ or (c >= ?a and c <= ?z), do: c

        def g(text) do
          for <<byte <- text>>, match?(b when b >= ?a ‸and b <= ?z, byte), do: byte
        end
      `,
      after: elixir`
        defguardp is_valid_b(b) when b >= ?a and b <= ?z

        def f(c) when c == ?_ or is_valid_b(c), do: c

        def g(text) do
          for <<byte <- text>>, match?(b when is_valid_b(b), byte), do: byte
        end
      `,
      same: '{M.f(?_), M.g("a1b")}',
    },
  ],
  [
    'defguardp is_between(a, b, c) when a < b and b < c\ndef f(a, b, c) when ‸is_between(a, b, c), do: a\ndef g(a, b, c) when is_between(a, b, c), do: a',
    'def f(a) when a > 0 ‸and a < 9, do: a',
    'def f(a) when ‸is_atom(a), do: a\ndef g(a) when is_atom(a), do: a',
    'def f(a, b) when a > 0 ‸and b < 9, do: a\ndef g(a) when a > 0 and a < 9, do: a',
    'def f(a) when a > 0 ‸and a < 9, do: a\ndef g(a) when a > 0 and a < 9.0, do: a',
    '@max 1\ndef f(a) when a > 0 ‸and a < @max, do: a\n@max 2\ndef g(a) when a > 0 and a < @max, do: a',
  ],
);
