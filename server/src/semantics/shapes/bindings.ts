import { ownerOf, type Call, type Clause, type Node } from '../../syntax';
import type { Binding } from '../model';
import { reducerOf } from '../reducers';
import type { Inferring } from './inferring';
import { elementOf, join } from './join';
import { guardedShape } from './narrowing';
import { arriving, MAX_FOLLOWED, parameterShape } from './parameters';
import { project, refined } from './projection';
import { UNKNOWN, widened, type Shape } from './shape';

const NOT_ELEMENTWISE = new Set([
  'chunk_while',
  'zip_with',
  'zip_reduce',
  'iterate',
  'unfold',
  'resource',
  'repeatedly',
  'transform',
]);

/** What an accumulator stays on every turn, if the function gives back what it was given. */
export function accumulatorShape(infer: Inferring, initial: Node, fn: Node, element: Shape): Shape {
  const assumed = widened(infer.shape(initial));
  if (assumed.type === 'unknown') return UNKNOWN;
  const keeps = (before: Shape, after: Shape | undefined): Shape => {
    if (before.options || after?.type !== before.type || after.struct !== before.struct) return UNKNOWN;
    if (before.type !== 'tuple') return { ...before, charlist: before.charlist && after.charlist };
    return before.items?.length === after.items?.length
      ? { type: 'tuple', items: before.items?.map((item, index) => keeps(item, after.items?.[index])) }
      : { type: 'tuple' };
  };
  return keeps(assumed, infer.apply(infer.shape(fn), [element, assumed]));
}

/** Whether `fn` is the argument that a loop calls with each element, and not a sorter or a starting value. */
function takesElements(call: Call, fn: Node): boolean {
  if (NOT_ELEMENTWISE.has(call.name)) return false;
  return (
    call.args[/_by$/.test(call.name) ? 1 : call.args.findLastIndex(({ kind }) => kind !== 'list')] === fn
  );
}

/** What a library function passes to the function that it is given at `fn`. */
export function callbackArgument(infer: Inferring, fn: Node, index: number): Shape {
  const call = fn.parent;
  const callee = infer.code.callee(call);
  if (call?.kind !== 'call' || !callee?.signature) return UNKNOWN;
  const reducer = reducerOf(infer.code, call);
  const collection = reducer?.collection ?? call.args[0];
  if (!collection || collection === fn) return UNKNOWN;
  if (callee.id === 'Kernel.then' || callee.id === 'Kernel.tap') return infer.shape(collection);
  if (reducer ? reducer.fn !== fn : callee.signature.parameters[0] !== 'enum' || !takesElements(call, fn))
    return UNKNOWN;
  const element = elementOf(infer.shape(collection));
  const item = element.type === 'never' ? UNKNOWN : element;
  // Both arguments of a sorter are elements.
  if (index === 0 || callee.id === 'Enum.sort') return item;
  return reducer?.initial && /^(reduce|fold[lr])$/.test(callee.name)
    ? accumulatorShape(infer, reducer.initial, fn, item)
    : UNKNOWN;
}

/** What a `fn` is given: by the library function around it, or wherever the variable that holds it is used. */
export function functionArgument(infer: Inferring, fn: Node, index: number): Shape {
  const { parent } = fn;
  if (parent?.kind !== 'match') return callbackArgument(infer, fn, index);
  const reads =
    infer.trustsCallers && infer.code.isDropped(parent)
      ? infer.code.introduced(parent.pattern)?.reads
      : undefined;
  if (!reads?.length || reads.length > MAX_FOLLOWED) return UNKNOWN;
  return join(
    reads.map((read) => {
      if (infer.code.place(read).expectsFailure) return UNKNOWN;
      const use = read.parent;
      if (use?.kind !== 'apply' || use.target !== read)
        return index === 0 ? callbackArgument(infer, read, 0) : UNKNOWN;
      const argument = use.args[index];
      return argument ? infer.shape(argument) : UNKNOWN;
    }),
  );
}

function clauseArgument(infer: Inferring, clause: Clause, index: number): Shape {
  const owner = ownerOf(clause);
  if ((owner?.kind !== 'case' && owner?.kind !== 'fn') || owner.clauses.length > MAX_FOLLOWED) return UNKNOWN;
  const value = owner.kind === 'case' ? infer.shape(owner.subject) : functionArgument(infer, owner, index);
  const args = clause.patterns.map((_pattern, at) => (at === index ? value : UNKNOWN));
  return arriving(infer.code, owner.clauses, owner.clauses.indexOf(clause), args, index);
}

/** The whole value that a binding's pattern is matched against. */
function matchedValue(infer: Inferring, { site, pattern }: Binding): Shape {
  switch (site.kind) {
    case 'match':
      return infer.shape(site.value);
    case 'generator':
      if (site.parent?.kind === 'with') return infer.shape(site.source);
      return pattern.start === site.start && pattern.end === site.end
        ? UNKNOWN
        : elementOf(infer.shape(site.source));
    case 'clause':
      return site.patterns.includes(pattern)
        ? clauseArgument(infer, site, site.patterns.indexOf(pattern))
        : UNKNOWN;
    case 'definition':
      return parameterShape(infer, site, site.patterns.indexOf(pattern));
    default:
      return UNKNOWN;
  }
}

/** A binding's shape when its pattern is matched against `whole`, which is looked up unless given. */
export function bindingShape(infer: Inferring, binding: Binding, whole?: Shape): Shape {
  if (binding.uncertain || binding.node.kind !== 'variable') return UNKNOWN;
  const { site } = binding;
  const part = project(infer.code, binding.pattern, whole ?? matchedValue(infer, binding), binding.node);
  const shape = refined(part, 'guards' in site ? guardedShape(infer.code, site.guards, binding) : undefined);
  return shape.type === 'never' ? UNKNOWN : shape;
}
