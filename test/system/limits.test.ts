import assert from 'node:assert/strict';
import { EXTREMES } from '../../scripts/bench/inputs';
import { folderWith } from '../support/folders';
import { LOOP } from '../support/samples';
import { cli } from './cli-runner';

const nested = (open: string, close: string, depth: number) =>
  `x = 1\n${open.repeat(depth)}x${close.repeat(depth)}\n`;

function lastFinding(source: string) {
  const { root } = folderWith({ 'large.exs': source + LOOP });
  const { status, stdout, stderr } = cli(root, ['check', '--format', 'json'], '', [
    '--max-old-space-size=512',
  ]);
  assert.deepEqual([status, stderr], [1, '']);
  return JSON.parse(stdout).at(-1).rule;
}

describe('below the limits, in a heap of 512 MB', () => {
  for (const [name, { size, source }] of Object.entries(EXTREMES))
    it(`reads past ${size} ${name}`, () => assert.equal(lastFinding(source(size)), 'lost-loop-rebinding'));

  it('reads past code that is nested almost as deep as it may be', () => {
    const forms = [
      nested('[', ']', 480),
      nested('f(', ')', 480),
      nested('if x do\n', '\nend', 480),
      nested('fn -> ', ' end', 240),
      nested('x + ', '', 480),
    ];
    assert.equal(lastFinding(forms.join('')), 'lost-loop-rebinding');
  });
});

describe('in a heap that is too small for a file', () => {
  it('refuses that file by name, and checks the rest', () => {
    const { root } = folderWith({ 'dense.exs': `[${'1,'.repeat(400_000)}]`, 'other.exs': LOOP });
    const { status, stdout, stderr } = cli(root, ['check'], '', ['--max-old-space-size=64']);
    assert.deepEqual([status, stdout.includes('other.exs:2:27')], [2, true]);
    assert.match(stderr, /^error: dense\.exs was not checked: it holds more code than fits in the memory/);
  });
});
