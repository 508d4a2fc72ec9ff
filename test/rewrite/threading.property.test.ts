import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Analysis, fixAll, type Finding } from '../../server/src/engine';
import { evalElixir, formatElixir } from '../support/elixir';
import { assertWellMade } from '../support/fixtures';
import { imperativeProgram } from '../support/imperative-programs';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 200);
const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const isLost = ({ rule }: Finding) => rule.startsWith('lost-');

describe('threading variables', () => {
  it('gives what mutable variables would, and fully rewrites at least 95% of programs', async function () {
    this.timeout(RUNS * 1000);
    let rewritten = 0;
    const programs = fc.sample(imperativeProgram, { seed: SEED, numRuns: RUNS });
    for (const [index, program] of programs.entries()) {
      // Every other program is formatted first, so that the result must be too.
      const text = index % 2 ? ((await formatElixir(program.text)) ?? '') : program.text;
      const { analysis } = fixAll(new Analysis(text), { unsafe: true, only: isLost });
      const report = `${text}\nbecame\n\n${analysis.text}`;
      if (analysis.text !== text) await assertWellMade(text, analysis.text);
      const { output, error } = await evalElixir(analysis.text);
      assert.equal(error, '', `${report}\n${error}`);
      if (analysis.findings.some(isLost)) continue;
      assert.equal(output, program.output, report);
      rewritten++;
    }
    console.log(`\n  ${rewritten} of ${RUNS} generated programs fully rewritten`);
    assert.ok(rewritten >= RUNS * 0.95);
  });
});
