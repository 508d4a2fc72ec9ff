import { argumentsByPosition, is, isPure, neverReturns, type Binding, type Code } from '../semantics';
import {
  isRecursiveCall,
  type Accumulator,
  type Path,
  type Recursion,
  type Reduction,
} from '../semantics/accumulators';
import { endingsOf } from '../semantics/updating';
import { ancestor, outer, type Node } from '../syntax';
import { renameCall, wrapInCall } from './calls';
import { insert, remove, replace, type Edit, type Fix } from './edits';
import { asArgument, operatorOf, replaceExpression } from './precedence';
import { insertAfter } from './statements';
import { indentAt, isMultiline } from './whitespace';

const MAX_NODES = 2000;
const ORDER_FREE = ['Kernel.length', 'Kernel.is_list', 'Enum.count/1', 'Enum.empty?', 'Enum.member?'];

/** The list and what is put behind it, in `list ++ more` and its other spellings. */
export function appendOf(code: Code, node: Node): { list: Node; more: Node; isItem: boolean } | undefined {
  if (node.kind === 'binary')
    return node.operator === '++' && !code.place(node).module?.functions.has('++')
      ? { list: node.left, more: node.right, isItem: false }
      : undefined;
  if (!code.isCall(node, 'Enum.concat/2', 'List.insert_at/3')) return undefined;
  const [list, second, item] = node.args;
  if (!list || !second || (item && code.shape(second).value !== -1)) return undefined;
  return { list, more: item ?? second, isItem: item !== undefined };
}

/** Rewrites the code around an accumulator so that it holds its elements last to first. */
class Reversal {
  readonly edits: Edit[] = [];
  safe = true;
  private readonly bindings = new Set<Binding>();
  private readonly carried = new Set<Node>();

  constructor(private readonly code: Code) {}

  /** Takes the variable at `path` in a pattern for the reversed list. */
  receives(pattern: Node | undefined, path: Path): boolean {
    const part = partAt(pattern, path);
    if (part?.kind === 'list') return part.items.length === 0;
    if (part?.kind !== 'variable') return false;
    const binding = this.code.introduced(part);
    if (binding) this.bindings.add(binding);
    return binding !== undefined || part.name === '_';
  }

  /** Makes an expression give the reversed list at `path`. */
  gives(node: Node, path: Path): boolean {
    const { code } = this;
    const skipsBranch = code
      .within(node)
      .some(
        (inner) =>
          (inner.kind === 'if' || inner.kind === 'with') && !inner.otherwise && !code.isDropped(inner),
      );
    return (
      !skipsBranch &&
      endingsOf(node).every((ending) => {
        const part = partAt(ending, path);
        if (neverReturns(code, ending)) return true;
        return part !== undefined && (part === ending ? this.givesList(part) : this.gives(part, []));
      })
    );
  }

  /** The reads that would notice the new order. Undefined when one of them cannot be rewritten. */
  orderedReads(): Node[] | undefined {
    const { code } = this;
    const reads = [...this.bindings]
      .flatMap((binding) => binding.reads)
      .filter((read) => !this.carried.has(read) && !this.adapts(read));
    return reads.every(
      (read) => read.kind === 'variable' && code.role(read) === 'expression' && read.parent?.kind !== 'pin',
    )
      ? reads
      : undefined;
  }

  private adapts(read: Node): boolean {
    const { code } = this;
    const { parent } = read;
    if (parent?.kind === 'binary') {
      const other = parent.left === read ? parent.right : parent.left;
      if (parent.operator.endsWith('in')) return parent.right === read;
      return /^[=!]==?$/.test(parent.operator) && other.kind === 'list' && other.items.length === 0;
    }
    if (parent?.kind !== 'call' || parent.args[0] !== read) return false;
    if (!code.isCall(parent, 'List.last')) return code.isCall(parent, ...ORDER_FREE);
    this.edits.push(renameCall(parent, `${code.spell('List', parent)}.first`));
    return true;
  }

  private givesList(node: Node): boolean {
    if (node.kind === 'list') return !node.tail && node.items.length <= 1;
    if (node.kind === 'variable') return this.carries(node);
    const append = appendOf(this.code, node);
    return append?.list.kind === 'variable' && this.carries(append.list) && this.prepends(node, append);
  }

  private carries(read: Node): boolean {
    const binding = this.code.binding(read);
    if (!binding || binding.uncertain) return false;
    this.carried.add(read);
    if (this.bindings.has(binding)) return true;
    const { site } = binding;
    const isLocal = [...this.bindings].some(({ site: turn }) => turn.id < site.id && site.id <= turn.lastId);
    if (site.kind !== 'match' || binding.pattern !== binding.node || !isLocal || !this.code.isDropped(site))
      return false;
    this.bindings.add(binding);
    return this.gives(site.value, []);
  }

  private prepends(node: Node, { list, more, isItem }: NonNullable<ReturnType<typeof appendOf>>): boolean {
    const { code, edits } = this;
    const name = code.text(list);
    const items = isItem ? [more] : more.kind === 'list' && !more.tail ? more.items : [];
    const [first] = items;
    const whole = node.parenthesized && node.parent?.kind !== 'capture' ? node.parenthesized : node;
    const standsAlone = (item: Node): boolean =>
      item.kind !== 'pair' &&
      !(item.kind === 'list' && item.bare) &&
      !/^(open|&|=)$/.test(operatorOf(item) ?? '');
    if (first && items.length === 1 && standsAlone(first))
      edits.push(
        replace({ start: whole.start, end: outer(first).start }, '['),
        replace({ start: outer(first).end, end: whole.end }, ` | ${name}]`),
      );
    else if (isItem) return false;
    else {
      // `Enum.reverse` takes any enumerable, where `++` would have made an improper list.
      this.safe &&= node.kind === 'call' || is(code.shape(more), 'list');
      const mentionsList = code.within(more).some((inner) => code.binding(inner) === code.binding(list));
      if (mentionsList) return false;
      const canSwap = first && items.every((item) => standsAlone(item) && isPure(code, item));
      const text = canSwap
        ? `[${items
            .map((item) => code.text(item))
            .reverse()
            .join(', ')} | ${name}]`
        : `${code.spell('Enum', node)}.reverse(${asArgument(code.source, more)}, ${name})`;
      edits.push(replaceExpression(node, text));
    }
    return true;
  }
}

function partAt(node: Node | undefined, path: Path): Node | undefined {
  return path.reduce<Node | undefined>(
    (part, place) => (part?.kind === 'tuple' && typeof place === 'number' ? part.items[place] : undefined),
    node,
  );
}

/** Reverses the list that a reduction gives, or the variable that it is matched out into. */
function reverseResult(code: Code, { loop, path }: Reduction): Edit[] | undefined {
  const reverse = `${code.spell('Enum', loop)}.reverse`;
  const inResult = code.isCall(loop, 'Enum.map_reduce', 'Enum.flat_map_reduce') ? [1, ...path] : path;
  const { parent } = loop;
  if (inResult.length > 0) {
    const part =
      parent?.kind === 'match' && parent.parent?.kind === 'block' && code.isDropped(parent)
        ? partAt(parent.pattern, inResult)
        : undefined;
    const binding = part && code.introduced(part);
    if (!parent || !binding) return undefined;
    return binding.reads.length
      ? [insertAfter(code.source, parent, `${binding.name} = ${reverse}(${binding.name})`)]
      : [];
  }
  const isOpen = operatorOf(loop) === 'open' && loop.blocks[0]?.style !== 'section';
  const feedsPipe = parent && 'piped' in parent && parent.piped && parent.args[0] === loop;
  const canPipe =
    !isOpen &&
    (feedsPipe || parent?.kind === 'match' || (parent?.kind === 'block' && parent.style !== 'keyword'));
  if (!canPipe) return [insert(loop.start, `${reverse}(`), insert(loop.end, ')')];
  const separator = isMultiline(code.source, feedsPipe ? parent : loop)
    ? `\n${indentAt(code.source, loop.stepStart)}`
    : ' ';
  return [insert(loop.end, `${separator}|> ${reverse}()`)];
}

function inReduction(code: Code, reduction: Reduction, reversal: Reversal): boolean {
  const { step, initial, wrapping, path } = reduction;
  const clauses = step.kind === 'fn' ? step.clauses : step.kind === 'for' ? step.body.clauses : [];
  const ending = reverseResult(code, reduction);
  const start = partAt(initial, path);
  const first = start && code.origin(start);
  if (!ending || clauses.length === 0 || first?.kind !== 'list' || first.tail) return false;
  if (first.items.length > 1) {
    if (first !== start || !isPure(code, first) || first.items.some(({ kind }) => kind === 'pair'))
      return false;
    reversal.edits.push(
      replace(
        first,
        `[${first.items
          .map((item) => code.text(item))
          .reverse()
          .join(', ')}]`,
      ),
    );
  }
  const isRewritten =
    clauses.every(({ patterns }) => reversal.receives(patterns.at(-1), path)) &&
    clauses.every(({ body }) => reversal.gives(body, [...wrapping, ...path])) &&
    reversal.orderedReads()?.length === 0;
  reversal.edits.push(...ending);
  return isRewritten;
}

function inRecursion(code: Code, { info, index, path }: Recursion, reversal: Reversal): boolean {
  if (!info.allClausesKnown || (info.private && !info.allCallersKnown)) return false;
  const fallback = info.definitions.find(({ defaults }) => defaults[index])?.defaults[index];
  // Callers elsewhere are taken to start from the same empty list as those in view.
  const isStartedHere =
    fallback !== undefined || info.references.some((call) => !isRecursiveCall(code, call));
  if (!isStartedHere || !info.clauses.every(({ patterns }) => reversal.receives(patterns[index], path)))
    return false;
  reversal.safe &&= info.private;
  const starts = info.references.map((call) =>
    call.kind === 'call' ? argumentsByPosition(code, call)[index] : undefined,
  );
  if (![...starts, ...(fallback ? [fallback] : [])].every((start) => start && reversal.gives(start, path)))
    return false;
  const reads = reversal.orderedReads();
  // Reversing on a path that goes on to recurse would cost as much as the append did.
  const isFinal = (read: Node): boolean =>
    !code.within(ancestor(read, 'block') ?? read).some((node) => isRecursiveCall(code, node));
  if (!reads?.every(isFinal)) return false;
  for (const read of reads) {
    const { parent } = read;
    if (code.isCall(parent, 'Enum.reverse/1') && !parent.parenthesized)
      reversal.edits.push(
        ...(parent.start < read.start ? [remove({ start: parent.start, end: read.start })] : []),
        remove({ start: read.end, end: parent.end }),
      );
    else reversal.edits.push(wrapInCall(code.source, read, `${code.spell('Enum', read)}.reverse`));
  }
  return true;
}

/** Builds an accumulator back to front and reverses it once, where all its uses are in view. */
export function prependThenReverse(code: Code, accumulator: Accumulator): Fix | undefined {
  const parts = accumulator.kind === 'reduction' ? [accumulator.step] : accumulator.info.clauses;
  if (parts.reduce((size, { id, lastId }) => size + lastId - id, 0) > MAX_NODES) return undefined;
  const reversal = new Reversal(code);
  const isRewritten =
    accumulator.kind === 'reduction'
      ? inReduction(code, accumulator, reversal)
      : inRecursion(code, accumulator, reversal);
  return isRewritten
    ? { title: 'Prepend, and reverse once at the end', safe: reversal.safe, edits: reversal.edits }
    : undefined;
}
