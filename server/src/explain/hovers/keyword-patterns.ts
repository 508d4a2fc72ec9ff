import { isKeywordPair, keywordToken } from '../keywords';
import { paragraphs } from '../markdown';
import { answer, counted, example, few, literal } from '../phrases';
import type { HoverTopic } from '../topic';
import { showAtom } from '../values';

export const keywordPatterns: HoverTopic = {
  name: 'keyword-patterns',
  title: 'Keyword lists in patterns',
  summary: 'A keyword pattern fixes the number and the order of the options',
  page: paragraphs(
    'A keyword list is a list, so its pattern matches element by element. Unlike a map pattern, it allows no further keys and no other order.',
    example(
      'match?([a: _, b: _], [a: 1, b: 2]) #=> true',
      'match?([a: _, b: _], [b: 2, a: 1]) #=> false',
      'match?([a: _], [a: 1, b: 2]) #=> false',
    ),
    'Take options as one value, and read them with the `Keyword` module.',
    example(
      'options = [b: 2, a: 1]',
      'Keyword.fetch!(options, :a) #=> 1',
      'Keyword.get(options, :c, 0) #=> 0',
    ),
  ),
  hover: {
    list(node, code, offset) {
      const at = code.role(node) === 'pattern' ? keywordToken(node, offset) : undefined;
      if (!at || !node.items.every(isKeywordPair)) return undefined;
      const keys = node.items.map(({ key }) => (key.kind === 'atom' ? showAtom(key.value) : code.text(key)));
      return answer(
        at,
        `This matches only a list of exactly ${counted(keys.length, 'pair')}: ${few(keys.map((key) => literal(key))).join(', then ')}.`,
        `One more option, one fewer${keys.length > 1 ? ', or another order' : ''} fails the match. A map pattern would allow other keys; a list pattern does not.`,
        'To accept any options, take the whole list and read from it:',
        example(`Keyword.fetch!(options, ${keys[0]})`),
      );
    },
  },
};
