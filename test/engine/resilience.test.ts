import assert from 'node:assert/strict';
import { Analysis, DocumentParser, ruleNamed, type Rule } from '../../server/src/engine';
import { withParser } from '../../server/src/project';
import { runtime } from '../../server/src/syntax/runtime';
import { LOOP } from '../support/samples';

const lostLoop = ruleNamed('lost-loop-rebinding')!;
const fail = () => assert.fail('a fault of its own');

describe('when a part fails', () => {
  function analysedWith(check: Rule['check']) {
    const failures: string[] = [];
    const rules = [{ ...lostLoop, name: 'faulty', supersedes: [], check }, lostLoop];
    return {
      failures,
      findings: new Analysis(LOOP, { rules, onFailure: (name) => failures.push(name) }).findings,
    };
  }

  it('names a rule that throws once, and runs the others', () => {
    const { failures, findings } = analysedWith({ variable: fail });
    assert.deepEqual([failures, findings.map(({ rule }) => rule)], [['faulty'], [lostLoop.name]]);
  });

  it('keeps a finding whose fix throws', () => {
    const { failures, findings } = analysedWith({
      list: (at, { report }) => report({ at, message: 'm', fixes: fail }),
    });
    assert.deepEqual([findings[0].fixes(), failures], [[], ['faulty']]);
  });

  it('recovers from a WebAssembly trap, in the middle of a document', async () => {
    const parser = new DocumentParser();
    parser.parse(LOOP);
    const trapped = runtime();
    // Every pointer in the parser's memory now leads out of bounds.
    new Uint8Array(trapped.memory.buffer).fill(0xfe);
    const { findings } = await withParser(() => new Analysis(`${LOOP}\n`, { parser }));
    assert.notEqual(runtime(), trapped);
    assert.deepEqual(
      findings.map(({ rule }) => rule),
      [lostLoop.name],
    );
    parser.dispose();
  });
});
