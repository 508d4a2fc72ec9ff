import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ordinaryModule } from '../../scripts/bench/inputs';
import { IncrementalParser } from '../../server/src/syntax/incremental';
import { splice } from '../../server/src/syntax/splicing';

function fresh(text: string) {
  const parser = new IncrementalParser();
  const tree = parser.parse(text);
  parser.dispose();
  return tree && { root: tree.root, comments: tree.comments.map(({ start, end }) => [start, end]) };
}

const NESTED = `# top\ndefmodule A do # why\n  use B; @c 1\n  defmodule D do\n    x\n    # between\n    y\n  end\n\n  def e, do: 1 # last\nend\nz\n`;
const PIECES = [
  '',
  'x',
  ' ',
  '\n',
  '\n  y\n',
  ' |> f',
  ' +',
  ' do',
  '\n  end',
  '\nend\ndefmodule Z do\n',
  '#',
  '# c\n',
  '"',
  ';',
  ',',
  ' ->',
  '\n  rescue\n',
  '(',
  '.',
  '\\',
];

describe('splicing an edit into a tree', () => {
  it('parses only the function that changed, and its neighbours', () => {
    const before = ordinaryModule('M', 3000);
    const after = before.replace('within_50(sum, limit) do', 'within_50(sum, limit + 1) do');
    const parser = new IncrementalParser();
    const tree = parser.parse(before)!;
    const parsed: number[] = [];
    assert.ok(splice(tree, before, after, (part) => (parsed.push(part.length), parser.parse(part))));
    assert.deepEqual(tree.root, fresh(after)?.root);
    assert.ok(parsed.length === 1 && parsed[0] < before.length / 50);
    parser.dispose();
  });

  it('gives the tree of a fresh parse after any edit', () => {
    const edit = fc.record({ at: fc.nat(9999), length: fc.nat(4), text: fc.constantFrom(...PIECES) });
    const property = fc.property(
      fc.constantFrom(NESTED, ordinaryModule('M', 30)),
      fc.array(edit, { maxLength: 6 }),
      (source, edits) => {
        const parser = new IncrementalParser();
        let text = source;
        parser.parse(text);
        for (const { at, length, text: added } of edits) {
          const start = Math.floor((at / 10_000) * text.length);
          const next = text.slice(0, start) + added + text.slice(start + length);
          const tree = parser.parse(next);
          assert.deepEqual(
            tree && { root: tree.root, comments: tree.comments.map(({ start, end }) => [start, end]) },
            fresh(next),
            next,
          );
          if (tree) text = next;
        }
        parser.dispose();
      },
    );
    fc.assert(property, { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 1000) });
  }).timeout(600_000);
});
