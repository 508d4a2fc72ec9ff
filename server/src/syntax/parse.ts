import { indexNodes } from './children';
import { makeBlock } from './common-nodes';
import { IncrementalParser } from './incremental';
import { lowerFile } from './lower';
import { make } from './lowering';
import type { Block, Span, Tree } from './nodes';
import { repair } from './recovery';

/** Whether the text is sound Elixir syntax. */
export function parses(text: string): boolean {
  const parser = new IncrementalParser();
  try {
    const concrete = parser.parse(text);
    return concrete !== undefined && lowerFile(concrete, text) !== undefined;
  } finally {
    parser.dispose();
  }
}

function finish(text: string, root: Block, comments: Span[], damage: Span[]): Tree {
  const nodes = indexNodes(root);
  // A module that was given its missing `end` must not reach past the text.
  if (damage.length) for (const node of nodes) node.end = Math.min(node.end, text.length);
  return { text, root, nodes, comments, damage };
}

/** Parses one document as it changes. The result never depends on the earlier versions. */
export class DocumentParser {
  private readonly parser = new IncrementalParser();
  /** Which statements parsed alone the last time that the document was damaged. */
  private verdicts = new Map<string, boolean>();

  parse(text: string): Tree {
    const sound = this.attempt(text, text, []);
    if (sound) return sound;

    const known = this.verdicts;
    const verdicts = (this.verdicts = new Map<string, boolean>());
    const repaired = repair(text, (source) => {
      const verdict = verdicts.get(source) ?? known.get(source) ?? parses(source);
      verdicts.set(source, verdict);
      return verdict;
    });
    const whole = { start: 0, end: text.length };
    return (
      (repaired.damage.length ? this.attempt(text, repaired.text, repaired.damage) : undefined) ??
      finish(text, makeBlock('file', '', { start: 0, end: 0 }, [make('damaged', whole, {})]), [], [whole])
    );
  }

  /** Frees the WebAssembly memory that incremental parsing holds. */
  dispose(): void {
    this.parser.dispose();
  }

  private attempt(text: string, parsed: string, damage: Span[]): Tree | undefined {
    const concrete = this.parser.parse(parsed);
    const root = concrete && lowerFile(concrete, parsed, damage);
    if (!concrete || !root) return undefined;
    const comments = concrete.comments.map(({ start, end }) => ({
      start,
      end: text[end - 1] === '\r' ? end - 1 : end,
    }));
    return finish(text, root, comments, damage);
  }
}

export function parse(text: string): Tree {
  const parser = new DocumentParser();
  try {
    return parser.parse(text);
  } finally {
    parser.dispose();
  }
}
