import { closes, isSymbol, opens, type Token } from './tokens';

/** Finds where expressions start and end among tokens. Each search gives up where the code is unfinished. */

/** Keeps a search from costing as much as the file is long. */
const MAX_STEPS = 2000;
const PREFIXES = ['-', '+', '!', '^', '&', '@', '%', 'not'];
const SECTIONS = ['end', 'else', 'rescue', 'catch', 'after'];

/** Whether nothing stands between a token and the one before it. */
export function isGlued(token: Token | undefined): boolean {
  return token !== undefined && token.previous?.end === token.start;
}

export function endsLine(token: Token): boolean {
  return token.next?.startsLine ?? true;
}

/** Whether an expression can end with this token. */
export function endsValue(token: Token | undefined): boolean {
  if (!token) return false;
  return token.kind === 'symbol' ? closes(token) || token.text === 'end' : token.kind !== 'key';
}

/** Whether an expression can start with this token. */
export function startsValue(token: Token | undefined): boolean {
  return (
    token !== undefined && (token.kind !== 'symbol' || opens(token) || isSymbol(token, 'fn', ...PREFIXES))
  );
}

/** Whether the statement before a token ends there. */
export function endsStatement(token: Token): boolean {
  if (closes(token) || isSymbol(token, ';', ...SECTIONS)) return true;
  return token.startsLine && endsValue(token.previous) && (startsValue(token) || token.text === '//');
}

/** The bracket or `end` that closes what a token opens; else the token itself. */
export function closerOf(token: Token): Token | undefined {
  if (opens(token)) return token.partner;
  if (!isSymbol(token, 'do', 'fn')) return token;
  let depth = 0;
  let current: Token | undefined = token;
  for (let steps = 0; current && steps < MAX_STEPS; steps++, current = current.next) {
    if (isSymbol(current, 'do', 'fn')) depth++;
    else if (isSymbol(current, 'end') && --depth === 0) return current;
  }
  return undefined;
}

/** A token and those after it on its level: what brackets and blocks hold is stepped over. */
export function* levelFrom(first: Token | undefined): Generator<Token> {
  let token = first;
  for (let steps = 0; token && steps < MAX_STEPS; steps++, token = closerOf(token)?.next) yield token;
}

/** The last token of the expression that starts here. */
export function expressionEnd(first: Token | undefined): Token | undefined {
  if (!startsValue(first)) return undefined;
  let last: Token | undefined;
  let takesArguments = false;
  for (const token of levelFrom(first)) {
    if (last && (endsStatement(token) || (token.text === ',' && !takesArguments))) return last;
    takesArguments ||= last?.kind === 'word' && !isGlued(token) && token.kind !== 'symbol';
    last = closerOf(token);
  }
  return last && !last.next && endsValue(last) ? last : undefined;
}

/** The last token of a value with its prefixes, fields, arguments and indices, such as `-a.b(c)[d]`. */
export function operandEnd(first: Token | undefined): Token | undefined {
  let token = first;
  while (isSymbol(token, ...PREFIXES)) token = token.next;
  let last = token && startsValue(token) ? closerOf(token) : undefined;
  while (last?.next && isGlued(last.next) && (isSymbol(last.next, '(', '[', '{', '.') || last.text === '.'))
    last = closerOf(last.next);
  return last;
}

/** The first token of the operand that ends here. */
export function operandStart(last: Token | undefined): Token | undefined {
  let token = last;
  while (token && endsValue(token) && token.text !== 'end') {
    const first: Token | undefined = closes(token) ? token.partner : token;
    const before: Token | undefined = isGlued(first) ? first?.previous : undefined;
    if (!first || !before) return first;
    if (before.text === '.') token = before.previous;
    else if (opens(first) && endsValue(before)) token = before;
    else return isSymbol(before, '@', '&', '%', '-') && !endsValue(sameLine(before)) ? before : first;
  }
  return undefined;
}

function sameLine(token: Token): Token | undefined {
  return token.startsLine ? undefined : token.previous;
}

/** The first token of the run of operands, joined by operators that pass the test, that ends here. */
export function chainStart(last: Token | undefined, joins: (operator: string) => boolean): Token | undefined {
  let first = operandStart(last);
  for (let steps = 0; first?.previous?.kind === 'symbol' && joins(first.previous.text); steps++) {
    if (steps > MAX_STEPS) return undefined;
    const operator = first.previous;
    first = isSymbol(operator, '!', 'not') ? operator : operandStart(operator.previous);
  }
  return first;
}

/** The first token after this one that starts a line indented no deeper than `indent`. */
export function nextOutdented(from: Token, indent: number): Token | undefined {
  let token = from.next;
  while (token && !(token.startsLine && token.indent <= indent)) token = token.next;
  return token;
}
