import type { List, Node, Pair, Span } from '../syntax';
import { covers, token } from './phrases';

export function isKeywordPair(node: Node | undefined): node is Pair {
  return node?.kind === 'pair' && node.keyword;
}

/** The opening bracket or the key of a keyword list that is under the cursor. */
export function keywordToken(list: List, offset: number): Span | undefined {
  if (!isKeywordPair(list.items.at(-1))) return undefined;
  if (!list.bare && offset === list.start) return token(list.start, '[');
  return list.items.filter(isKeywordPair).find(({ key }) => covers(key, offset))?.key;
}
