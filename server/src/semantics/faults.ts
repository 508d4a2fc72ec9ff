import { contains, ownerOf, type Call, type FunctionCapture, type Node } from '../syntax';
import type { Code } from './code';
import { failureIsExpected } from './failure';
import { isShortCircuit } from './scopes';
import { asksKind } from './shapes/conditions';
import { elementOf } from './shapes/join';
import { passes, typeTestOf } from './shapes/narrowing';
import { arriving } from './shapes/parameters';
import { is, isTruthy, UNKNOWN, type Shape } from './shapes/shape';

/** A condition sits close to what it protects, and is short. */
const MAX_HOPS = 30;
const MAX_CONDITION_NODES = 80;
const SIZE_TESTS = ['Kernel.tuple_size', 'Kernel.map_size'];

/** The variable or attribute from which a chain of fields and brackets starts. */
export function rootOf(node: Node): Node {
  let root = node;
  for (let hops = 0; hops < MAX_HOPS && (root.kind === 'field' || root.kind === 'access'); hops++)
    root = root.target;
  return root;
}

/** The conditions and guards that must hold, or fail, for a node to be reached. */
export function conditionsAround(node: Node): Node[] {
  const found: Node[] = [];
  let inner = node;
  for (let hops = 0; hops < MAX_HOPS && inner.parent; hops++, inner = inner.parent) {
    const { parent } = inner;
    if (parent.kind === 'if') found.push(parent.condition);
    else if (parent.kind === 'case') found.push(parent.subject);
    else if (parent.kind === 'with') found.push(...parent.args.slice(0, MAX_HOPS));
    else if (parent.kind === 'for')
      found.push(...parent.qualifiers.filter(({ kind }) => kind !== 'generator'));
    else if (parent.kind === 'clause' || parent.kind === 'definition') found.push(...parent.guards);
    else if (parent.kind === 'cond')
      found.push(...parent.clauses.slice(0, MAX_HOPS).flatMap(({ patterns }) => patterns));
    else if (isShortCircuit(parent)) found.push(parent.left);
  }
  return found.filter(
    (condition) => condition.lastId < node.id && condition.lastId - condition.id < MAX_CONDITION_NODES,
  );
}

/** The places where the conditions around a node read the same value as it does. */
export function testsOf(code: Code, node: Node): Node[] {
  const root = rootOf(node);
  if (root.kind !== 'variable' && root.kind !== 'attribute') return [];
  const text = code.text(node);
  return conditionsAround(node)
    .flatMap((condition) => code.within(condition))
    .filter(
      (read) =>
        read.kind === node.kind &&
        code.text(read) === text &&
        code.binding(rootOf(read)) === code.binding(root),
    );
}

/** Whether the test at `read` may keep values of this shape away from `node`. */
function keepsAway(code: Code, read: Node, node: Node, shape: Shape): boolean {
  const test = read.parent;
  if (!test) return false;
  if (test.kind === 'case') {
    const position = test.clauses.findIndex((clause) => contains(clause, node));
    return (
      arriving(code, test.clauses, position, [shape], 0).type === 'never' ||
      !!test.clauses[position]?.guards.length
    );
  }
  const typeTest = typeTestOf(code, test);
  if (typeTest) {
    const form = test.parent;
    const isElse = form?.kind === 'if' && contains(form.body, node) === (form.name === 'unless');
    const isLater = form?.kind === 'clause' && ownerOf(form)?.kind === 'cond' && !contains(form, node);
    const isSameType = shape.type === 'binary' && typeTest.shape.type === 'binary';
    const mayFail = !isSameType && passes(shape, typeTest.shape) !== 'always';
    return mayFail || isElse || isLater || form?.kind === 'unary';
  }
  if (test.kind === 'if' || test.kind === 'clause') return !isTruthy(shape);
  if (test.kind === 'binary') return isShortCircuit(test) ? !isTruthy(shape) : is(shape, 'atom');
  return code.isCall(test, ...SIZE_TESTS) || asksKind(code, read);
}

/** Whether a condition around a node may keep values of this shape from getting there. */
export function isKeptAway(code: Code, node: Node, shape: Shape): boolean {
  return testsOf(code, node).some((read) => keepsAway(code, read, node, shape));
}

export function isInTest(code: Code, node: Node): boolean {
  return (
    code.path.endsWith('_test.exs') ||
    [...(code.place(node).module?.uses ?? [])].some((use) => use.endsWith('Case'))
  );
}

/** A node's shape if it is at fault, and no condition around the node may keep such a value from getting there. */
export function faultyShape(code: Code, node: Node, isAtFault: (shape: Shape) => boolean): Shape | undefined {
  const shape = code.observedShape(node);
  if (shape === UNKNOWN || !isAtFault(shape) || code.place(node).expectsFailure) return undefined;
  // Outside tests, a `rescue` only hides the mistake.
  if (isInTest(code, node) && failureIsExpected(code, node)) return undefined;
  return isKeptAway(code, node, shape) ? undefined : shape;
}

/** The loop whose elements `&fun/1` is given, and their shape. */
export function capturedElements(
  code: Code,
  capture: FunctionCapture,
): { loop: Call; shape: Shape; certain: boolean } | undefined {
  const loop = capture.parent;
  if (loop?.kind !== 'call' || capture.arity !== 1 || loop.args.length !== 2 || !loop.args[0])
    return undefined;
  const callee = code.callee(loop);
  if (callee?.signature?.parameters[0] !== 'enum' || callee.signature.parameters[1] !== 'fun')
    return undefined;
  if (callee.name === 'zip_with' || code.place(capture).expectsFailure) return undefined;
  const shape = elementOf(code.observedShape(loop.args[0]));
  return { loop, shape, certain: elementOf(code.shape(loop.args[0])).type === shape.type };
}
