import { commandLink } from '../../server/src/lsp/protocol';
import { COMMANDS } from './commands';

/** A page as the build renders it into `dist/guide.json`. */
export interface GuidePage {
  name: string;
  title: string;
  group: string;
  /** Plain text. */
  summary: string;
  level?: string;
  html: string;
  /** A few lines, for a list of causes. */
  briefHtml: string;
}

const MAX_QUOTED = 1500;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const BROWSE = `<a href="command:${COMMANDS.showGotcha}">Search all gotchas</a>`;

export function pageBody({ title, group, html }: GuidePage): string {
  return `<nav><span>${escaped(group)}</span>${BROWSE}</nav><h1>${escaped(title)}</h1>${html}`;
}

export function causesBody(message: string, causes: readonly GuidePage[]): string {
  const quoted = message.trim().slice(0, MAX_QUOTED);
  const items = causes.map(
    ({ name, briefHtml }) =>
      `<li><h2><a href="${commandLink(COMMANDS.showGotcha, name)}">${escaped(name)}</a></h2>${briefHtml}</li>`,
  );
  const answer = causes.length
    ? `<p>${causes.length > 1 ? 'These gotchas can cause it, the likeliest first.' : 'This gotcha can cause it.'}</p><ol class="causes">${items.join('')}</ol>`
    : '<p><strong>No match.</strong> No gotcha is known to cause this message. If it is a part of a longer one, try the whole.</p>';
  return `<nav><span>Error explained</span>${BROWSE}</nav><h1>Why does Elixir say this?</h1><pre class="message">${escaped(quoted)}</pre>${answer}`;
}

/** The guide runs no script, and loads nothing but its style sheet. */
export function wholeDocument(body: string, styleSheet: string, styleSource: string): string {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${styleSource}">
<link rel="stylesheet" href="${escaped(styleSheet)}"></head><body><main>${body}</main></body></html>`;
}
