import { prependThenReverse } from '../../rewrite/prepending';
import { appendOf } from '../../rewrite/reversal';
import { loopName } from '../../semantics';
import { accumulatorGrownBy, growsOwnResult, reducerAround } from '../../semantics/accumulators';
import { calleeSpan, type Binary, type Call } from '../../syntax';
import { elixir, type Context, type Rule } from '../rule';
import { quoted } from '../wording';
import { isFirstReport } from './first-report';

function check(node: Binary | Call, { code, report }: Context): void {
  const append = appendOf(code, node);
  if (!append) return;
  const at = node.kind === 'binary' ? node.operatorSpan : calleeSpan(node);
  const accumulator = accumulatorGrownBy(code, append.list, node);
  const reducer = accumulator ? undefined : reducerAround(code, append.list, node);
  if (!accumulator && !reducer && !(append.more.kind === 'list' && growsOwnResult(code, append.list, node)))
    return;
  if (accumulator) {
    const holder =
      accumulator.kind === 'reduction'
        ? accumulator.loop.id
        : `${accumulator.info.clauses[0]?.id}#${accumulator.index}`;
    if (!isFirstReport(code, `append ${holder} ${accumulator.path.join()}`)) return;
  }
  const loop = accumulator?.kind === 'reduction' ? accumulator.loop : reducer;
  const turn = loop ? `turn of ${loopName(code, loop)}` : 'recursive call';
  report({
    at,
    message: `${quoted(code, at)} copies all of ${quoted(code, append.list)} on every ${turn}, so the time grows with the square of its length`,
    fixes: () => [accumulator && prependThenReverse(code, accumulator)],
  });
}

export const appendInLoop: Rule = {
  name: 'append-in-loop',
  topic: 'cost',
  level: 'info',
  summary: 'A loop appends to its accumulator, which copies the list on every turn',
  fixable: true,
  explanation: {
    what: 'The result is right, but ten times the elements take a hundred times as long.',
    why: 'A list is linked from its head, so `++` has to copy everything on its left. Putting an element in front copies nothing.',
    cure: 'Prepend with `[item | acc]` and call `Enum.reverse` once at the end, or let `Enum.map` build the list.',
    wrong: {
      code: elixir`
        squares = Enum.reduce(1..3, [], fn n, acc -> acc ++ [n * n] end)
        IO.inspect(squares)
      `,
      prints: '[1, 4, 9]',
    },
    right: {
      code: elixir`
        squares = Enum.reduce(1..3, [], fn n, acc -> [n * n | acc] end) |> Enum.reverse()
        IO.inspect(squares)
      `,
      prints: '[1, 4, 9]',
    },
    fine: 'A single append costs little, and so does a loop whose list stays short.',
  },
  calls: ['Enum.concat', 'List.insert_at'],
  roles: ['expression'],
  check: { binary: check, call: check },
};
