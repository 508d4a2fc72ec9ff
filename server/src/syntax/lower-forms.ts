import { make, spanOf, splitGuards } from './lowering';
import type { Block, Call, Node, Pair, Span } from './nodes';

function labelled(call: Call, label: string): Block | undefined {
  return call.blocks.find((block) => block.label === label);
}

interface Head {
  name: string;
  nameSpan: Span;
  parameters: Node[];
  extras: Node[];
}

function readHead(head: Node): Head | undefined {
  switch (head.kind) {
    case 'variable':
      return { name: head.name, nameSpan: spanOf(head), parameters: [], extras: [] };
    case 'call':
      if (head.receiver || head.blocks.length) return undefined;
      if (head.name === 'unquote')
        return { name: '', nameSpan: spanOf(head), parameters: [], extras: [head] };
      return { name: head.name, nameSpan: head.nameSpan, parameters: head.args, extras: [] };
    case 'apply':
      return { name: '', nameSpan: head.nameSpan, parameters: head.args, extras: [head.target] };
    case 'binary':
      return {
        name: head.operator,
        nameSpan: head.operatorSpan,
        parameters: [head.left, head.right],
        extras: [],
      };
    case 'unary':
      return { name: head.operator, nameSpan: spanOf(head), parameters: [head.operand], extras: [] };
    default:
      return undefined;
  }
}

function asDefinition(call: Call): Node {
  const [first, ...rest] = call.args;
  if (!first || call.piped || (rest.length > 0 && call.name !== 'defdelegate')) return call;
  const { subject, guards } = splitGuards(first);
  const head = readHead(subject);
  if (!head) return call;
  const split = head.parameters.map((parameter) =>
    parameter.kind === 'binary' && parameter.operator === '\\\\'
      ? ([parameter.left, parameter.right] as const)
      : ([parameter, undefined] as const),
  );
  return make('definition', call, {
    keyword: call.name,
    name: head.name,
    nameSpan: head.nameSpan,
    head: spanOf(subject),
    patterns: split.map(([pattern]) => pattern),
    defaults: split.map(([, value]) => value),
    guards,
    extras: [...head.extras, ...rest],
    blocks: call.blocks,
    body: labelled(call, 'do'),
  });
}

/** Gives a well-formed special form or definition its own kind. Anything else stays a call. */
export function asForm(call: Call): Node {
  switch (call.name) {
    case 'def':
    case 'defp':
    case 'defmacro':
    case 'defmacrop':
    case 'defguard':
    case 'defguardp':
    case 'defdelegate':
      return asDefinition(call);
  }
  const body = call.blocks.length ? labelled(call, 'do') : undefined;
  if (!body) return call;
  const { args, piped, stepStart, parentheses, blocks, name, nameSpan } = call;
  const shared = { args, piped, stepStart, parentheses, blocks, name, nameSpan };
  const only = args.length === 1 ? args[0] : undefined;
  const hasClauses = body.clauses.length > 0;
  switch (name) {
    case 'if':
    case 'unless':
      return only && !hasClauses
        ? make('if', call, { ...shared, condition: only, body, otherwise: labelled(call, 'else') })
        : call;
    case 'case':
      return only && hasClauses
        ? make('case', call, { ...shared, subject: only, clauses: body.clauses })
        : call;
    case 'cond':
      return args.length === 0 && hasClauses
        ? make('cond', call, { ...shared, clauses: body.clauses })
        : call;
    case 'with':
      return hasClauses ? call : make('with', call, { ...shared, body, otherwise: labelled(call, 'else') });
    case 'for': {
      const last = args.at(-1);
      const hasOptions = last?.kind === 'list' && last.items[0]?.kind === 'pair';
      return make('for', call, {
        ...shared,
        body,
        qualifiers: hasOptions ? args.slice(0, -1) : args,
        options: hasOptions ? (last.items as Pair[]) : [],
      });
    }
    case 'try':
      return args.length === 0 ? make('try', call, { ...shared, body }) : call;
    case 'receive':
      return args.length === 0 ? make('receive', call, { ...shared, clauses: body.clauses }) : call;
    case 'defmodule':
    case 'defimpl':
    case 'defprotocol':
      return args.length > 0 ? make('module', call, { ...shared, body }) : call;
    default:
      return call;
  }
}
