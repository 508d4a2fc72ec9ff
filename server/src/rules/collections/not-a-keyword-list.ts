import { asArgument, replace, replaceExpression, unsafeFix, wrapInCall, type Fix } from '../../rewrite';
import { atomLiteral } from '../../rewrite/text';
import {
  elementOf,
  is,
  keyOf,
  signaturesOf,
  UNKNOWN,
  describeShape,
  type Code,
  type Shape,
} from '../../semantics';
import { faultAt } from '../../semantics/culprits';
import { faultyShape } from '../../semantics/faults';
import { knownElements } from '../../semantics/shapes/join';
import type { Call, Node } from '../../syntax';
import { otherEnd, whereUsed } from '../blame';
import { elixir, type Context, type Rule } from '../rule';
import { quoted } from '../wording';

const KEYWORD_CALLS = [...(signaturesOf('Keyword')?.keys() ?? [])].map((name) => `Keyword.${name}`);

function isNotAtom(key: Shape): boolean {
  return is(key, 'binary', 'integer', 'float', 'number', 'list', 'tuple', 'map');
}

/** The first key of a list's pairs that is known not to be an atom. */
function oddKey(list: Shape): Shape | undefined {
  if (list.type !== 'list') return undefined;
  return [...knownElements(list), elementOf(list)]
    .map(({ type, items }) => (type === 'tuple' && items?.length === 2 ? items[0] : undefined))
    .find((key) => key && isNotAtom(key));
}

/** Makes atoms of the string keys, where they are all written in one list. */
function withAtomKeys(code: Code, node: Node): Fix | undefined {
  const list = code.origin(node);
  if (list.kind !== 'list' || (list.tail && oddKey(code.observedShape(list.tail)))) return undefined;
  const odd = list.items.filter((item) => oddKey({ type: 'list', items: [code.observedShape(item)] }));
  const edits = odd.flatMap((item) => {
    const key = item.kind === 'tuple' ? item.items[0] : undefined;
    return key?.kind === 'string' && key.value !== undefined ? [replace(key, atomLiteral(key.value))] : [];
  });
  return edits.length && edits.length === odd.length ? unsafeFix('Make the keys atoms', ...edits) : undefined;
}

function checkList({ code, report }: Context, use: Node, consumer: string): void {
  const fault = faultAt(code, use, (shape) => oddKey(shape) !== undefined);
  const key = fault && oddKey(fault.shape);
  if (!key) return;
  const named =
    keyOf(key) === undefined ? `a key that is ${describeShape(key)}` : `the key \`${keyOf(key)}\``;
  report({
    at: fault.node,
    message: `${quoted(code, fault.node)} has ${named}, but ${consumer}${whereUsed(code, fault)} needs a keyword list, whose keys are atoms`,
    related: otherEnd(code, fault),
    fixes: () => [withAtomKeys(code, fault.node)],
  });
}

function reportKey({ code, report }: Context, key: Node, consumer: string, fix: () => Fix | undefined): void {
  report({
    at: key,
    message: `${quoted(code, key)} is ${describeShape(code.observedShape(key))}, but ${consumer} takes only atom keys`,
    fixes: () => [fix()],
  });
}

function checkCall(call: Call, context: Context): void {
  const { code } = context;
  const { id = '', signature } = code.callee(call) ?? {};
  const [list, key] = call.args;
  if (!signature || !list) return;
  if (key && signature.parameters[1] === 'atom' && faultyShape(code, key, isNotAtom))
    return reportKey(context, key, id, () => {
      if (!/^(get|fetch!?|has_key\?)$/.test(call.name)) return undefined;
      const module = code.spell('Map', call);
      const rest = call.args
        .slice(1)
        .map((argument) => asArgument(code.source, argument))
        .join(', ');
      const edit = call.piped
        ? replace(
            { start: call.stepStart, end: call.end },
            `${module}.new() |> ${module}.${call.name}(${rest})`,
          )
        : replaceExpression(call, `${module}.${call.name}(${module}.new(${code.text(list)}), ${rest})`);
      return unsafeFix('Look it up in a map of the pairs', edit);
    });
  call.args.forEach((argument, index) => {
    if (signature.parameters[index] === 'keyword') checkList(context, argument, id);
  });
}

export const notAKeywordList: Rule = {
  name: 'not-a-keyword-list',
  topic: 'collections',
  level: 'warning',
  summary: 'A list with a key that is not an atom is used as a keyword list',
  fixable: true,
  explanation: {
    what: 'Some `Keyword` functions raise, and the others pass over the entry, so that it is never found.',
    why: 'A keyword list is a list of pairs whose keys are all atoms. Nothing checks that when the list is built, and one pair with another key is enough to break it.',
    cure: 'Use atoms as keys. For other keys, such as the names of HTTP headers, use a map or `List.keyfind`.',
    wrong: {
      code: elixir`
        options = [{"retries", 3}, {:timeout, 500}]
        IO.inspect(Keyword.get(options, :retries))
      `,
      prints: 'nil',
    },
    right: {
      code: elixir`
        options = [retries: 3, timeout: 500]
        IO.inspect(Keyword.get(options, :retries))
      `,
      prints: '3',
    },
    fine: 'The list is only walked, or searched with `List.keyfind`, which takes any key.',
  },
  symptoms: [
    { pattern: /no function clause matching in Keyword\.\S+ The following .{0,80}# 1 \[\{"/, likelihood: 3 },
    {
      pattern:
        /expected a keyword list|Access calls for keywords expect the key to be an atom, got: "|Access module supports only keyword lists/,
      likelihood: 3,
      wordings: [
        '** (ArgumentError) expected a keyword list as the first argument, got: [{"a", 1}]',
        '** (ArgumentError) the Access module supports only keyword lists (with atom keys), got: "accept"',
      ],
    },
    { pattern: /no function clause matching in Keyword\./, likelihood: 2 },
  ],
  calls: KEYWORD_CALLS,
  roles: ['expression'],
  check: {
    call: checkCall,
    access({ target, key }, context) {
      const { code } = context;
      if (key.kind === 'atom') return checkList(context, target, `\`[${code.text(key)}]\``);
      const list = is(code.observedShape(key), 'binary')
        ? faultyShape(code, target, (shape) => is(shape, 'list'))
        : undefined;
      if (!list) return;
      reportKey(context, key, `a list such as ${quoted(code, target)}`, () => {
        const element = elementOf(list);
        if (element !== UNKNOWN && !is(element, 'tuple')) return undefined;
        const isAtomKeyed = element.items?.[0]?.type === 'atom' || (element.options && !oddKey(list));
        if (isAtomKeyed && key.kind === 'string' && key.value !== undefined)
          return unsafeFix('Use an atom', replace(key, atomLiteral(key.value)));
        return unsafeFix(
          'Look it up in a map of the pairs',
          wrapInCall(code.source, target, `${code.spell('Map', target)}.new`),
        );
      });
    },
  },
};
