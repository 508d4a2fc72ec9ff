import { getHeapStatistics } from 'node:v8';
import type * as TreeSitter from 'web-tree-sitter';
import type { Concrete, ConcreteTree } from './concrete';
import { BYTES_PER_NODE, TooDense } from './limits';
import type { Span } from './nodes';
import type { Runtime } from './runtime';

/**
 * Copies a tree straight out of the parser's memory. The library's cursor crosses into WebAssembly five
 * times for each node, which costs over half as much as the parse. The offsets below are those of the pinned
 * version's C structs, in bytes; a test holds the result against the cursor's, so an upgrade that moves them fails.
 */
const LANGUAGE = { aliasesPerProduction: 36, publicSymbols: 76, aliases: 84 };
/** A subtree takes 8 bytes: a small token packed in place, or a pointer to a record that follows its children. */
const SUBTREE_SIZE = 8;
const PACKED = { flags: 0, symbol: 1, padding: 6, size: 7 };
const RECORD = { padding: 4, size: 16, childCount: 36, symbol: 40, flags: 44, production: 66 };
const IS_PACKED = 1;
const VISIBLE = 1;
const EXTRA = 4;

const NO_CHILDREN: Concrete[] = [];
const HEAP_LIMIT = getHeapStatistics().heap_size_limit;

/** A subtree whose children are being read. */
interface Frame {
  next: number;
  end: number;
  /** The address of the next child's alias, or 0 if none of them has one. */
  alias: number;
  /** Undefined for a hidden subtree, which leaves its children to the nearest visible one. */
  node: Concrete | undefined;
  /** How many nodes were waiting for a parent before its first child. */
  mark: number;
}

function addressOf(handle: TreeSitter.Tree | TreeSitter.Language): number {
  return (handle as unknown as [number])[0];
}

/** The tree must have no errors. Comments are set apart. */
export function readTree(tree: TreeSitter.Tree, { memory, types }: Runtime): ConcreteTree {
  // Running out of memory would end the process, with every other file's findings.
  if (tree.rootNode.descendantCount * BYTES_PER_NODE > HEAP_LIMIT) throw new TooDense();
  const bytes = new Uint8Array(memory.buffer);
  const halves = new Uint16Array(memory.buffer);
  const words = new Uint32Array(memory.buffer);
  const language = addressOf(tree.language);
  const aliases = words[(language + LANGUAGE.aliases) >> 2] as number;
  const aliasesPerProduction = halves[(language + LANGUAGE.aliasesPerProduction) >> 1] as number;
  const publicSymbols = words[(language + LANGUAGE.publicSymbols) >> 2] as number;
  const comments: Span[] = [];
  // Cut from this list, children take a third of the memory that they would if each list grew by itself.
  const waiting: Concrete[] = [];
  const frames: Frame[] = [];
  // The root is the first field of the tree.
  let frame: Frame | undefined = {
    next: addressOf(tree),
    end: addressOf(tree) + SUBTREE_SIZE,
    alias: 0,
    node: undefined,
    mark: 0,
  };
  // In bytes, of which a UTF-16 code unit has two. A parent's padding is that of its first token.
  let position = 0;

  while (frame) {
    const at: number = frame.next;
    if (at === frame.end) {
      if (frame.node) frame.node.children = waiting.splice(frame.mark);
      frame = frames.pop();
      continue;
    }
    frame.next += SUBTREE_SIZE;
    const packedFlags = bytes[at + PACKED.flags] as number;
    const record: number = packedFlags & IS_PACKED ? 0 : (words[at >> 2] as number);
    const flags = record ? (bytes[record + RECORD.flags] as number) : packedFlags >> 1;
    const childCount: number = record ? (words[(record + RECORD.childCount) >> 2] as number) : 0;
    const start =
      position +
      (record ? (words[(record + RECORD.padding) >> 2] as number) : (bytes[at + PACKED.padding] as number));
    const end =
      start + (record ? (words[(record + RECORD.size) >> 2] as number) : (bytes[at + PACKED.size] as number));
    let symbol = 0;
    if (frame.alias && !(flags & EXTRA)) {
      symbol = halves[frame.alias >> 1] as number;
      frame.alias += 2;
    }

    let node: Concrete | undefined;
    if (symbol || flags & VISIBLE) {
      symbol ||= record
        ? (halves[(record + RECORD.symbol) >> 1] as number)
        : (bytes[at + PACKED.symbol] as number);
      const type = types[halves[(publicSymbols + 2 * symbol) >> 1] as number] ?? 'ERROR';
      node = { type, start: start >> 1, end: end >> 1, children: NO_CHILDREN };
      if (type === 'comment') comments.push(node);
      else waiting.push(node);
    }
    if (childCount === 0) position = end;
    else {
      const production: number = halves[(record + RECORD.production) >> 1] as number;
      const alias = production && aliases + 2 * production * aliasesPerProduction;
      frames.push(frame);
      frame = { next: record - childCount * SUBTREE_SIZE, end: record, alias, node, mark: waiting.length };
    }
  }
  return { root: waiting[0] as Concrete, comments };
}
