import assert from 'node:assert/strict';
import { HOVER_TOPICS } from '../../server/src/explain/hovers';
import { RULES } from '../../server/src/rules';
import { runElixir, syntaxError } from '../support/elixir';

const CLAIM = /^(.+) #=> (.+)$/gm;

/** Prints each claimed line's result, or the name of the error that it raises. */
function asScript(example: string) {
  return example.replace(
    CLAIM,
    (_line, expression) =>
      `IO.puts(try do inspect((${expression})) rescue error -> "** (#{inspect(error.__struct__)})" end)`,
  );
}

describe('hover pages', () => {
  it('have names of their own', () => {
    const names = [...HOVER_TOPICS, ...RULES].map(({ name }) => name);
    assert.equal(new Set(names).size, names.length);
  });

  for (const { name, page, summary } of HOVER_TOPICS)
    it(`${name} is self-contained, and its examples give what they claim`, async () => {
      assert.doesNotMatch(page, /https?:|\]\(/);
      assert.doesNotMatch(summary, /\.$|\n/);
      const examples = [...page.matchAll(/```elixir\n([^]*?)\n```/g)].map((match) => match[1]);
      assert.notEqual(examples.length, 0);
      for (const example of examples) {
        assert.equal(await syntaxError(example), '');
        const claims = [...example.matchAll(CLAIM)].map((match) => match[2]);
        if (claims.length === 0) continue;
        const { output, error } = await runElixir(asScript(example));
        assert.equal(error, '');
        // Elixir 1.14 prints charlists in single quotes.
        assert.deepEqual(
          output
            .replace(/^'(.*)'$/gm, '~c"$1"')
            .trimEnd()
            .split('\n'),
          claims,
        );
      }
    });
});
