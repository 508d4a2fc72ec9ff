import { spawnSync } from 'node:child_process';
import { program } from 'commander';
import { CLI, givenPath } from './paths';
import { stopWith } from './shell';

type Row = Record<'path' | 'line' | 'column' | 'level' | 'rule' | 'message', string>;

function findingsOf(cli: string, folder: string): Set<string> {
  const args = [cli, 'check', '--format', 'json', '--min-level', 'hint'];
  const { stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error || !stdout) stopWith(`${cli} did not run in ${folder}: ${error?.message ?? stderr}`);
  const rows = JSON.parse(stdout) as Row[];
  return new Set(
    rows.map((row) => `${row.path}:${row.line}:${row.column}: ${row.level}: ${row.message} [${row.rule}]`),
  );
}

program
  .name('npm run diff-findings --')
  .description('Prints the findings that two builds do not share. It exits with 1 if there are any.')
  .argument('<folder>', 'Elixir code')
  .argument('<old>', "the older build's dist/cli.js")
  .argument('[new]', "the newer build's dist/cli.js", CLI)
  .action((folder: string, oldCli: string, newCli: string) => {
    const before = findingsOf(givenPath(oldCli), givenPath(folder));
    const after = findingsOf(givenPath(newCli), givenPath(folder));
    const gone = [...before].filter((finding) => !after.has(finding));
    const added = [...after].filter((finding) => !before.has(finding));
    for (const finding of [...gone, ...added].sort())
      console.log(`${before.has(finding) ? '-' : '+'} ${finding}`);
    console.log(`${added.length} new, ${gone.length} gone, ${after.size - added.length} unchanged.`);
    process.exitCode = gone.length + added.length > 0 ? 1 : 0;
  })
  .parse();
