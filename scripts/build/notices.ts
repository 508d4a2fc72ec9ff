import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../paths';

/** The licence of every package that one of these files comes from. */
export function noticesFor(files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].map((relative) => {
    const folder = resolve(ROOT, relative);
    const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
    const { name, version } = JSON.parse(read('package.json')) as { name: string; version: string };
    const licences = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    if (licences.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
    return [`${name} ${version}`, ...licences.map(read)].join('\n\n');
  });
  const heading = 'Elixir Gotchas bundles the following software.';
  return `${[heading, ...[...new Set(notices)].sort()].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
