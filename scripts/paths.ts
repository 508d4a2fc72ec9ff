import { join } from 'node:path';

export const ROOT = join(__dirname, '..');
export const DIST = join(ROOT, 'dist');
export const CLI = join(DIST, 'cli.js');
export const VSIX = join(ROOT, 'elixir-gotchas.vsix');
/** Downloads and scratch files. Git ignores it. */
export const CACHE = join(ROOT, '.cache');
