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
});
