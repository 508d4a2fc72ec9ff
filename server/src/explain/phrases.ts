import type { Code } from '../semantics';
import type { Span } from '../syntax';
import { codeBlock, inlineCode, paragraphs } from './markdown';
import type { HoverText } from './topic';

export { counted, listed } from '../rules/wording';

const MAX_EXCERPT = 48;

/** A paragraph, or nothing where it does not apply. */
export type Part = string | false | undefined;

export function answer({ start, end }: Span, ...parts: Part[]): HoverText {
  return { at: { start, end }, markdown: paragraphs(...parts) };
}

export function covers(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}

export function token(start: number, text: string): Span {
  return { start, end: start + text.length };
}

/** On one line, and cut short if it is long. */
export function clipped(text: string, limit = MAX_EXCERPT): string {
  const characters = Array.from(text.slice(0, limit * 20).replace(/\s*[\r\n]\s*/g, ' '));
  return characters.length > limit ? `${characters.slice(0, limit - 3).join('')}...` : characters.join('');
}

/** Text that holds the user's names or values, as short inline code. */
export function literal(text: string, limit?: number): string {
  return inlineCode(clipped(text, limit));
}

export function mention(code: Code, span: Span): string {
  return literal(code.text(span));
}

/** The user's code for an example, or a stand-in name where it is too long to repeat. */
export function textOr(code: Code, span: Span, standIn: string): string {
  return span.end - span.start > 32 || /[\r\n]/.test(code.text(span)) ? standIn : code.text(span);
}

/** In a page, a line that ends in `#=> result` is checked against Elixir by the tests. */
export function example(...lines: string[]): string {
  return codeBlock(lines.join('\n'));
}

/** The first few items, then how many are left out. */
export function few(items: readonly string[], limit = 4): string[] {
  return items.length > limit
    ? [...items.slice(0, limit - 1), `${items.length - limit + 1} more`]
    : [...items];
}

export function ordinal(position: number): string {
  const suffix = Math.floor(position / 10) % 10 === 1 ? undefined : ['th', 'st', 'nd', 'rd'][position % 10];
  return `${position}${suffix ?? 'th'}`;
}
