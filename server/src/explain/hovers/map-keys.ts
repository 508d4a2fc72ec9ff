import { outer } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, example, literal, mention, textOr, token } from '../phrases';
import type { HoverTopic } from '../topic';
import { showAtom, showString } from '../values';

export const mapKeys: HoverTopic = {
  name: 'map-keys',
  title: '`:` and `=>` in maps',
  summary: '`key: value` always makes an atom key, and `=>` takes a key of any type',
  page: paragraphs(
    '`name: value` is short for `:name => value`. The key is an atom even when it is written in quotes, as it would be in JSON.',
    example('%{name: 1} == %{:name => 1} #=> true', 'Map.keys(%{"first name": 1}) #=> [:"first name"]'),
    'Before `=>` stands any expression, and its value is the key.',
    example('name = "Ada"', '%{name => 1} #=> %{"Ada" => 1}', '%{name: 1} #=> %{name: 1}'),
    'An atom and a string with the same letters are different keys. Decoded JSON and request params have string keys.',
    example('%{"name" => "Ada"}[:name] #=> nil'),
    'Where a map has both forms, the `key: value` pairs come last.',
  ),
  hover: {
    pair(node, code) {
      const { key, value, parent } = node;
      if (parent?.kind !== 'map' || parent.struct) return undefined;
      const mustExist =
        parent.base &&
        `With \`|\`, the key must already be in ${mention(code, parent.base)}, or \`KeyError\` is raised.`;
      if (node.keyword)
        return key.kind !== 'atom'
          ? undefined
          : answer(
              key,
              `This key is the atom ${literal(showAtom(key.value))}${/^["']/.test(code.text(key)) ? ', in spite of the quotes' : ''}. The pair is short for ${literal(`${showAtom(key.value)} => ${textOr(code, value, '...')}`, 70)}.`,
              `The string ${literal(showString(key.value))} is a different key. For a string, or a key held in a variable, use \`=>\`.`,
              mustExist,
            );
      return answer(
        token(code.source.indexOf('=>', outer(key).end), '=>'),
        key.kind === 'string' && key.value !== undefined
          ? `This key is the string ${mention(code, key)}. The atom ${literal(showAtom(key.value))} is a different key, and the dot syntax cannot read this one.`
          : key.kind === 'variable'
            ? `This key is the value of ${mention(code, key)}, not the atom ${literal(showAtom(key.name))}.`
            : `This key is ${key.kind === 'atom' || key.kind === 'integer' ? '' : 'the value of '}${mention(code, key)}.`,
        '`=>` takes a key of any type. `key: value` always makes an atom key.',
        mustExist,
      );
    },
  },
};
