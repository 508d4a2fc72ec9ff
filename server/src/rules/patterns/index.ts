import type { Rule } from '../rule';

export const patternsRules: Rule[] = [];
