import type { Span } from './nodes';

/**
 * Finds the damaged parts of a file that does not parse. The grammar's own recovery can lose a whole
 * module to one missing `end`, so this cuts the text into statements by indentation and tries each alone.
 */

interface Line extends Span {
  /** Undefined for a line that cannot start a statement: blank, a comment, or inside a heredoc. */
  indent: number | undefined;
  code: string;
}

export interface Repair {
  /** The text with each damaged statement blanked, at the same offsets, and missing module `end`s added after it. */
  text: string;
  damage: Span[];
}

const CONTINUES =
  /^(?:(?:end|else|rescue|catch|after|do|when|and|or|in|elsif|elif|elseif)\b(?![?!])|[)\]},.|=*/+]|>>|<>|&&|->|::)/;
const UNFINISHED = /(?:[,=([{]|\|>|<>|->|<-|&&|\|\||\b(?:do|else|and|or|when):?)$/;
const DECLARES = /^(?:def\w*|test|describe|setup|setup_all)\s|^@\w+\s/;
const CONTAINER = /^(?:defmodule|defimpl|defprotocol|describe)\b.*\bdo(?:\s*#.*)?$/;
const FUNCTION = /^defp?\s/;
const HOLDS_FUNCTIONS = /\b(?:quote|defmodule|defimpl)\b/;
const MAX_CONTAINERS = 20;

function readLines(text: string): Line[] {
  const lines: Line[] = [];
  let heredoc: string | undefined;
  let offset = 0;
  for (const raw of text.split('\n')) {
    const code = raw.trim();
    const indent = raw.length - raw.trimStart().length;
    const inHeredoc = heredoc !== undefined;
    if (heredoc !== undefined && code.startsWith(heredoc)) heredoc = /.("""|''')$/.exec(code)?.[1];
    else if (!inHeredoc && !code.startsWith('#')) heredoc = /("""|''')$/.exec(code)?.[1];
    if (code !== '' && (inHeredoc || !code.startsWith('#'))) {
      lines.push({
        start: offset + indent,
        end: offset + indent + code.length,
        indent: inHeredoc ? undefined : indent,
        code,
      });
    }
    offset += raw.length + 1;
  }
  return lines;
}

function splitStatements(lines: Line[]): Line[][] {
  const statements: Line[][] = [];
  let current: Line[] = [];
  // Functions do not nest, however unevenly they are indented, but for those in a `quote` or a module.
  let isPlainFunction = false;
  for (const line of lines) {
    const first = current[0];
    const previous = current.at(-1);
    const starts =
      first &&
      previous &&
      line.indent !== undefined &&
      (line.indent <= (first.indent ?? 0) || (isPlainFunction && FUNCTION.test(line.code))) &&
      (DECLARES.test(line.code)
        ? !CONTAINER.test(first.code) || CONTAINER.test(line.code)
        : !CONTINUES.test(line.code) && !UNFINISHED.test(previous.code));
    if (starts) {
      statements.push(current);
      current = [];
    }
    isPlainFunction =
      (current.length === 0 ? FUNCTION.test(line.code) : isPlainFunction) && !HOLDS_FUNCTIONS.test(line.code);
    current.push(line);
  }
  return current.length ? [...statements, current] : statements;
}

function spanOfLines(lines: Line[]): Span {
  return { start: lines[0]?.start ?? 0, end: lines.at(-1)?.end ?? 0 };
}

export function repair(text: string, parses: (source: string) => boolean): Repair {
  const damage: Span[] = [];
  const unclosed: Span[] = [];
  const isSound = ({ start, end }: Span): boolean => parses(text.slice(start, end));

  function search(lines: Line[], depth: number): void {
    let open: Span | undefined;
    for (const statement of splitStatements(lines)) {
      const span = spanOfLines(statement);
      const [first, last] = [statement[0] as Line, statement.at(-1) as Line];
      if (depth < MAX_CONTAINERS && CONTAINER.test(first.code) && parses(`${first.code}\nend`)) {
        const closed =
          statement.length > 1 &&
          /^end\s*(#.*)?$/.test(last.code) &&
          (last.indent ?? Infinity) <= (first.indent ?? 0);
        if (!closed && isSound(span)) continue;
        search(statement.slice(1, closed ? -1 : undefined), depth + 1);
        if (!closed) unclosed.push(first);
        open = undefined;
      } else if (open && !DECLARES.test(first.code) && CONTINUES.test(last.code) && !isSound(span)) {
        // Code without indentation falls into pieces: its closing lines belong to the damage before them.
        open.end = span.end;
        if (isSound(open)) {
          damage.pop();
          open = undefined;
        }
      } else if (!isSound(span)) damage.push((open = span));
      else if (DECLARES.test(first.code)) open = undefined;
    }
  }

  search(readLines(text), 0);
  let repaired = '';
  let copied = 0;
  for (const { start, end } of damage) {
    // Line ends go too: the grammar takes quadratic time over a long run of blank lines.
    repaired += `${text.slice(copied, start)}_${' '.repeat(end - start - 1)}`;
    copied = end;
  }
  return {
    text: repaired + text.slice(copied) + '\nend'.repeat(unclosed.length),
    damage: [...damage, ...unclosed.map(({ start, end }) => ({ start, end }))].sort(
      (a, b) => a.start - b.start,
    ),
  };
}
