import type { Rule } from '../rule';

export const truthRules: Rule[] = [];
