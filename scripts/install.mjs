// Installs the dependencies unless they are there already. It is plain JavaScript because it runs before them.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

const isInstalled = ([name, version]) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(new URL(manifest, root)) && read(manifest).version === version;
};

if (!Object.entries(read('package.json').devDependencies).every(isInstalled)) {
  console.error('Installing the dependencies with npm ci.');
  // An outer `npm pack --dry-run` or `npm install --global` must not pass its own settings on.
  const command = 'npm ci --ignore-scripts --include=dev --no-audit --no-fund --no-dry-run --no-global';
  process.exit(spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1);
}
