import { asArgument, replace } from '../rewrite';
import type { Code } from '../semantics';
import type { Node } from '../syntax';
import { rewrite, type Refactoring } from './refactoring';

function asPair(code: Code, item: Node): string | undefined {
  const [key, value, more] = item.kind === 'tuple' ? item.items : [];
  if (key?.kind !== 'atom' || !value || more) return undefined;
  const name = code.text(key).replace(/^:/, '');
  return /^["'\p{L}_]/u.test(name) ? `${name}: ${asArgument(code.source, value)}` : undefined;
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
      return rewrite('Rewrite these tuples as a keyword list', edits);
    },
  },
};
