import type { Concrete } from './concrete';
import type { Block, Node, Span } from './nodes';

/** What the parts of the lowering ask of each other. */
export interface Lowering {
  readonly text: string;
  expression(node: Concrete): Node;
  /** The expressions among brackets and commas. Trailing keywords become one bare list. */
  items(nodes: Concrete[]): Node[];
  /** Takes the statements or clauses out of `nodes`. */
  block(style: Block['style'], label: string, opener: Span, nodes: Concrete[], limit?: number): Block;
}

type Fields<T> = T extends unknown ? Omit<T, 'id' | 'lastId' | 'parent' | 'start' | 'end' | 'kind'> : never;

/** Builds a node. Ids and parents are set once the whole tree stands. */
export function make<K extends Node['kind']>(
  kind: K,
  span: Span,
  fields: Fields<Extract<Node, { kind: K }>>,
): Extract<Node, { kind: K }> {
  return {
    kind,
    start: span.start,
    end: span.end,
    id: 0,
    lastId: 0,
    parent: undefined,
    parenthesized: undefined,
    ...fields,
  } as unknown as Extract<Node, { kind: K }>;
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** The span of a node together with any parentheses around it. */
export function outer(node: Node): Span {
  return node.parenthesized ?? node;
}

export function between(first: Node, last: Node): Span {
  return { start: outer(first).start, end: outer(last).end };
}

/** `a when b when c` as its subject and its guards. */
export function splitGuards(node: Node): { subject: Node; guards: Node[] } {
  if (node.kind !== 'binary' || node.operator !== 'when') return { subject: node, guards: [] };
  return { subject: node.left, guards: guardChain(node.right) };
}

export function guardChain(node: Node): Node[] {
  const guards: Node[] = [];
  let rest = node;
  for (; rest.kind === 'binary' && rest.operator === 'when'; rest = rest.right) guards.push(rest.left);
  return [...guards, rest];
}
