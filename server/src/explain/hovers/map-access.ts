import { outer } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, literal, mention, textOr, token } from '../phrases';
import type { HoverTopic } from '../topic';
import { showAtom } from '../values';

export const mapAccess: HoverTopic = {
  name: 'map-access',
  title: '`map.key` and `map[:key]`',
  summary: 'The dot raises on a missing key, and brackets give nil',
  page: paragraphs(
    'The dot is for an atom key that must be there. It works on maps and structs.',
    example('user = Map.new(name: "Ada")', 'user.name #=> "Ada"', 'user.age #=> ** (KeyError)'),
    'Brackets are for a key that may be missing. They work on maps, keyword lists and `nil`, so they can be chained. They do not work on a struct, unless it implements `Access`, and they do not index a list.',
    example(
      'user = %{name: "Ada"}',
      'user[:age] #=> nil',
      'user[:address][:city] #=> nil',
      '~D[2024-01-01][:year] #=> ** (UndefinedFunctionError)',
      '[10, 20][0] #=> ** (ArgumentError)',
    ),
    'When the left side of the dot is a module, the same syntax calls a function. From Elixir 1.17 that warns: write `module.function()` for a call and `map.key` for a key.',
  ),
  hover: {
    field(node, code, offset) {
      const at = { start: node.nameSpan.start - 1, end: node.nameSpan.end };
      if (!covers(at, offset) || code.role(node) === 'query') return undefined;
      const target = mention(code, node.target);
      const { type, struct } = code.shape(node.target);
      const receiver = textOr(code, node.target, 'map');
      const call = literal(`${receiver}.${node.name}()`);
      if (type === 'atom' && code.origin(node.target).kind === 'alias')
        return answer(
          at,
          `${target} is a module, so this calls its function ${literal(`${node.name}/0`)}.`,
          `Write ${call}: a call without parentheses warns from Elixir 1.17.`,
        );
      const key = showAtom(node.name);
      if (code.role(node) === 'guard')
        return answer(
          at,
          `This reads the key ${literal(key)} of ${target}. If that is not a map, or lacks the key, the whole guard is false.`,
        );
      return answer(
        at,
        `This reads the atom key ${literal(key)} of ${target}, and raises \`KeyError\` if it is missing.${type === 'map' ? '' : ` It also raises if ${target} is \`nil\`.`}`,
        !struct && `On a plain map, ${literal(`${receiver}[${key}]`)} gives \`nil\` instead.`,
        type !== 'map' && `If ${target} holds a module, this calls ${call}, with a warning from Elixir 1.17.`,
      );
    },
    access(node, code, offset) {
      const opening = token(outer(node.target).end, '[');
      const isLiteral =
        node.key.kind === 'atom' || (node.key.kind === 'string' && node.key.value !== undefined);
      const at = isLiteral ? { start: opening.start, end: node.end } : opening;
      if (!covers(at, offset) || code.role(node) === 'query') return undefined;
      const target = mention(code, node.target);
      const key = mention(code, node.key);
      return answer(
        at,
        `This gives the value under ${key} in ${target}, or \`nil\` if there is no such key or ${target} is itself \`nil\`.`,
        'Brackets work on maps and keyword lists. They do not index a list, and they raise on a struct that does not implement `Access`.',
        `For a key that must be there, \`Map.fetch!\` and \`Keyword.fetch!\` raise instead.`,
      );
    },
  },
};
