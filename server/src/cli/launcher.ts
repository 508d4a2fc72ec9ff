#!/usr/bin/env node
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

// Compiling the bundle would be a third of a short run, so the build leaves its bytecode beside it.
// That fits only the Node that made it; any other compiles the source as usual.
const filename = join(__dirname, 'main.js');
const bytecode = join(__dirname, `${process.version}-${process.platform}-${process.arch}.bytecode`);
const script = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: existsSync(bytecode) && !process.versions.electron ? readFileSync(bytecode) : undefined,
});
if (process.env.ELIXIR_GOTCHAS_BUILDING)
  process.on('exit', () => writeFileSync(bytecode, script.createCachedData()));

/** The build wraps the bundle in this function. */
type Bundle = (require: NodeJS.Require, filename: string, folder: string) => void;
(script.runInThisContext() as Bundle)(createRequire(filename), filename, __dirname);
