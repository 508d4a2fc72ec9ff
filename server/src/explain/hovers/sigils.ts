import { paragraphs } from '../markdown';
import { answer, example, literal, mention } from '../phrases';
import type { HoverTopic } from '../topic';
import { showAtom, showString, textOf } from '../values';

const WORD_KINDS = new Map<string, [string, (word: string) => string]>([
  ['', ['strings', showString]],
  ['s', ['strings', showString]],
  ['a', ['atoms', showAtom]],
  ['c', ['charlists', (word) => `~c${showString(word)}`]],
]);

export const sigils: HoverTopic = {
  name: 'sigils',
  title: 'String and word sigils',
  summary: '`~s` is a string with other delimiters, and `~S` also turns off escapes and interpolation',
  page: paragraphs(
    'A lower-case sigil reads escapes and interpolation, as a string does. Its upper-case twin keeps the text as it is written.',
    example(
      '~s(say "hi") #=> "say \\"hi\\""',
      '~s(#{1 + 1}) #=> "2"',
      'String.length(~s(\\n)) #=> 1',
      'String.length(~S(\\n)) #=> 2',
    ),
    'The delimiters are `()`, `[]`, `{}`, `<>`, `//`, `||`, and single, double or triple quotes. Brackets do not nest: the first closing one ends the sigil.',
    '`~w` splits its text at white space. A final `a` gives atoms, and `c` charlists. A comma is part of its word.',
    example('~w(red green)a #=> [:red, :green]', '~w(red, green) #=> ["red,", "green"]'),
  ),
  hover: {
    string(node, code, offset) {
      const at = { start: node.start, end: node.content.start };
      if (!node.sigil || offset >= at.end) return undefined;
      const text = textOf(code, node);
      return answer(
        at,
        text === undefined
          ? `${mention(code, node)} is an ordinary string.`
          : `${mention(code, node)} is ${literal(showString(text), 70)}, an ordinary string.`,
        node.sigil === 'S'
          ? '`~S` keeps the text as it is written: `\\n` is two characters, and `#{...}` is not interpolated.'
          : '`~s` only changes the delimiters. Escapes and `#{...}` work as in any string; `~S` turns them off.',
      );
    },
    sigil(node, code, offset) {
      const at = { start: node.start, end: node.content.start };
      const kind = WORD_KINDS.get(node.modifiers);
      if (offset >= at.end || !kind || code.shape(node).type !== 'list') return undefined;
      const [noun, showWord] = kind;
      const words = textOf(code, node)
        ?.split(/[ \t-\r]+/)
        .filter(Boolean);
      return answer(
        at,
        words
          ? `${mention(code, node)} is ${literal(`[${words.map(showWord).join(', ')}]`, 90)}, a list of ${noun}.`
          : `${mention(code, node)} is a list of ${noun}.`,
        'The text is split at white space only, so a comma or a quote is part of its word.',
      );
    },
  },
};
