import { remove, replace, unsafeFix, type Fix } from '../../rewrite';
import { loopCalling, type Code } from '../../semantics';
import { textSourceOf, meetsNoStrangers, type TextSource } from '../../semantics/text-sources';
import {
  calleeSpan,
  outer,
  type Call,
  type Capture,
  type FunctionCapture,
  type Node,
  type Span,
} from '../../syntax';
import { elixir, type Context, type Rule } from '../rule';
import { quoted } from '../wording';

/** Each function that makes atoms, and its twin that only finds existing ones. */
const CAREFUL: Record<string, string> = {
  'String.to_atom': 'to_existing_atom',
  'List.to_atom': 'to_existing_atom',
  ':erlang.binary_to_atom': 'binary_to_existing_atom',
  ':erlang.list_to_atom': 'list_to_existing_atom',
};

function useExisting(code: Code, node: Call | FunctionCapture): Fix {
  const { id = '', module = '' } = code.callee(node) ?? {};
  const name = CAREFUL[id] ?? '';
  return unsafeFix(
    `Use ${module}.${name}, which raises for an unknown name`,
    replace(node.nameSpan, node.receiver ? name : `${code.spell(module, node)}.${name}`),
  );
}

/** A `case` that only compares the atom with known ones can compare the text instead. */
function matchText(code: Code, call: Call): Fix | undefined {
  const { parent } = call;
  const [text] = call.args;
  if (parent?.kind !== 'case' || !text || !code.isCall(call, 'String.to_atom')) return undefined;
  const edits = call.piped
    ? [remove({ start: outer(text).end, end: call.end })]
    : [replace(call, code.text(text))];
  for (const {
    patterns: [pattern],
    guards,
  } of parent.clauses) {
    if (guards.length > 0) return undefined;
    if (pattern?.kind === 'atom' && /^[\w ?!-]+$/.test(pattern.value))
      edits.push(replace(pattern, `"${pattern.value}"`));
    else if (pattern?.kind !== 'variable' || code.binding(pattern)?.reads.length) return undefined;
  }
  return unsafeFix('Match on the strings', ...edits);
}

/** A fallback for `to_existing_atom` is written by someone who knows the risk. */
function isDeliberate(code: Code, node: Node): boolean {
  const { node: part } = code.place(node).scope;
  return part.parent?.kind === 'block' && part.parent.label === 'rescue';
}

function judge(
  { code, report }: Context,
  node: Node,
  at: Span,
  from: TextSource,
  fixes: () => (Fix | undefined)[],
): void {
  if (from === 'bounded' || meetsNoStrangers(code, node) || isDeliberate(code, node)) return;
  const name = quoted(code, at);
  if (from === 'unknown')
    report({
      at,
      level: 'hint',
      message: `${name} makes an atom for each new text, and atoms are never freed`,
      fixes,
    });
  else
    report({
      at,
      message: `${name} makes atoms from ${from.outside}: they are never freed, so enough of them stop the VM`,
      fixes,
    });
}

export const dynamicAtom: Rule = {
  name: 'dynamic-atom',
  topic: 'input',
  level: 'warning',
  summary: 'Atoms are made from text that the program does not control',
  fixable: true,
  explanation: {
    what: 'Every new text adds an atom for good. At about a million, the whole VM stops.',
    why: 'Atoms live in one table of fixed size, and are never garbage collected. Whoever chooses the text can fill that table.',
    cure: 'Match on the strings, or use `String.to_existing_atom`, which raises for a name that no loaded code mentions.',
    wrong: {
      code: elixir`
        defmodule Listing do
          def order(params), do: String.to_atom(params["order"])
        end

        IO.inspect(Listing.order(%{"order" => "anything_at_all"}))
      `,
      prints: ':anything_at_all',
    },
    right: {
      code: elixir`
        defmodule Listing do
          def order(%{"order" => "price"}), do: :price
          def order(_params), do: :name
        end

        IO.inspect(Listing.order(%{"order" => "anything_at_all"}))
      `,
      prints: ':name',
    },
    fine: 'When the texts are few and yours: names in your own source or configuration, or the input of a short script.',
  },
  symptoms: [
    {
      pattern: /no more index entries in atom_tab/,
      likelihood: 3,
      wordings: ['no more index entries in atom_tab (max=1048576)'],
    },
    {
      pattern: /not an already existing atom/,
      likelihood: 1,
      wordings: [
        '** (ArgumentError) errors were found at the given arguments:\n\n  * 1st argument: not an already existing atom',
      ],
    },
  ],
  calls: Object.keys(CAREFUL),
  roles: ['expression'],
  check: {
    call(call, context) {
      const { code } = context;
      const [text] = call.args;
      if (text)
        judge(context, call, calleeSpan(call), textSourceOf(code, text), () => [
          matchText(code, call),
          useExisting(code, call),
        ]);
    },
    functionCapture(capture, context) {
      const { code } = context;
      const texts = loopCalling(code, capture as Node as Capture)?.args[0];
      judge(context, capture, capture, texts ? textSourceOf(code, texts) : 'unknown', () => [
        useExisting(code, capture),
      ]);
    },
    interpolatedAtom(atom, context) {
      const { code } = context;
      const isKey = code.source[atom.start] !== ':';
      const text = code.text({ start: atom.start + 1, end: atom.end });
      judge(context, atom, atom, textSourceOf(code, atom), () =>
        isKey || !text.startsWith('"')
          ? []
          : [
              unsafeFix(
                'Use String.to_existing_atom, which raises for an unknown name',
                replace(atom, `${code.spell('String', atom)}.to_existing_atom(${text})`),
              ),
            ],
      );
    },
  },
};
