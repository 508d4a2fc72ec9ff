import { lastLine, scopeName, survivor } from '../bindings';
import { paragraphs } from '../markdown';
import { answer, example, literal } from '../phrases';
import type { HoverTopic } from '../topic';

export const rebinding: HoverTopic = {
  name: 'rebinding',
  title: 'Rebinding a variable',
  summary: 'Binding a name again makes a new variable, which ends with its block',
  page: paragraphs(
    'Values never change in Elixir, and neither do variables. `count = count + 1` makes a new variable that hides the old one from there on. Whatever already holds the old value keeps it.',
    example(
      'count = 1',
      'remembered = fn -> count end',
      'count = count + 1',
      '{count, remembered.()} #=> {2, 1}',
    ),
    'The new variable ends with the block that it is in: a branch of `if` or `case`, the body of `for`, or a `fn`. After that, the name means the old variable again.',
    example('count = 1', 'if count > 0, do: count = 100', 'count #=> 1'),
    'To get a value out of a block, make it the result of the block and bind that. In a loop, `Enum.reduce/3` does this on every turn.',
    example('count = 1', 'count = if count > 0, do: 100, else: count', 'count #=> 100'),
  ),
  hover: {
    variable(node, code) {
      const binding = code.introduced(node);
      const hidden = binding?.hides;
      if (!binding || !hidden || binding.uncertain || hidden.uncertain || node.name.startsWith('_'))
        return undefined;
      const name = literal(node.name);
      const siblings = binding.scope.byName?.get(node.name) ?? [];
      const next = siblings[siblings.indexOf(binding) + 1];
      const after = survivor(binding);
      const isPlainAssignment = binding.site.kind === 'match' && binding.pattern === node;
      return answer(
        node,
        `This is a new ${name}. It hides the ${name} from line ${code.line(hidden.node)}, and does not change it.`,
        next
          ? `It lasts until ${name} is bound again on line ${code.line(next.node)}.`
          : `It lasts to the end of ${scopeName(binding)}, on line ${lastLine(code, binding)}.`,
        after &&
          `Outside ${scopeName(binding)}, ${name} is still the one from line ${code.line(after.node)}.`,
        !isPlainAssignment && `To compare with the old ${name} instead, write ${literal(`^${node.name}`)}.`,
      );
    },
  },
};
