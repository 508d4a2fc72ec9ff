import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { DIST, ROOT } from '../paths';
import { renderGuide } from './guide';
import { noticesFor } from './notices';

/** The parser's runtime stays a file of its own, so that it can be loaded afresh after a trap. */
const COPIED = [
  'web-tree-sitter/web-tree-sitter.cjs',
  'web-tree-sitter/web-tree-sitter.wasm',
  'tree-sitter-elixir/tree-sitter-elixir.wasm',
].map((file) => `node_modules/${file}`);

async function main(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  mkdirSync(DIST);
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: {
      cli: 'server/src/cli/main.ts',
      worker: 'server/src/project/worker.ts',
      extension: 'client/src/extension.ts',
    },
    outdir: DIST,
    bundle: true,
    platform: 'node',
    target: 'node20',
    // The CommonJS build of jsonc-parser hides its imports from bundlers.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    external: ['vscode'],
    // Names stay, for readable stack traces in the log.
    minifyWhitespace: true,
    lineLimit: 500,
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
  });
  chmodSync(join(DIST, 'cli.js'), 0o755);
  for (const file of COPIED) copyFileSync(join(ROOT, file), join(DIST, basename(file)));
  writeFileSync(join(DIST, 'guide.json'), JSON.stringify(renderGuide()));
  writeFileSync(
    join(DIST, 'THIRD-PARTY-NOTICES.txt'),
    noticesFor([...Object.keys(metafile.inputs), ...COPIED]),
  );
}

void main();
