import { describeRefactoring, elixir } from './support';

describeRefactoring(
  'accumulator-to-list',
  [
    {
      before: 'result = Enum.reduce(1..3, "", fn n, text -> text ‸<> "#{n}" <> "," end)',
      after: 'result = Enum.reduce(1..3, [], fn n, text -> [text, "#{n}", ","] end) |> IO.iodata_to_binary()',
    },
    {
      before: elixir`
        def shout(words), do: shout(words, "")
        defp shout([], out), do: out <> "!"

        defp shout([word | rest], out) do
          out = if word == "", do: out, else: String.upcase(word) ‸<> out
          shout(rest, out)
        end
      `,
      after: elixir`
        def shout(words), do: shout(words, [])
        defp shout([], out), do: IO.iodata_to_binary(out) <> "!"

        defp shout([word | rest], out) do
          out = if word == "", do: out, else: [String.upcase(word), out]
          shout(rest, out)
        end
      `,
      same: 'M.shout(["a", "", "b"])',
    },
    {
      before: elixir`
        def f(pieces) do
          for piece <- pieces, reduce: ">" do
            line -> line ‸<> piece
          end
        end
      `,
      after: elixir`
        def f(pieces) do
          for piece <- pieces, reduce: ">" do
            line -> [line, piece]
          end
          |> IO.iodata_to_binary()
        end
      `,
      same: 'M.f(["a", "b"])',
      changes: ['lists and bytes are then joined like strings', 'M.f([65])'],
    },
  ],
  [
    'def f([], out), do: out\ndef f([x | xs], out) do\n  if x, do: IO.puts(out)\n  f(xs, out ‸<> x)\nend',
    'def f(xs), do: Enum.reduce(xs, "", fn x, acc -> if acc == "", do: x, else: acc ‸<> x end)',
    'def f(xs), do: Enum.reduce(xs, "", fn x, acc -> String.trim(acc ‸<> x) end)',
    'def f(xs), do: Enum.scan(xs, "", fn x, acc -> acc ‸<> x end)',
    'def f(acc) when byte_size(acc) > 3, do: acc\ndef f(acc), do: f(acc ‸<> "a")',
    'def f([], ""), do: :empty\ndef f([], acc), do: acc\ndef f([x | xs], acc), do: f(xs, acc ‸<> x)',
    '@spec f(list, binary) :: binary\ndef f([], acc), do: acc\ndef f([x | xs], acc), do: f(xs, acc ‸<> x)',
    'def f(name), do: name ‸<> "!"',
  ],
);

describeRefactoring(
  'index-to-list',
  [
    {
      before: elixir`
        def sum(numbers, start), do: add(numbers, 0, start)
        defp add(_numbers, _i, total) when total > 99, do: :many
        defp add(numbers, i, total) when i >= tuple_size(numbers), do: total
        defp add(numbers, i, total), do: add(numbers, i + 1, total + ‸elem(numbers, i))
      `,
      after: elixir`
        def sum(numbers, start), do: add(Tuple.to_list(numbers), start)
        defp add(_numbers, total) when total > 99, do: :many
        defp add(numbers, total) when numbers == [], do: total
        defp add(numbers, total), do: add(tl(numbers), total + hd(numbers))
      `,
      same: 'M.sum({1, 2, 3}, 0)',
      changes: ['is not a tuple', 'M.sum(:none, 100)'],
    },
    {
      before: elixir`
        @days {:mon, :tue}
        def day(n), do: skip(n, 0)
        defp skip(5, _i), do: nil
        defp skip(0, i), do: ‸elem(@days, i)
        defp skip(n, i), do: skip(n - 1, i + 1)
      `,
      after: elixir`
        @days {:mon, :tue}
        def day(n), do: skip(n, Tuple.to_list(@days))
        defp skip(5, _days), do: nil
        defp skip(0, days), do: hd(days)
        defp skip(n, days), do: skip(n - 1, tl(days))
      `,
      same: '{M.day(0), M.day(1)}',
      changes: ['a step past its end', 'M.day(9)'],
    },
  ],
  [
    'def f(t), do: g(t, 1)\ndefp g(t, i), do: ‸elem(t, i) || g(t, i + 1)',
    'def f(t), do: g(t, 0, 0)\ndefp g(t, i, x), do: ‸elem(t, i) || g(t, i + 2, x)',
    'def f(t), do: g(t, 0, 0)\ndefp g(t, i, x), do: if(‸elem(t, i), do: i, else: g(t, i + 1, x))',
    'def f(t), do: g(t, 0)\ndef g(t, i), do: ‸elem(t, i) || g(t, i + 1)',
    'def g(t), do: g(t, 0)\ndefp g(t, i), do: ‸elem(t, i) || g(t, i + 1)',
  ],
);
