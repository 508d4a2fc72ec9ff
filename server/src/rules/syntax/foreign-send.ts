import { asArgument, replace, unsafeFix, type Fix } from '../../rewrite';
import type { Code } from '../../semantics';
import type { Call, Generator, Node } from '../../syntax';
import type { Context } from '../rule';

function asSend(code: Code, whole: Node, target: string, message: Node): Fix | undefined {
  const text = `send(${target}, ${asArgument(code.source, message)})`;
  return code.resolve('send', 2, whole).id === 'Kernel.send'
    ? unsafeFix('Use send/2', replace(whole, text))
    : undefined;
}

/** `pid <- message` as a statement, as Go sends, or `x <- 1`, as R assigns. */
export function checkLoneArrow(node: Generator, { code, report }: Context): void {
  const { pattern, source, operatorSpan: at, parent } = node;
  if (parent?.kind !== 'block' || parent.style === 'parentheses' || node.guards.length > 0) return;
  const isKnown = pattern.kind === 'variable' && code.visible(pattern.name, node) !== undefined;
  report({
    at,
    covers: node,
    message: '`<-` works only in the head of `for` and `with`: `=` binds, and `send` sends a message',
    fixes: () => {
      const binding = unsafeFix('Write `=`', replace(at, '='));
      const isRead = Boolean(code.introduced(pattern)?.reads.length);
      const sending = isKnown ? asSend(code, node, code.text(pattern), source) : undefined;
      return isRead && !/pid/.test(code.text(pattern)) ? [binding, sending] : [sending, binding];
    },
  });
}

/** Erlang's `pid ! message`, which reads as the call `pid(!message)`. */
export function checkBang(call: Call, { code, report }: Context): void {
  const [argument] = call.args;
  if (argument?.kind !== 'unary' || argument.operator !== '!' || call.args.length > 1) return;
  if (call.parentheses || call.receiver || call.piped || !code.visible(call.name, call)) return;
  if (code.callee(call)?.module !== '' || code.source[argument.start + 1] !== ' ') return;
  report({
    at: { start: argument.start, end: argument.start + 1 },
    covers: call,
    message: `\`!\` only negates in Elixir: \`send(${call.name}, message)\` sends a message`,
    fixes: () => [asSend(code, call, call.name, argument.operand)],
  });
}
