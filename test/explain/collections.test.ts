import { explains, keepsQuiet } from './support';

const mapOf = (size: number) => `%{${Array.from({ length: size }, (_, key) => `${key} => 0`).join(', ')}}`;

describe('hovers on collections', () => {
  explains('map-ordering', [
    ['‸%{b: 1, a: 2}', '%{', 'this map of 2 keys', 'as here', 'OTP 26'],
    [`‸${mapOf(32)}`, '%{', '32 keys', 'as here'],
    [`‸${mapOf(33)}`, '%{', '33 keys', 'over 32'],
    ['‸%{key => 1}', '%{', 'for this map:'],
    [
      'ages = %{a: 1}\nages |> Enum.‸map(& &1)',
      'Enum.map',
      '`Enum.map` goes through this map of 1 key ',
      'Enum.sort_by(ages,',
    ],
    ['Map.‸keys(anything)', 'Map.keys', 'goes through this map in'],
    ['MapSet.‸new([1, 2, 2])', 'MapSet.new', 'MapSet of 2 elements', 'Enum.sort(set)'],
    ['MapSet.‸new(1..40)', 'MapSet.new', '40 elements', 'over 32'],
    ['s = MapSet.new([:a])\n‸for x <- s, do: x', 'for', '`for` goes through this MapSet of 1 element '],
  ]);
  keepsQuiet('map-ordering', [
    '‸%User{a: 1}',
    '‸%{a: a} = m',
    'Enum.‸map([1], f)',
    'Enum.‸count(%{a: 1})',
    'Enum.‸map(1..3, f)',
    '%{a: ‸1}',
  ]);

  explains('keyword-lists', [
    ['{:ok, n, ‸a: 1}', 'a:', 'has 3 elements: the last is the list `[{:a, 1}]`', 'may be left out'],
    [
      'text |> String.split(",", ‸trim: true, parts: 2)',
      'trim:',
      'the 3rd of `split/3`',
      '`[{:trim, true}, {:parts, 2}]`',
    ],
    ['‸["a b": 1]', '[', '`[{:"a b", 1}]`'],
    ['[:x, ‸a: 1]', 'a:', '`[:x, {:a, 1}]`'],
  ]);
  keepsQuiet('keyword-lists', ['[a: ‸x]', '‸[a, b]', '%{‸a: 1}', 'from u in User, ‸where: u.a']);

  explains('map-keys', [
    ['%{‸name: 1}', 'name:', 'the atom `:name`', '`:name => 1`'],
    ['%{‸"name": 1}', '"name":', 'in spite of the quotes'],
    ['%{"name" ‸=> 1}', '=>', 'the string `"name"`'],
    ['%{key ‸=> 1}', '=>', 'the value of `key`'],
    ['%{user | ‸age: 1}', 'age:', 'must already be in `user`'],
  ]);
  keepsQuiet('map-keys', ['%User{‸name: 1}', '%{‸"name" => 1}']);

  explains('map-access', [
    ['user.‸name', '.name', '`KeyError`', 'if `user` is `nil`', '`user[:name]`', '`user.name()`'],
    ['mod = Date\nmod.‸utc_today', '.utc_today', 'calls its function `utc_today/0`'],
    ['fn u when u.‸admin -> u end', '.admin', 'the whole guard is false'],
    ['user[‸:name]', '[:name]', 'under `:name` in `user`', 'is itself `nil`'],
    ['user‸[key]', '[', 'under `key`'],
  ]);
  keepsQuiet('map-access', [
    '‸user.name',
    'user[‸key]',
    'Date.‸utc_today',
    'from u in User, select: u.‸name',
  ]);

  explains('ranges', [
    ['1..‸3', '3', '`[1, 2, 3]`'],
    ['1‸..0', '..', '`[1, 0]`', 'counts down', '`1..0//1`'],
    ['1..100‸//3', '//', '`[1, 4, 7, ..., 100]`: 34 integers'],
    ['1‸..n', '..', 'never empty', '`1..n//1`'],
    ['String.slice(s, 1‸..-1)', '..', 'selects by position', '`1..-1//1`'],
  ]);
  explains('list-operators', [
    ['acc ‸++ [x]', '++', 'copies every element of `acc`'],
    ['a ‸-- b', '--', 'only its first occurrence'],
    ['[1] ‸++ rest = list', '++', 'starts with'],
    ['items |> ‸length()', 'length', 'walks all of `items`', '`items == []`'],
  ]);
  explains('tuple-elements', [
    ['‸elem(pair, 1)', 'elem', 'the 2nd element of `pair`'],
    ['‸elem({1, 2}, 2)', 'elem', 'fails: the tuple has 2 elements'],
    ['fn t when ‸elem(t, 11) -> t end', 'elem', '12th', 'makes the guard false'],
  ]);
  keepsQuiet('tuple-elements', ['defmodule M do\ndef elem(a, b), do: a\ndef f(t), do: ‸elem(t, 0)\nend']);

  explains('streams', [
    [
      's = Stream.‸map(xs, f) |> Stream.take(2)\nEnum.to_list(s)',
      'Stream.map',
      'when `Enum.to_list` on line 2 asks',
    ],
    ['Task.‸async_stream(xs, f)', 'Task.async_stream', 'an `Enum` function, `for` or `Stream.run`'],
    ['Stream.‸run(s)', 'Stream.run', 'does its work'],
  ]);
});
