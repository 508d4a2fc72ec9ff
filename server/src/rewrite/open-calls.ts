import type { Code } from '../semantics';
import { isInvoked, outer, type Definition, type Invoked, type Node } from '../syntax';

/** A call without parentheses or `end`, which takes whatever follows a comma after it as one more argument. */
function isOpen(node: Node): node is Invoked | Definition {
  if (node.kind === 'definition') return node.blocks[0]?.style !== 'section';
  return (
    isInvoked(node) &&
    !node.parentheses &&
    node.blocks[0]?.style !== 'section' &&
    (node.args.length > Number(node.piped) || node.blocks.length > 0)
  );
}

/** Whether an expression would take what is written after it for itself. */
export function endsOpen(code: Code, node: Node): boolean {
  return code.within(node).some((inner) => inner.end === node.end && isOpen(inner));
}

/** An expression's text, such that a comma may follow it: `raise "no"` becomes `raise("no")`. */
export function closedText(code: Code, node: Node): string {
  if (!endsOpen(code, node)) return code.text(node);
  if (!isOpen(node) || node.kind === 'definition') return `(${code.text(node)})`;
  const name = code.text({ start: node.start, end: node.nameSpan.end });
  return `${name}(${code.text({ start: node.nameSpan.end, end: node.end }).trim()})`;
}

/** Whether a `do ... end` written on this node would go to a call without parentheses around it instead. */
export function losesBlock(node: Node): boolean {
  for (let inner = node; inner.parent && outer(inner) === inner; inner = inner.parent) {
    const { parent } = inner;
    if (parent.kind === 'block' && parent.style !== 'keyword') return false;
    if (parent.kind === 'definition' || parent.kind === 'attribute') return true;
    if (parent.kind === 'tuple' || parent.kind === 'map' || (parent.kind === 'list' && !parent.bare))
      return false;
    if (isInvoked(parent) && !(parent.piped && parent.args[0] === inner)) return !parent.parentheses;
  }
  return false;
}
