import type { Binding, Code } from '../semantics';
import type { Node } from '../syntax';

/** The bindings that a pattern introduces, in order. */
export function boundBy(code: Code, pattern: Node): Binding[] {
  return code.within(pattern).flatMap((node) => code.introduced(node) ?? []);
}

/** What ends a binding's life, as in "until the end of ...". */
export function scopeName({ scope }: Binding): string {
  const { kind, owner, node } = scope;
  if (kind === 'file' || kind === 'module' || kind === 'function') return `the ${kind}`;
  if (owner.kind === 'fn') return 'this `fn`';
  if (owner.kind === 'capture') return 'this capture';
  if (owner.kind === 'binary') return `the right side of \`${owner.operator}\``;
  if (owner.kind === 'for' || (owner.kind === 'with' && node === owner.body)) return `this \`${owner.kind}\``;
  if (node.kind === 'clause') return 'this clause';
  return owner.kind === 'if' ? `this branch of \`${owner.name}\`` : 'this block';
}

/** The last line of the code that can see a binding. */
export function lastLine(code: Code, { scope }: Binding): number {
  return code.lines.lineAt(Math.max(scope.node.start, scope.node.end - 1)) + 1;
}

/** The binding of the same name that is seen again once this one's scope has ended. */
export function survivor({ scope, name }: Binding): Binding | undefined {
  return scope.byName?.get(name)?.[0]?.hides;
}
