import type { Span } from './nodes';

/** Splits text into tokens without parsing it, for code that the grammar cannot read. */

export interface Token extends Span {
  /** A `key` has its colon, as in `do:`. A `symbol` is an operator, a bracket or a reserved word. */
  kind: 'word' | 'alias' | 'key' | 'atom' | 'number' | 'text' | 'symbol';
  text: string;
  /** The tokens of an interpolation are linked only to each other. */
  previous?: Token;
  next?: Token;
  startsLine: boolean;
  /** The width of the indentation of its line. */
  indent: number;
  /** The bracket that closes or opens this one. */
  partner?: Token;
  /** The innermost bracket around it. */
  within?: Token;
}

const MAX_INTERPOLATIONS = 50;
const RESERVED = /^(?:do|end|else|rescue|catch|after|fn|when|and|or|not|in)$/;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<<': '>>', '<': '>' };
const SPACE = /(?:\s|\\\r?\n)*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const QUOTE = /(?::|~([a-z]|[A-Z][A-Z\d]*)(?=[^\w\s]))?("""|'''|["']|(?<=~\w+)[/|([{<])/y;
const MODIFIERS = /[a-zA-Z]*/y;
const PATTERNS: [Token['kind'], RegExp][] = [
  ['key', /[\p{L}_][\p{L}\p{M}\p{N}_]*[?!]?:(?!:)/uy],
  ['alias', /[A-Z]\w*/y],
  ['word', /[\p{L}_][\p{L}\p{M}\p{N}_]*[?!]?/uy],
  ['number', /\d\w*(?:\.\d\w*(?:(?<=[eE])[-+]\d+)?)?|\?\\?\S/uy],
  ['atom', /:(?:[\p{L}_][\p{L}\p{M}\p{N}_@]*[?!]?|<<>>|%?\{\}|[-+*/<>=!&|^~.@%\\]+)/uy],
  [
    'symbol',
    /(?:\+\+|--|<>|\|\||&&|\*\*|[-+*/%])=(?![=>~])|===|!==|<<<|>>>|\|\|\||&&&|\+\+\+|---|\.\.\.|<<~|~>>|<~>|[=!<>]=|=[>~]|<[->~<]|[-|~>]>|\+\+|--|\*\*|\|\||&&|::|\.\.|\/\/|\\\\|\S/uy,
  ],
];

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

class Tokenizer {
  readonly tokens: Token[] = [];
  private indent = 0;

  constructor(
    private readonly text: string,
    private offset: number,
    private readonly limit: number,
  ) {}

  /** Reads to the limit or, inside an interpolation, past its `}`. */
  readCode(depth: number): void {
    const open: Token[] = [];
    let previous: Token | undefined;
    for (;;) {
      const startsLine = this.skipSpace(depth === 0 && !previous);
      if (this.offset >= this.limit) return;
      if (depth > 0 && open.length === 0 && this.text[this.offset] === '}') return void this.offset++;
      const { offset: start, indent } = this;
      const token: Token = { kind: 'text', text: '', start, end: start, startsLine, indent, previous };
      this.tokens.push(token);
      this.read(token, depth);
      if (previous) previous.next = token;
      previous = token;

      const opener = open.at(-1);
      if (opener && CLOSERS[opener.text] === token.text) {
        open.pop();
        opener.partner = token;
        token.partner = opener;
      }
      token.within = open.at(-1);
      if (opens(token)) open.push(token);
    }
  }

  /** Skips white space and comments, and tells whether a line ended among them. */
  private skipSpace(isFirst: boolean): boolean {
    const { text } = this;
    let startsLine = isFirst;
    for (;;) {
      const space = matchAt(SPACE, text, this.offset)?.[0] ?? '';
      this.offset += space.length;
      startsLine ||= /(?<!\\\r?)\n/.test(space);
      if (text[this.offset] !== '#') break;
      this.offset += matchAt(REST_OF_LINE, text, this.offset)?.[0].length ?? 1;
    }
    if (startsLine) {
      const line = text.slice(text.lastIndexOf('\n', this.offset - 1) + 1, this.offset);
      this.indent = line.length - line.trimStart().length;
    }
    return startsLine;
  }

  private read(token: Token, depth: number): void {
    const { text, offset } = this;
    const quote = matchAt(QUOTE, text, offset);
    if (quote) token.kind = this.readQuoted(quote, depth);
    else if (token.startsLine && text.startsWith('// ', offset)) {
      // Another language's comment may hold quotes that never close.
      token.kind = 'symbol';
      token.end = offset + 2;
      token.text = '//';
      this.offset += matchAt(REST_OF_LINE, text, offset)?.[0].length ?? 2;
      return;
    } else {
      for (const [kind, pattern] of PATTERNS) {
        const written = matchAt(pattern, text, offset)?.[0];
        if (!written) continue;
        const isReserved = kind === 'word' && RESERVED.test(written) && !isSymbol(token.previous, '.', '@');
        token.kind = isReserved ? 'symbol' : kind;
        this.offset += written.length;
        break;
      }
    }
    token.end = this.offset;
    token.text = text.slice(offset, this.offset);
  }

  private readQuoted([opening, sigil, delimiter = '']: RegExpExecArray, depth: number): Token['kind'] {
    const { text } = this;
    const closer = CLOSERS[delimiter] ?? delimiter;
    const interpolates = (sigil === undefined || sigil >= 'a') && depth < MAX_INTERPOLATIONS;
    let mayClose = closer.length === 1;
    this.offset += opening.length;
    while (this.offset < this.limit && !(mayClose && text.startsWith(closer, this.offset))) {
      const character = text[this.offset] ?? '';
      // A heredoc closes only at the start of a line.
      if (closer.length > 1) mayClose = character === '\n' || (mayClose && /[ \t]/.test(character));
      if (interpolates && text.startsWith('#{', this.offset)) {
        this.offset += 2;
        this.readCode(depth + 1);
      } else this.offset += character === '\\' && !/[\r\n]/.test(text[this.offset + 1] ?? '') ? 2 : 1;
    }
    this.offset = Math.min(this.limit, this.offset + closer.length);
    if (sigil) this.offset += matchAt(MODIFIERS, text, this.offset)?.[0].length ?? 0;
    else if (opening.startsWith(':')) return 'atom';
    else if (text[this.offset] === ':' && text[this.offset + 1] !== ':') {
      this.offset++;
      return 'key';
    }
    return 'text';
  }
}

/** The tokens of a span, in the order in which they start. A string that never closes runs to its end. */
export function tokenize(text: string, { start, end }: Span = { start: 0, end: text.length }): Token[] {
  const tokenizer = new Tokenizer(text, start, end);
  tokenizer.readCode(0);
  return tokenizer.tokens;
}

export function isSymbol(token: Token | undefined, ...texts: string[]): token is Token & { kind: 'symbol' } {
  return token?.kind === 'symbol' && texts.includes(token.text);
}

export function opens(token: Token): boolean {
  return isSymbol(token, '(', '[', '{', '<<');
}

export function closes(token: Token): boolean {
  return isSymbol(token, ')', ']', '}', '>>');
}
