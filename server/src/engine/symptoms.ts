import { stripVTControlCharacters } from 'node:util';
import { RULES, type Rule } from '../rules';

/** An error's first lines say what it is; this keeps a pasted log from costing more. */
const MAX_MESSAGE = 8000;

export function normalizeMessage(text: string): string {
  return stripVTControlCharacters(text.slice(0, MAX_MESSAGE)).replace(/[\s│└─]+/g, ' ');
}

/** The rules whose mistakes cause an Elixir error or warning, the likeliest first. */
export function explainError(text: string): Rule[] {
  const message = normalizeMessage(text);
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
