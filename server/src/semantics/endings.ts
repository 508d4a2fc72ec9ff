import type { Definition, Node } from '../syntax';
import { resultBodies } from './shapes/forms';

const BRANCHING = new Set(['if', 'case', 'cond', 'with', 'try', 'receive']);

/**
 * The expressions whose value a function clause can return, in source order. An `if` without `else` is
 * among them itself, for the nil that it gives.
 */
export function endingsOf(definition: Definition): Node[] {
  const endings: Node[] = [];
  const visit = (node: Node | undefined): void => {
    if (!node) return;
    if (node.kind === 'block') return visit(node.statements.at(-1));
    const branches = node.kind === 'definition' || BRANCHING.has(node.kind);
    if (!branches || (node.kind === 'if' && !node.otherwise)) endings.push(node);
    if (branches) resultBodies(node as Definition).forEach(visit);
  };
  visit(definition);
  return endings;
}
