export { childrenOf } from './children';
export { changedSpan } from './difference';
export { MAX_NESTING, TooDeep, TooDense } from './limits';
export { Lines } from './lines';
export { between, outer, splitGuards } from './lowering';
export type * from './nodes';
export { DocumentParser, parse, parses } from './parse';
export * from './queries';
export { ParserCrash, parserReady } from './runtime';
