import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { program } from 'commander';
import { findFiles } from '../../server/src/project';
import { givenPath, VSIX } from '../paths';
import { stopWith } from '../shell';
import { benchKeystrokes, benchLongSession } from './editing';
import { EXTREMES, ordinaryModule } from './inputs';
import {
  bareParse,
  PROBE,
  probed,
  race,
  ratioRow,
  row,
  SCRATCH,
  scratchFile,
  timeCheck,
  timePeer,
} from './measure';

interface Options {
  peer?: string;
  rounds: number;
  limits?: boolean;
}

interface Source {
  path: string;
  lines: number;
}

function generatedFolder(): string {
  for (let count = 0; count < 360; count++)
    scratchFile(`generated/m${count}.ex`, ordinaryModule(`M${count}`, 300));
  return join(SCRATCH, 'generated');
}

/** The file nearest to a size, within a third of it; or else a generated one. */
function fileOfAbout(sources: readonly Source[], lines: number): string {
  const distance = (source: Source): number => Math.abs(source.lines - lines);
  const [nearest] = sources
    .filter(({ path }) => path.endsWith('.ex'))
    .sort((a, b) => distance(a) - distance(b));
  return nearest && distance(nearest) <= lines / 3
    ? nearest.path
    : scratchFile(`${lines}.ex`, ordinaryModule('One', lines));
}

function benchCheck(label: string, path: string, files: readonly string[], { rounds, peer }: Options): void {
  const others = peer ? [() => timePeer(peer, path)] : [];
  const [check = NaN, parse = NaN, peerTime] = race(
    rounds,
    () => timeCheck(path).time,
    () => bareParse(files),
    ...others,
  );
  ratioRow(`check on ${label} / bare parse`, check, parse);
  if (peerTime !== undefined) ratioRow(`check on ${label} / peer`, check, peerTime);
}

function benchLimits(): void {
  for (const [name, { size, source }] of Object.entries(EXTREMES)) {
    const run = (count: number): ReturnType<typeof timeCheck> =>
      timeCheck(scratchFile('extreme.ex', source(count)), ['--max-old-space-size=512', ...PROBE]);
    const [tenth, full] = [run(size / 10), run(size)];
    ratioRow(`${size} ${name} / a tenth of them`, full.time, tenth.time);
    row('  peak memory', `${probed(full.stderr).peak.toFixed(0)} MB`);
  }
}

async function bench(given: string | undefined, options: Options): Promise<void> {
  const folder = given === undefined ? generatedFolder() : givenPath(given);
  const { files } = findFiles(folder);
  if (files.length === 0) stopWith(`There are no Elixir files in ${folder}.`);
  const sources = files.map((path) => ({ path, lines: readFileSync(path, 'utf8').split('\n').length }));
  const lines = sources.reduce((sum, source) => sum + source.lines, 0);

  benchCheck(`${lines} lines`, folder, files, options);
  const copies = Array.from({ length: 10 }, (_, copy) =>
    files.map((path) =>
      scratchFile(join('tenfold', String(copy), relative(folder, path)), readFileSync(path)),
    ),
  );
  benchCheck(`${lines * 10} lines`, join(SCRATCH, 'tenfold'), copies.flat(), { rounds: 1 });
  const small = fileOfAbout(sources, 300);
  benchCheck('one file of about 300 lines', small, [small], options);
  await benchKeystrokes(fileOfAbout(sources, 3000));
  if (existsSync(VSIX)) row('the .vsix', `${(statSync(VSIX).size / 2 ** 20).toFixed(2)} MB`);
  if (!options.limits) return;
  benchLimits();
  await benchLongSession();
}

void program
  .name('npm run bench --')
  .description('Prints ratios from one run: each time over the time of what it is held against.')
  .argument('[folder]', 'Elixir code to measure on (default: generated)')
  .option('--peer <command>', 'another tool to time, with {} for the path')
  .option('--rounds <count>', 'how many times each command runs; the median counts', Number, 5)
  .option('--limits', 'also measure extreme inputs, and memory over a long session')
  .action(bench)
  .parseAsync();
