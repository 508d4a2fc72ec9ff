import {
  commentsIn,
  isInvoked,
  isText,
  outer,
  type Binary,
  type Definition,
  type Invoked,
  type Node,
  type Span,
} from '../../syntax';
import { writtenArguments } from '../calls';
import { replace, type Edit } from '../edits';
import { lineEnd, spaceBefore } from '../whitespace';
import { breakFn } from './blocks';
import { LINE_WIDTH, type Page } from './page';

/** Values that open on the line of their `=` or call, and close on a line of their own. */
function hugs(page: Page, node: Node): boolean {
  if (node.kind === 'list') return !node.bare;
  if (node.kind === 'tuple' || node.kind === 'bitstring')
    return page.text[node.start + (node.kind === 'tuple' ? 1 : 2)] === '\n';
  return node.kind === 'map' || node.kind === 'fn' || (isText(node) && page.multiline(node));
}

/** The value after `=`, `<-` or a key goes on the next line when it is long, and comes back when it is short. */
export function layOutValue(page: Page, owner: Node, operatorEnd: number, value: Node): Edit[] {
  const span = outer(value);
  const gap = { start: operatorEnd, end: span.start };
  if (page.multiline(gap)) {
    const width =
      page.column(operatorEnd) + 1 + page.column(lineEnd(page.text, span.start)) - page.column(span.start);
    const joins =
      owner.kind === 'match' &&
      !page.multiline(span) &&
      commentsIn(page.tree, gap).length === 0 &&
      width <= LINE_WIDTH;
    return joins ? [replace(gap, ' ')] : [];
  }
  const isLong =
    page.multiline(span) || (page.overflows(span.start) && page.column(span.end) + 4 > LINE_WIDTH);
  if (!isLong || hugs(page, value) || page.column(operatorEnd) > LINE_WIDTH) return [];
  return page.moveTo(
    span,
    (owner.kind === 'match' && page.multiline(owner.pattern)
      ? page.indent(owner.start)
      : page.alignedWith(owner.start)) + page.unit,
  );
}

/** Items between brackets, one to a line. */
export function breakItems(page: Page, items: readonly Node[], brackets: Span, closer = 1): Edit[] {
  const base = page.indent(brackets.start);
  const spread = items.flatMap((item) => (item.kind === 'list' && item.bare ? item.items : [item]));
  return items.length
    ? [
        ...page.stack(spread, base + page.unit),
        ...page.moveTo(page.token(brackets.end - closer, closer), base),
      ]
    : [];
}

function stepsOf(call: Invoked): Invoked[] {
  const steps: Invoked[] = [];
  for (
    let node: Node | undefined = call;
    node && isInvoked(node) && node.piped && (node === call || !node.parenthesized);
    node = node.args[0]
  )
    steps.push(node);
  return steps;
}

/** A pipeline is all on one line, or has each step on its own. */
export function layOutPipeline(page: Page, call: Invoked): Edit[] {
  const { parent } = call;
  if (
    !call.piped ||
    (parent && isInvoked(parent) && parent.piped && parent.args[0] === call && !call.parenthesized)
  )
    return [];
  if (!page.multiline(call) && !(page.overflows(call.start) && page.column(call.end) + 4 > LINE_WIDTH))
    return [];
  const indent = page.alignedWith(call.start);
  return stepsOf(call).flatMap((step) => {
    const pipe = spaceBefore(page.text, step.stepStart).start - 2;
    return page.text.startsWith('|>', pipe) && !page.startsLine(pipe)
      ? page.moveTo({ start: pipe, end: step.end }, indent)
      : [];
  });
}

/** `if a, do: b, else: c` with each keyword on its own line. */
export function layOutKeywordBlocks(page: Page, owner: Invoked | Definition): Edit[] {
  const [first] = owner.blocks;
  if (first?.style !== 'keyword' || (owner.kind !== 'definition' && owner.parentheses)) return [];
  const start = owner.kind === 'definition' ? owner.start : owner.stepStart;
  const spans = owner.blocks.map((block) => ({ start: block.opener.start, end: block.limit }));
  if (spans.some((span) => !page.startsLine(span.start) && page.overflows(span.start))) {
    const options = owner.kind === 'for' ? owner.options : [];
    const indent = page.indent(start) + (owner.kind === 'for' && options.length ? '    ' : page.unit);
    return [...page.stack(options, indent), ...spans.flatMap((span) => page.moveTo(span, indent))];
  }
  return owner.blocks.flatMap((block) => {
    const only = block.statements.length === 1 ? block.statements[0] : undefined;
    const key = { ...block, start: block.opener.start };
    return only && page.touched(only) && page.startsLine(key.start)
      ? layOutValue(page, key, block.opener.end, only)
      : [];
  });
}

export function layOutArguments(page: Page, call: Invoked): Edit[] {
  const args = writtenArguments(call);
  const last = args.at(-1);
  const { parentheses } = call;
  if (!last) return [];
  if (!parentheses) {
    const isClauseList =
      (call.kind === 'for' || call.kind === 'with') && args.length > 1 && page.overflows(call.stepStart);
    const rest = args.slice(1).flatMap((item) => (item.kind === 'list' && item.bare ? item.items : [item]));
    return isClauseList ? page.stack(rest, page.alignedWith(outer(args[0] ?? last).start)) : [];
  }
  if (call.blocks.length) return [];
  if (page.text[parentheses.start + 1] === '\n') {
    const spread = args.flatMap((item) => (item.kind === 'list' && item.bare ? item.items : [item]));
    return spread.some((item) => !page.startsLine(outer(item).start) && page.touched(item))
      ? breakItems(page, args, parentheses)
      : [];
  }
  const isSpread = (node: Node): boolean =>
    page.touched(node) &&
    page.multiline(node) &&
    !(node === last && (hugs(page, node) || node.kind === 'list'));
  if (args.some(isSpread)) return breakItems(page, args, parentheses);
  if (
    !page.overflows(parentheses.start) ||
    page.column(Math.min(parentheses.end, lineEnd(page.text, parentheses.start))) + 4 <= LINE_WIDTH
  )
    return [];
  const opening =
    last.kind === 'fn'
      ? last.clauses[0]?.arrow.end
      : hugs(page, last) || last.kind === 'list'
        ? last.start + 1
        : undefined;
  if (opening === undefined || page.multiline(last) || page.column(opening) > LINE_WIDTH)
    return breakItems(page, args, parentheses);
  if (last.kind === 'list' && last.bare)
    return args.length > 1 ? breakItems(page, [last], parentheses) : breakItems(page, args, parentheses);
  return last.kind === 'fn' ? breakFn(page, last) : layOutCollection(page, last, true);
}

export function layOutCollection(page: Page, node: Node, forced = false): Edit[] {
  const items =
    node.kind === 'map' ? node.entries : node.kind === 'list' || node.kind === 'tuple' ? node.items : [];
  if ((node.kind === 'list' && (node.bare || node.tail)) || (node.kind === 'map' && node.base)) return [];
  const opensLine = items[0] !== undefined && page.startsLine(outer(items[0]).start);
  const tooLong =
    !page.multiline(node) && page.overflows(node.start) && page.column(node.end) + 4 > LINE_WIDTH;
  const misplaced = opensLine
    ? items.some(
        (item) =>
          page.touched(item) &&
          !page.startsLine(outer(item).start) &&
          node.kind !== 'tuple' &&
          item.kind === 'pair',
      )
    : node.kind !== 'tuple' && items.some((item) => page.touched(item) && page.multiline(item));
  return forced || tooLong || misplaced ? breakItems(page, items, node) : [];
}

/** Breaks after the last operator of a chain that still fits. */
export function layOutOperator(page: Page, node: Binary): Edit[] {
  if (page.multiline(node) || !page.overflows(node.start) || page.column(node.end) + 4 <= LINE_WIDTH)
    return [];
  const chained = (inner: Node): inner is Binary =>
    inner.kind === 'binary' && inner.operator === node.operator && !inner.parenthesized;
  let at = node;
  while (page.column(at.operatorSpan.end) > LINE_WIDTH && chained(at.left)) at = at.left;
  while (chained(at.right) && page.column(at.right.operatorSpan.end) <= LINE_WIDTH) at = at.right;
  if (
    page.column(at.operatorSpan.end) > LINE_WIDTH ||
    ['::', '|', '\\\\', 'in', 'not in'].includes(node.operator)
  )
    return [];
  return page.moveTo(outer(at.right), page.alignedWith(node.start) + page.unit);
}

/** A guard that does not fit goes under its head. */
export function layOutGuard(page: Page, head: { guards: Node[]; start: number }, indent: string): Edit[] {
  if (!head.guards.some((guard) => page.overflows(guard.start))) return [];
  return head.guards.flatMap((guard) => {
    const when = spaceBefore(page.text, outer(guard).start).start - 4;
    return page.text.startsWith('when', when)
      ? page.moveTo({ start: when, end: outer(guard).end }, indent)
      : [];
  });
}
