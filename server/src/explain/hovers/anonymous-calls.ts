import { outer } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, counted, example, literal, mention, token } from '../phrases';
import type { HoverTopic } from '../topic';

export const anonymousCalls: HoverTopic = {
  name: 'anonymous-calls',
  title: 'Calling a function value',
  summary: '`f.(x)` calls the function in a variable, and `f(x)` a named function',
  page: paragraphs(
    'Variables and named functions have separate names. The dot says which one you mean, so a variable never hides a function.',
    example('length = fn _list -> :mine end', 'length.([1, 2]) #=> :mine', 'length([1, 2]) #=> 2'),
    'A function value takes a fixed number of arguments. It has no defaults, and is not curried.',
    example('add = fn a, b -> a + b end', 'add.(1) #=> ** (BadArityError)'),
  ),
  hover: {
    apply(node, code) {
      const { target, args } = node;
      const at = token(outer(target).end, '.(');
      if (code.text(at) !== '.(') return undefined;
      const binding = code.binding(target);
      return answer(
        at,
        `This calls the function held in ${mention(code, target)}${binding ? ` from line ${code.line(binding.node)}` : ''}, with ${counted(args.length, 'argument')}${node.piped ? ', counting the piped value' : ''}.`,
        target.kind === 'variable'
          ? `Without the dot, Elixir would look for a named function ${literal(`${target.name}/${args.length}`)}. Variables and functions have separate names, and the dot says which is meant.`
          : 'The dot marks a call of a function value rather than of a named function.',
      );
    },
  },
};
