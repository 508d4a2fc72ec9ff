function fenceFor(text: string, minimum: number): string {
  return '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), minimum),
  );
}

/** The user's text as inline code, whatever characters it holds. */
export function inlineCode(text: string): string {
  const line = text.replace(/\s*[\r\n]\s*/g, ' ');
  const padding = line.includes('`') ? ' ' : '';
  const fence = fenceFor(line, 1);
  return fence + padding + line + padding + fence;
}

export function codeBlock(text: string, language = 'elixir'): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

export function paragraphs(...parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
