import type { Rule } from '../rule';
import { condWithoutFallback } from './cond-without-fallback';
import { emptyMapPattern } from './empty-map-pattern';
import { guardOrRaises } from './guard-or-raises';
import { impossibleMatch } from './impossible-match';
import { invalidGuard } from './invalid-guard';
import { keywordListPattern } from './keyword-list-pattern';
import { misplacedPin } from './misplaced-pin';
import { missingPin } from './missing-pin';
import { noMatchingClause } from './no-matching-clause';
import { unreachableClause } from './unreachable-clause';
import { withMatchOperator } from './with-match-operator';

export const patternsRules: Rule[] = [
  missingPin,
  misplacedPin,
  impossibleMatch,
  emptyMapPattern,
  keywordListPattern,
  withMatchOperator,
  unreachableClause,
  noMatchingClause,
  condWithoutFallback,
  guardOrRaises,
  invalidGuard,
];
