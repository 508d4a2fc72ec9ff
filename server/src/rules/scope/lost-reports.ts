import { unsafeFix, type Fix } from '../../rewrite';
import { asPlainCall } from '../../rewrite/plain-loops';
import { reboundVariable, threadVariables } from '../../rewrite/threading';
import { isInert, loopName, loopOf, type Code } from '../../semantics';
import { rootOf } from '../../semantics/assignments';
import { lostRebindings, type LostRebinding } from '../../semantics/rebinding';
import { initialValue, updateOf } from '../../semantics/updates';
import { contains, firstWhere, type Node } from '../../syntax';
import type { Context, Symptom } from '../rule';
import { listed } from '../wording';

/** The compiler's only word on a lost rebinding, and then only if the new value is never read. */
export function unusedRebindingSymptom(likelihood: Symptom['likelihood']): Symptom {
  return {
    pattern: /is unused \(there is a variable with the same name in the context/,
    likelihood,
    wordings: [
      'warning: variable "total" is unused (there is a variable with the same name in the context, use the pin operator (^) to match on it or prefix this variable with underscore if it is not meant to be used)',
    ],
  };
}

/** The construct as a message names it: "Enum.each", "`if`", "a function". */
export function constructName(code: Code, node: Node): string {
  if (node.kind === 'fn' || node.kind === 'capture') {
    const loop = loopOf(code, node);
    const receiver =
      node.parent?.kind === 'call'
        ? code.callee(node.parent)?.id.replace('Kernel.', '') || node.parent.name
        : undefined;
    return loop ? loopName(code, loop) : receiver ? `the function given to ${receiver}` : 'a function';
  }
  if (node.kind === 'call')
    return code.callee(node)?.id.startsWith('Enum.') || node.receiver
      ? loopName(code, node)
      : `\`${node.name}\``;
  return node.kind === 'binary'
    ? `the right side of \`${node.operator}\``
    : 'name' in node
      ? `\`${node.name}\``
      : 'a block';
}

/** The innermost construct of the finding's own kind, which is the one to name. */
function namedConstruct(code: Code, { kind, construct, rebindings }: LostRebinding): Node {
  let named = construct;
  for (let scope = rebindings[0]?.scope; scope && contains(construct, scope.owner); scope = scope.parent) {
    const isLoop = loopOf(code, scope.owner) !== undefined;
    if (kind === 'closure' && scope.kind === 'closure' && !isLoop) return scope.owner;
    if (kind === 'loop' && isLoop) named = scope.owner;
  }
  return named;
}

function messageFor(code: Code, lost: LostRebinding): string {
  const { outside, staleRead, readAfter, kind } = lost;
  const value = initialValue(outside);
  const literal =
    value && value.kind !== 'variable' && value.end - value.start <= 20 && isInert(code, value)
      ? code.text(value)
      : undefined;
  const old = literal?.includes('\n') ? undefined : literal;
  const start = `\`${outside.name}\` is rebound inside ${constructName(code, namedConstruct(code, lost))}`;
  if (readAfter)
    return `${start}, so it ${old ? `is still ${old}` : 'still has its old value'} on line ${code.line(staleRead)}`;
  return `${start}, so every ${kind === 'loop' ? 'turn' : 'call'} starts again from ${old ?? `its value on line ${code.line(outside.node)}`}`;
}

/** The findings whose constructs lie inside a construct, itself included. */
function lostWithin(code: Code, construct: Node): readonly LostRebinding[] {
  const all = lostRebindings(code);
  return all.slice(
    firstWhere(all, (lost) => lost.construct.id >= construct.id),
    firstWhere(all, (lost) => lost.construct.id > construct.lastId),
  );
}

function titleFor(construct: Node, text: string, names: string[]): string {
  if (construct.kind !== 'for' && construct.kind !== 'call')
    return `Bind the value of the \`${'name' in construct ? construct.name : 'block'}\` to ${listed(names.map((name) => `\`${name}\``))}`;
  const reducer = /Enum\.(?:flat_map_|map_)?reduce\b|reduce:/.exec(text)?.[0];
  return reducer === 'reduce:' ? 'Rewrite as `for` with `reduce:`' : `Rewrite as ${reducer ?? 'a fold'}`;
}

/** One action for a whole construct: it carries every variable that is lost in there. */
function threadingFix(code: Code, construct: Node, own: LostRebinding): Fix | undefined {
  const isCarried = (lost: LostRebinding): boolean =>
    lost === own ||
    lost.certainty !== 'perhaps' ||
    lost.rebindings.some((binding) => ['step', 'arithmetic', 'growth'].includes(updateOf(code, binding)));
  const inside = lostWithin(code, construct).filter(isCarried);
  const roots = new Set(inside.map(({ outside }) => rootOf(code, outside)));
  const edits = threadVariables(
    code,
    construct,
    [...roots].map((root) => reboundVariable(code, root, construct)),
  );
  const names = inside.filter((lost) => lost.construct === construct).map(({ outside }) => outside.name);
  return edits && unsafeFix(titleFor(construct, edits.at(-1)?.text ?? '', names), ...edits);
}

function reportedConstructs(code: Code): Set<Node> {
  return new Set(
    lostRebindings(code)
      .filter(({ certainty }) => certainty !== 'perhaps')
      .map(({ construct }) => construct),
  );
}

function fixesFor(code: Code, lost: LostRebinding): (Fix | undefined)[] {
  const enclosing: Node[] = [];
  for (let node = lost.construct.parent; node; node = node.parent) {
    if (code.once(reportedConstructs).has(node)) enclosing.unshift(node);
  }
  let fix: Fix | undefined;
  for (const construct of [...enclosing, lost.construct]) fix ??= threadingFix(code, construct, lost);
  return [
    fix,
    lost.kind === 'loop' && enclosing.length === 0
      ? asPlainCall(code, lost.construct, lost.outside)
      : undefined,
  ];
}

export function reportLost(kind: LostRebinding['kind'], { code, report }: Context): void {
  for (const lost of lostRebindings(code)) {
    const [first, ...others] = lost.rebindings;
    if (lost.kind !== kind || !first) continue;
    const { name } = lost.outside;
    report({
      at: first.node,
      message: messageFor(code, lost),
      level: lost.certainty === 'sure' ? undefined : 'hint',
      related: [
        {
          at: lost.staleRead,
          message: `This still reads the \`${name}\` from line ${code.line(lost.outside.node)}`,
        },
        { at: lost.outside.node, message: `\`${name}\` is bound here, and this binding never changes` },
        ...others.slice(0, 5).map(({ node }) => ({ at: node, message: 'This rebinding is lost too' })),
      ],
      fixes: kind === 'closure' ? undefined : () => fixesFor(code, lost),
    });
  }
}
