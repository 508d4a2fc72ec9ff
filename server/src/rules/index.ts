import { collectionsRules } from './collections';
import { costRules } from './cost';
import { inputRules } from './input';
import { patternsRules } from './patterns';
import { processesRules } from './processes';
import { scopeRules } from './scope';
import { syntaxRules } from './syntax';
import { textRules } from './text';
import { timingRules } from './timing';
import { truthRules } from './truth';
import type { Rule } from './rule';

export * from './rule';

export const RULES: readonly Rule[] = [
  ...scopeRules,
  ...patternsRules,
  ...textRules,
  ...collectionsRules,
  ...truthRules,
  ...costRules,
  ...inputRules,
  ...timingRules,
  ...syntaxRules,
  ...processesRules,
];

const BY_NAME = new Map(RULES.map((rule) => [rule.name, rule]));

export function ruleNamed(name: string): Rule | undefined {
  return BY_NAME.get(name);
}
