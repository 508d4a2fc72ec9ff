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

/** The child at an index that the grammar guarantees in a tree without errors. Negative counts from the end. */
export function child(node: Concrete, index: number): Concrete {
  const found = node.children[index < 0 ? node.children.length + index : index];
  if (!found) throw new Error(`${node.type} has no child ${index}`);
  return found;
}
