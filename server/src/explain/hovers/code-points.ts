import { paragraphs } from '../markdown';
import { answer, example, literal, mention } from '../phrases';
import type { HoverTopic } from '../topic';
import { showString } from '../values';

export const codePointLiterals: HoverTopic = {
  name: 'code-points',
  title: 'Character literals',
  summary: '`?a` is the integer 97: Elixir has no character type',
  page: paragraphs(
    '`?` before a character gives its Unicode code point, which is a plain integer.',
    example('?a #=> 97', '?a + 1 == ?b #=> true', '?a == "a" #=> false'),
    'Charlists hold such integers. `String.graphemes/1` and `String.at/2` give short strings instead, which never equal them.',
    example(
      'hd(String.to_charlist("abc")) == ?a #=> true',
      'String.at("abc", 0) == ?a #=> false',
      '<<?a::utf8>> #=> "a"',
    ),
  ),
  hover: {
    integer(node, code) {
      if (code.source[node.start] !== '?') return undefined;
      const text = literal(showString(String.fromCodePoint(node.value)));
      return answer(
        node,
        `${mention(code, node)} is \`${node.value}\`: the code point of ${text}, and a plain integer.`,
        `It equals an element of a charlist, but never the string ${text}. \`<<${node.value}::utf8>>\` makes that string.`,
      );
    },
  },
};
