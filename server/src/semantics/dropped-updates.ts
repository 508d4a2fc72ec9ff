import {
  contains,
  firstWhere,
  isAtom,
  type Clause,
  type Definition,
  type Invoked,
  type Node,
} from '../syntax';
import { isRecursiveCall } from './accumulators';
import type { Code } from './code';
import { isPrinting, isPure, isPureCall } from './effects';
import { endingsOf } from './endings';
import { MAX_FOLLOWED } from './shapes/parameters';
import { seedOf } from './updates';
import { onlyComputes, originalOf } from './updating';

type Clauses = readonly (Definition | Clause)[];

/** A variable that stays as it was, because its new version is dropped. */
export interface Stale {
  variable: Node;
  /** The new version comes as `{:ok, value}`. */
  wrapped: boolean;
}

function tagged(node: Node, tag: string): Node | undefined {
  return node.kind === 'tuple' && node.items.length === 2 && isAtom(node.items[0], tag)
    ? node.items[1]
    : undefined;
}

/** Traces a value back through updates and the variables that name them. */
function sourceOf(code: Code, node: Node): { source: Node; changed: boolean } | undefined {
  let [value, changed] = [node, false];
  for (let hops = 0; hops < MAX_FOLLOWED && onlyComputes(code, value); hops++) {
    const source = originalOf(code, value);
    changed ||= source !== value;
    const binding = code.binding(source);
    if (binding?.site.kind !== 'match' || binding.pattern !== binding.node) return { source, changed };
    value = binding.site.value;
  }
  return undefined;
}

function resultsOf(clause: Definition | Clause): Node[] {
  return endingsOf(clause.kind === 'clause' ? clause.body : clause, true);
}

/** Whether a function gives a new version of one parameter, directly or as the accumulator of its recursion. */
function updatesParameter(code: Code, clauses: Clauses, index: number, wrapped: boolean): boolean {
  let changes = false;
  for (const clause of clauses) {
    for (const ending of resultsOf(clause)) {
      if (wrapped && tagged(ending, 'error')) continue;
      const result = isRecursiveCall(code, ending)
        ? ending.args[index]
        : wrapped
          ? tagged(ending, 'ok')
          : ending;
      const traced = result && sourceOf(code, result);
      const binding = code.binding(traced?.source);
      if (!traced || binding?.site !== clause || binding.pattern !== clause.patterns[index]) return false;
      changes ||= traced.changed;
    }
  }
  return changes;
}

/** The clauses of the file's own function that a call runs, where it does nothing but compute and print. */
function harmlessClauses(code: Code, call: Invoked): Clauses {
  const isHarmless = (inner: Node): boolean => isPureCall(code, inner) || isPrinting(code, inner);
  if (call.kind === 'apply') {
    const fn = code.origin(call.target);
    return fn.kind === 'fn' && fn.clauses.length <= MAX_FOLLOWED && isPure(code, fn, isHarmless)
      ? fn.clauses
      : [];
  }
  const info = code.callee(call)?.local;
  if (!info?.allClausesKnown || info.macro || info.name.endsWith('!') || info.arity !== call.args.length)
    return [];
  const { clauses, references } = info;
  if (Math.max(clauses.length, references.length) > MAX_FOLLOWED) return [];
  // A recursion that prints may be run for its output, with the parameter as its counter.
  const recurses = references.some((use) => clauses.some((clause) => contains(clause, use)));
  return clauses.every(
    (clause) => onlyComputes(code, clause, [info]) || (!recurses && isPure(code, clause, isHarmless)),
  )
    ? clauses
    : [];
}

function updatedArgument(code: Code, call: Invoked): Stale | undefined {
  const clauses = call.args.some(({ kind }) => kind === 'variable') ? harmlessClauses(code, call) : [];
  const wrapped = clauses.flatMap(resultsOf).some((ending) => tagged(ending, 'ok'));
  const variable = call.args.find(
    (argument, index) => argument.kind === 'variable' && updatesParameter(code, clauses, index, wrapped),
  );
  return variable && { variable, wrapped };
}

function emptySeed(code: Code, node: Node): Stale | undefined {
  const variable = code.isCall(node, 'Enum.reduce/3', 'List.foldl/3', 'List.foldr/3')
    ? node.args[1]
    : node.kind === 'for'
      ? node.options.find(({ key }) => isAtom(key, 'reduce'))?.value
      : undefined;
  const binding = code.binding(variable);
  return variable && binding && seedOf(code, binding) === 'neutral'
    ? { variable, wrapped: false }
    : undefined;
}

/**
 * The variable that a dropped fold or local call builds on, where the code after it reads the old value.
 * That read shows the mistake even if the call has side effects to be made for.
 */
export function staleVariable(code: Code, node: Node): Stale | undefined {
  const stale =
    emptySeed(code, node) ??
    (node.kind === 'call' || node.kind === 'apply' ? updatedArgument(code, node) : undefined);
  const reads = code.binding(stale?.variable)?.reads ?? [];
  const next = reads[firstWhere(reads, ({ id }) => id > node.lastId)];
  return next && node.parent && next.id <= node.parent.lastId ? stale : undefined;
}
