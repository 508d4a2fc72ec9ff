import assert from 'node:assert/strict';
import { createVSIX } from '@vscode/vsce';
import { openExample } from '../../scripts/editor/session';
import { folderWith } from '../support/folders';

/** It has the identity of ElixirLS, and a grammar for which every line is one comment. */
const STAND_IN = {
  'package.json': JSON.stringify({
    name: 'elixir-ls',
    publisher: 'JakeBecker',
    version: '0.0.1',
    engines: { vscode: '^1.91.0' },
    files: ['grammar.json'],
    contributes: {
      languages: [{ id: 'elixir', extensions: ['.ex', '.exs'] }],
      grammars: [{ language: 'elixir', scopeName: 'source.elixir', path: './grammar.json' }],
    },
  }),
  'grammar.json': JSON.stringify({
    scopeName: 'source.elixir',
    patterns: [{ match: '.+', name: 'comment.stand-in' }],
  }),
};

describe('beside another Elixir extension', () => {
  it("leaves the colours to that one's grammar, and still finds gotchas", async () => {
    const folder = folderWith(STAND_IN);
    const packagePath = folderWith().path('stand-in.vsix');
    await createVSIX({
      cwd: folder.root,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      skipLicense: true,
    });
    const { workbench, close } = await openExample({ extensions: [packagePath] });
    try {
      await workbench.squiggle.waitFor();
      await workbench.click('defmodule Cart', 'Cart');
      await workbench.command('Developer: Inspect Editor Tokens and Scopes');
      const scopes = workbench.page.locator('.tiw-metadata-scopes');
      assert.match(await scopes.innerText(), /^comment\.stand-in\s+source\.elixir/);
    } finally {
      await close();
    }
  }).timeout(240_000);
});
