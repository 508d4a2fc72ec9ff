import { paragraphs } from '../markdown';
import { answer, example, mention, token } from '../phrases';
import type { HoverTopic } from '../topic';

const FALSY = 'Only `nil` and `false` are falsy: `0`, `""` and `[]` are truthy.';
const IN_GUARD = 'In a guard, an operand of another type raises nothing: it makes the whole guard false.';

export const truthiness: HoverTopic = {
  name: 'truthiness',
  title: 'Truthiness and the boolean operators',
  summary: '`&&`, `||` and `!` take any value; `and`, `or` and `not` want a boolean',
  page: paragraphs(
    FALSY,
    '`&&` and `||` take any values, and give one of them rather than a boolean. `!` gives a boolean.',
    example(
      '0 && :next #=> :next',
      'nil && :next #=> nil',
      '"" || "default" #=> ""',
      'false || "default" #=> "default"',
      '![] #=> false',
    ),
    '`and` and `or` need a boolean on the left, and hand on the right side as it is. `not` needs a boolean. Only these three are allowed in guards.',
    example(
      'nil and true #=> ** (BadBooleanError)',
      'true and nil #=> nil',
      'not Map.get(%{}, :on) #=> ** (ArgumentError)',
    ),
    'All four binary operators skip the right side once the left decides the result.',
  ),
  hover: {
    binary(node, code) {
      const { operator, operatorSpan } = node;
      if (!['&&', '||', 'and', 'or'].includes(operator) || code.role(node) === 'query') return undefined;
      const [left, right] = [mention(code, node.left), mention(code, node.right)];
      if (operator === '&&' || operator === '||')
        return answer(
          operatorSpan,
          operator === '&&'
            ? `If ${left} is \`nil\` or \`false\`, that is the result. Only otherwise is ${right} evaluated, and it is the result.`
            : `The result is ${left}, unless that is \`nil\` or \`false\`. Only then is ${right} evaluated, and it is the result.`,
          FALSY,
        );
      const decisive = operator === 'and' ? '`false`' : '`true`';
      return answer(
        operatorSpan,
        `${left} must be \`true\` or \`false\`. If it is ${decisive}, so is the result; otherwise the result is ${right}.`,
        code.role(node) === 'guard'
          ? 'In a guard, an error or a non-boolean on the left raises nothing: it makes the whole guard false, and the right side is not tried.'
          : `Any other value on the left, \`nil\` included, raises \`BadBooleanError\`. \`${operator === 'and' ? '&&' : '||'}\` takes any value.`,
      );
    },
    unary(node, code) {
      const { operator } = node;
      if ((operator !== '!' && operator !== 'not') || code.role(node) === 'query') return undefined;
      const at = token(node.start, operator);
      const operand = mention(code, node.operand);
      if (operator === '!')
        return answer(
          at,
          `This is \`true\` when ${operand} is \`nil\` or \`false\`, and \`false\` for any other value.`,
          FALSY,
        );
      return answer(
        at,
        `${operand} must be \`true\` or \`false\`, and this is the opposite.`,
        code.role(node) === 'guard'
          ? IN_GUARD
          : 'Any other value, `nil` included, raises `ArgumentError`. `!` takes any value.',
      );
    },
  },
};
