/** One comparison of a version requirement, with a full version. */
export interface Bound {
  operator: string;
  version: string;
}

const CONDITION =
  /^(~>|[<>=!]=|[<>])?\s*(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})(?:\.(0|[1-9]\d{0,8}))?(-[\da-zA-Z.-]+)?(?:\+[\da-zA-Z.-]+)?$/;

function boundsOf(condition: string): Bound[] | undefined {
  const [matched, operator = '==', major, minor, patch, prerelease = ''] =
    CONDITION.exec(condition.trim()) ?? [];
  if (!matched) return undefined;
  const version = `${major}.${minor}.${patch ?? 0}${prerelease}`;
  if (operator !== '~>') return patch === undefined ? undefined : [{ operator, version }];
  const ceiling = patch === undefined ? `${Number(major) + 1}.0.0` : `${major}.${Number(minor) + 1}.0`;
  return [
    { operator: '>=', version },
    { operator: '<', version: ceiling },
  ];
}

/** A requirement as alternatives, each a list of bounds that all hold. Undefined unless its meaning is sure. */
export function parseRequirement(requirement: string): Bound[][] | undefined {
  const alternatives = requirement.split(' or ').map((alternative) => alternative.split(' and '));
  // Versions of Elixir differ on how `a or b and c` groups.
  if (alternatives.slice(1).some((conditions) => conditions.length > 1)) return undefined;
  const parsed = alternatives.map((conditions) => conditions.map(boundsOf));
  if (parsed.flat().includes(undefined)) return undefined;
  return parsed.map((conditions) => conditions.flatMap((bounds) => bounds ?? []));
}
