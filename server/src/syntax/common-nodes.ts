import type { Alias, Atom, Block, Call, List, Node, Pair, Span, Variable } from './nodes';

// Most nodes are of these kinds. Written out, each is built several times quicker than `make` builds it.

const [id, lastId, parent, parenthesized] = [0, 0, undefined, undefined];

export function makeName(
  kind: 'variable' | 'alias',
  start: number,
  end: number,
  name: string,
): Variable | Alias {
  return { kind, start, end, id, lastId, parent, parenthesized, name };
}

export function makeAtom(start: number, end: number, value: string): Atom {
  return { kind: 'atom', start, end, id, lastId, parent, parenthesized, value };
}

export function makePair({ start, end }: Span, key: Node, value: Node, keyword: boolean): Pair {
  return { kind: 'pair', start, end, id, lastId, parent, parenthesized, key, value, keyword };
}

export function makeList({ start, end }: Span, items: Node[], tail: Node | undefined, bare: boolean): List {
  return { kind: 'list', start, end, id, lastId, parent, parenthesized, items, tail, bare };
}

export function makeCall(
  { start, end }: Span,
  { args, piped, stepStart, parentheses, blocks, name, nameSpan, receiver }: Omit<Call, keyof Atom>,
): Call {
  return {
    kind: 'call',
    start,
    end,
    id,
    lastId,
    parent,
    parenthesized,
    args,
    piped,
    stepStart,
    parentheses,
    blocks,
    name,
    nameSpan,
    receiver,
  };
}

/** The content is all statements, or all clauses. */
export function makeBlock(
  style: Block['style'],
  label: string,
  opener: Span,
  content: Node[],
  given?: number,
): Block {
  const first = content[0];
  const last = content[content.length - 1];
  const start = first ? (first.parenthesized ?? first).start : opener.end;
  const end = last ? (last.parenthesized ?? last).end : opener.end;
  const clauses = first?.kind === 'clause' ? (content as Block['clauses']) : [];
  const statements = clauses.length ? [] : content;
  const limit = given ?? end;
  return {
    kind: 'block',
    start,
    end,
    id,
    lastId,
    parent,
    parenthesized,
    style,
    label,
    opener,
    limit,
    statements,
    clauses,
  };
}
