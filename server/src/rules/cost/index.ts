import type { Rule } from '../rule';

export const costRules: Rule[] = [];
