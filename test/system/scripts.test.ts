import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { ROOT } from '../../scripts/paths';
import { runElixir } from '../support/elixir';
import { folderWith } from '../support/folders';
import { LOOP, UNREQUIRED } from '../support/samples';

const script = (name: string, ...args: string[]) =>
  spawnSync(process.execPath, ['--import', 'tsx', `scripts/${name}.ts`, ...args], {
    cwd: ROOT,
    encoding: 'utf8',
  });

describe('the scripts for real code', () => {
  const CAPTURE = "IO.inspect(Enum.map('ab', &(&1 + 1))) # next\n";

  it('tries each fix and refactoring on the parser of Elixir', () => {
    const { stdout, status } = script('fixes/main', folderWith({ 'a.exs': LOOP, 'b.ex': UNREQUIRED }).root);
    assert.match(stdout, /^2 fixes and [1-9] refactorings parse and keep their comments; 0 fail\.\n$/);
    assert.equal(status, 0);
  });

  it('would notice a result that does not parse, or has lost a comment', () => {
    const pairs = [
      ['f(1)', 'f(1'],
      ['f(1) # why', 'f(1)'],
    ];
    const input = pairs.map((pair) => `${pair.map((text) => btoa(text)).join(' ')}\n`).join('');
    const { stdout } = spawnSync('elixir scripts/fixes/parse.exs', {
      cwd: ROOT,
      input,
      shell: true,
      encoding: 'utf8',
    });
    assert.match(stdout, /^does not parse: .*\nloses a comment\n$/);
  });

  it('applies what keeps behaviour, in a copy', async () => {
    const folder = folderWith({ 'from/a.exs': CAPTURE });
    assert.match(
      script('fixes/main', folder.path('from'), '--apply', folder.path('to')).stdout,
      /^Applied 1 safe fixes and 1 refactorings/,
    );
    assert.equal(folder.read('from/a.exs'), CAPTURE);
    assert.equal((await runElixir(folder.read('to/a.exs'))).output, (await runElixir(CAPTURE)).output);
  });

  it('diffs the findings of two builds', () => {
    const old = [{ path: 'a.exs', line: 1, column: 1, level: 'hint', rule: 'old', message: 'Gone' }];
    const folder = folderWith({
      'a.exs': LOOP,
      'old.js': `console.log(${JSON.stringify(JSON.stringify(old))})`,
    });
    const { stdout, status } = script('diff-findings', folder.root, folder.path('old.js'));
    assert.match(
      stdout,
      /^- a\.exs:1:1: hint: Gone \[old\]\n\+ a\.exs:2:27: warning: .*\n1 new, 1 gone, 0 unchanged\.\n$/,
    );
    assert.equal(status, 1);
  });
});
