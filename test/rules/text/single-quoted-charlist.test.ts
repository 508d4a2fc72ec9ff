import { describeRule, elixir } from '../../support/rule-tests';

describeRule('single-quoted-charlist', {
  hits: [
    {
      code: elixir`IO.inspect(«'cat'»)`,
      message: "`'cat'` is a charlist, a list of code points, and not a string",
      fixed: [elixir`IO.inspect(~c"cat")`, elixir`IO.inspect("cat")`],
    },
    {
      code: elixir`IO.puts(«'it\'s "fine"'»)`,
      fixed: [elixir`IO.puts(~c'it\'s "fine"')`, elixir`IO.puts("it's \"fine\"")`],
    },
    {
      code: elixir`IO.puts(«'it\'s #{1 + 1}\n'»)`,
      fixed: [elixir`IO.puts(~c"it's #{1 + 1}\n")`, elixir`IO.puts("it's #{1 + 1}\n")`],
    },
    {
      code: elixir`IO.inspect(:string.len(«'cat'»))`,
      fixed: elixir`IO.inspect(:string.len(~c"cat"))`,
    },
    elixir`
      IO.puts(«'''
      two
      lines
      '''»)
    `,
    elixir`
      «'a'» ++ rest = ~c"ab"
      IO.inspect(rest)
    `,
  ],
  misses: [
    elixir`IO.inspect(~c"cat")`,
    elixir`IO.inspect(~c'cat')`,
    elixir`IO.inspect("it's")`,
    elixir`IO.inspect(:'an atom')`,
    elixir`IO.inspect(?')`,
    elixir`IO.inspect(~s'cat')`,
    elixir`quote do: 'cat'`,
  ],
});
