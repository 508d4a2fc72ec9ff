import { Code, type Binding } from '../semantics';
import { lostRebindings } from '../semantics/rebinding';
import { outer, parse, type Node } from '../syntax';
import { applyEdits, insert, type Edit } from './edits';
import { reboundVariable, threadVariables } from './threading';

/** Rewriting a nested rebinding means reading the file again, which is only worth it for files of ordinary size. */
const MAX_REREAD = 200_000;

/**
 * Makes dropped expressions the new value of a variable, so that the code after them sees it. From inside a
 * branch or loop the value is carried out as well. Undefined where nothing would read it.
 */
export function rebindTo(code: Code, expressions: readonly Node[], variable: Binding): Edit[] | undefined {
  const [first] = expressions;
  if (!first || expressions.some((node) => node.parent?.kind !== 'block')) return undefined;
  const prefix = `${variable.name} = `;
  const insertions = expressions.map((node) => insert(outer(node).start, prefix));
  const block = first.parent as Node;
  const isReadInBlock = variable.reads.some(({ id }) => id > first.lastId && id <= block.lastId);
  if (code.place(first).scope === variable.scope || code.source.length > MAX_REREAD)
    return isReadInBlock && expressions.length === 1 ? insertions : undefined;

  const next = new Code(parse(applyEdits(code.source, insertions)), code.path);
  const lost = lostRebindings(next).find(({ rebindings }) =>
    rebindings.some(({ node }) => node.start === outer(first).start),
  );
  if (!lost) return isReadInBlock && expressions.length === 1 ? insertions : undefined;
  const before = (offset: number): number =>
    offset -
    prefix.length * insertions.filter(({ start }, index) => start + index * prefix.length < offset).length;
  const edits = threadVariables(next, lost.construct, [reboundVariable(next, lost.outside, lost.construct)]);
  return edits?.map(({ start, end, text }) => ({ start: before(start), end: before(end), text }));
}
