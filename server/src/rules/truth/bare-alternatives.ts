import { asOperand, replaceExpression, unsafeFix } from '../../rewrite';
import { operandsOf, scalarOf, type Code } from '../../semantics';
import { between, type Binary, type Node } from '../../syntax';
import type { Report } from '../rule';
import { quoted } from '../wording';

const MAX_NODES = 200;

function isEquality(node: Node | undefined): node is Binary & { readonly checked: true } {
  return node?.kind === 'binary' && /^[=!]==?$/.test(node.operator);
}

/** The type of a literal that says nothing about truth. */
function literalType(code: Code, node: Node): string | undefined {
  const { type, value } = scalarOf(code, node) ?? {};
  return value === undefined || (type === 'atom' && /^(nil|true|false)$/.test(String(value)))
    ? undefined
    : type;
}

function membership(
  code: Code,
  whole: Node,
  { left, operator }: Binary,
  values: readonly Node[],
): Report['fixes'] {
  const test = operator.startsWith('!') ? 'not in' : 'in';
  const text = `${asOperand(code.source, left, test)} ${test} [${values.map((value) => code.text(value)).join(', ')}]`;
  return () => [unsafeFix(`Use \`${test}\``, replaceExpression(whole, text, test))];
}

/** `x == :a || :b`, `x == (:a || :b)` and `x != :a or x != :b`: ways of saying "one of these" that do not. */
export function bareAlternatives(code: Code, chain: Binary): Report | undefined {
  const { parent, operator } = chain;
  if ((parent?.kind === 'binary' && parent.operator === operator) || chain.lastId - chain.id > MAX_NODES)
    return undefined;
  const operands = operandsOf(chain, operator);
  const [first, second] = operands;
  const last = operands.at(-1);
  if (!first || !second || !last) return undefined;
  const isOr = operator === '||' || operator === 'or';
  if (
    operator === '||' &&
    isEquality(parent) &&
    parent.right === chain &&
    operands.every((operand) => literalType(code, operand))
  )
    return {
      at: chain,
      message: `${quoted(code, chain)} is always ${quoted(code, first)}, so ${quoted(code, parent.left)} is compared with that alone`,
      fixes: membership(code, parent, parent, operands),
    };
  const type = isEquality(first) ? literalType(code, first.right) : undefined;
  if (!isEquality(first) || !type) return undefined;
  const rest = operands.slice(1);
  const isNegated = first.operator.startsWith('!');
  // `x == :a && :b || :c` chooses between two values.
  const choosesValue =
    !isOr &&
    (!isNegated ||
      (parent?.kind === 'binary' && parent.left === chain) ||
      code.usage(chain) !== 'used' ||
      parent?.kind === 'match');
  if (!choosesValue && rest.every((operand) => literalType(code, operand) === type))
    return {
      at: between(second, last),
      message: `${quoted(code, second)} stands alone and is not compared with ${quoted(code, first.left)}, so it ${code.role(chain) === 'guard' ? 'never passes the guard' : 'is always truthy'}`,
      fixes: membership(code, chain, first, [first.right, ...rest]),
    };
  const excluded = operands.flatMap((operand) =>
    isEquality(operand) &&
    operand.operator.startsWith('!') &&
    code.text(operand.left) === code.text(first.left) &&
    literalType(code, operand.right) === type
      ? [operand.right]
      : [],
  );
  const areDistinct = new Set(excluded.map((value) => scalarOf(code, value)?.value)).size === operands.length;
  if (!isOr || !areDistinct || (first.left.kind !== 'variable' && first.left.kind !== 'field'))
    return undefined;
  return {
    at: chain,
    message: `This always holds: ${quoted(code, first.left)} cannot be all of these values at once`,
    fixes: membership(code, chain, first, excluded),
  };
}
