import { insert, replace, type Edit } from '../rewrite';
import { closedText, endsOpen } from '../rewrite/open-calls';
import type { Code } from '../semantics';
import { isInvoked, outer, type Pair } from '../syntax';
import { rewrite, type Refactoring } from './refactoring';

function asTuple(code: Code, pair: Pair): Edit[] {
  const { key, value } = pair;
  const name = code.text(key).trimEnd().slice(0, -1);
  const opening = `{${/^(nil|true|false)$/.test(name) ? '' : ':'}${name}, `;
  if (endsOpen(code, value)) return [replace(pair, `${opening}${closedText(code, value)}}`)];
  return [replace({ start: pair.start, end: outer(value).start }, opening), insert(outer(value).end, '}')];
}

export const keywordsToTuples: Refactoring = {
  name: 'keywords-to-tuples',
  offer: {
    list(node, code, offset) {
      const pairs = node.items.filter((item) => item.kind === 'pair');
      if (
        pairs.length === 0 ||
        node.tail ||
        pairs.some(({ value }) => value.start <= offset && offset < value.end)
      )
        return undefined;
      // These options share one list with `do:`, or are not read as a list at all.
      const { parent } = node;
      if (parent?.kind === 'binary' && node.bare) return undefined;
      if (parent && isInvoked(parent) && parent.blocks.length > 0) return undefined;
      const edits = pairs.flatMap((pair) => asTuple(code, pair));
      return rewrite(
        'Rewrite this keyword list as tuples',
        node.bare ? [insert(node.start, '['), ...edits, insert(node.end, ']')] : edits,
      );
    },
  },
};
