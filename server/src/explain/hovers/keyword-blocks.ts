import type { Code } from '../../semantics';
import type { Definition, Invoked } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, literal, mention } from '../phrases';
import type { HoverText, HoverTopic } from '../topic';

function explain(node: Definition | Invoked, code: Code, offset: number): HoverText | undefined {
  const block = node.blocks.find(({ style, opener }) => style === 'keyword' && covers(opener, offset));
  if (!block) return undefined;
  const owner = literal(node.kind === 'definition' ? node.keyword : node.name);
  const label = `\`${block.label}:\``;
  const followsArgument = /,\s*$/.test(
    code.source.slice(Math.max(0, block.opener.start - 200), block.opener.start),
  );
  return answer(
    block.opener,
    `${label} passes ${mention(code, block)} to ${owner} in a keyword list${followsArgument ? ', which is why a comma comes before it' : ''}. It takes no \`end\`.`,
    `It holds one expression: a statement on the next line is outside it. For several, write a \`do ... end\` block, which means the same and takes no comma or colon.`,
  );
}

export const keywordBlocks: HoverTopic = {
  name: 'keyword-blocks',
  title: '`, do:` and `do ... end`',
  summary: 'A `do` block is a keyword argument, and can be written as one',
  page: paragraphs(
    '`def`, `if` and their like are macros that take arguments. The last is a keyword list with a `:do` key, and `do ... end` is another way to write that list.',
    example(
      'if true do :yes else :no end #=> :yes',
      'if true, do: :yes, else: :no #=> :yes',
      'if(true, [{:do, :yes}, {:else, :no}]) #=> :yes',
    ),
    'So the keyword form needs a comma before it and a colon after `do`, and has no `end`. The block form has an `end`, and neither comma nor colon.',
  ),
  hover: {
    definition: explain,
    if: explain,
    case: explain,
    cond: explain,
    with: explain,
    for: explain,
    try: explain,
    receive: explain,
    module: explain,
    call: explain,
  },
};
