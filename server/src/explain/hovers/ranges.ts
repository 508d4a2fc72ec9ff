import type { Code } from '../../semantics';
import { outer, type Range } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, counted, covers, example, literal, mention, textOr, token, type Part } from '../phrases';
import type { HoverTopic } from '../topic';
import { integerOf } from '../values';

const MAX_LISTED = 6;
const SLICES = ['Enum.slice', 'String.slice', 'Kernel.binary_slice', 'Enum.slide'];

function elements(first: number, step: number, size: number): string {
  const at = (index: number): number => first + index * step;
  const shown =
    size <= MAX_LISTED
      ? Array.from({ length: size }, (_, index) => at(index))
      : [at(0), at(1), at(2), '...', at(size - 1)];
  return literal(`[${shown.join(', ')}]`, 90);
}

function describe(code: Code, node: Range): Part[] {
  const subject = mention(code, node);
  const [first, last] = [integerOf(code, node.first), integerOf(code, node.last)];
  const written = node.step && integerOf(code, node.step);
  const upward = literal(
    `${textOr(code, { start: node.start, end: outer(node.last).end }, 'first..last')}//1`,
  );
  if (code.isCall(node.parent, ...SLICES))
    return [
      `${subject} selects by position, counted from 0, and includes both ends. A negative position counts from the end: -1 is the last.`,
      !node.step &&
        last !== undefined &&
        last < 0 &&
        (first ?? 0) > last &&
        `Write ${upward}: newer versions of Elixir warn about the implied step of -1.`,
    ];
  if (first === undefined || last === undefined || (node.step && !written))
    return [
      node.step
        ? `${subject} goes in steps of ${mention(code, node.step)} as far as ${mention(code, node.last)}, which it can include. It is empty if the step leads away from there.`
        : `${subject} includes both ends, and is never empty: if ${mention(code, node.last)} is less than ${mention(code, node.first)}, it counts down.`,
      !node.step && `${upward} is empty in that case (from Elixir 1.12).`,
    ];
  const step = written ?? (first <= last ? 1 : -1);
  const size = Math.max(0, Math.floor((last - first) / step) + 1);
  return [
    `${subject} gives ${elements(first, step, size)}: ${counted(size, 'integer')}${Math.abs(step) === 1 && size > 1 ? ', both ends included' : ''}.`,
    !node.step && step < 0 && `It counts down because its end is below its start. ${upward} would be empty.`,
    'A range is not a list. It stores only its ends and its step, however long it is.',
  ];
}

export const ranges: HoverTopic = {
  name: 'ranges',
  title: 'Ranges',
  summary: 'A range includes both ends, and counts down unless it is given a step',
  page: paragraphs(
    'A range includes both of its ends. It is a small struct, not a list, so a long one costs no memory.',
    example('Enum.to_list(1..3) #=> [1, 2, 3]', '1..3 == [1, 2, 3] #=> false'),
    'Without a step, a range is never empty: it counts down when its end is below its start. A step, from Elixir 1.12, fixes the direction.',
    example(
      'count = 0',
      'Enum.to_list(1..count) #=> [1, 0]',
      'Enum.to_list(1..count//1) #=> []',
      'Enum.to_list(1..6//2) #=> [1, 3, 5]',
    ),
    'In a slice, the ends are positions, and negative ones count from the end.',
    example('String.slice("elixir", 1..-2//1) #=> "lixi"'),
  ),
  hover: {
    range(node, code, offset) {
      const dots = token(code.source.indexOf('..', outer(node.first).end), '..');
      const slashes = node.step && token(code.source.indexOf('//', outer(node.last).end), '//');
      // Two dots are a small target, and a number has no hover of its own.
      const numbers = [node.first, node.last, node.step].filter((end) => end?.kind === 'integer');
      const at = [slashes, ...numbers].find((span) => span && covers(span, offset)) ?? dots;
      return covers(at, offset) && code.role(node) !== 'pattern'
        ? answer(at, ...describe(code, node))
        : undefined;
    },
  },
};
