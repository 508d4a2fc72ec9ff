import { indexIn, isAtom } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, literal, mention } from '../phrases';
import type { HoverTopic } from '../topic';

export const behaviours: HoverTopic = {
  name: 'behaviours',
  title: '`@impl` and behaviours',
  summary: '`@impl` brings in nothing: it asks the compiler to check a callback',
  page: paragraphs(
    'A behaviour lists the functions, called callbacks, that a module must define. `@behaviour` adopts one, and `use GenServer` and the like do that for you.',
    '`@impl` marks the next function as a callback. The function works the same without it. With it, the compiler warns if the name or arity fits no callback, and the docs leave the function out.',
    example(
      'defmodule Counter do',
      '  use GenServer',
      '',
      '  @impl true',
      '  def init(count), do: {:ok, count}',
      'end',
      '',
      'Counter.init(0) #=> {:ok, 0}',
    ),
    'Once one callback in a module has `@impl`, the compiler warns about each that lacks it.',
  ),
  hover: {
    attribute(node, code, offset) {
      const { nameSpan, value, parent } = node;
      if (node.name !== 'impl' || !value || isAtom(value, 'false') || !covers(nameSpan, offset))
        return undefined;
      const siblings = parent?.kind === 'block' ? parent.statements : [];
      const next = siblings.slice(indexIn(siblings, node)).find((sibling) => sibling.kind === 'definition');
      const subject = next?.name ? literal(`${next.name}/${next.patterns.length}`) : 'the next function';
      return answer(
        nameSpan,
        `This marks ${subject} as a callback of ${isAtom(value, 'true') ? "one of this module's behaviours" : mention(code, value)}. It brings in no code.`,
        'The compiler warns if there is no such callback, which catches a wrong name or arity. Once one callback has `@impl`, it expects that on all of them.',
      );
    },
  },
};
