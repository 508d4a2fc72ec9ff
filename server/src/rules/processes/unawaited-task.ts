import { renameCall, unsafeFix } from '../../rewrite';
import { calleeSpan } from '../../syntax';
import { elixir, type Rule } from '../rule';

export const unawaitedTask: Rule = {
  name: 'unawaited-task',
  topic: 'processes',
  level: 'warning',
  summary: 'The result of `Task.async` is dropped, so nothing awaits it',
  fixable: true,
  explanation: {
    what: 'The task runs, but its reply and a `:DOWN` message stay in the mailbox of the process that started it.',
    why: '`Task.async` always replies, and links the task to its caller. Only `Task.await` or `Task.yield` takes the reply out, and they need the task that was dropped.',
    cure: 'Await the task, or use `Task.start` for work whose result nobody needs.',
    wrong: {
      code: elixir`
        Task.async(fn -> :sent end)
        Process.sleep(100)
        IO.inspect(Process.info(self(), :message_queue_len))
      `,
      prints: '{:message_queue_len, 2}',
    },
    right: {
      code: elixir`
        Task.start(fn -> :sent end)
        Process.sleep(100)
        IO.inspect(Process.info(self(), :message_queue_len))
      `,
      prints: '{:message_queue_len, 0}',
    },
    fine: 'A server may take the reply in `handle_info({ref, result}, state)` instead of awaiting it.',
  },
  symptoms: [
    {
      pattern: /received unexpected message in handle_info\/2: \{#Reference/,
      likelihood: 2,
      wordings: [
        'Cart #PID<0.120.0> received unexpected message in handle_info/2: {#Reference<0.1.2.3>, :ok}',
      ],
    },
  ],
  calls: ['Task.async'],
  check: {
    call(call, { code, report }) {
      const { module, definition } = code.place(call);
      const receives =
        module?.functions.has('handle_info') ||
        code.within(definition ?? code.tree.root).some(({ kind }) => kind === 'receive');
      if (!code.isDropped(call) || receives) return;
      report({
        at: calleeSpan(call),
        message: 'This task is never awaited, so its reply stays in the mailbox',
        fixes: () => [
          unsafeFix(
            'Use Task.start, which sends no reply',
            renameCall(call, `${code.spell('Task', call)}.start`),
          ),
        ],
      });
    },
  },
};
