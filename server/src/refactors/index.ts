import { accumulatorToList } from './accumulator-to-list';
import { blockToKeyword } from './block-to-keyword';
import { branchesToClauses } from './branches-to-clauses';
import { captureToFn } from './capture-to-fn';
import { condToIf } from './cond-to-if';
import { elemToPattern } from './elem-to-pattern';
import { extractGuard } from './extract-guard';
import { fnToCapture } from './fn-to-capture';
import { hdTlToPattern } from './hd-tl-to-pattern';
import { indexToList } from './index-to-list';
import { keywordToBlock } from './keyword-to-block';
import { keywordsToTuples } from './keywords-to-tuples';
import { orToWhens } from './or-to-whens';
import type { Refactoring } from './refactoring';
import { tuplesToKeywords } from './tuples-to-keywords';

export type { Refactoring, Rewrite } from './refactoring';

export const REFACTORINGS: readonly Refactoring[] = [
  elemToPattern,
  hdTlToPattern,
  indexToList,
  condToIf,
  branchesToClauses,
  accumulatorToList,
  orToWhens,
  extractGuard,
  captureToFn,
  fnToCapture,
  keywordToBlock,
  blockToKeyword,
  keywordsToTuples,
  tuplesToKeywords,
];
