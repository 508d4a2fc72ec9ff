import assert from 'node:assert/strict';
import fc from 'fast-check';
import { unmark } from '../support/fixtures';
import { explains, hoverAt, keepsQuiet, printed } from './support';

const sample = <T>(arbitrary: fc.Arbitrary<T>) => fc.sample(arbitrary, { seed: 4, numRuns: 60 });
const small = fc.integer({ min: -3, max: 3 });
const list = fc
  .array(fc.constantFrom('1', '1.0', '2', ':a', '"a"'), { maxLength: 4 })
  .map((items) => `[${items.join(', ')}]`);
const segment = fc.oneof(
  fc.integer({ min: -300, max: 300 }).map(String),
  fc.tuple(fc.nat(70000), fc.integer({ min: 1, max: 17 })).map(([value, size]) => `${value}::${size}`),
  fc.constantFrom('"hé"', '233::utf8', '?a', '1::size(16)'),
);

/** Elixir evaluates each fixture's last line, and the value that its hover opens with. */
async function assertValues(fixtures: string[], convert = '') {
  const checks = fixtures.map((marked) => {
    const markdown = hoverAt(marked)?.markdown ?? '';
    const [, , claimed] =
      /^`[^`]+` (?:is|gives) (`+)(.+?)\1(?!`)/.exec(markdown) ??
      /^(`)([^`]+)` is a binary/.exec(markdown) ??
      [];
    assert.ok(claimed, `${marked} has no value:\n${markdown}`);
    return `IO.inspect(${convert}((${unmark(marked).text})) === ${claimed})`;
  });
  const verdicts = await printed(checks.join('\n'));
  assert.deepEqual(
    checks.filter((_, index) => verdicts[index] !== 'true'),
    [],
  );
}

describe('the values that hovers compute', () => {
  it('are right for literals', () =>
    assertValues([
      '‸?a',
      '‸?\\n',
      '‸?é',
      '‸?😀',
      '‸?\\s',
      '‸?"',
      '‸~s(a "b"\\n)',
      '‸~S(a\\n#{b})',
      '‸~s(a\\)b)',
      '‸~s(\\0\\u200b)',
      '‸~S"""\n  a\n   b\n  """',
      '‸~w(a, b)',
      '‸~w(a b-c nil)a',
      '‸~w(a b)c',
      '‸~W(a\\n b)',
      '‸~w(a\u00a0b c)',
      '"a" ‸<> "é\\t"',
      'name = "x"\nname ‸<> name',
      '‸length([1, {2, 3}, a: 1])',
      "‸length('héé')",
      '‸elem({:ok, [1], a: 2}, 2)',
      't = {1.0e30, "b"}\nt |> ‸elem(0)',
      '10 ‸/ 2',
      '1 ‸/ 3',
      '1.5 ‸/ -2',
      '1 ‸/ 10_000_000',
      '0x10 ‸/ 0b11',
      '‸<<104, 105>>',
      '‸<<>>',
    ]));

  it('are right for `++` and `--`', () =>
    assertValues(
      sample(fc.tuple(list, fc.constantFrom('++', '--'), list)).map(
        ([a, operator, b]) => `${a} ‸${operator} ${b}`,
      ),
    ));

  it('are right for bitstrings', () =>
    assertValues(
      sample(fc.array(segment, { maxLength: 3 })).map((segments) => `‸<<${segments.join(', ')}>>`),
    ));

  it('are right for ranges', () =>
    assertValues(
      sample(
        fc.tuple(small, fc.integer({ min: -2, max: 2 }), fc.constantFrom('', '//1', '//2', '//-1', '//-3')),
      ).map(([first, last, step]) => `${first}‸..${last}${step}`),
      'Enum.to_list',
    ));

  it('are left out where they would not be exact', () => {
    for (const marked of [
      '"\\xFF" ‸<> "a"',
      '9007199254740993 ‸/ 1',
      '‸<<1.5>>',
      '‸<<1::little-16>>',
      '‸~s(#{a})',
    ])
      assert.doesNotMatch(hoverAt(marked)?.markdown ?? '', /^`[^`]+` is `|^$/, marked);
  });

  it('stay small when variables double a value again and again', () => {
    const doubling = Array.from({ length: 60 }, () => 'a = [a, a]').join('\n');
    assert.match(hoverAt(`a = []\n${doubling}\na ‸++ a`)?.markdown ?? '', /^`\+\+` copies/);
  });

  explains('division', [
    ['total ‸/ count', '/', 'always a float', '`div(total, count)`'],
    ['1 ‸/ 0', '/', '`ArithmeticError`'],
  ]);
  keepsQuiet('division', ['&abs‸/1', '@spec f(1 ‸/ 2) :: any']);
  explains('binaries', [
    ['‸<<first, rest::binary>> = text', '<<', 'in 2 segments', 'takes one byte'],
    ['"id-" ‸<> rest = text', '<>', 'starts with `"id-"`'],
    ['a ‸<> b', '<>', 'must both be strings'],
  ]);
  keepsQuiet('sigils', ['‸"plain"', '~s(a‸b)', '‸~r/a/']);
});
