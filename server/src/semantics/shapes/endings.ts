import { bodiesOf, type Definition, type Node } from '../../syntax';

const MAX_ENDINGS = 60;

/** The expressions that a function clause can end in, through `if`, `case` and `cond`. Undefined where that is unclear. */
export function endingsOf(clause: Definition): Node[] | undefined {
  if (!clause.body || clause.blocks.length > 1) return undefined;
  const endings: Node[] = [];
  const pending: (Node | undefined)[] = [clause.body.statements.at(-1)];
  for (const node of pending) {
    if (!node || pending.length > MAX_ENDINGS) return undefined;
    const branches = node.kind === 'case' || node.kind === 'cond' || (node.kind === 'if' && node.otherwise);
    if (branches)
      pending.push(
        ...bodiesOf(node)
          .slice(0, MAX_ENDINGS)
          .map(({ statements }) => statements.at(-1)),
      );
    else endings.push(node);
  }
  return endings;
}
