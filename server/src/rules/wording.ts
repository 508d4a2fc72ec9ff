import type { Code } from '../semantics';
import type { Span } from '../syntax';

const MAX_QUOTED = 40;

/** The user's code for a message: in backticks, on one line, and cut short if it is long. */
export function quoted(code: Code, span: Span): string {
  const text = Array.from(
    code.source.slice(span.start, Math.min(span.end, span.start + 400)).replace(/\s+/g, ' '),
  );
  return `\`${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED - 3).join('')}...` : text.join('')}\``;
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1) ?? ''}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
