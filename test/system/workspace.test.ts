import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { CancellationTokenSource, FileChangeType, WorkDoneProgress } from 'vscode-languageserver/node';
import { CHECK_WORKSPACE } from '../../server/src/lsp/protocol';
import { uriOf } from '../../server/src/lsp/surroundings';
import { folderWith } from '../support/folders';
import { CLEAN, LOOP } from '../support/samples';
import { codes, hasSome, isEmpty, useServers } from './lsp-support';

const { Created, Changed, Deleted } = FileChangeType;

describe('the workspace', () => {
  const start = useServers();

  async function workspaceWith(files: Record<string, string>, roots = ['.'], initializationOptions = {}) {
    const folder = folderWith(files);
    const uri = (name: string) => uriOf(folder.path(name));
    const client = await start(
      {
        initializationOptions,
        capabilities: { workspace: { workspaceFolders: true } },
        workspaceFolders: roots.map((name) => ({ name, uri: uri(name) })),
      },
      { 'client/registerCapability': () => null },
    );
    return {
      ...folder,
      client,
      uri,
      check: (more = {}, token = new CancellationTokenSource().token) =>
        client.connection.sendRequest(
          'workspace/executeCommand',
          { command: CHECK_WORKSPACE, ...more },
          token,
        ),
      onDisk: (changes: Record<string, FileChangeType>) =>
        client.notify('workspace/didChangeWatchedFiles', {
          changes: Object.entries(changes).map(([name, type]) => ({ uri: uri(name), type })),
        }),
    };
  }

  it('checks the unopened files of every root and umbrella app, and no others', async () => {
    const wanted = ['one/apps/a/lib/a.ex', 'one/apps/b/lib/b.ex', 'two/c.exs', 'two/d.exs'];
    const skipped = ['one/deps/x/x.ex', 'one/_build/x.ex', 'one/tmp/x.ex', 'two/old/x.ex', 'three/x.ex'];
    const files = Object.fromEntries([...wanted, ...skipped].map((name) => [name, LOOP]));
    const configs = { 'one/.gitignore': 'tmp', 'two/.gotchas.json': '{"exclude": ["old"]}' };
    const { client, check, uri } = await workspaceWith({ ...files, ...configs }, ['one', 'two']);
    assert.deepEqual(await check(), { files: 4, findings: 4, refused: 0, cancelled: false });
    assert.deepEqual([...client.latest.keys()].sort(), wanted.map(uri));

    const event = { added: [{ name: '', uri: uri('three') }], removed: [{ name: '', uri: uri('two') }] };
    client.notify('workspace/didChangeWorkspaceFolders', { event });
    await Promise.all([
      client.published(uri('three/x.ex'), hasSome),
      client.published(uri('two/c.exs'), isEmpty),
    ]);
  });

  it('follows edits, renames and deletions', async () => {
    const { client, check, uri, path, write, onDisk } = await workspaceWith({
      'lib/a.ex': LOOP,
      'b.ex': CLEAN,
    });
    await check();
    write('b.ex', LOOP);
    renameSync(path('lib'), path('src'));
    onDisk({ 'b.ex': Changed, lib: Deleted, src: Created });
    await client.published(uri('lib/a.ex'), isEmpty);
    await Promise.all(['b.ex', 'src/a.ex'].map((name) => client.published(uri(name), hasSome)));
    rmSync(path('b.ex'));
    onDisk({ 'b.ex': Deleted });
    await client.published(uri('b.ex'), isEmpty);
  });

  it('goes by the text in the editor while a file is open, and by the disk after', async () => {
    const { client, check, uri } = await workspaceWith({ 'a.ex': LOOP });
    await client.open(uri('a.ex'), CLEAN);
    assert.deepEqual([(await check()).findings, codes(client.latest.get(uri('a.ex')))], [0, []]);
    client.close(uri('a.ex'));
    await client.published(uri('a.ex'), hasSome);
  });

  it('reports progress, answers typing meanwhile, and can be cancelled', async () => {
    const files = Object.fromEntries(
      Array.from({ length: 400 }, (_, n) => [`f${n}.ex`, LOOP + CLEAN.repeat(1500)]),
    );
    const { client, check } = await workspaceWith(files);
    const source = new CancellationTokenSource();
    const running = check({ workDoneToken: 'run' }, source.token);
    await new Promise((resolve) =>
      client.connection.onProgress(
        WorkDoneProgress.type,
        'run',
        ({ kind }) => kind === 'report' && resolve(kind),
      ),
    );
    assert.deepEqual(codes(await client.open('untitled:typed', LOOP)), ['lost-loop-rebinding']);
    source.cancel();
    const { cancelled, files: done } = await running;
    assert.deepEqual([cancelled, done < 400], [true, true]);
  });

  it('lets a saved .gotchas.json win over the settings, and shows what is wrong with it', async () => {
    const settings = { rules: { 'lost-loop-rebinding': 'info' } };
    const { client, uri, write, onDisk } = await workspaceWith({}, ['.'], settings);
    const hasSeverity =
      (wanted: number) =>
      ({ diagnostics }) =>
        diagnostics[0]?.severity === wanted;
    assert.ok(hasSeverity(3)(await client.open(uri('lib/a.ex'), LOOP)));

    write('.gotchas.json', '{"rules": {"lost-loop-rebinding": "error",\n"nope": "off"}}');
    onDisk({ '.gotchas.json': Created });
    await client.published(uri('lib/a.ex'), hasSeverity(1));
    const [{ range, message }] = (await client.published(uri('.gotchas.json'), hasSome)).diagnostics;
    assert.deepEqual([range.start, message], [{ line: 1, character: 0 }, 'There is no rule named "nope".']);

    write('.gotchas.json', '{"exclude": ["lib"]}');
    onDisk({ '.gotchas.json': Changed });
    await Promise.all(['lib/a.ex', '.gotchas.json'].map((name) => client.published(uri(name), isEmpty)));
  });

  it('says when Elixir would reject the encoding of an open file', async () => {
    const { client, uri } = await workspaceWith({ 'a.ex': `\uFEFF${CLEAN}` });
    await client.open(uri('a.ex'), CLEAN);
    assert.match(
      client.messages.join(),
      /a\.ex: Elixir rejects this file, because it starts with a byte-order mark/,
    );
  });
});
