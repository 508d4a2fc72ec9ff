import type { Rule } from '../rule';

export const timingRules: Rule[] = [];
