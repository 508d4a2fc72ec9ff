import type { Code } from '../../semantics';
import type { Span } from '../../syntax';
import { closerOf } from '../../syntax/token-runs';
import { tokenize, type Token } from '../../syntax/tokens';

/** The `|>`s of a span that stand in no bracket or block: the steps as their author sees them. */
export function pipesIn(code: Code, span: Span): Token[] {
  const pipes: Token[] = [];
  if (!code.text(span).includes('|>')) return pipes;
  for (let [token]: (Token | undefined)[] = tokenize(code.source, span); token; token = closerOf(token)?.next)
    if (token.text === '|>') pipes.push(token);
  return pipes;
}
