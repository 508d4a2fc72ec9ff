import { realpathSync } from 'node:fs';
import { pathWithin } from '../../project';
import type { Checked } from '../outcome';
import { printable, type Colours } from '../terminal';

function coloured(line: string, { bold, cyan, green, red }: Colours): string {
  const text = printable(line.replace(/\r$/, ''));
  if (/^(---|\+\+\+) "?[ab]\//.test(line)) return bold(text);
  return [cyan, green, red]['@+-'.indexOf(line.charAt(0))]?.(text) ?? text;
}

/** Neither `git apply` nor `patch` writes through a symbolic link, so the diff names the file behind it. */
function nameOf(path: string): string {
  try {
    return pathWithin(realpathSync('.'), realpathSync(path)) ?? path;
  } catch {
    return path;
  }
}

/** A unified diff that `git apply` and `patch -p1` take. They compare bytes, so it has the file's own. */
export async function formatDiff(checked: readonly Checked[], colours: Colours): Promise<Buffer> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const patches = checked.flatMap(({ path, fixed }) => {
    if (!fixed) return [];
    const { charset, byteOrderMark } = fixed.encoding;
    const mark = byteOrderMark && charset === 'UTF-8' ? '\uFEFF' : '';
    const name = nameOf(path).replace(/^\//, '');
    const patch = createTwoFilesPatch(
      `a/${name}`,
      `b/${name}`,
      mark + fixed.before,
      mark + fixed.after,
      undefined,
      undefined,
      options,
    );
    if (colours.isColorSupported)
      return [Buffer.from(patch.replace(/[^\n]+/g, (line) => coloured(line, colours)))];
    const hunks = patch.indexOf('\n@@') + 1;
    // Without a tab after it, `patch` ends a name at its first space.
    const header = patch.slice(0, hunks).replaceAll('\n', name.includes(' ') ? '\t\n' : '\n');
    return [Buffer.from(header), Buffer.from(patch.slice(hunks), charset === 'Latin-1' ? 'latin1' : 'utf8')];
  });
  return Buffer.concat(patches);
}
