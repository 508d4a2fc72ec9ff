import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runElixir } from '../support/elixir';
import { offered } from './support';

const operand = fc.constantFrom('a', 'b', '0', 'nil', ':ok', '[]', '"x"', 'a + 1', 'length(b)');
const { condition } = fc.letrec<{ condition: string }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', 'is_nil(a)', 'is_list(b)', 'a in [nil, 0]', 'b not in 0..1'),
    fc
      .tuple(fc.constantFrom('a', 'b'), fc.constantFrom('==', '!=', '===', '<', '>='), operand)
      .map((parts) => parts.join(' ')),
    fc.tuple(fc.constantFrom('!', 'not '), tie('condition')).map(([sign, inner]) => `${sign}(${inner})`),
    fc
      .tuple(tie('condition'), fc.constantFrom('and', 'or', '&&', '||'), tie('condition'))
      .map(([left, operator, right]) => `(${left}) ${operator} (${right})`),
  ),
}));

const BODIES = [
  (test: string) => `if ${test}, do: :yes, else: :no`,
  (test: string) => `unless ${test}, do: :yes`,
  (test: string) => `if ${test}, do: f(a, b, true), else: :no`,
];
const VALUES = '[nil, false, true, 0, 0.0, 1, :ok, [], [1], "x"]';

async function outcomes(module: string) {
  const { output, error } = await runElixir(`${module}
    for a <- ${VALUES}, b <- ${VALUES}, do: IO.inspect(try do M.f(a, b, false) rescue _ -> :raised end)`);
  assert.equal(error, '', module);
  return output.split('\n');
}

describe('generated conditions, turned into guards', () => {
  it('choose the same branch for every input, and differ only where they raised and the title says so', async () => {
    for (const [test, body] of fc.sample(fc.tuple(condition, fc.constantFrom(...BODIES)), {
      seed: 7,
      numRuns: 80,
    })) {
      const text = `defmodule M do\n  def f(_, _, true), do: :again\n\n  def f(a, b, _) do\n    ${body(test)}\n  end\nend\n`;
      const rewrite = offered('branches-to-clauses', text, text.indexOf('def f(a'));
      assert.ok(rewrite, text);
      const [before, after] = [await outcomes(text), await outcomes(rewrite.result)];
      const compared = (_: string, index: number) => !rewrite.changesBehaviour || before[index] !== ':raised';
      assert.deepEqual(after.filter(compared), before.filter(compared), text + rewrite.result);
    }
  });
});
