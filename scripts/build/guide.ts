import highlighter from 'highlight.js/lib/core';
import elixir from 'highlight.js/lib/languages/elixir';
import MarkdownIt from 'markdown-it';
import type { GuidePage } from '../../client/src/guide-html';
import { allPages, ruleNamed } from '../../server/src/engine';

/** Rendering at build time keeps the Markdown and highlighting libraries out of the extension. */
export function renderGuide(): GuidePage[] {
  highlighter.registerLanguage('elixir', elixir);
  const markdown = new MarkdownIt({
    highlight: (code, language) =>
      language === 'elixir' ? highlighter.highlight(code, { language }).value : '',
  });
  return allPages().map(({ name, title, group, summary, level, markdown: text }) => ({
    name,
    title,
    group,
    level,
    summary: summary.replaceAll('`', ''),
    html: markdown.render(text),
    briefHtml: markdown.render(`${summary}. ${ruleNamed(name)?.explanation.cure ?? ''}`),
  }));
}
