import { spawn } from 'node:child_process';
import { installCodeServer } from './editor/code-server';
import { ROOT } from './paths';
import { runOrStop } from './shell';
import { installTools } from './tools';

const MOCHA = 'mocha --forbid-only --forbid-pending';

/** The steps of a lane run in turn, and the lanes side by side. */
const LANES = [
  [
    `${MOCHA} --ignore "test/editor/**" --ignore "test/system/**" "test/**/*.test.ts"`,
    'npm run --silent lint',
  ],
  [`${MOCHA} "test/system/*.test.ts"`, `${MOCHA} "test/editor/*.test.ts"`],
];

const tally = { passed: 0, failed: 0 };

/** Prints a step's output in one piece when it ends, so that the lanes do not mix. */
function runStep(command: string): Promise<void> {
  const child = spawn(command, { cwd: ROOT, shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  return new Promise((resolve) =>
    child.on('close', (status) => {
      const count = (word: string): number =>
        Number(new RegExp(`^ +(\\d+) ${word}`, 'm').exec(output)?.[1] ?? 0);
      tally.passed += count('passing');
      tally.failed += Math.max(count('failing'), status === 0 ? 0 : 1);
      console.log(`\n${status === 0 ? 'Passed' : 'FAILED'}: ${command}\n${output}`);
      resolve();
    }),
  );
}

async function main(): Promise<void> {
  installTools();
  if (process.platform !== 'win32') installCodeServer();
  runOrStop('npm run --silent package');
  console.log('\nRunning lint, types and the tests. This takes a few minutes.');
  await Promise.all(
    LANES.map(async (steps) => {
      for (const step of steps) await runStep(step);
    }),
  );
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  process.exitCode = tally.failed === 0 ? 0 : 1;
}

void main();
