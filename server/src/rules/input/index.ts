import type { Rule } from '../rule';

export const inputRules: Rule[] = [];
