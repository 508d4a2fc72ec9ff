import type { Code } from '../../semantics';
import { outer, ownerOf, type Clause, type Definition, type Generator } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, covers, example, literal, mention, token } from '../phrases';
import type { HoverText, HoverTopic } from '../topic';

type Guarded = Definition | Clause | Generator;

const ALLOWED =
  'Guards allow comparisons, arithmetic, `and`, `or`, `not`, `in` with a literal list or range, type checks, a few Kernel functions such as `length` and `map_size`, and `defguard`s. They allow no other function, and not `&&`, `||` or `!`.';

function lead(code: Code, node: Guarded, guard: string): string {
  if (node.kind === 'generator') return `A value matches here only when ${guard} is \`true\`.`;
  if (node.kind === 'definition' && node.keyword.startsWith('defguard'))
    return `${literal(node.name)} stands for ${guard}, and can be used in other guards.`;
  const isLast =
    node.kind === 'definition'
      ? code.functionOf(node)?.allClausesKnown === true && code.functionOf(node)?.clauses.at(-1) === node
      : ownerOf(node)?.kind === 'fn' && node.parent?.lastId === node.lastId;
  return `This clause is chosen only when ${guard} is \`true\`.${isLast ? ' It is the last one, so a call that it turns down raises `FunctionClauseError`.' : ' Otherwise it is passed over.'}`;
}

function explain(node: Guarded, code: Code, offset: number): HoverText | undefined {
  const { guards } = node;
  for (const guard of guards) {
    const at = token(code.source.lastIndexOf('when', outer(guard).start - 'when'.length), 'when');
    if (!covers(at, offset)) continue;
    if (guards.length > 1)
      return answer(
        at,
        `${mention(code, guard)} is one of ${guards.length} separate guards. It is enough that one of them is \`true\`.`,
        'That differs from `or` in one way. An error in one `when` only makes that one false, and the next is still tried. An error on the left of `or` makes the whole guard false.',
        ALLOWED,
      );
    return answer(
      at,
      lead(code, node, mention(code, guard)),
      'An error inside a guard is not raised: it makes the guard false. So does any value but `true`.',
      ALLOWED,
    );
  }
  return undefined;
}

export const guards: HoverTopic = {
  name: 'guards',
  title: 'Guards',
  summary: '`when` allows few functions, and an error in it counts as false',
  page: paragraphs(
    'A guard adds a test to a pattern. It passes only when its value is exactly `true`.',
    ALLOWED,
    'An error in a guard is not raised. The guard fails, and the next clause is tried.',
    example(
      'match?(value when length(value) > 0, "text") #=> false',
      'match?(value when value, 1) #=> false',
    ),
    '## Two `when`s',
    'An error fails the whole guard, even on the left of an `or`. Each `when` starts a guard of its own, so the next one is still tried.',
    example(
      'match?(v when map_size(v) == 0 or tuple_size(v) == 0, {}) #=> false',
      'match?(v when map_size(v) == 0 when tuple_size(v) == 0, {}) #=> true',
    ),
  ),
  hover: { definition: explain, clause: explain, generator: explain },
};
