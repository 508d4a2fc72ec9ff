import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { decode } from './encoding';
import { foldersUpFrom, isElixirFile, pathWithin } from './paths';
import { causeOf, readBytes } from './source-files';

const NEVER_SOURCE = new Set(['_build', 'node_modules', '.git', '.hg', '.elixir_ls', '.expert', '.lexical']);

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

export interface Discovery {
  files: string[];
  /** Folders that could not be listed. */
  unreadable: { path: string; cause: string }[];
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const path = join(folder, '.gitignore');
  if (!existsSync(path)) return [];
  try {
    return [{ folder, patterns: ignore({ ignorecase: false }).add(decode(readBytes(path)).text) }];
  } catch {
    // Git, too, goes on without an ignore file that it cannot read.
    return [];
  }
}

/** The nearest ignore file that speaks of a path decides. */
function isIgnored(ignoreFiles: readonly IgnoreFile[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of ignoreFiles) {
    const way = pathWithin(folder, path);
    if (!way || !ignore.isPathValid(way)) continue;
    const { ignored, unignored } = patterns.test(isFolder ? `${way}/` : way);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The ignore files above a folder: as far as the root of its repository, or else of its Mix project. */
function inheritedBy(root: string): IgnoreFile[] {
  const folders = foldersUpFrom(root);
  const [top = 0] = ['.git', 'mix.exs']
    .map((marker) => folders.findIndex((folder) => existsSync(join(folder, marker))))
    .filter((index) => index !== -1);
  const inherited = folders.slice(1, top + 1).flatMap(ignoreFileIn);
  // Whoever names an ignored folder wants it checked.
  return isIgnored(inherited, root, true) ? [] : inherited;
}

/** Inside `lib` or `test`, and with no `mix.exs` beside it, `deps` is the project's own name for something. */
function holdsDependencies(root: string, folder: string): boolean {
  if (basename(folder) !== 'deps') return false;
  const isAmongSources = /(^|\/)(lib|test)\//.test(pathWithin(dirname(root), folder) ?? '');
  return !isAmongSources || existsSync(join(dirname(folder), 'mix.exs'));
}

function isLinkToFolder(entry: Dirent, path: string): boolean {
  try {
    return entry.isSymbolicLink() && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * The Elixir files below a folder, without build output, dependencies and what Git ignores. Links to
 * folders are not followed. With `only`, just those at or below that path.
 */
export function findFiles(root: string, only = root): Discovery {
  const found: Discovery = { files: [], unreadable: [] };
  const isWanted = (path: string): boolean =>
    only === root || pathWithin(only, path) !== undefined || pathWithin(path, only) !== undefined;

  function walk(folder: string, inherited: readonly IgnoreFile[]): void {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      return void found.unreadable.push({ path: folder, cause: causeOf(error) });
    }
    const ignoreFiles = [...ignoreFileIn(folder), ...inherited];
    for (const entry of entries) {
      const isFolder = entry.isDirectory();
      if (isFolder ? NEVER_SOURCE.has(entry.name) : !isElixirFile(entry.name)) continue;
      const path = join(folder, entry.name);
      if (!isWanted(path) || isIgnored(ignoreFiles, path, isFolder) || isLinkToFolder(entry, path)) continue;
      if (!isFolder) found.files.push(path);
      else if (!holdsDependencies(root, path)) walk(path, ignoreFiles);
    }
  }

  walk(root, inheritedBy(root));
  return found;
}
