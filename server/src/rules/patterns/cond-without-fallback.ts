import { endWithComment, indentAt, insert, replace, safeFix, startsLine, unsafeFix } from '../../rewrite';
import { isTruthy, type Code } from '../../semantics';
import { calleeSpan, type Node } from '../../syntax';
import { elixir, type Rule } from '../rule';

const MEANS_OTHERWISE = /^(_\w*|otherwise|default)$/;
/** The outcomes of comparing two values for which each operator holds. */
const OUTCOMES: Record<string, string> = {
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
  '==': '=',
  '!=': '<>',
  '===': '=',
  '!==': '<>',
};

/** Whether one of the conditions has to hold: `a < b` beside `a >= b`, or `ready` beside `not ready`. */
function areExhaustive(code: Code, conditions: readonly Node[]): boolean {
  const seen = new Map<string, string>();
  const note = (question: string, outcomes: string): boolean => {
    const all = [...new Set((seen.get(question) ?? '') + outcomes)].join('');
    seen.set(question, all);
    return all.length === 3;
  };
  return conditions.some((condition) => {
    if (condition.kind === 'unary' && /^(not|!)$/.test(condition.operator))
      return note(code.text(condition.operand), '<>');
    const outcomes = condition.kind === 'binary' ? OUTCOMES[condition.operator] : undefined;
    if (condition.kind !== 'binary' || !outcomes) return note(code.text(condition), '=');
    const [left, right] = [code.text(condition.left), code.text(condition.right)];
    const mirrored = outcomes.replace(/[<>]/g, (sign) => (sign === '<' ? '>' : '<'));
    return note(`${left}\n${right}`, outcomes) || note(`${right}\n${left}`, mirrored);
  });
}

export const condWithoutFallback: Rule = {
  name: 'cond-without-fallback',
  topic: 'patterns',
  level: 'error',
  summary: 'A `cond` has no final `true ->`',
  fixable: true,
  explanation: {
    what: 'When no condition holds, `cond` raises a `CondClauseError`. With `_ ->` as its last clause, it does not compile.',
    why: 'Unlike `if`, `cond` has no implicit `nil`. Its clauses are expressions and not patterns, so `_` has no meaning there.',
    cure: 'End it with `true ->`.',
    wrong: {
      code: elixir`
        degrees = 15

        cond do
          degrees > 25 -> IO.puts("hot")
          degrees < 5 -> IO.puts("cold")
        end
      `,
      raises: 'no cond clause evaluated to a truthy value',
    },
    right: {
      code: elixir`
        degrees = 15

        cond do
          degrees > 25 -> IO.puts("hot")
          degrees < 5 -> IO.puts("cold")
          true -> IO.puts("mild")
        end
      `,
      prints: 'mild',
    },
    fine: 'If the conditions cover every valid input, raising on the rest is better than a made-up answer.',
  },
  symptoms: [
    {
      pattern:
        /no cond clause evaluated to a tru(thy|e) value|(invalid use of|unbound variable) _ inside "?cond/,
      likelihood: 3,
      wordings: [
        'invalid use of _ inside "cond". If you want the last clause to always match, you probably meant to use: true ->',
      ],
    },
  ],
  check: {
    cond(cond, { code, report }) {
      const conditions = cond.clauses.flatMap((clause) => clause.patterns);
      const last = conditions.at(-1);
      const clause = cond.clauses.at(-1);
      if (!last || !clause) return;
      if (
        last.kind === 'variable' &&
        MEANS_OTHERWISE.test(last.name) &&
        (last.name === '_' || code.unbound(last))
      ) {
        report({
          at: last,
          message: `\`${last.name}\` is not a condition: the clause of a \`cond\` that always holds is \`true ->\``,
          fixes: () => [safeFix('Write `true`', replace(last, 'true'))],
        });
        return;
      }
      const alwaysHolds = (condition: Node): boolean =>
        (condition === last || condition.kind === 'atom') && isTruthy(code.shape(condition));
      if (conditions.some(alwaysHolds) || areExhaustive(code, conditions)) return;
      const addition = startsLine(code.source, clause.start)
        ? insert(
            endWithComment(code.source, clause.body.statements.at(-1) ?? clause),
            `\n${indentAt(code.source, clause.start)}true -> nil`,
          )
        : insert(clause.end, '; true -> nil');
      report({
        at: calleeSpan(cond),
        level: 'hint',
        message: 'This `cond` has no `true ->` clause, so it raises when none of its conditions holds',
        fixes: () => [unsafeFix('Add `true -> nil`', addition)],
      });
    },
  },
};
