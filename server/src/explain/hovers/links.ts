import { calleeSpan, isAtom } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, example } from '../phrases';
import type { HoverTopic } from '../topic';

export const links: HoverTopic = {
  name: 'links',
  title: 'Links and trapping exits',
  summary: 'Linked processes crash together, unless one traps exits',
  page: paragraphs(
    'A link works both ways: when either process ends with a reason other than `:normal`, the other is ended too. `try` cannot stop that, because the signal comes from outside. A normal end leaves the other running.',
    'A process that traps exits gets a message instead, for a normal end too. Supervisors work this way.',
    example(
      'Process.flag(:trap_exit, true)',
      'worker = spawn_link(fn -> exit(:boom) end)',
      'receive do {:EXIT, ^worker, reason} -> reason end #=> :boom',
    ),
    '`Process.exit(pid, :kill)` cannot be trapped. To hear of the end of a process without sharing it, use a monitor.',
    example(
      '{_pid, ref} = spawn_monitor(fn -> exit(:boom) end)',
      'receive do {:DOWN, ^ref, :process, _pid, reason} -> reason end #=> :boom',
    ),
  ),
  hover: {
    call(node, code) {
      if (code.isCall(node, 'Kernel.spawn'))
        return answer(
          calleeSpan(node),
          'This starts a process with no link, and gives its pid at once. If it crashes, the caller is not told and goes on.',
          'With `spawn_link` the two crash together. With `spawn_monitor` the caller gets a message.',
        );
      if (!code.isCall(node, 'Kernel.spawn_link', 'Process.link')) return undefined;
      return answer(
        calleeSpan(node),
        `This links ${node.name === 'link' ? 'that process' : 'the new process'} and the caller: if either crashes, the other dies too. \`try\` cannot catch that.`,
        'A `:normal` end leaves the other running. A process that traps exits gets `{:EXIT, pid, reason}` as a message instead of dying.',
      );
    },
    atom(node, code) {
      const call = node.parent;
      if (node.value !== 'trap_exit' || !code.isCall(call, 'Process.flag/2', ':erlang.process_flag/2'))
        return undefined;
      if (isAtom(call.args[1], 'false'))
        return answer(
          node,
          'From here on, this process dies when a linked one crashes, which is the default.',
        );
      return answer(
        node,
        'While this process traps exits, it does not die with a linked one. It gets the message `{:EXIT, pid, reason}`, for a normal end too.',
        'A GenServer gets those in `handle_info/2`, except from its parent: then it runs `terminate/2` and stops. `Process.exit(pid, :kill)` cannot be trapped.',
      );
    },
  },
};
