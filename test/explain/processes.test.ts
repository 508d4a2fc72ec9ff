import { explains, keepsQuiet } from './support';

describe('hovers on processes', () => {
  explains('call-and-cast', [
    ['GenServer.‸call(pid, :get)', 'GenServer.call', '`pid` to reply to `:get`', '5 seconds'],
    ['wait = 30_000\npid |> GenServer.‸call(:get, wait)', 'GenServer.call', 'up to 30000 ms'],
    ['GenServer.‸call(pid, :get, :infinity)', 'GenServer.call', 'no time limit'],
    ['GenServer.‸cast(pid, :reset)', 'GenServer.cast', '`:ok` at once'],
  ]);
  explains('mailboxes', [
    [
      '‸receive do\n:a -> 1\n:b -> 2\nend',
      'receive',
      'one of its 2 clauses',
      'for ever',
      'stay in the mailbox',
    ],
    ['‸receive do\nany -> any\nafter\n50 -> nil\nend', 'receive', 'within 50 ms', 'matches anything'],
    ['‸receive do\nafter\n50 -> nil\nend', 'receive', 'takes no message'],
  ]);
  explains('links', [
    ['‸spawn_link(f)', 'spawn_link', 'the other dies too'],
    ['‸spawn(f)', 'spawn', 'no link'],
    ['Process.flag(‸:trap_exit, true)', ':trap_exit', '`{:EXIT, pid, reason}`'],
    ['Process.flag(‸:trap_exit, false)', ':trap_exit', 'the default'],
  ]);
  explains('handle-continue', [
    [
      'defmodule M do\ndef init(s), do: {:ok, s, {‸:continue, :load}}\nend',
      ':continue',
      'with `:load`',
      '`start_link` returns',
    ],
  ]);
  keepsQuiet('handle-continue', [
    '{‸:continue, acc}',
    'defmodule M do\ndef handle_call(_, _, s), do: {:reply, 1, {‸:continue, s}}\nend',
  ]);
  explains('raise-throw-exit', [
    ['‸raise "boom"', 'raise', '`RuntimeError`'],
    ['‸raise ArgumentError, "boom"', 'raise', '`ArgumentError`'],
    ['‸throw(:found)', 'throw', 'matches `:found`', '`rescue` does not'],
    ['‸exit(:normal)', 'exit', 'keep running'],
    ['‸exit(:boom)', 'exit', 'die too'],
  ]);
});
