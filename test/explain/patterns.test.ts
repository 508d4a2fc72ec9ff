import { explains, keepsQuiet } from './support';

describe('hovers on patterns', () => {
  explains('pin-operator', [
    [
      'id = 7\n{:ok, ‸^id} = f()',
      '^id',
      'compares with `id` from line 1, which is `7`',
      'would match anything',
    ],
    ['fn key, m ->\n%{^‸key => v} = m\nend', '^key', '`key` from line 1.', 'would not compile'],
    ['age = f()\nfrom u in User, where: u.age > ‸^age', '^age', 'value of `age` from line 1 into this query'],
  ]);
  keepsQuiet('pin-operator', ['‸^unbound = 1', 'x = 1\ny = ‸^x']);

  explains('rebinding', [
    [
      'n = 1\nif ok do\n  ‸n = 2\n  f(n)\nend',
      'n',
      'hides the `n` from line 1',
      'this branch of `if`, on line 4',
      'is still the one from line 1',
    ],
    ['n = 1\n‸n = 2\nn = 3', 'n', 'bound again on line 3'],
    [
      'n = 1\nfn ->\nn = 2\n‸n = 3\nend',
      'n',
      'hides the `n` from line 3',
      'Outside this `fn`, `n` is still the one from line 1',
    ],
    ['n = 1\ncase x do\n‸n -> n\nend', 'n', 'this clause', '`^n`'],
  ]);
  keepsQuiet('rebinding', ['‸n = 1', 'n = 1\nf(‸n)', '_n = 1\n‸_n = 2']);

  explains('match-operator', [
    ['{:ok, a, b} ‸= f()', '=', 'binds `a` and `b`', '`MatchError`'],
    ['n = 1\nn ‸= 2', '=', 'hides the `n` from line 1', 'the file, on line 2'],
    ['_ ‸= f()', '=', 'binds nothing'],
    ['fn %{a: a} ‸= whole -> a end', '=', 'both patterns'],
  ]);

  explains('map-patterns', [
    ['fn %{‸} -> 1 end', '%{}', 'matches any map', 'map_size'],
    ['‸%{"a" => a, b: 1} = m', '%{', 'the keys `"a"` and `:b`', 'Other keys'],
  ]);
  keepsQuiet('map-patterns', ['m = ‸%{}', '‸%User{} = m']);
  explains('keyword-patterns', [
    ['fn [‸a: a, b: b] -> a end', 'a:', 'exactly 2 pairs: `:a`, then `:b`', 'another order'],
  ]);

  explains('guards', [
    [
      'defmodule M do\ndef f(n) ‸when n > 0, do: n\nend',
      'when',
      '`n > 0` is `true`',
      '`FunctionClauseError`',
      'makes the guard false',
    ],
    ['case x do\nn ‸when n > 0 -> n\n_ -> 0\nend', 'when', 'passed over'],
    [
      'fn v when is_map(v) ‸when is_list(v) -> v end',
      'when',
      '`is_list(v)` is one of 2 separate guards',
      'differs from `or`',
    ],
    ['for n ‸when n > 0 <- ns, do: n', 'when', 'A value matches'],
    ['defmodule M do\ndefguard is_big(n) ‸when n > 9\nend', 'when', '`is_big` stands for `n > 9`'],
  ]);

  explains('with-and-for', [
    ['with {:ok, a} ‸<- f(), do: a', '<-', 'becomes the result'],
    ['with {:ok, a} ‸<- f() do\na\nelse\n_ -> 0\nend', '<-', 'the `else` on line 3', '`WithClauseError`'],
    ['with a ‸<- f(), do: a', '<-', 'never stops'],
    ['with {:ok, a} ‸= f(), do: a, else: (_ -> 0)', '=', '`MatchError`, and never reaches `else`'],
    ['for {:ok, a} ‸<- results, do: a', '<-', 'is skipped'],
    ['for a ‸<- results, do: a', '<-', 'skips none'],
    ['for <<byte ‸<- data>>, do: byte', '<-', 'from the front of `data`'],
    ['for u <- users, age ‸= u[:age], do: age', '=', 'also a filter'],
  ]);

  explains('truthiness', [
    ['a ‸&& b', '&&', 'If `a` is `nil` or `false`'],
    ['a ‸|| b', '||', 'The result is `a`'],
    ['a ‸and b', 'and', '`BadBooleanError`'],
    ['fn a, b when a ‸or b -> 1 end', 'or', 'whole guard false'],
    ['‸not a', 'not', '`ArgumentError`'],
    ['‸!a', '!', 'when `a` is `nil` or `false`'],
  ]);
  keepsQuiet('truthiness', ['a ‸not in b', '‸a && b', 'from u in U, where: u.a ‸and u.b']);

  explains('atoms', [
    ['‸nil', 'nil', 'the atom `:nil`', 'falsy'],
    ['‸true = x', 'true', 'not other truthy values'],
    ['‸is_atom(nil)', 'is_atom', 'This is `true`: `nil` is an atom'],
    ['‸is_atom(name)', 'is_atom', 'when `name` is `nil`'],
  ]);
  keepsQuiet('atoms', ['‸:ok', '‸:constructor', '%{‸nil: 1} |> f']);
});
