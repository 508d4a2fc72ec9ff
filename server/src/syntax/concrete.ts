import type * as TreeSitter from 'web-tree-sitter';
import type { Span } from './nodes';

/** A node of the grammar's own tree, copied out of WebAssembly. */
export interface Concrete extends Span {
  type: string;
  children: Concrete[];
}

export interface ConcreteTree {
  root: Concrete;
  comments: Span[];
}

const NO_CHILDREN: Concrete[] = [];

/** Tokens, for which asking WebAssembly about children would be wasted. */
const LEAF = /^(identifier|alias|atom|keyword|integer|float|quoted_content|comment|do|end|fn|\W+)$/;
const leafTables = new WeakMap<string[], boolean[]>();

/** Copies the tree in one pass, with comments set apart. */
export function readConcrete(tree: TreeSitter.Tree, types: string[]): ConcreteTree {
  const leaves = leafTables.get(types) ?? types.map((type) => LEAF.test(type));
  leafTables.set(types, leaves);
  const comments: Span[] = [];
  const top: Concrete = { type: '', start: 0, end: 0, children: [] };
  const ancestors: Concrete[] = [];
  let parent = top;
  const cursor = tree.walk();
  for (;;) {
    const typeId = cursor.nodeTypeId;
    const node: Concrete = {
      type: types[typeId] ?? 'ERROR',
      start: cursor.startIndex,
      end: cursor.endIndex,
      children: NO_CHILDREN,
    };
    if (node.type === 'comment') comments.push(node);
    else parent.children.push(node);
    if (!leaves[typeId] && cursor.gotoFirstChild()) {
      node.children = [];
      ancestors.push(parent);
      parent = node;
      continue;
    }
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) {
        cursor.delete();
        return { root: top.children[0] ?? top, comments };
      }
      parent = ancestors.pop() ?? top;
    }
  }
}

/** The child at an index that the grammar guarantees in a tree without errors. Negative counts from the end. */
export function child(node: Concrete, index: number): Concrete {
  const found = node.children[index < 0 ? node.children.length + index : index];
  if (!found) throw new Error(`${node.type} has no child ${index}`);
  return found;
}
