import { isIrrefutable } from '../../semantics';
import { boundBy, lastLine, scopeName } from '../bindings';
import { paragraphs } from '../markdown';
import { answer, covers, example, few, listed, literal, mention } from '../phrases';
import type { HoverTopic } from '../topic';

export const matchOperator: HoverTopic = {
  name: 'match-operator',
  title: 'The match operator',
  summary: '`=` matches a value against a pattern, and binds the names in the pattern',
  page: paragraphs(
    'The right side of `=` is evaluated, and the left side is a pattern. Names in the pattern become new variables. Everything else in it has to fit the value, or `MatchError` is raised.',
    example(
      '{:ok, number} = {:ok, 42}',
      'number #=> 42',
      '{:ok, _} = {:error, :timeout} #=> ** (MatchError)',
    ),
    'Only the left side binds. `42 = number` checks a variable that exists, and cannot make one.',
    'Within a pattern, as in a function head, both sides of `=` are patterns for the same value. That names the whole value while taking it apart.',
    example(
      'name_and_size = fn %{name: name} = user -> {name, map_size(user)} end',
      'name_and_size.(%{name: "Ada", age: 36}) #=> {"Ada", 2}',
    ),
  ),
  hover: {
    match(node, code, offset) {
      const { operatorSpan, pattern, value } = node;
      if (!covers(operatorSpan, offset)) return undefined;
      if (code.role(node) === 'pattern')
        return answer(
          operatorSpan,
          `${mention(code, pattern)} and ${mention(code, value)} are both patterns here, and the same value has to match both.`,
          'This names the whole value while taking it apart. The order of the two sides does not matter.',
        );
      const bindings = boundBy(code, pattern);
      const [first] = bindings;
      const names = listed(few(bindings.map(({ name }) => literal(name))));
      const hiding = bindings.flatMap(({ name, hides }) =>
        hides && !hides.uncertain ? [`the ${literal(name)} from line ${code.line(hides.node)}`] : [],
      );
      const binds = first ? `binds ${names}` : 'binds nothing';
      return answer(
        operatorSpan,
        pattern.kind === 'variable'
          ? `This ${binds}${first ? '' : ': the value is dropped'}. A lone name matches any value.`
          : `This matches the value against ${mention(code, pattern)} and ${binds}.${isIrrefutable(code, pattern) ? '' : ' A value that does not fit raises `MatchError`.'}`,
        hiding.length > 0 && `It is a new binding, not a change: it hides ${listed(few(hiding))}.`,
        first &&
          `${bindings.length === 1 ? 'The variable lasts' : 'The variables last'} no further than the end of ${scopeName(first)}, on line ${lastLine(code, first)}.`,
      );
    },
  },
};
