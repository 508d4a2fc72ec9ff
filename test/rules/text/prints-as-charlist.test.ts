import { describeRule, elixir } from '../../support/rule-tests';

describeRule('prints-as-charlist', {
  hits: [
    {
      code: elixir`«IO.inspect»([7, 8, 9])`,
      message: '`[7, 8, 9]` prints as `~c"\\a\\b\\t"`, as every number in it is a printable character',
      prints: '[7, 8, 9]\n',
      fixed: elixir`IO.inspect([7, 8, 9], charlists: :as_lists)`,
    },
    {
      code: elixir`[6, 7] |> Enum.map(&(&1 * 12)) |> «IO.inspect»(label: "eggs")`,
      prints: 'eggs: [72, 84]\n',
    },
    {
      code: elixir`
        ages = [50, 35, 41]
        IO.puts("ages: #{«inspect»(Enum.sort(ages))}")
      `,
      prints: 'ages: [35, 41, 50]\n',
    },
    {
      code: elixir`«IO.inspect»(Enum.chunk_every(1..9, 3))`,
      prints: '[[1, 2, 3], [4, 5, 6], [7, 8, 9]]\n',
    },
    {
      code: elixir`«IO.inspect»(for n <- 7..9, do: n * n)`,
      prints: '[49, 64, 81]\n',
    },
    {
      code: elixir`
        [_ | rest] = [1, 10, 11]
        «IO.inspect»(%{rest: rest})
      `,
      prints: '%{rest: [10, 11]}\n',
    },
    {
      code: elixir`«IO.inspect»(scores: [70, 80])`,
      prints: '[scores: [70, 80]]\n',
    },
    {
      code: elixir`Enum.each([[1, 2], [65, 66]], «&IO.inspect/1»)`,
      prints: '[1, 2]\n[65, 66]\n',
    },
    { code: '«IO.inspect»(Enum.filter([1, 2, 10, 11], &(&1 > 5)))\n', prints: '[10, 11]\n' },
    { code: '«IO.inspect»(for n <- 1..12, n > 6, rem(n, 2) == 0, do: n)\n', prints: '[8, 10, 12]\n' },
    {
      code: 'defmodule Shop do\n  def squares([]), do: []\n  def squares([n | rest]), do: [n * n | squares(rest)]\nend\n\n«IO.inspect»(Shop.squares([6, 7]))\n',
      prints: '[36, 49]\n',
    },
    {
      code: 'defmodule Shop do\n  def span(last, last), do: [last]\n  def span(first, last), do: [first | span(first + 1, last)]\nend\n\n«IO.inspect»(Shop.span(7, 9))\n',
      prints: '[7, 8, 9]\n',
    },
    { code: '«IO.inspect»(Enum.take(List.flatten([[1], [8, 9]]) -- [1], 1))\n', prints: '[8]\n' },
  ],
  misses: [
    elixir`IO.inspect([1, 2, 3])`,
    elixir`IO.inspect([72, 84, 200])`,
    elixir`IO.inspect([])`,
    elixir`IO.inspect(~c"cat")`,
    elixir`IO.inspect([?a, ?b])`,
    elixir`IO.inspect([72, 84], charlists: :as_lists)`,
    elixir`
      opts = [charlists: :as_lists]
      IO.inspect([72, 84], opts)
    `,
    elixir`IO.inspect(65..70)`,
    elixir`IO.inspect({72, 84})`,
    elixir`IO.inspect(Enum.sum([72, 84]))`,
    elixir`IO.inspect(String.to_charlist("cat"))`,
    'IO.inspect(Enum.reject([1, 2, 10, 11], &(&1 > 5)))\n',
    'IO.inspect(for n <- 1..12, n > 5, do: n)\n',
    'defmodule Shop do\n  def squares([]), do: []\n  def squares([n | rest]), do: [n * n | squares(rest)]\nend\n\nIO.inspect(Shop.squares([2, 7]))\n',
    'defmodule Shop do\n  def forever(n), do: [n | forever(n)]\n  def show, do: IO.inspect(forever(65))\nend\n',
    'IO.inspect(Enum.filter([1, 65], fn n -> n > System.schedulers() * 0 end))\n',
  ],
});
