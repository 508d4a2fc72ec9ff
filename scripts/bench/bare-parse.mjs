// The limit that everything is held against: the parser alone, on one thread. It prints milliseconds.
// Arguments: a file that lists the sources, and how many passes to make. The last half of the passes count.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';

const [list, passes] = process.argv.slice(2);
const texts = JSON.parse(readFileSync(list, 'utf8')).map((path) => readFileSync(path, 'utf8'));
await Parser.init();
const grammar = createRequire(import.meta.url).resolve('tree-sitter-elixir/tree-sitter-elixir.wasm');
const parser = new Parser().setLanguage(await Language.load(grammar));

const times = Array.from({ length: Number(passes) }, () => {
  const start = performance.now();
  for (const text of texts) parser.parse(text).delete();
  return performance.now() - start;
});
const counted = times.slice(Math.floor(times.length / 2)).sort((a, b) => a - b);
console.log(counted[Math.floor(counted.length / 2)]);
