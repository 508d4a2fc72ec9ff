import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './paths';

/** Through a shell, since `npm` and `code` are batch files on Windows. */
export function succeeds(command: string, cwd = ROOT): boolean {
  return spawnSync(command, { cwd, shell: true, stdio: 'inherit' }).status === 0;
}

export function stopWith(message: string): never {
  console.error(message);
  process.exit(1);
}

export function runOrStop(command: string, cwd = ROOT): void {
  if (!succeeds(command, cwd)) stopWith(`This command failed: ${command}`);
}

/** The first of these programs that is on PATH. */
export function findProgram(...names: string[]): string | undefined {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd', '.bat'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path));
}
