import { paragraphs } from '../markdown';
import { answer, covers, example, literal, mention, textOr } from '../phrases';
import type { HoverTopic } from '../topic';
import { show, valueOf } from '../values';

export const division: HoverTopic = {
  name: 'division',
  title: 'Division',
  summary: '`/` always gives a float, and `div/2` an integer',
  page: paragraphs(
    '`/` gives a float even when the division is exact. A float cannot be an index or the end of a range, and does not match an integer.',
    example('10 / 2 #=> 5.0', 'match?(5, 10 / 2) #=> false'),
    '`div/2` and `rem/2` work on integers and round towards zero. `Integer.floor_div/2` and `Integer.mod/2` round down.',
    example(
      'div(7, 2) #=> 3',
      '{div(-7, 2), rem(-7, 2)} #=> {-3, -1}',
      '{Integer.floor_div(-7, 2), Integer.mod(-7, 2)} #=> {-4, 1}',
    ),
    'Dividing by zero raises `ArithmeticError`. There is no infinity.',
  ),
  hover: {
    binary(node, code, offset) {
      const { operatorSpan, left, right } = node;
      if (node.operator !== '/' || !covers(operatorSpan, offset) || code.role(node) === 'query')
        return undefined;
      // Directly under `&`, a slash may give an arity.
      if (node.parent?.kind === 'capture' && left.kind === 'field') return undefined;
      const [dividend, divisor] = [left, right]
        .map((side) => valueOf(code, side))
        .map((value) => (value && 'number' in value ? value.number : undefined));
      const subject = mention(code, node);
      if (divisor === 0)
        return answer(operatorSpan, `${subject} raises \`ArithmeticError\`: there is no infinity.`);
      const quotient = (dividend ?? NaN) / (divisor ?? NaN);
      const hasFloat = [left, right].some((side) => code.shape(side).type === 'float');
      return answer(
        operatorSpan,
        Number.isFinite(quotient)
          ? `${subject} is ${literal(show({ type: 'float', number: quotient }))}: \`/\` always gives a float.`
          : `${subject} is always a float, even when the division is exact.`,
        !hasFloat &&
          `For an integer, ${literal(`div(${textOr(code, left, 'a')}, ${textOr(code, right, 'b')})`, 80)} drops the fraction, and \`rem\` gives the remainder.`,
      );
    },
  },
};
