import { blockLabelled, ownerOf, type Node } from '../syntax';
import type { Scope } from './model';
import { mayComeFrom, mayHaveRarerValue } from './provenance';
import type { Resolved } from './resolved';

/** The reads in a guard come first. */
const MAX_GUARD_READS = 4;

/** Whether code stands ready for a node to raise: a `rescue` or `catch` around it, or `assert_raise`. */
export function failureIsExpected(code: Resolved, node: Node): boolean {
  const place = code.place(node);
  for (let scope: Scope | undefined = place.scope; scope; scope = scope.parent) {
    const { owner, node: part } = scope;
    if (part.kind !== 'block' || part.label !== 'do' || !('blocks' in owner)) continue;
    if (blockLabelled(owner, 'rescue') ?? blockLabelled(owner, 'catch')) return true;
  }
  return place.expectsFailure;
}

/** Whether a node is in a test or its support code, which often holds odd code on purpose. */
export function isTestCode(code: Resolved, node: Node): boolean {
  return (
    /_test\.exs$|(^|\/)test\/support\//.test(code.path) ||
    code.place(node).module?.uses.has('ExUnit.Case') === true
  );
}

/** Whether a value has come through a guard or a list's tail, past which its shape may claim too much. */
export function isSifted(code: Resolved, node: Node): boolean {
  return mayComeFrom(code, node, (source) => {
    const binding = source.kind === 'variable' ? code.binding(source) : undefined;
    if (!binding) return false;
    const { site, node: variable, reads } = binding;
    const isCompared = (read: Node): boolean =>
      code.role(read) === 'guard' &&
      read.parent?.kind === 'binary' &&
      /^([=!]==?|(not )?in)$/.test(read.parent.operator);
    // Erlang functions also return improper lists.
    const owner = site.kind === 'clause' ? ownerOf(site) : undefined;
    const isTail = variable.parent?.kind === 'list' && variable.parent.tail === variable;
    const isFromErlang =
      owner?.kind === 'case' && code.callee(owner.subject)?.module.startsWith(':') === true;
    return (isTail && isFromErlang) || reads.slice(0, MAX_GUARD_READS).some(isCompared);
  });
}

/** Whether a node's shape is too weak a ground for saying that the code raises. */
export function isInDoubt(code: Resolved, node: Node): boolean {
  return mayHaveRarerValue(code, node) || isSifted(code, node);
}
