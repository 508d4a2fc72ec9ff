import { describeRefactoring, elixir } from './support';

describeRefactoring(
  'elem-to-pattern',
  [
    {
      before: 'def area(size), do: ‸elem(size, 0) * elem(size, 1)',
      after: 'def area({first, second}), do: first * second',
      same: 'M.area({2, 3})',
      changes: ['any other size or shape raises FunctionClauseError', 'M.area({2, 3, 4})'],
    },
    {
      before: elixir`
        pair = Enum.split([1, 2, 3], 1)
        front = ‸elem(pair, 0)
        back = pair |> elem(1)
        result = back ++ front
      `,
      after: elixir`
        {front, back} = Enum.split([1, 2, 3], 1)
        result = back ++ front
      `,
    },
    {
      before: elixir`
        point = {1, 2, 3}
        result = {‸elem(point, 2), point}
      `,
      after: elixir`
        {_, _, third} = point = {1, 2, 3}
        result = {third, point}
      `,
    },
    {
      before: elixir`
        def f(t) do
          if is_tuple(t) do
            # Both are numbers.
            ‸elem(t, 0) - elem(t, 1)
          end
        end
      `,
      after: elixir`
        def f(t) do
          if is_tuple(t) do
            # Both are numbers.
            {first, second} = t
            first - second
          end
        end
      `,
      same: '{M.f(nil), M.f({3, 1})}',
      changes: ['raises MatchError', 'M.f({3, 1, 0})'],
    },
    {
      before: elixir`
        def f(t, :sum), do: ‸elem(t, 0) + elem(t, 1)
        def f(_, _), do: 0
      `,
      after: elixir`
        def f(t, :sum) do
          {first, second} = t
          first + second
        end

        def f(_, _), do: 0
      `,
      same: 'M.f({1, 2}, :sum)',
      changes: ['raises MatchError', 'M.f({1, 2, 3}, :sum)'],
    },
    {
      before: elixir`
        def f(t, x) do
          first = ‸elem(t, 0) + x
          x = elem(t, 1)
          {first, x}
        end
      `,
      after: elixir`
        def f({first2, second}, x) do
          first = first2 + x
          x = second
          {first, x}
        end
      `,
      same: 'M.f({1, 2}, 10)',
      changes: ['raises FunctionClauseError', 'M.f({1, 2, 3}, 0)'],
    },
    {
      before: elixir`
        def f(t) when ‸elem(t, 0) == :ok, do: elem(t, 1)
        def f(_), do: nil
      `,
      after: elixir`
        def f({first, second}) when first == :ok, do: second
        def f(_), do: nil
      `,
      same: '{M.f({:ok, 1}), M.f(:error)}',
      changes: ['skips the clause', 'M.f({:ok, 1, 2})'],
    },
    {
      before: 'def f(rows), do: ‸elem(hd(rows), 0) + elem(hd(rows), 1)',
      after: elixir`
        def f(rows) do
          {first, second} = hd(rows)
          first + second
        end
      `,
      same: 'M.f([{1, 2}])',
      changes: ['raises MatchError', 'M.f([{1, 2, 3}])'],
    },
  ],
  [
    'defguard is_point(t) when is_number(‸elem(t, 0)) and is_number(elem(t, 1))',
    'def f(t), do: ‸elem(t, 1)',
    'def f(t, i), do: ‸elem(t, i) + elem(t, 0)',
    'def f(t), do: is_tuple(t) and ‸elem(t, 0) == elem(t, 1)',
    'def f(t) when is_nil(t) or ‸elem(t, 0) == elem(t, 1), do: t',
    'def f(next), do: ‸elem(next.(), 0) + elem(next.(), 1)',
    'def f(t) do\n  a = ‸elem(t, 0)\n  t = {a, a}\n  elem(t, 1)\nend',
    'def f(ts), do: Enum.map(ts, &(‸elem(&1, 0) + elem(&1, 1)))',
    'import Kernel, except: [elem: 2]\ndef elem(t, i), do: {t, i}\ndef f(t), do: [‸elem(t, 0), elem(t, 1)]',
  ],
);

describeRefactoring(
  'hd-tl-to-pattern',
  [
    {
      before: elixir`
        def sum([]), do: 0
        def sum(list), do: ‸hd(list) + sum(tl(list))
      `,
      after: elixir`
        def sum([]), do: 0
        def sum([head | tail]), do: head + sum(tail)
      `,
      same: 'M.sum([1, 2, 3])',
      changes: ['an empty list raises FunctionClauseError', 'M.sum(:none)'],
    },
    {
      before: elixir`
        def sum(list) do
          if list == [] do
            0
          else
            number = hd(list)
            number + sum(‸tl(list))
          end
        end
      `,
      after: elixir`
        def sum(list) do
          if list == [] do
            0
          else
            [number | tail] = list
            number + sum(tail)
          end
        end
      `,
      same: 'M.sum([1, 2, 3])',
      changes: ['raises MatchError', 'M.sum(:none)'],
    },
    {
      before: elixir`
        list = [1, 2]
        result = ‸tl(list)
      `,
      after: elixir`
        [_ | tail] = [1, 2]
        result = tail
      `,
    },
    {
      before: elixir`
        def f(list) when ‸hd(list) > 0, do: length(list)
        def f(_), do: 0
      `,
      after: elixir`
        def f([head | _] = list) when head > 0, do: length(list)
        def f(_), do: 0
      `,
      same: '{M.f([]), M.f([1, 2]), M.f(:a)}',
    },
    {
      before: elixir`
        def f(lists) do
          for list <- lists do
            ‸hd(list)
          end
        end
      `,
      after: elixir`
        def f(lists) do
          for list <- lists do
            [head | _] = list
            head
          end
        end
      `,
      same: 'M.f([[1], [2]])',
      changes: ['raises MatchError', 'M.f([[]])'],
    },
  ],
  [
    'def f(list), do: if(list == [], do: 0, else: ‸hd(list))',
    'def f(list), do: list != [] && ‸hd(list)',
    'def f(list) do\n  cond do\n    list == [] -> 0\n    ‸hd(list) > 0 -> 1\n  end\nend',
    'def f(text), do: ‸hd(String.split(text))',
    'def f(list), do: with(true <- list != [], x <- ‸hd(list), do: x)',
    'defmacro f(list), do: quote(do: ‸hd(unquote(list)))',
  ],
);
