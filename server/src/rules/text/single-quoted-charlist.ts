import { replace, safeFix, unsafeFix } from '../../rewrite';
import { asCharlistSigil, asString } from '../../rewrite/text';
import { elixir, type Rule } from '../rule';
import { quoted } from '../wording';

export const singleQuotedCharlist: Rule = {
  name: 'single-quoted-charlist',
  topic: 'text',
  level: 'hint',
  summary: 'Single quotes make a charlist, not a string',
  fixable: true,
  explanation: {
    what: 'The value is a list of code points. It looks like a string, and is not equal to one.',
    why: 'Elixir keeps single quotes for the lists that Erlang uses as text. They are so easily taken for strings that they are deprecated from Elixir 1.17.',
    cure: 'Use double quotes for a string. Where a charlist is meant, write `~c"text"`, which works in every version.',
    wrong: { code: elixir`IO.inspect(is_binary('cat'))`, prints: 'false' },
    right: { code: elixir`IO.inspect(is_binary("cat"))`, prints: 'true' },
    fine: 'The text goes to an Erlang function, or is walked as a list. `~c` then says the same more plainly.',
  },
  symptoms: [
    {
      pattern: /single-quoted strings (represent charlists|to represent charlists)/,
      likelihood: 3,
      wordings: [
        'warning: single-quoted strings represent charlists. Use ~c"" if you indeed want a charlist or use "" instead',
        'warning: using single-quoted strings to represent charlists is deprecated.',
      ],
    },
  ],
  check: {
    charlist(node, { code, report }) {
      if (node.sigil) return;
      report({
        at: node,
        message: `${quoted(code, node)} is a charlist, a list of code points, and not a string`,
        fixes: () => {
          const callee = code.callee(node.parent);
          const wantsList =
            callee?.module.startsWith(':') === true ||
            callee?.module === 'List' ||
            callee?.module === 'Enum' ||
            (node.parent?.kind === 'binary' && /^(\+\+|--|in|not in)$/.test(node.parent.operator));
          const string = wantsList ? undefined : asString(code.source, node);
          return [
            safeFix('Write the charlist with ~c', replace(node, asCharlistSigil(code.source, node))),
            string === undefined
              ? undefined
              : unsafeFix('Make it a string, in double quotes', replace(node, string)),
          ];
        },
      });
    },
  },
};
