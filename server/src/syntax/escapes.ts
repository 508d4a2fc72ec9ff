const SIMPLE: Record<string, string> = {
  a: '\x07',
  b: '\b',
  d: '\x7f',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  s: ' ',
  t: '\t',
  v: '\v',
  '0': '\0',
  '\n': '',
  '\r\n': '',
};

/** Reads the backslash escapes of a string, charlist or `?c` literal. */
export function unescape(raw: string): string {
  if (!raw.includes('\\')) return raw;
  return raw.replace(
    /\\(?:[xu]\{([\da-fA-F]+)\}|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|(\r\n|[^]))/g,
    (whole: string, braced?: string, byte?: string, unit?: string, plain?: string) => {
      if (plain !== undefined) return SIMPLE[plain] ?? plain;
      const code = parseInt(braced ?? byte ?? unit ?? '', 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}

/** A heredoc's text: without its first line, and without the indentation of its closing delimiter. */
export function dedentHeredoc(raw: string): string {
  const lastBreak = raw.lastIndexOf('\n');
  const width = raw.length - lastBreak - 1;
  const body = raw.slice(raw.indexOf('\n') + 1, lastBreak + 1);
  return width === 0 ? body : body.replace(new RegExp(`^[ \\t]{1,${width}}`, 'gm'), '');
}
