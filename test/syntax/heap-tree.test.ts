import assert from 'node:assert/strict';
import { RULES } from '../../server/src/engine';
import { readTree } from '../../server/src/syntax/heap-tree';
import { runtime } from '../../server/src/syntax/runtime';

function throughLibrary(node) {
  const children = node.children.filter(({ type }) => type !== 'comment').map(throughLibrary);
  return { type: node.type, start: node.startIndex, end: node.endIndex, children };
}

const EDGES = [
  '',
  '\n# only\n',
  `x = "😀#{1}${'é'.repeat(300)}"${' '.repeat(300)}+ ~r/a/i # why\r\n`,
  'a not in b; c.(1)[:d]',
];

describe("reading the parser's memory", () => {
  it('gives the tree that the library gives', () => {
    const examples = RULES.flatMap(({ explanation }) => [explanation.wrong.code, explanation.right.code]);
    const trees = [...EDGES, ...examples].map((text) => runtime().parser.parse(text)!);
    const sound = trees.filter((tree) => !tree.rootNode.hasError);
    assert.ok(sound.length > RULES.length);
    for (const tree of sound) {
      const { root, comments } = readTree(tree, runtime());
      assert.deepEqual(root, throughLibrary(tree.rootNode));
      assert.deepEqual(comments, tree.rootNode.descendantsOfType('comment').map(throughLibrary));
    }
    for (const tree of trees) tree.delete();
  });
});
