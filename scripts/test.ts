import { installCodeServer } from './editor/code-server';
import { runOrStop, succeeds } from './shell';
import { installTools } from './tools';

installTools();
if (process.platform !== 'win32') installCodeServer();
runOrStop('npm run --silent package');

const linted = succeeds('npm run --silent lint');
const passed = succeeds(
  'mocha --forbid-only --forbid-pending --reporter test/support/reporter.mjs "test/**/*.test.ts"',
);
if (!linted) console.error('Lint, format or types failed: see above the tests.');
process.exitCode = linted && passed ? 0 : 1;
