import assert from 'node:assert/strict';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { launchBrowser } from '../../scripts/editor/browser';
import { folderAddress, startCodeServer } from '../../scripts/editor/code-server';
import { CACHE, ROOT } from '../../scripts/paths';
import { folderWith } from '../support/folders';

/** Undefined where there is no screen for it, or it cannot be had. */
async function desktopVsCode() {
  if (process.env.VSCODE_PATH) return process.env.VSCODE_PATH;
  if (process.platform === 'linux' && !process.env.DISPLAY) return undefined;
  return downloadAndUnzipVSCode({ cachePath: join(CACHE, 'vscode'), timeout: 10_000 }).catch(() => undefined);
}

async function runInCodeServer(folder: string, paths: Record<string, string>) {
  const editor = await startCodeServer({ home: folderWith().root, settings: { 'files.autoSave': 'off' } });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.exposeFunction('codeAutomationLog', () => {});
    await new Promise((resolve, reject) => {
      page
        .exposeFunction('codeAutomationExit', resolve)
        .then(() => page.goto(folderAddress(editor.address, folder, paths)))
        .catch(reject);
    });
  } finally {
    await browser.close();
    editor.stop();
  }
}

describe('the extension host', () => {
  it('passes its suite', async () => {
    const folder = folderWith();
    // Inside the extension's folder, so that the suite is given that extension's `vscode`.
    const paths = { extensionDevelopmentPath: ROOT, extensionTestsPath: join(CACHE, 'host-suite.js') };
    const entryPoints = [join(__dirname, 'host-suite.ts')];
    buildSync({
      entryPoints,
      outfile: paths.extensionTestsPath,
      bundle: true,
      platform: 'node',
      external: ['vscode'],
    });

    const vscodeExecutablePath = await desktopVsCode();
    console.log(`\n  The extension-host suite runs in ${vscodeExecutablePath ?? 'code-server'}.`);
    const launchArgs = [folder.root, '--disable-extensions', `--user-data-dir=${folderWith().root}`];
    await (vscodeExecutablePath
      ? runTests({ ...paths, vscodeExecutablePath, launchArgs })
      : runInCodeServer(folder.root, paths));

    const { ran, failures } = JSON.parse(folder.read('report.json'));
    assert.equal(failures.join('\n\n'), '');
    assert.ok(ran > 0);
  }).timeout(400_000);
});
