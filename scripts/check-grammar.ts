/** Usage: tsx scripts/check-grammar.ts FOLDER. Looks for runaway scopes, by holding the grammar against the parser. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry, type IGrammar } from 'vscode-textmate';
import { isText, parse, parserReady, type Tree } from '../server/src/syntax';

const GRAMMAR = join(__dirname, '../syntaxes/elixir.tmLanguage.json');

type Context = 'code' | 'text' | 'comment';

export async function loadGrammar(source = readFileSync(GRAMMAR, 'utf8')): Promise<IGrammar> {
  await loadWASM(Uint8Array.from(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).buffer);
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: () => Promise.resolve(parseRawGrammar(source, GRAMMAR)),
  });
  const grammar = await registry.loadGrammar('source.elixir');
  if (!grammar) throw new Error(`${GRAMMAR} did not load`);
  return grammar;
}

function contextOf(scopes: readonly string[]): Context {
  const scope = scopes.findLast((name) =>
    /^(string|comment|meta\.embedded|constant\.language\.symbol)/.test(name),
  );
  if (!scope || scope.startsWith('meta')) return 'code';
  return scope.startsWith('comment.line') ? 'comment' : 'text';
}

/** What the parser finds at the start of each variable, number, comment and piece of text. */
function landmarks({ nodes, comments }: Tree): Map<number, Context> {
  const marks = new Map<number, Context>(comments.map(({ start }) => [start, 'comment']));
  for (const node of nodes) {
    if (isText(node)) marks.set(node.start, 'text').set(node.end - 1, 'text');
    else if (node.kind === 'variable' || node.kind === 'integer') marks.set(node.start, 'code');
  }
  return marks;
}

/** The first place where the grammar and the parser disagree, as `line: what`. */
export function findRunaway(grammar: IGrammar, tree: Tree): string | undefined {
  const marks = landmarks(tree);
  const lines = tree.text.split('\n');
  let state = INITIAL;
  let offset = 0;
  for (const [index, line] of lines.entries()) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace(/\r$/, ''), state);
    for (const { startIndex, endIndex, scopes } of tokens)
      for (let column = startIndex; column < Math.min(endIndex, line.length); column++) {
        const expected = marks.get(offset + column);
        if (expected && expected !== contextOf(scopes))
          return `${index + 1}: ${expected} in column ${column + 1} is coloured as ${contextOf(scopes)}`;
      }
    state = ruleStack;
    offset += line.length + 1;
  }
  return state.depth > 1 ? `${lines.length}: a scope is still open at the end` : undefined;
}

async function main(folder: string): Promise<void> {
  const [grammar] = await Promise.all([loadGrammar(), parserReady()]);
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => /\.exs?$/.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile());
  let [skipped, failed] = [0, 0];
  for (const path of paths) {
    const tree = parse(readFileSync(path, 'utf8'));
    if (tree.damage.length > 0) {
      skipped++;
      continue;
    }
    const runaway = findRunaway(grammar, tree);
    if (!runaway) continue;
    console.log(`${path}:${runaway}`);
    failed++;
  }
  console.log(
    `${paths.length - skipped} files checked, ${failed} with a runaway scope. ${skipped} more do not parse.`,
  );
  process.exitCode = failed > 0 ? 1 : 0;
}

if (require.main === module) {
  const [folder] = process.argv.slice(2);
  if (folder && statSync(folder, { throwIfNoEntry: false })?.isDirectory()) void main(folder);
  else {
    console.error('Usage: tsx scripts/check-grammar.ts FOLDER');
    process.exitCode = 2;
  }
}
