import type { Rule } from '../rule';

export const collectionsRules: Rule[] = [];
