import type { Code } from '../../semantics';
import { outer, type Definition } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, counted, covers, example, few, listed, literal, mention, token } from '../phrases';
import type { HoverTopic } from '../topic';

function arities({ name, defaults, patterns }: Definition): string {
  const required = defaults.filter((value) => !value).length;
  const names = Array.from({ length: patterns.length - required + 1 }, (_, extra) =>
    literal(`${name}/${required + extra}`),
  );
  return listed(few(names, 5));
}

function bodilessHead(code: Code, node: Definition): string[] {
  if (code.place(node).module?.node.name === 'defprotocol')
    return [
      `This head declares ${arities(node)} for the protocol. Each \`defimpl\` gives the body for one type of first argument.`,
    ];
  const clauses = code.functionOf(node)?.clauses.length ?? 0;
  const purpose = node.defaults.some(Boolean) ? 'declares the defaults' : 'names the arguments in the docs';
  return [
    `This head has no body. It ${purpose} for ${clauses ? `the ${counted(clauses, 'clause')}` : 'the clauses'} of ${literal(`${node.name}/${node.patterns.length}`)}, and never matches a call itself.`,
    node.defaults.some(Boolean)
      ? `It defines ${arities(node)}. Defaults belong to the whole function, so with several clauses they are written once, in such a head.`
      : 'Such a head is also the place for defaults when a function has several clauses.',
  ];
}

export const defaultArguments: HoverTopic = {
  name: 'default-arguments',
  title: 'Default arguments and bodiless heads',
  summary: 'Each `\\\\` defines one more function, which fills in the default',
  page: paragraphs(
    'A function is known by its name and its number of arguments. A default defines a further function with one argument fewer, which calls the full one. The default is evaluated on each call that needs it.',
    'Defaults belong to the function, not to a clause. With several clauses they go in a head that has no body.',
    example(
      'defmodule Greeter do',
      '  def greet(name, greeting \\\\ "Hello")',
      '  def greet(nil, greeting), do: greeting',
      '  def greet(name, greeting), do: "#{greeting}, #{name}"',
      'end',
      '',
      'Greeter.greet("Ada") #=> "Hello, Ada"',
      'Greeter.__info__(:functions) #=> [greet: 1, greet: 2]',
    ),
    'With several defaults, the given arguments fill them from the left. There is no way to skip one: take a keyword list for that.',
  ),
  hover: {
    definition(node, code, offset) {
      if (node.name === '') return undefined;
      for (const [index, pattern] of node.patterns.entries()) {
        const value = node.defaults[index];
        const at = value && token(code.source.indexOf('\\\\', outer(pattern).end), '\\\\');
        if (!at || !covers(at, offset)) continue;
        return answer(
          at,
          `${mention(code, pattern)} is ${mention(code, value)} when it is left out, so this head defines ${arities(node)}.`,
          'The default is evaluated on each call that needs it. Passing `nil` does not count as leaving it out.',
          node.defaults.filter(Boolean).length > 1 &&
            'The given arguments fill the optional ones from the left.',
        );
      }
      const at = { start: node.start, end: node.nameSpan.end };
      const isBodiless = node.blocks.length === 0 && /^def(p|macrop?)?$/.test(node.keyword);
      return isBodiless && covers(at, offset) ? answer(at, ...bodilessHead(code, node)) : undefined;
    },
  },
};
