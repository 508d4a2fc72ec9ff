import { calleeSpan } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, example, mention } from '../phrases';
import type { HoverTopic } from '../topic';

const MEANINGS = new Map([
  ['nil', 'It is falsy, as `false` is, but the two are not equal. Every other value is truthy.'],
  ['false', 'It is falsy, as `nil` is, but the two are not equal. Every other value is truthy.'],
  ['true', 'A condition does not need it: every value but `nil` and `false` is truthy.'],
]);

export const atoms: HoverTopic = {
  name: 'atoms',
  title: 'nil, booleans and module names are atoms',
  summary: '`is_atom` also accepts `nil`, `true`, `false` and module names',
  page: paragraphs(
    'An atom is a constant whose value is its name. `nil`, `true` and `false` are atoms that may be written without the colon, and a module name is an atom with a prefix.',
    example(
      'is_atom(nil) #=> true',
      'true == :true #=> true',
      'String == :"Elixir.String" #=> true',
      'nil == false #=> false',
    ),
    'So a clause guarded by `is_atom` takes `nil` as well. Put the clause for `nil` first, or rule it out.',
    example('match?(name when is_atom(name) and not is_nil(name), nil) #=> false'),
  ),
  hover: {
    atom(node, code) {
      const meaning = MEANINGS.get(node.value);
      if (!meaning || code.text(node) !== node.value || code.role(node) === 'query') return undefined;
      return answer(
        node,
        `\`${node.value}\` is the atom \`:${node.value}\`, so \`is_atom(${node.value})\` is \`true\`.`,
        code.role(node) === 'pattern'
          ? `As a pattern it matches only \`${node.value}\` itself, not ${node.value === 'true' ? 'other truthy values' : node.value === 'nil' ? '`false`' : '`nil`'}.`
          : meaning,
      );
    },
    call(node, code) {
      const [argument] = node.args;
      if (!argument || !code.isCall(node, 'Kernel.is_atom')) return undefined;
      if (argument.kind === 'atom')
        return answer(
          calleeSpan(node),
          `This is \`true\`: ${mention(code, argument)} is an atom.`,
          '`nil`, `true`, `false` and module names are all atoms.',
        );
      return answer(
        calleeSpan(node),
        `This is also \`true\` when ${mention(code, argument)} is \`nil\`, \`true\`, \`false\` or a module name: those are atoms too.`,
        'To treat `nil` apart, put its clause first, or add a `not is_nil(...)` test.',
      );
    },
  },
};
