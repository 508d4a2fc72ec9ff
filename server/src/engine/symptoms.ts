import { stripVTControlCharacters } from 'node:util';
import { RULES, type Rule } from '../rules';

/** An error's first lines say what it is; this keeps the patterns from costing more on a long text. */
const MAX_MESSAGE = 8000;

/** In a long log, an error can stand anywhere. This many of its parts are read. */
const MAX_PARTS = 200;

export function normalizeMessage(text: string): string {
  return stripVTControlCharacters(text.slice(0, MAX_MESSAGE)).replace(/[\s│└─]+/g, ' ');
}

function causesOf(message: string): Rule[] {
  const scored = RULES.map((rule) => {
    const matching = (rule.symptoms ?? []).filter(({ pattern }) => pattern.test(message));
    // Among equals, the pattern that says more about the message wins.
    const scores = matching.map(
      ({ pattern, likelihood }) => likelihood * 1000 + Math.min(999, pattern.exec(message)?.[0].length ?? 0),
    );
    return { rule, score: Math.max(0, ...scores) };
  });
  return scored
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ rule }) => rule);
}

/** The rules whose mistakes cause an Elixir error or warning, the likeliest first. */
export function explainError(text: string): Rule[] {
  // The parts overlap, so that no message is only seen cut in two.
  const step = MAX_MESSAGE / 2;
  for (let start = 0; start < Math.min(text.length, step * MAX_PARTS); start += step) {
    const causes = causesOf(normalizeMessage(text.slice(start)));
    if (causes.length > 0) return causes;
  }
  return [];
}
