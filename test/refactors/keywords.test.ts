import { describeRefactoring, elixir } from './support';

describeRefactoring(
  'keyword-to-block',
  [
    {
      before: 'def f(n) when n > 0, ‸do: n + 1',
      after: elixir`
        def f(n) when n > 0 do
          n + 1
        end
      `,
      same: 'M.f(1)',
    },
    {
      before: 'result = ‸if(1 > 2, do: :a, else: :b)',
      after: elixir`
        result =
          if 1 > 2 do
            :a
          else
            :b
          end
      `,
    },
    {
      before: 'result = ‸for n <- 1..2, into: %{}, do: {n, n}',
      after: elixir`
        result =
          for n <- 1..2, into: %{} do
            {n, n}
          end
      `,
    },
    {
      before: elixir`
        def ‸f(n),
          do: %{
            size: n
          }
      `,
      after: elixir`
        def f(n) do
          %{
            size: n
          }
        end
      `,
      same: 'M.f(1)',
    },
    {
      before: elixir`
        def f(rows) do
          ‸for row <- rows,
            n <- row,
            do: n
        end
      `,
      after: elixir`
        def f(rows) do
          for row <- rows,
              n <- row do
            n
          end
        end
      `,
      same: 'M.f([[1]])',
    },
  ],
  [
    '‸for(n <- [1], m = case n do _ -> 2 end, do: m)',
    'IO.inspect ‸if(true, do: 1)',
    '@size ‸if(true, do: 1, else: 2)\ndef f, do: @size',
    'case ‸if(true, do: 1) do\n  n -> n\nend',
    '‸for n <- 1..2, do: n, into: []',
  ],
);

describeRefactoring(
  'block-to-keyword',
  [
    {
      before: elixir`
        def ‸f(n) when n > 0 do
          n + 1
        end
      `,
      after: 'def f(n) when n > 0, do: n + 1',
      same: 'M.f(1)',
    },
    {
      before: elixir`
        def f(n) do
          ‸if n < 0 do
            raise "negative"
          else
            n
          end
        end
      `,
      after: elixir`
        def f(n) do
          if n < 0, do: raise("negative"), else: n
        end
      `,
      same: 'M.f(1)',
    },
    {
      before: elixir`
        def f(a, b) do
          ‸if a do
            if b, do: 1
          else
            2
          end
        end
      `,
      after: elixir`
        def f(a, b) do
          if a, do: if(b, do: 1), else: 2
        end
      `,
      same: '{M.f(true, false), M.f(false, false)}',
    },
    {
      before: 'result = [‸for n <- 1..2 do n end, 3]',
      after: 'result = [for(n <- 1..2, do: n), 3]',
    },
    {
      before: '@small true\n‸if @small do\n  @size 1\nelse\n  @size 2\nend\ndef size, do: @size',
      after: '@small true\nif @small, do: @size(1), else: @size(2)\ndef size, do: @size',
      same: 'M.size()',
    },
    {
      before: 'def ‸f(m) do\n  m[:a] || raise "no"\nend',
      after: 'def f(m), do: m[:a] || raise("no")',
      same: 'M.f(a: 1)',
    },
  ],
  [
    'def ‸area ({a, b}) do\n  a * b\nend',
    '@debug true\n‸if @debug do\n  def f, do: 1\nelse\n  def f, do: 2\nend',
    'def ‸f(n) do\n  IO.puts(n)\n  n\nend',
    'def ‸f(n) do\n  # Why.\n  n\nend',
    'def ‸f(n) do\n  1 / n\nrescue\n  _ -> 0\nend',
    'def ‸f do\nend',
  ],
);

describeRefactoring(
  'keywords-to-tuples',
  [
    {
      before: 'result = [‸a: 1, "b c": 2, nil: 3]',
      after: 'result = [{:a, 1}, {:"b c", 2}, {nil, 3}]',
    },
    {
      before: 'result = String.split("a,,b", ",", ‸trim: true)',
      after: 'result = String.split("a,,b", ",", [{:trim, true}])',
    },
    {
      before: '{:ok, ‸size: result} = {:ok, size: 1}',
      after: '{:ok, [{:size, result}]} = {:ok, size: 1}',
    },
    {
      before: elixir`
        result = [
          # First.
          ‸a: 1,
          b: 2
        ]
      `,
      after: elixir`
        result = [
          # First.
          {:a, 1},
          {:b, 2}
        ]
      `,
    },
    {
      before: elixir`
        result =
          Keyword.merge([],
            ‸size: 1,
            limits: %{
              low: 0
            }
          )
      `,
      after: elixir`
        result =
          Keyword.merge([], [
            {:size, 1},
            {:limits,
             %{
               low: 0
             }}
          ])
      `,
    },
  ],
  ['%{‸a: 1}', 'for n <- 1..2, ‸into: [], do: n', '[a: ‸1]'],
);

describeRefactoring(
  'tuples-to-keywords',
  [
    {
      before: 'result = [‸{:a, 1}, {:"b c", 2}, {true, x: 3}, d: 4]',
      after: 'result = [a: 1, "b c": 2, true: [x: 3], d: 4]',
    },
    {
      before: elixir`
        result = String.split("a,", ",", [‸{:trim, true}])
      `,
      after: elixir`
        result = String.split("a,", ",", trim: true)
      `,
    },
  ],
  ['[‸{:a, 1}, {"b", 2}]', '[‸{:a, 1}, {:b, 2, 3}]', '[‸{String, 1}]', '[‸{:a, 1} | []]', '[‸{:a, 1}, :b]'],
);
