import { paragraphs } from '../markdown';
import { answer, example, literal, mention, token } from '../phrases';
import type { HoverTopic } from '../topic';
import { show, valueOf } from '../values';

export const pinOperator: HoverTopic = {
  name: 'pin-operator',
  title: 'The pin operator',
  summary: '`^x` in a pattern compares with the value that `x` already has',
  page: paragraphs(
    'A plain name in a pattern matches anything and makes a new variable, even when one of that name exists. A pinned name matches only the value that the variable already has.',
    example(
      'expected = 1',
      'match?({:ok, ^expected}, {:ok, 1}) #=> true',
      'match?({:ok, ^expected}, {:ok, 2}) #=> false',
      'match?({:ok, expected}, {:ok, 2}) #=> true',
    ),
    'The comparison is strict, as with `===`: a pinned `1` does not match `1.0`.',
    'A pin is not a pointer. It never assigns, and cannot change a variable of an outer scope.',
    example('count = 1', '^count = 2 #=> ** (MatchError)'),
    '## In an Ecto query',
    'There `^` has another meaning: it brings a value from the Elixir code around the query into it. Names without it are the bindings of the query.',
    example('from user in User, where: user.age > ^minimum'),
  ),
  hover: {
    pin(node, code) {
      const { operand } = node;
      const binding = code.binding(operand);
      const name = mention(code, operand);
      const source = binding ? `${name} from line ${code.line(binding.node)}` : name;
      const at = operand.kind === 'variable' ? node : token(node.start, '^');
      if (code.role(node) === 'query')
        return answer(
          at,
          `${mention(code, node)} brings the value of ${source} into this query. Ecto sends values as parameters, apart from the SQL.`,
          'Without `^`, Ecto would read it as part of the query, where a name must be one of the bindings of the query.',
          'In a pattern `^` means something else: compare with a variable instead of binding it.',
        );
      if (code.role(node) !== 'pattern' || !binding) return undefined;
      const value = valueOf(code, operand);
      const isKey = node.parent?.kind === 'pair' && node.parent.key === node;
      return answer(
        at,
        `${mention(code, node)} compares with ${source}${value ? `, which is ${literal(show(value))}` : ''}. It binds nothing, and only that exact value matches.`,
        isKey
          ? 'Without `^` this would not compile: a pattern cannot search a map for an unknown key.'
          : `Without \`^\`, ${name} would match anything here and make a new ${name} that hides the old one.`,
        'In an Ecto query `^` means something else: put this value into the query.',
      );
    },
  },
};
