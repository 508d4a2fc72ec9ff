import { paragraphs } from '../markdown';
import { answer, example, mention } from '../phrases';
import type { HoverTopic } from '../topic';

const RESULT_TAGS = new Set(['ok', 'reply', 'noreply']);
const CALLBACKS = /^(init|handle_(call|cast|info|continue))$/;

export const handleContinue: HoverTopic = {
  name: 'handle-continue',
  title: '`:continue` in a GenServer',
  summary: '`handle_continue/2` runs straight after a callback, before any other message',
  page: paragraphs(
    '`start_link` waits for `init/1`, and so does the supervisor above it. Returning `{:continue, term}` lets them go on, while the server runs `handle_continue/2` before it looks at any message.',
    example(
      'defmodule Cache do',
      '  use GenServer',
      '',
      '  def init(_), do: {:ok, :empty, {:continue, :load}}',
      '  def handle_continue(:load, _state), do: {:noreply, :loaded}',
      '  def handle_call(:state, _from, state), do: {:reply, state, state}',
      'end',
      '',
      '{:ok, cache} = GenServer.start_link(Cache, nil)',
      'GenServer.call(cache, :state) #=> :loaded',
    ),
    'It does not run in the background. Calls wait until it is done, and can time out. Unlike a message to `self()`, nothing can get in ahead of it.',
  ),
  hover: {
    atom(node, code) {
      const instruction = node.parent;
      const result = instruction?.parent;
      if (node.value !== 'continue' || instruction?.kind !== 'tuple' || result?.kind !== 'tuple')
        return undefined;
      const [first, term] = instruction.items;
      const [tag] = result.items;
      const callback = code.place(node).definition?.name ?? '';
      if (first !== node || !term || result.items.length < 3 || result.items.at(-1) !== instruction)
        return undefined;
      if (tag?.kind !== 'atom' || !RESULT_TAGS.has(tag.value) || !CALLBACKS.test(callback)) return undefined;
      if (tag.value === 'reply' && result.items.length < 4) return undefined;
      return answer(
        node,
        `Once this returns, the server runs \`handle_continue/2\` with ${mention(code, term)}, before any message in its mailbox.`,
        callback === 'init' &&
          '`start_link` returns without waiting for that, so slow set-up does not hold up the supervisor.',
        'It runs in the server itself: calls wait until it is done, and can time out.',
      );
    },
  },
};
