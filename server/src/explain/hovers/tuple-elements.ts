import { calleeSpan } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, counted, covers, example, literal, mention, ordinal } from '../phrases';
import type { HoverTopic } from '../topic';
import { integerOf, itemsOf, show } from '../values';

export const tupleElements: HoverTopic = {
  name: 'tuple-elements',
  title: 'Reading a tuple with `elem`',
  summary: '`elem/2` counts from zero, takes one step, and raises past the end',
  page: paragraphs(
    "`elem/2` reads a tuple by position, from 0. It takes the same time at any position. Erlang's `element/2` counts from 1.",
    example('elem({:ok, 42}, 1) #=> 42', ':erlang.element(1, {:ok, 42}) #=> :ok'),
    'A position past the end raises, and so does a negative one. For a list, use `Enum.at/2`.',
    example('elem({:ok, 42}, 2) #=> ** (ArgumentError)'),
    'Where the size is known, a pattern names the parts and checks the tag too.',
    example('{:ok, answer} = {:ok, 42}', 'answer #=> 42'),
  ),
  hover: {
    call(node, code, offset) {
      const at = calleeSpan(node);
      const [tuple, position] = node.args;
      if (!tuple || !position || !covers(at, offset) || !code.isCall(node, 'Kernel.elem')) return undefined;
      const index = integerOf(code, position);
      const items = itemsOf(code, tuple, 'tuple');
      const item = index === undefined ? undefined : items?.[index];
      const subject = mention(code, node);
      const which =
        index === undefined || index < 0
          ? `the element of ${mention(code, tuple)} at position ${mention(code, position)}`
          : `the ${ordinal(index + 1)} element of ${mention(code, tuple)}`;
      return answer(
        at,
        items && index !== undefined && !item
          ? `${subject} fails: the tuple has ${counted(items.length, 'element')}, and positions count from 0.`
          : `${subject} is ${item ? `${literal(show(item))}, ` : ''}${which}: positions count from 0.`,
        `It takes one step at any position. Past the end, or on anything but a tuple, it ${code.role(node) === 'guard' ? 'makes the guard false' : 'raises `ArgumentError`'}.`,
      );
    },
  },
};
