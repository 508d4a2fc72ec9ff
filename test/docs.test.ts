import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { COMMANDS } from '../client/src/commands';
import manifest from '../package.json';
import { GENERATED_FOLDERS, generatedFiles } from '../scripts/build/generated';
import { ROOT } from '../scripts/paths';
import { allPages, HINT_KINDS, RULES } from '../server/src/engine';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const filesIn = (folder: string) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

describe('the manual and the manifest', () => {
  it('has generated files that are up to date', () => {
    const files = generatedFiles();
    const stale = [...files]
      .filter(([path, text]) => !existsSync(join(ROOT, path)) || read(path) !== text)
      .map(([path]) => path);
    const leftOver = GENERATED_FOLDERS.flatMap(filesIn).filter((path) => !files.has(path));
    assert.deepEqual([...stale, ...leftOver], [], 'run `npm run generate`');
  });

  it('links only to files that exist', () => {
    const pages = [
      'README.md',
      ...['docs', ...GENERATED_FOLDERS].flatMap(filesIn).filter((path) => path.endsWith('.md')),
    ];
    const broken = pages.flatMap((page) =>
      [...new MarkdownIt().render(read(page)).matchAll(/<(?:a href|img src)="([^"#]+)/g)]
        .filter(([, target]) => !existsSync(join(ROOT, dirname(page), target)))
        .map(([, target]) => `${page}: ${target}`),
    );
    assert.deepEqual(broken, []);
  });

  it('has a page for every hint, under a name of its own', () => {
    const names = allPages().map(({ name }) => name);
    assert.equal(new Set(names).size, names.length);
    assert.deepEqual(
      HINT_KINDS.filter(({ page }) => !names.includes(page)),
      [],
    );
  });

  it('declares and documents every command and setting', () => {
    const { commands, configuration } = manifest.contributes;
    const settings = Object.keys(configuration.properties);
    assert.deepEqual(
      commands.map(({ command }) => command),
      Object.values(COMMANDS),
    );
    assert.deepEqual(
      settings.filter((name) => name.includes('.inlayHints.')).sort(),
      HINT_KINDS.map(({ setting }) => `elixirGotchas.inlayHints.${setting}`).sort(),
    );
    assert.deepEqual(
      settings.filter((name) => !read('docs/configuration.md').includes(name)),
      [],
    );
    assert.deepEqual(
      commands.filter(({ title }) => !read('docs/vs-code.md').includes(title)),
      [],
    );
  });

  it('puts every rule through the shared harness', () => {
    const untested = RULES.filter(
      ({ topic, name }) => !read(`test/rules/${topic}/${name}.test.ts`).includes(`describeRule('${name}'`),
    );
    assert.deepEqual(untested, []);
  });
});
