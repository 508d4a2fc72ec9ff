import type { Code } from '../../semantics';
import { calleeSpan, isAtom, type Node } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, mention } from '../phrases';
import type { HoverTopic } from '../topic';

function exceptionOf(code: Code, argument: Node): string {
  if (argument.kind === 'alias') return mention(code, argument);
  return code.shape(argument).type === 'binary' ? 'a `RuntimeError` with this message' : 'an exception';
}

export const raiseThrowExit: HoverTopic = {
  name: 'raise-throw-exit',
  title: '`raise`, `throw` and `exit`',
  summary: 'Three ways to leave: `rescue` catches only the first',
  page: paragraphs(
    [
      '| | Meant for | Caught by |',
      '| --- | --- | --- |',
      '| `raise` | An error | `rescue`, or `catch :error, reason` |',
      '| `throw` | Leaving a deep computation with a value | `catch value` |',
      '| `exit` | Ending the process | `catch :exit, reason` |',
    ].join('\n'),
    example(
      'try do raise "boom" rescue error -> error.message end #=> "boom"',
      'try do throw(:found) catch value -> value end #=> :found',
      'try do exit(:boom) rescue _ -> :rescued catch :exit, reason -> {:exit, reason} end #=> {:exit, :boom}',
    ),
    'A `try` only sees its own process. What nobody catches ends that process, and those linked to it, unless it is `exit(:normal)`. A failed `GenServer.call` or `Task.await` is an exit.',
  ),
  hover: {
    call(node, code, offset) {
      const at = calleeSpan(node);
      const [argument] = node.args;
      if (!argument || !covers(at, offset)) return undefined;
      if (code.isCall(node, 'Kernel.raise'))
        return answer(
          at,
          `This raises ${exceptionOf(code, argument)}. A \`rescue\` in the same process can catch it.`,
          'If none does, this process crashes, and takes with it any linked process that does not trap exits.',
        );
      if (code.isCall(node, 'Kernel.throw'))
        return answer(
          at,
          `This jumps to the nearest \`catch\` in this process that matches ${mention(code, argument)}. \`rescue\` does not catch it.`,
          'If nothing catches it, the process crashes with `{:nocatch, value}`.',
        );
      if (!code.isCall(node, 'Kernel.exit')) return undefined;
      return answer(
        at,
        `This ends the current process with the reason ${mention(code, argument)}. \`catch :exit, reason\` can stop that; \`rescue\` cannot.`,
        isAtom(argument, 'normal')
          ? 'With `:normal`, linked processes keep running.'
          : 'For any reason but `:normal`, linked processes die too, unless they trap exits.',
      );
    },
  },
};
