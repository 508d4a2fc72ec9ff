import { isIrrefutable, type Code } from '../../semantics';
import { blockLabelled, isAtom, type Receive } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, mention } from '../phrases';
import type { HoverTopic } from '../topic';
import { integerOf } from '../values';

function patience(code: Code, node: Receive): string {
  const timeout = blockLabelled(node, 'after')?.clauses[0]?.patterns[0];
  if (!timeout) return 'With no `after`, it waits for ever if none comes.';
  if (isAtom(code.origin(timeout), 'infinity')) return 'It waits for ever if none comes.';
  const milliseconds = integerOf(code, timeout);
  if (milliseconds === 0) return 'If none is there, `after` runs at once.';
  return `If none comes within ${milliseconds ?? mention(code, timeout)} ms, \`after\` runs.`;
}

export const mailboxes: HoverTopic = {
  name: 'mailboxes',
  title: '`receive` and the mailbox',
  summary: '`receive` takes the oldest matching message, and leaves the others in the mailbox',
  page: paragraphs(
    'Each process has a mailbox. `receive` takes the oldest message that matches one of its clauses, and waits if there is none. Only that process waits.',
    example(
      'send(self(), :first)',
      'send(self(), :second)',
      'receive do :second -> :got_second end #=> :got_second',
      'Process.info(self(), :messages) #=> {:messages, [:first]}',
      'receive do :third -> :got_third after 10 -> :timeout end #=> :timeout',
    ),
    'A message that matches nothing raises no error. It stays, uses memory, and is looked at again by later `receive`s. A loop that runs for long needs a last clause that takes anything.',
    'In a GenServer, messages come to `handle_info/2` instead.',
  ),
  hover: {
    receive(node, code, offset) {
      if (!covers(node.nameSpan, offset)) return undefined;
      if (node.clauses.length === 0)
        return answer(
          node.nameSpan,
          'With no clauses, this takes no message from the mailbox. It only waits for its `after`.',
        );
      const takesAll = node.clauses.some(
        ({ patterns: [pattern], guards }) => pattern && guards.length === 0 && isIrrefutable(code, pattern),
      );
      const which = takesAll
        ? ''
        : ` that matches ${node.clauses.length === 1 ? 'its clause' : `one of its ${node.clauses.length} clauses`}`;
      return answer(
        node.nameSpan,
        `This takes the oldest message in this process's mailbox${which}. ${patience(code, node)}`,
        takesAll
          ? 'One of its clauses matches anything, so no message is passed over.'
          : 'Other messages raise no error. They stay in the mailbox for a later `receive`.',
      );
    },
  },
};
