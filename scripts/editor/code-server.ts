import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../paths';
import { runOrStop } from '../shell';

/** It holds VS Code 1.100, the newest that runs on Node 20. */
const VERSION = '4.100.3';
const FOLDER = join(CACHE, `code-server-${VERSION}`);
const PACKAGE = join(FOLDER, 'node_modules', 'code-server');
const START_TIMEOUT_MS = 120_000;

export interface Setup {
  /** A throw-away folder for the editor's own data. */
  home: string;
  /** `.vsix` files to install first. */
  extensions?: string[];
  settings?: Record<string, unknown>;
  /** Without one, whoever can reach the port is let in. */
  password?: string;
  /** Asks whether to trust a folder, as VS Code does, and stays in restricted mode meanwhile. */
  asksForTrust?: boolean;
}

export interface RunningEditor {
  /** Such as `http://127.0.0.1:8080`. */
  address: string;
  stop(): void;
}

/** It has a folder of its own, since it is far too large to be one of the product's dependencies. */
export function installCodeServer(): void {
  const marker = join(FOLDER, 'installed');
  if (existsSync(marker)) return;
  console.log(`Installing VS Code (code-server ${VERSION}, about 300 MB) into ${FOLDER}.`);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  // Older versions of argon2 have no prebuilt addon, and code-server crashes without one.
  const manifest = {
    private: true,
    dependencies: { 'code-server': VERSION },
    overrides: { argon2: '0.44.0' },
  };
  writeFileSync(join(FOLDER, 'package.json'), JSON.stringify(manifest));
  const install = 'npm install --ignore-scripts --no-audit --no-fund --loglevel=error';
  runOrStop(`${install} --prefix .`, FOLDER);
  runOrStop(`${install} --omit=dev --prefix . @vscode/ripgrep@1.18.0`, join(PACKAGE, 'lib', 'vscode'));
  writeFileSync(marker, '');
}

function prepare({ home, settings, password }: Setup): string[] {
  const [config, data] = [join(home, 'config.yaml'), join(home, 'data')];
  mkdirSync(join(data, 'User'), { recursive: true });
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n', {
    mode: 0o600,
  });
  const quiet = {
    'workbench.startupEditor': 'none',
    'workbench.tips.enabled': false,
    'workbench.welcomePage.walkthroughs.openOnInstall': false,
    'chat.disableAIFeatures': true,
    'chat.commandCenter.enabled': false,
    'git.enabled': false,
    'extensions.ignoreRecommendations': true,
  };
  writeFileSync(join(data, 'User', 'settings.json'), JSON.stringify({ ...quiet, ...settings }));
  const entry = join(PACKAGE, 'out', 'node', 'entry.js');
  return [entry, '--config', config, '--user-data-dir', data, '--extensions-dir', join(home, 'extensions')];
}

/** Starts it on a free port of the loopback address. */
export function startCodeServer(setup: Setup): Promise<RunningEditor> {
  installCodeServer();
  const command = prepare(setup);
  // The rest of the environment could move the port, the password, or an extension's install to another editor.
  const env = { PATH: process.env.PATH, HOME: setup.home, EXTENSIONS_GALLERY: '{}' };
  for (const vsix of setup.extensions ?? []) {
    const { status, stderr } = spawnSync(process.execPath, [...command, '--install-extension', vsix], {
      env,
    });
    if (status !== 0) throw new Error(`${vsix} could not be installed: ${stderr.toString()}`);
  }
  const flags = [
    '--bind-addr=127.0.0.1:0',
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-proxy',
  ];
  if (!setup.asksForTrust) flags.push('--disable-workspace-trust');
  const child = spawn(process.execPath, [...command, ...flags], { env, detached: true });
  const stop = (): void => {
    process.off('exit', stop);
    if (child.pid !== undefined && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, 'SIGKILL');
  };
  process.on('exit', stop);

  return new Promise((resolve, reject) => {
    let log = '';
    const fail = (): void => reject(new Error(`code-server did not start:\n${log}`));
    const timer = setTimeout(fail, START_TIMEOUT_MS).unref();
    const read = (chunk: Buffer): void => {
      log = (log + chunk.toString()).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
      if (!address) return;
      clearTimeout(timer);
      resolve({ address, stop });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', fail);
  });
}

/** The address that opens a folder, with the workbench's start-up options such as `openFile`. */
export function folderAddress(address: string, folder: string, files: Record<string, string> = {}): string {
  const remote = `vscode-remote://${new URL(address).host}`;
  const payload = Object.entries(files).map(([key, path]) => [key, remote + encodeURI(path)]);
  return `${address}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(JSON.stringify(payload))}`;
}
