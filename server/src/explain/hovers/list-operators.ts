import { calleeSpan } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, literal, mention, textOr } from '../phrases';
import type { HoverTopic } from '../topic';
import { itemsOf, show, type Value } from '../values';

function without(items: Value[], removed: Value[]): Value[] {
  const remaining = new Map<string, number>();
  for (const text of removed.map(show)) remaining.set(text, (remaining.get(text) ?? 0) + 1);
  return items.filter((item) => {
    const count = remaining.get(show(item)) ?? 0;
    remaining.set(show(item), count - 1);
    return count <= 0;
  });
}

export const listOperators: HoverTopic = {
  name: 'list-operators',
  title: '`++`, `--` and `length`',
  summary: 'A list is linked, so appending to it or measuring it walks all of it',
  page: paragraphs(
    'A list is a chain of cells, each holding an element and the rest. Adding at the front takes one step. `++` copies its whole left side, and `length/1` visits every cell.',
    example('[0 | [1, 2]] #=> [0, 1, 2]', '[1, 2] ++ [3] #=> [1, 2, 3]'),
    'To build a list in a loop, prepend and reverse once at the end. To test for emptiness, compare with `[]`.',
    '`--` removes one occurrence for each element on its right. Like `++`, it groups from the right.',
    example('[1, 2, 1] -- [1] #=> [2, 1]', '[1, 2, 3] -- [1] -- [1] #=> [1, 2, 3]'),
    'As a rule, a function named `length` or `count` walks its argument, and one named `size` takes constant time.',
  ),
  hover: {
    binary(node, code, offset) {
      const { operator, operatorSpan } = node;
      if ((operator !== '++' && operator !== '--') || !covers(operatorSpan, offset)) return undefined;
      const [left, right] = [mention(code, node.left), mention(code, node.right)];
      if (code.role(node) === 'pattern')
        return answer(
          operatorSpan,
          `This matches a list that starts with the elements of ${left}, and matches the rest against ${right}.`,
        );
      const [before, after] = [itemsOf(code, node.left, 'list'), itemsOf(code, node.right, 'list')];
      const items = before && after && (operator === '++' ? [...before, ...after] : without(before, after));
      const result = items && `${mention(code, node)} is ${literal(show({ type: 'list', items }), 70)}.`;
      if (operator === '++')
        return answer(
          operatorSpan,
          result,
          `\`++\` copies every element of ${left}, and shares ${right} as it is. Its cost is the length of the left side.`,
          'That is fine once. To grow a list in a loop, prepend with `[item | list]` and reverse at the end.',
        );
      return answer(
        operatorSpan,
        result,
        `For each element of ${right}, \`--\` removes only its first occurrence from ${left}. \`Enum.reject/2\` can remove them all.`,
        'It groups from the right: `a -- b -- c` means `a -- (b -- c)`.',
      );
    },
    call(node, code, offset) {
      const [list] = node.args;
      if (!list || !covers(calleeSpan(node), offset) || !code.isCall(node, 'Kernel.length')) return undefined;
      const items = itemsOf(code, list, 'list');
      return answer(
        calleeSpan(node),
        items && `${mention(code, node)} is \`${items.length}\`.`,
        `This walks all of ${mention(code, list)} each time, because a list does not store its length. To test for emptiness, ${literal(`${textOr(code, list, 'list')} == []`)} takes one step.`,
        'It takes lists only. Other types have `String.length`, `map_size` and `tuple_size`.',
      );
    },
  },
};
