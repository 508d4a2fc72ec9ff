import { calleeSpan } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, example, mention, textOr } from '../phrases';
import type { HoverTopic } from '../topic';

export const moduleLoading: HoverTopic = {
  name: 'module-loading',
  title: 'When modules are loaded',
  summary: 'A module is loaded on its first call, and `function_exported?` does not load it',
  page: paragraphs(
    'Under Mix, IEx and ExUnit, a module is loaded when it is first called. Naming it, aliasing it or asking `function_exported?/3` about it does not load it, so the answer can depend on which test ran first. A release loads every module at start by default.',
    'Load the module before you ask.',
    example(
      'Code.ensure_loaded?(URI) and function_exported?(URI, :parse, 1) #=> true',
      'function_exported?(NoSuchModule, :parse, 1) #=> false',
    ),
  ),
  hover: {
    call(node, code) {
      const [module] = node.args;
      if (!module || !code.isCall(node, 'Kernel.function_exported?', 'Kernel.macro_exported?'))
        return undefined;
      return answer(
        calleeSpan(node),
        `This is \`false\` while ${mention(code, module)} is not loaded, even if it has the definition. It does not load the module.`,
        'Under Mix, IEx and ExUnit, a module is loaded on its first call, so the answer can depend on what ran before. This loads it:',
        example(`Code.ensure_loaded?(${textOr(code, module, 'module')})`),
      );
    },
  },
};
