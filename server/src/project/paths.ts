import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** The way from a folder down to a path, with forward slashes. Undefined for a path outside it. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = withSlashes(relative(folder, path));
  return way === '..' || way.startsWith('../') || isAbsolute(way) ? undefined : way;
}

/** A folder and those above it, the nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function isElixirFile(path: string): boolean {
  // Emacs locks a file with a dangling link named `.#name`.
  return /\.exs?$/.test(path) && !/(^|[\\/])\.#[^\\/]*$/.test(path);
}

/** The path that rules see. It starts at the Mix project, so that the folders above that have no say. */
export function pathInProject(file: string): string {
  const root = foldersUpFrom(dirname(file)).find((folder) => existsSync(join(folder, 'mix.exs')));
  return withSlashes(root === undefined ? file : relative(root, file));
}
