import type { Rule } from '../rule';

export const textRules: Rule[] = [];
