import type { Code } from '../../semantics';
import { calleeSpan, type Call, type Node } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, literal } from '../phrases';
import type { HoverTopic } from '../topic';

const MAX_STEPS = 50;
const OTHER_STREAMS = ['Task.async_stream', 'File.stream!'];

function isLazy(code: Code, node: Node): boolean {
  const callee = code.callee(node);
  return callee?.id.startsWith('Stream.') ? callee.name !== 'run' : code.isCall(node, ...OTHER_STREAMS);
}

/** The call that runs a stream, followed through further lazy steps and through variables that are read once. */
function consumerOf(code: Code, stream: Node): Call | undefined {
  let current: Node | undefined = stream;
  for (let steps = 0; current && steps < MAX_STEPS; steps++) {
    const parent: Node | undefined = current.parent;
    if (parent?.kind === 'match') {
      const reads: Node[] | undefined = code.introduced(parent.pattern)?.reads;
      current = reads?.length === 1 ? reads[0] : undefined;
    } else if (parent?.kind !== 'call' || parent.args[0] !== current) return undefined;
    else if (isLazy(code, parent)) current = parent;
    else return /^(Enum\.|Stream\.run$)/.test(code.callee(parent)?.id ?? '') ? parent : undefined;
  }
  return undefined;
}

export const streams: HoverTopic = {
  name: 'streams',
  title: 'Streams',
  summary: 'A stream does nothing until it is consumed, and does it again each time',
  page: paragraphs(
    'A `Stream` function returns a description of work. The work happens when an `Enum` function, `for` or `Stream.run/1` asks for elements, and only for as many as it asks.',
    example(
      'inverses = Stream.map([1, 2, 0], &(1 / &1))',
      'Enum.take(inverses, 2) #=> [1.0, 0.5]',
      'Enum.to_list(inverses) #=> ** (ArithmeticError)',
    ),
    'A stream keeps no results. Consuming it twice does the work, and its side effects, twice.',
    'Streams pay off for large or endless input, and for stopping early. For a short list, `Enum` is simpler and usually faster.',
  ),
  hover: {
    call(node, code, offset) {
      const at = calleeSpan(node);
      if (!covers(at, offset)) return undefined;
      if (code.isCall(node, 'Stream.run'))
        return answer(
          at,
          'This is where the stream does its work. It runs to the end for its side effects, drops the elements, and gives `:ok`.',
        );
      if (!isLazy(code, node)) return undefined;
      const consumer = consumerOf(code, node);
      const trigger = consumer
        ? `${literal(code.callee(consumer)?.id ?? consumer.name)} on line ${code.line(consumer.nameSpan)}`
        : 'an `Enum` function, `for` or `Stream.run`';
      return answer(
        at,
        `${literal(code.callee(node)?.id ?? node.name)} does no work here. It gives a stream, which runs when ${trigger} asks for elements.`,
        'A stream keeps no results: consuming it twice does the work twice, and never consuming it does nothing.',
      );
    },
  },
};
