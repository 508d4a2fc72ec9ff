import type { Concrete, ConcreteTree } from './concrete';
import { changedSpan, type Change } from './difference';
import type { Span } from './nodes';

/**
 * Brings a tree up to date by parsing only the statements of a module that an edit touched. The grammar's own
 * reuse of old nodes saves less than half of a parse, and the whole tree would have to be copied out again.
 */

const CONTAINER = /^(?:defmodule|defimpl|describe)\b/;
const [OPENING, CLOSING] = ['f do\n', '\nend'];

/** A `do ... end` that holds nothing but statements. */
function plainBlockOf(call: Concrete | undefined): Concrete | undefined {
  const block = call?.type === 'call' ? call.children.at(-1) : undefined;
  const isPlain = block?.children.every(({ type }) => type !== 'stab_clause' && !type.endsWith('_block'));
  return block?.type === 'do_block' && isPlain ? block : undefined;
}

/** The innermost module body that holds a change, on lines other than those of its `do` and `end`. */
function bodyAround(root: Concrete, text: string, { start, oldEnd }: Change): Concrete | undefined {
  let body: Concrete | undefined;
  for (;;) {
    const call = (body ?? root).children.find((node) => node.start <= start && oldEnd <= node.end);
    const block =
      call && CONTAINER.test(text.slice(call.start, call.start + 10)) ? plainBlockOf(call) : undefined;
    const [opener, closer] = [block?.children[0], block?.children.at(-1)];
    if (!opener || !closer || text.lastIndexOf('\n', start - 1) < opener.end) return body;
    if (text.lastIndexOf('\n', closer.start) < oldEnd) return body;
    body = block;
  }
}

/** Moves whatever ends at or after an offset. */
function shift(nodes: readonly Concrete[], from: number, distance: number): void {
  const pending = [...nodes];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.end < from) continue;
    if (node.start >= from) node.start += distance;
    node.end += distance;
    for (let index = 0; index < node.children.length; index++) pending.push(node.children[index] as Concrete);
  }
}

function moved({ start, end }: Span, distance: number): Span {
  return { start: start + distance, end: end + distance };
}

/** Changes `tree` from that of `before` to that of `after`. False, with nothing changed, where that is not certain. */
export function splice(
  tree: ConcreteTree,
  before: string,
  after: string,
  parse: (text: string) => ConcreteTree | undefined,
): boolean {
  const change = changedSpan(before, after);
  const body = bodyAround(tree.root, before, change);
  if (!body) return false;
  const growth = change.newEnd - change.oldEnd;
  const { children } = body;
  // An untouched neighbour on each side goes along. If both come out as they were, the edit ends between them.
  const first = children.findLastIndex(({ end, type }) => end < change.start && type !== ';');
  const last = children.findIndex(({ start, type }) => start > change.oldEnd && type !== ';');
  const [left, right] = [children[first], children[last]];
  if (!left || !right) return false;
  const from = left.type === 'do' ? left.end : left.start;
  const to = right.type === 'end' ? right.start : right.end;

  const piece = parse(OPENING + after.slice(from, to + growth) + CLOSING);
  const block = piece?.root.children.length === 1 ? plainBlockOf(piece.root.children[0]) : undefined;
  const distance = from - OPENING.length;
  if (!piece || block?.end !== to + growth - distance + CLOSING.length || block.start !== 2) return false;
  const statements = block.children.slice(1, -1);
  shift(statements, 0, distance);
  const isKept = (old: Span, now: Span | undefined): boolean =>
    old.start === now?.start && old.end === now.end;
  if (left.type !== 'do' && !isKept(left, statements.shift())) return false;
  if (right.type !== 'end' && !isKept(moved(right, growth), statements.pop())) return false;

  body.children = [...children.slice(0, first + 1), ...children.slice(last)];
  shift([tree.root], right.start, growth);
  body.children = [...children.slice(0, first + 1), ...statements, ...children.slice(last)];
  tree.comments = [
    ...tree.comments.filter(({ start }) => start < from),
    ...piece.comments.map((comment) => moved(comment, distance)),
    ...tree.comments.filter(({ start }) => start >= to).map((comment) => moved(comment, growth)),
  ];
  return true;
}
