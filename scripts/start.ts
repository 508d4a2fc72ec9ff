import { randomBytes } from 'node:crypto';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { folderAddress, startCodeServer } from './editor/code-server';
import { CACHE, ROOT, VSIX } from './paths';
import { findProgram, runOrStop, stopWith } from './shell';

async function main(): Promise<void> {
  // A copy, so that trying the fixes leaves the checkout clean.
  const folder = join(CACHE, 'start', 'examples');
  const file = join(folder, 'gotchas.exs');
  rmSync(join(CACHE, 'start'), { recursive: true, force: true });
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });

  if (findProgram('code'))
    return runOrStop(`code --extensionDevelopmentPath="${ROOT}" "${folder}" "${file}"`);
  if (process.platform === 'win32')
    stopWith('Install VS Code, with `code` on PATH, and run `npm start` again.');

  const password = randomBytes(9).toString('hex');
  const { address } = await startCodeServer({
    home: join(CACHE, 'start', 'home'),
    extensions: [VSIX],
    password,
  });
  console.log(`\nVS Code is running. Open this address, and press Ctrl+C here to stop it.\n`);
  console.log(`  ${folderAddress(address, folder, { openFile: file })}\n\n  Password: ${password}\n`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0));
}

void main();
