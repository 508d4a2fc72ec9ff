export * from './calls';
export * from './edits';
export { tidy } from './layout/tidy';
export * from './names';
export * from './precedence';
export * from './statements';
export * from './whitespace';
