import { makeAtom, makeList, makePair } from './common-nodes';
import { child, type Concrete } from './concrete';
import { dedentHeredoc, unescape } from './escapes';
import { between, make, type Lowering } from './lowering';
import type { Node, Pair } from './nodes';

const DELIMITER = /^("""|'''|["'/|()[\]{}<>])$/;
const SIGIL_KINDS: Record<string, 'string' | 'charlist'> = {
  s: 'string',
  S: 'string',
  c: 'charlist',
  C: 'charlist',
};

/** Strings, charlists, sigils, and quoted atoms or keys. */
export function lowerQuoted(node: Concrete, lower: Lowering): Node {
  const { text } = lower;
  const interpolations: Node[] = [];
  let open: Concrete | undefined;
  let close = node;
  let sigil: string | undefined;
  let modifiers = '';
  let dynamic = false;
  for (const part of node.children) {
    if (part.type === 'quoted_content' || part.type === 'escape_sequence') continue;
    if (part.type === 'interpolation') {
      dynamic = true;
      if (part.children.length === 3) interpolations.push(lower.expression(child(part, 1)));
    } else if (part.type === 'sigil_name') sigil = text.slice(part.start, part.end);
    else if (part.type === 'sigil_modifiers') modifiers = text.slice(part.start, part.end);
    else if (DELIMITER.test(part.type)) {
      open ??= part;
      close = part;
    }
  }
  const content = { start: (open ?? node).end, end: close.end - close.type.length };
  const heredoc = close.type.length === 3;
  let value: string | undefined;
  if (!dynamic) {
    value = text.slice(content.start, content.end);
    if (heredoc) value = dedentHeredoc(value);
    if (sigil === undefined || sigil >= 'a') value = unescape(value);
  }
  const span = node.type === 'quoted_keyword' ? { start: node.start, end: close.end + 1 } : node;
  const isAtom = node.type === 'quoted_atom' || node.type === 'quoted_keyword';
  if (isAtom && value !== undefined) return make('atom', span, { value });
  const kind = isAtom
    ? 'interpolatedAtom'
    : sigil
      ? (SIGIL_KINDS[sigil] ?? 'sigil')
      : (node.type as 'string' | 'charlist');
  return make(kind, span, { value, interpolations, content, sigil, modifiers, heredoc });
}

export function lowerPairs(keywords: Concrete, lower: Lowering): Pair[] {
  const pairs: Pair[] = [];
  for (const pair of keywords.children) {
    if (pair.type !== 'pair') continue;
    const written = child(pair, 0);
    // A keyword token takes in the white space after its colon.
    const key =
      written.type === 'keyword'
        ? makeAtom(written.start, written.end - 1, lower.text.slice(written.start, written.end - 2))
        : lowerQuoted(written, lower);
    const value = lower.expression(child(pair, 1));
    pairs.push(makePair(between(key, value), key, value, true));
  }
  return pairs;
}

/** Replaces a trailing bare keyword list by its pairs. */
function spreadKeywords(items: Node[]): Node[] {
  const last = items.at(-1);
  return last?.kind === 'list' && last.bare ? [...items.slice(0, -1), ...last.items] : items;
}

function isBar(node: Node | undefined): node is Node & { kind: 'binary' } {
  return node?.kind === 'binary' && node.operator === '|' && !node.parenthesized;
}

export function lowerList(node: Concrete, lower: Lowering): Node {
  const items = spreadKeywords(lower.items(node.children));
  const last = items.at(-1);
  if (!isBar(last)) return makeList(node, items, undefined, false);
  items[items.length - 1] = last.left;
  return makeList(node, items, last.right, false);
}

export function lowerMap(node: Concrete, lower: Lowering): Node {
  const name = node.children.find((part) => part.type === 'struct');
  const content = node.children.find((part) => part.type === 'map_content');
  const items = content ? lower.items(content.children) : [];
  let base: Node | undefined;
  const first = items[0];
  if (isBar(first)) {
    base = first.left;
    items[0] = first.right;
  }
  const entries = spreadKeywords(items).map((item) =>
    item.kind === 'binary' && item.operator === '=>' ? makePair(item, item.left, item.right, false) : item,
  );
  return make('map', node, { struct: name && lower.expression(child(name, 0)), base, entries });
}

export function lowerBitstring(node: Concrete, lower: Lowering): Node {
  const segments = lower.items(node.children);
  const last = segments.at(-1);
  if (last?.kind !== 'generator') return make('bitstring', node, { segments });
  const pattern = make('bitstring', node, { segments: [...segments.slice(0, -1), last.pattern] });
  return make('generator', node, {
    pattern,
    guards: last.guards,
    operatorSpan: last.operatorSpan,
    source: last.source,
  });
}
