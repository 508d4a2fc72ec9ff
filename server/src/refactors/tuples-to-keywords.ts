import {
  asArgument,
  isMultiline,
  remove,
  replace,
  spaceBefore,
  startsLine,
  writtenArguments,
  type Edit,
} from '../rewrite';
import type { Code } from '../semantics';
import { commentsIn, isInvoked, outer, type List, type Node } from '../syntax';
import { rewrite, type Refactoring } from './refactoring';

function asPair(code: Code, item: Node): string | undefined {
  const [key, value, more] = item.kind === 'tuple' ? item.items : [];
  if (key?.kind !== 'atom' || !value || more) return undefined;
  const name = code.text(key).replace(/^:/, '');
  return /^["'\p{L}_]/u.test(name) ? `${name}: ${asArgument(code.source, value)}` : undefined;
}

/** The last argument of a call needs none, and `mix format` would take them off. */
function withoutBrackets(code: Code, list: List): Edit[] {
  const call = list.parent;
  const isLast =
    call && isInvoked(call) && writtenArguments(call).at(-1) === list && call.blocks.length === 0;
  if (!isLast || !call.parentheses || list.bare || list.parenthesized || /,\s*\]$/.test(code.text(list)))
    return [];
  const { start, end } = list;
  const opening = { start, end: outer(list.items[0] ?? list).start };
  if (list.items.length === 1 && commentsIn(code.tree, list).length === 0)
    return [remove(opening), remove({ start: spaceBefore(code.source, end - 1).start, end })];
  const opensLine = isMultiline(code.source, opening);
  if (opensLine && startsLine(code.source, start)) return [];
  return [
    remove({ start: opensLine ? spaceBefore(code.source, start).start : start, end: start + 1 }),
    remove({ start: end - 1, end }),
  ];
}

export const tuplesToKeywords: Refactoring = {
  name: 'tuples-to-keywords',
  offer: {
    list(node, code) {
      const tuples = node.items.filter((item) => item.kind !== 'pair');
      const edits = tuples.map((item) => {
        const pair = asPair(code, item);
        return pair === undefined ? undefined : replace(item.parenthesized ?? item, pair);
      });
      if (tuples.length === 0 || node.tail || !edits.every((edit) => edit !== undefined)) return undefined;
      return rewrite('Rewrite these tuples as a keyword list', [...edits, ...withoutBrackets(code, node)]);
    },
  },
};
