import { elementOf, join } from './join';
import { is, isNil, keyOf, MAP, MAX_ITEMS, tainted, UNKNOWN, type Shape } from './shape';

/** A value inside params or decoded JSON may be anything, but if it is a map then its keys are strings too. */
export function nestedIn({ keys, untrusted, closed }: Shape, key: string | undefined): Shape {
  return keys === 'string' && untrusted && !closed && !key?.startsWith(':')
    ? { type: 'unknown', keys, untrusted }
    : UNKNOWN;
}

function orElse(value: Shape, fallback: Shape): Shape {
  const joined = join([UNKNOWN, fallback]);
  return value.keys && (isNil(fallback) || fallback === UNKNOWN) ? { ...joined, keys: value.keys } : joined;
}

/** The value under a key, read as `map[key]` reads it. */
export function lookupShape(container: Shape, key: Shape, fallback: Shape): Shape {
  const name = keyOf(key);
  const pairs = container.type === 'list' ? container.items : undefined;
  let found = name === undefined ? undefined : container.fields?.get(name);
  if (name !== undefined && pairs?.every((pair) => pair.items?.[0]?.value !== undefined)) {
    found = pairs.find((pair) => keyOf(pair.items?.[0] ?? UNKNOWN) === name)?.items?.[1];
  }
  return tainted(found ?? orElse(nestedIn(container, name), fallback), container.untrusted);
}

export function keyKindOf(key: Shape): Shape['keys'] {
  return is(key, 'binary') ? 'string' : is(key, 'atom') ? 'atom' : undefined;
}

function isEmpty(map: Shape): boolean {
  return map.closed === true && map.fields?.size === 0;
}

export function withKey(map: Shape, key: Shape, value: Shape): Shape {
  const name = keyOf(key);
  if (map.type !== 'map') return MAP;
  const keys = isEmpty(map) || map.keys === keyKindOf(key) ? keyKindOf(key) : undefined;
  if (name === undefined || (map.fields?.size ?? 0) > MAX_ITEMS)
    return { type: 'map', struct: map.struct, keys };
  return { ...map, keys, values: undefined, fields: new Map(map.fields).set(name, value) };
}

export function withoutKey(map: Shape, key: Shape): Shape {
  const name = keyOf(key);
  if (map.type !== 'map' || map.struct || name === undefined) return { type: 'map', keys: map.keys };
  const fields = new Map(map.fields);
  fields.delete(name);
  return { ...map, fields };
}

export function merged(first: Shape, second: Shape): Shape {
  if (first.type !== 'map' || second.type !== 'map' || second.struct) return MAP;
  const keys = isEmpty(first) || first.keys === second.keys ? second.keys : undefined;
  if (isEmpty(first) && !first.struct) return second;
  if (!second.closed || (first.fields?.size ?? 0) > MAX_ITEMS) return { type: 'map', keys };
  return {
    ...first,
    keys,
    values: undefined,
    fields: new Map([...(first.fields ?? []), ...(second.fields ?? [])]),
  };
}

/** The map that a collection of `{key, value}` pairs makes. */
export function fromPairs(pairs: Shape): Shape {
  if (pairs.type === 'list' && pairs.items) {
    const empty: Shape = { type: 'map', fields: new Map(), closed: true };
    return pairs.items.reduce(
      (map, { items }) => withKey(map, items?.[0] ?? UNKNOWN, items?.[1] ?? UNKNOWN),
      empty,
    );
  }
  const [key = UNKNOWN, values] = elementOf(pairs).items ?? [];
  return { type: 'map', keys: keyKindOf(key), values };
}
