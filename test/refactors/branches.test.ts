import { describeRefactoring, elixir } from './support';

describeRefactoring(
  'cond-to-if',
  [
    {
      before: elixir`
        n = 3

        result =
          ‸cond do
            # The usual case.
            n > 2 ->
              half = div(n, 2)
              half + 1

            true ->
              # Too small.
              0
          end
      `,
      after: elixir`
        n = 3

        result =
          if n > 2 do
            # The usual case.
            half = div(n, 2)
            half + 1
          else
            # Too small.
            0
          end
      `,
    },
    {
      before: elixir`
        def f(a, b) do
          cond do
            a ‸>= b -> a
            b > a -> b
          end
        end
      `,
      after: elixir`
        def f(a, b) do
          if a >= b do
            a
          else
            b
          end
        end
      `,
      same: '{M.f(1, 2), M.f(2, 1), M.f(1, 1.0)}',
    },
    {
      before: elixir`
        def f(map) do
          ‸cond do
            name = map[:name] -> name
            :otherwise -> "nobody"
          end
        end
      `,
      after: elixir`
        def f(map) do
          if name = map[:name] do
            name
          else
            "nobody"
          end
        end
      `,
      same: '{M.f(%{}), M.f(%{name: 1})}',
    },
    {
      before:
        'def f(n) do\n  ‸cond do\n    (try do 1 / n > 0 rescue _ -> false end) -> :yes\n    true -> :no\n  end\nend',
      after:
        'def f(n) do\n  if (try do 1 / n > 0 rescue _ -> false end) do\n    :yes\n  else\n    :no\n  end\nend',
      same: '{M.f(0), M.f(1)}',
    },
  ],
  [
    'def f(n) do\n  ‸cond do\n    n > 0 -> 1\n    n < 0 -> 2\n  end\nend',
    'def f(n) do\n  ‸cond do\n    n > 0 -> 1\n    n < 0 -> 2\n    true -> 3\n  end\nend',
    'def f(n, m) do\n  ‸cond do\n    n = m[:n] -> n\n    true -> n\n  end\nend',
    'def f(g) do\n  ‸cond do\n    g.() > 0 -> 1\n    g.() <= 0 -> 2\n  end\nend',
  ],
);

describeRefactoring(
  'branches-to-clauses',
  [
    {
      before: elixir`
        def ‸count(n, acc) do
          if n > 0 do
            count(n - 1, [n | acc])
          else
            acc
          end
        end
      `,
      after: elixir`
        def count(n, acc) when n <= 0, do: acc
        def count(n, acc), do: count(n - 1, [n | acc])
      `,
      same: 'M.count(3, [])',
    },
    {
      before: 'def f(list, n), do: ‸if(list == [], do: 0, else: n)',
      after: elixir`
        def f([], _n), do: 0
        def f(_list, n), do: n
      `,
      same: '{M.f([], 1), M.f([2], 1)}',
    },
    {
      before: 'def f(n), do: ‸if(n == 0, do: :zero, else: :other)',
      after: elixir`
        def f(n) when n == 0, do: :zero
        def f(_n), do: :other
      `,
      same: '{M.f(0), M.f(0.0), M.f(1)}',
    },
    {
      before: elixir`
        def f(user, quiet) do
          ‸unless user && !quiet do
            raise "no"
          end
        end
      `,
      after: elixir`
        def f(user, quiet) when user in [nil, false] or quiet not in [nil, false], do: raise("no")
        def f(_user, _quiet), do: nil
      `,
      same: 'M.f("Ada", nil)',
    },
    {
      before: elixir`
        def grade(score, top \\ 90) when is_number(score) or is_nil(score) do
          cond do
            # Not sat.
            ‸is_nil(score) ->
              :absent

            score >= top ->
              # Rare.
              :a

            true ->
              :b
          end
        end
      `,
      after: elixir`
        def grade(score, top \\ 90)

        # Not sat.
        def grade(score, _top) when (is_number(score) or is_nil(score)) and is_nil(score), do: :absent

        def grade(score, top) when (is_number(score) or is_nil(score)) and score >= top do
          # Rare.
          :a
        end

        def grade(score, _top) when is_number(score) or is_nil(score), do: :b
      `,
      same: '{M.grade(nil), M.grade(95), M.grade(95, 99)}',
    },
    {
      before: 'def f(n), do: ‸if(rem(n, 2) == 0, do: :even, else: :odd)',
      after: elixir`
        def f(n) when rem(n, 2) == 0, do: :even
        def f(_n), do: :odd
      `,
      same: '{M.f(1), M.f(2)}',
      changes: ['an error in a condition only skips its clause', 'M.f("two")'],
    },
    {
      before: elixir`
        def f(n) do
          ‸cond do
            n > 0 -> 1
            n < 0 -> -1
          end
        end
      `,
      after: elixir`
        def f(n) when n > 0, do: 1
        def f(n) when n < 0, do: -1
      `,
      same: '{M.f(5), M.f(-5)}',
      changes: ['no match raises FunctionClauseError', 'M.f(0)'],
    },
    {
      before: elixir`
        def ‸f(%{first_measurement: first_measurement, last_measurement: last_measurement}, rising) do
          if first_measurement < last_measurement, do: rising, else: nil
        end
      `,
      after: elixir`
        def f(%{first_measurement: first_measurement, last_measurement: last_measurement}, rising)
            when first_measurement < last_measurement do
          rising
        end

        def f(%{first_measurement: _first_measurement, last_measurement: _last_measurement}, _rising) do
          nil
        end
      `,
      same: 'M.f(%{first_measurement: 1, last_measurement: 2}, :up)',
    },
  ],
  [
    'def sign (n) do\n  ‸if n < 0, do: -1, else: 1\nend',
    'def f(s), do: ‸if(String.length(s) > 3, do: 1, else: 2)',
    'def f(x, xs), do: ‸if(x in xs, do: 1, else: 2)',
    'def f(m), do: ‸if(v = m, do: v, else: 2)',
    'def f(n) do\n  IO.puts(n)\n  ‸if n > 0, do: 1, else: 2\nend',
    'def f(n) do\n  ‸if n > 0, do: 1 / n, else: 2\nrescue\n  _ -> 0\nend',
    'def f(n) when is_integer(n) do\n  ‸cond do\n    n > 0 -> 1\n    n < 0 -> 2\n  end\nend\ndef f(_), do: 0',
    '@debug false\ndef f(n), do: ‸if(@debug, do: n, else: 2)',
  ],
);
