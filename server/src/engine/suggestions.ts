import { distance } from 'fastest-levenshtein';
import { RULES } from '../rules';

/** The likeliest meant of `candidates`, if any is close. */
export function closestName(name: string, candidates: readonly string[]): string | undefined {
  const plain = name.toLowerCase().replaceAll('_', '-');
  const [best] = candidates.toSorted((a, b) => distance(plain, a) - distance(plain, b));
  if (best !== undefined && distance(plain, best) <= Math.max(2, plain.length / 3)) return best;
  return plain.length > 2 ? candidates.find((candidate) => candidate.includes(plain)) : undefined;
}

export function unknownRuleMessage(
  name: string,
  candidates: readonly string[] = RULES.map((rule) => rule.name),
): string {
  const closest = closestName(name, candidates);
  return `There is no rule named "${name}".${closest ? ` Did you mean "${closest}"?` : ''}`;
}
