import { join, resolve } from 'node:path';

export const ROOT = join(__dirname, '..');
export const DIST = join(ROOT, 'dist');
export const CLI = join(DIST, 'cli.js');
export const VSIX = join(ROOT, 'elixir-gotchas.vsix');
/** Downloads and scratch files. Git ignores it. */
export const CACHE = join(ROOT, '.cache');

/** npm runs a script in the project's root, but a path in its arguments is meant from where npm was called. */
export function givenPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}
