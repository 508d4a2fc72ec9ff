import type { Refactoring } from './refactoring';

export type { Refactoring, Rewrite } from './refactoring';

export const REFACTORINGS: readonly Refactoring[] = [];
