import type { Code } from '../../semantics';
import { calleeSpan, isAtom, type Node } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, example, mention } from '../phrases';
import type { HoverTopic } from '../topic';
import { integerOf } from '../values';

function patience(code: Code, timeout: Node | undefined): string {
  if (!timeout) return 'for up to 5 seconds, the default';
  if (isAtom(code.origin(timeout), 'infinity')) return 'with no time limit';
  const milliseconds = integerOf(code, timeout);
  return milliseconds === undefined
    ? `for as long as ${mention(code, timeout)} allows`
    : `for up to ${milliseconds} ms`;
}

export const callAndCast: HoverTopic = {
  name: 'call-and-cast',
  title: '`call` and `cast`',
  summary: '`call` waits up to five seconds and exits on failure; `cast` never waits',
  page: paragraphs(
    'A GenServer handles one message at a time. `call` sends a request and waits for the reply, for 5 seconds unless you give a timeout. Time spent behind other messages counts.',
    'If the time runs out, or the server is dead or dies, the caller exits. `rescue` does not catch that; `catch :exit, reason` does. A timeout does not cancel the request.',
    example('try do GenServer.call(:nobody, :ping) catch :exit, {reason, _call} -> reason end #=> :noproc'),
    '`cast` gives `:ok` at once, whatever becomes of the message. Nothing slows the sender down, so a busy server can fall ever further behind.',
    example('GenServer.cast(:nobody, :ping) #=> :ok'),
  ),
  hover: {
    call(node, code) {
      const [server, request, timeout] = node.args;
      if (!server || !request) return undefined;
      if (code.isCall(node, 'GenServer.call'))
        return answer(
          calleeSpan(node),
          `The caller waits for ${mention(code, server)} to reply to ${mention(code, request)}, ${patience(code, timeout)}. The server handles one message at a time, so this waits its turn.`,
          'If the server is dead, dies or is too late, the caller exits. `rescue` does not catch an exit; `catch :exit, reason` does. A timeout does not cancel the request.',
        );
      if (!code.isCall(node, 'GenServer.cast')) return undefined;
      return answer(
        calleeSpan(node),
        `This sends ${mention(code, request)} to ${mention(code, server)} and gives \`:ok\` at once, even if that server does not exist.`,
        'Nobody waits: the message sits in the mailbox until `handle_cast/2` gets to it. Use `call` to know that it was handled.',
      );
    },
  },
};
