import { firstWhere, type Capture, type Definition, type Fn, type Node } from '../syntax';
import type { Code } from './code';
import { BEHAVIOURS, type Behaviour } from './facts/processes';
import { loopCalling } from './loops';
import type { ModuleInfo } from './model';

export function adopts(module: ModuleInfo | undefined, { adoptedAs }: Behaviour): boolean {
  return adoptedAs.some((name) => module?.uses.has(name) === true || module?.behaviours.has(name) === true);
}

export interface Callback {
  behaviour: Behaviour;
  /** What it may return, as `Behaviour.callbacks` writes it. */
  results: string[];
}

/** The GenServer or LiveView callback that a clause implements. */
export function callbackOf(code: Code, definition: Definition): Callback | undefined {
  const { module } = code.place(definition);
  const behaviour = definition.keyword === 'def' && BEHAVIOURS.find((known) => adopts(module, known));
  if (!behaviour || !module) return undefined;
  const results = behaviour.callbacks[`${definition.name}/${definition.patterns.length}`];
  // Many behaviours have an `init/1`, each with results of its own.
  const isContested =
    definition.name === 'init' && [...module.behaviours].some((name) => !behaviour.adoptedAs.includes(name));
  return results && !isContested ? { behaviour, results } : undefined;
}

/** Whether a `fn` or capture runs on the spot, in the process and at the time of the call that takes it. */
export function runsAtOnce(code: Code, fn: Node): boolean {
  const loop = loopCalling(code, fn as Fn | Capture);
  return loop ? code.callee(loop)?.module !== 'Stream' : code.isCall(fn.parent, 'Kernel.then', 'Kernel.tap');
}

/** The nodes that run when `root` does: not those of functions that are stored or handed to another process. */
export function nodesRunBy(code: Code, root: Node): Node[] {
  const nodes: Node[] = [];
  for (let id = root.id; id <= root.lastId; id++) {
    const node = code.tree.nodes[id] as Node;
    const isFunction = node.kind === 'fn' || node.kind === 'capture' || node.kind === 'functionCapture';
    if (node !== root && isFunction && !runsAtOnce(code, node)) id = node.lastId;
    else if (code.role(node) === 'expression') nodes.push(node);
  }
  return nodes;
}

/** The `self()` call that gives a node its value. */
export function selfBehind(code: Code, node: Node | undefined): Node | undefined {
  const origin = node && code.origin(node);
  // Elixir 1.14 still reads a bare `self` as the call.
  const isBare = origin?.kind === 'variable' && origin.name === 'self' && !code.binding(origin);
  return isBare || code.isCall(origin, 'Kernel.self') ? origin : undefined;
}

function mailboxReads(code: Code): Node[] {
  return code.tree.nodes.filter(
    (node) =>
      node.kind === 'receive' ||
      node.kind === 'damaged' ||
      (node.kind === 'call' && /^(assert|refute)_received?$|^flush$/.test(node.name)),
  );
}

/** Whether something written inside a node may take messages out of a mailbox. */
export function readsMailbox(code: Code, node: Node): boolean {
  const reads = code.once(mailboxReads);
  const next = reads[firstWhere(reads, ({ id }) => id >= node.id)];
  return next !== undefined && next.id <= node.lastId;
}

function receivingFunctions(code: Code): Set<Node> {
  const found = new Set<Node>();
  const visited = new Set<unknown>();
  for (const read of code.once(mailboxReads)) found.add(code.place(read).definition ?? code.tree.root);
  // A set's iterator also visits what is added on the way.
  for (const owner of found) {
    const info = owner.kind === 'definition' ? code.functionOf(owner) : undefined;
    if (!info || visited.has(info)) continue;
    visited.add(info);
    for (const clause of info.clauses) found.add(clause);
    for (const reference of info.references) found.add(code.place(reference).definition ?? code.tree.root);
  }
  return found;
}

/** Whether a function of this file may read the mailbox, itself or through others. The root stands for a script. */
export function mayReceive(code: Code, owner: Node | undefined): boolean {
  return owner !== undefined && code.once(receivingFunctions).has(owner);
}

/** Whether a module is a plug: it says so, or has an `init/1` and a `call/2` that takes a connection. */
export function isPlugModule(code: Code, module: ModuleInfo | undefined): boolean {
  if (!module) return false;
  if (module.behaviours.has('Plug') || module.uses.has('Plug.Builder') || module.uses.has('Plug.Router'))
    return true;
  const connection = module.functions.get('call')?.find(({ arity }) => arity === 2)?.clauses[0]?.patterns[0];
  return module.functions.has('init') && connection !== undefined && /conn\b/i.test(code.text(connection));
}
