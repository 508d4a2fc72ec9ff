import { calleeSpan } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, mention } from '../phrases';
import type { HoverTopic } from '../topic';

function timing(path: string): string {
  if (/(^|\/)(runtime|releases)\.exs$/.test(path))
    return 'each time the system starts, after compilation. `System.get_env` here reads the machine that runs it';
  if (/(^|\/)config\/[^/]+\.exs$/.test(path))
    return 'by Mix, before compilation. A release keeps the values from the build machine; only `runtime.exs` is read when it starts';
  return 'when this file is read: before compilation for `config.exs` and what it imports, and at each start for `runtime.exs`';
}

export const configFiles: HoverTopic = {
  name: 'config-files',
  title: 'Config files',
  summary: '`config.exs` is read at build time, `runtime.exs` at start, and keyword values are merged',
  page: paragraphs(
    'Mix reads `config/config.exs`, and the files that it imports, before it compiles. A release keeps the resulting values. `config/runtime.exs` is read each time the system starts, so secrets and environment variables belong there.',
    'When a key is set twice, in one file or in two, keyword lists are merged at every depth. Any other value, a map or a plain list included, is replaced by the later one.',
    example(
      'base = [shop: [server: [ip: :any, port: 80], hosts: ["a"]]]',
      'later = [shop: [server: [port: 4000], hosts: ["b"]]]',
      'Config.Reader.merge(base, later) #=> [shop: [server: [ip: :any, port: 4000], hosts: ["b"]]]',
    ),
    'So leaving a key out of a later list does not remove it, and neither does setting the list to `[]`.',
  ),
  hover: {
    call(node, code, offset) {
      const [application] = node.args;
      if (
        !application ||
        !covers(calleeSpan(node), offset) ||
        !code.isCall(node, 'Config.config', 'Mix.Config.config')
      )
        return undefined;
      return answer(
        calleeSpan(node),
        `These settings for ${mention(code, application)} are evaluated ${timing(code.path)}.`,
        'Keyword lists are deep-merged with earlier settings, from other config files too, so a key that is left out here keeps its earlier value. Any other value, a map included, replaces the earlier one.',
      );
    },
  },
};
