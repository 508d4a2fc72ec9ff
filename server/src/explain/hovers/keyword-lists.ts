import type { Code } from '../../semantics';
import type { List, Node } from '../../syntax';
import { isKeywordPair, keywordToken } from '../keywords';
import { paragraphs } from '../markdown';
import { answer, counted, example, literal, mention, ordinal, textOr } from '../phrases';
import type { HoverTopic } from '../topic';
import { showAtom } from '../values';

const MAX_SHOWN = 4;

function asTuple(code: Code, item: Node): string {
  if (!isKeywordPair(item)) return textOr(code, item, '...');
  const key = item.key.kind === 'atom' ? showAtom(item.key.value) : `:${code.text(item.key).slice(0, -1)}`;
  return `{${key}, ${textOr(code, item.value, '...')}}`;
}

function asTuples(code: Code, { items }: List): string {
  const shown = items.slice(0, MAX_SHOWN).map((item) => asTuple(code, item));
  return literal(`[${shown.join(', ')}${items.length > MAX_SHOWN ? ', ...' : ''}]`, 110);
}

function lead(code: Code, list: List): string {
  const { parent } = list;
  const tuples = asTuples(code, list);
  if (list.bare && parent?.kind === 'tuple')
    return `${mention(code, parent)} has ${counted(parent.items.length, 'element')}: the last is the list ${tuples}.`;
  if (list.bare && parent?.kind === 'call') {
    const position = parent.args.indexOf(list) + 1;
    return `${mention(code, list)} is one argument, the ${ordinal(position)} of ${literal(`${parent.name}/${parent.args.length}`)}: the list ${tuples}.`;
  }
  return `${mention(code, list)} is the list ${tuples}.`;
}

export const keywordLists: HoverTopic = {
  name: 'keyword-lists',
  title: 'Keyword lists',
  summary: '`[a: 1]` is a list of two-element tuples, and its brackets are often left out',
  page: paragraphs(
    'A keyword list is a short way to write a list of pairs whose first elements are atoms. It keeps its order and may repeat a key. A lookup walks the list and takes the first match.',
    example('[a: 1, b: 2] == [{:a, 1}, {:b, 2}] #=> true', 'Keyword.get([a: 1, a: 2], :a) #=> 1'),
    'As the last argument of a call, or the last element of a tuple, it needs no brackets. It is still one value. Elixir has no named arguments.',
    example(
      'String.split("a,,b", ",", trim: true) #=> ["a", "b"]',
      'tuple_size({:ok, 5, a: 1, b: 2}) #=> 3',
      'elem({:ok, 5, a: 1, b: 2}, 2) #=> [a: 1, b: 2]',
    ),
  ),
  hover: {
    list(node, code, offset) {
      const at = code.role(node) === 'expression' ? keywordToken(node, offset) : undefined;
      if (!at) return undefined;
      return answer(
        at,
        lead(code, node),
        node.bare && 'The square brackets may be left out because it comes last.',
        node.items.every(isKeywordPair) &&
          'A keyword list keeps its order and may repeat a key. A lookup walks the list and takes the first match.',
      );
    },
  },
};
