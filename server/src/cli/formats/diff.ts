import type { Checked } from '../outcome';
import { printable, type Colours } from '../terminal';

function coloured(line: string, { bold, cyan, green, red }: Colours): string {
  const text = printable(line.replace(/\r$/, ''));
  if (/^(---|\+\+\+) "?[ab]\//.test(line)) return bold(text);
  return [cyan, green, red]['@+-'.indexOf(line.charAt(0))]?.(text) ?? text;
}

/** A unified diff that `git apply` and `patch -p1` take. */
export async function formatDiff(checked: readonly Checked[], colours: Colours): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const patches = checked.map(({ path, fixed }) => {
    const name = path.replace(/^\//, '');
    return fixed
      ? createTwoFilesPatch(
          `a/${name}`,
          `b/${name}`,
          fixed.before,
          fixed.after,
          undefined,
          undefined,
          options,
        )
      : '';
  });
  const patch = patches.join('');
  return colours.isColorSupported ? patch.replace(/[^\n]+/g, (line) => coloured(line, colours)) : patch;
}
