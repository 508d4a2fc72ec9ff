import { isIrrefutable, type Code } from '../../semantics';
import type { For, Generator, With } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, example, mention } from '../phrases';
import type { HoverText, HoverTopic } from '../topic';

function explainGenerator(code: Code, node: Generator, form: With | For): HoverText {
  const pattern = mention(code, node.pattern);
  const test = `${pattern}${node.guards.length ? ' and its guard' : ''}`;
  const takesAll = node.guards.length === 0 && isIrrefutable(code, node.pattern);
  const at = node.operatorSpan;
  if (form.kind === 'for') {
    if (
      node.pattern.kind === 'bitstring' &&
      node.pattern.start === node.start &&
      node.pattern.end === node.end
    )
      return answer(
        at,
        `This takes one piece after another from the front of ${mention(code, node.source)}. Bits left over at the end are dropped, with no error.`,
      );
    return answer(
      at,
      takesAll
        ? `${pattern} takes each element of ${mention(code, node.source)} in turn. It matches anything, so this step skips none.`
        : `An element of ${mention(code, node.source)} that does not match ${test} is skipped, with no error.`,
      'In `for`, the pattern before `<-` is also a filter. To raise on an unexpected element, match it with `=`.',
    );
  }
  if (takesAll)
    return answer(
      at,
      `${pattern} matches any value, \`nil\` and \`{:error, reason}\` included, so this step never stops the \`with\`.`,
      'A step only stops it when the value does not match the pattern before `<-`.',
    );
  return answer(
    at,
    form.otherwise
      ? `A value that does not match ${test} skips the remaining steps and goes to the \`else\` on line ${code.line(form.otherwise.opener)}.`
      : `A value that does not match ${test} skips the remaining steps and becomes the result of this \`with\`.`,
    form.otherwise &&
      'If no clause there matches it, `WithClauseError` is raised. Those clauses cannot see what the steps bound.',
    'With `=` in place of `<-`, it would raise `MatchError` instead.',
  );
}

export const withAndFor: HoverTopic = {
  name: 'with-and-for',
  title: '`<-` and `=` in with and for',
  summary: 'A value that does not match stops a `with`, is skipped by a `for`, and raises under `=`',
  page: paragraphs(
    'In `with`, a value that does not match the pattern before `<-` ends the steps. It becomes the result, or goes to `else` if there is one.',
    example(
      'with {:ok, n} <- Map.fetch(%{}, :n), do: n * 2 #=> :error',
      'with({:ok, n} <- :error, do: n, else: (:error -> 0)) #=> 0',
    ),
    'In `for`, such a value is skipped.',
    example('for {:ok, n} <- [{:ok, 1}, :error, {:ok, 3}], do: n #=> [1, 3]'),
    '`=` is the ordinary match in both, so it raises. `else` does not catch that.',
    example('with {:ok, n} = Map.fetch(%{}, :n), do: n #=> ** (MatchError)'),
    'Among the steps of a `for`, anything but a generator is a filter. That goes for `=` too: binding `nil` or `false` skips the element.',
    example('for user <- [%{age: 36}, %{}], age = user[:age], do: {:age, age} #=> [age: 36]'),
  ),
  hover: {
    generator(node, code) {
      const form = node.parent;
      return form?.kind === 'with' || form?.kind === 'for' ? explainGenerator(code, node, form) : undefined;
    },
    match(node, code) {
      const form = node.parent;
      if (form?.kind !== 'with' && form?.kind !== 'for') return undefined;
      const pattern = mention(code, node.pattern);
      const mismatch = isIrrefutable(code, node.pattern)
        ? undefined
        : `A value that does not match ${pattern} raises \`MatchError\``;
      if (form.kind === 'for')
        return answer(
          node.operatorSpan,
          `This \`=\` is also a filter: when ${mention(code, node.value)} is \`nil\` or \`false\`, the element is skipped.`,
          mismatch && `${mismatch}. Only \`<-\` skips what does not match.`,
        );
      return answer(
        node.operatorSpan,
        mismatch
          ? `${mismatch}${form.otherwise ? ', and never reaches `else`' : ''}.`
          : `${pattern} takes any value, and the \`with\` goes on.`,
        'Only a step with `<-` can stop a `with` and hand on the value that did not match.',
      );
    },
  },
};
