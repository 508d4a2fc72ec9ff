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
  ],
});
