import { pairNamed, type Call } from '../../syntax';
import type { Callee } from '../model';
import { accumulatorShape } from './bindings';
import type { Inferring } from './inferring';
import { elementOf, join, listOf } from './join';
import {
  BINARY,
  FLOAT,
  INTEGER,
  is,
  keyOf,
  LIST,
  MAP,
  MAX_ITEMS,
  NIL,
  tainted,
  UNKNOWN,
  type Shape,
} from './shape';
import { readResultType } from './result-types';

/** Refines a function's declared result from its arguments. Undefined falls back on the declared one. */
type Refinement = (arg: (index: number) => Shape, call: Call, infer: Inferring) => Shape | undefined;

/** Functions whose result comes from outside the program. */
const SOURCES: Record<string, string> = {
  'IO.gets': 'input',
  'IO.read': 'input',
  'IO.binread': 'input',
  'IO.stream': 'input',
  'System.argv': 'input',
  'File.read': 'a file',
  'File.read!': 'a file',
  'File.stream!': 'a file',
  'Plug.Conn.read_body': 'the request',
  'Plug.Conn.get_req_header': 'the request',
  'URI.decode_query': 'decoded data',
  ':gen_tcp.recv': 'a socket',
  ':gen_udp.recv': 'a socket',
  ':ssl.recv': 'a socket',
};
const CARRIERS = new Set([
  'String',
  'Enum',
  'Stream',
  'List',
  'Map',
  'Keyword',
  'Base',
  'Regex',
  'URI',
  'Macro',
  'Access',
  'Kernel',
]);

/** The value under a key, read as `map[key]` reads it. */
export function lookupShape(container: Shape, key: Shape, fallback: Shape): Shape {
  const name = keyOf(key);
  const pairs = container.type === 'list' ? container.items : undefined;
  let found = name === undefined ? undefined : container.fields?.get(name);
  if (name !== undefined && pairs?.every((pair) => pair.items?.[0]?.value !== undefined)) {
    found = pairs.find((pair) => keyOf(pair.items?.[0] ?? UNKNOWN) === name)?.items?.[1];
  }
  return tainted(found ?? join([UNKNOWN, fallback]), container.untrusted);
}

export function withKey(map: Shape, key: Shape, value: Shape): Shape {
  if (map.type !== 'map') return MAP;
  const name = keyOf(key);
  const keys = map.keys === (key.type === 'binary' ? 'string' : key.type) ? map.keys : undefined;
  if (name === undefined || (map.fields?.size ?? 0) > MAX_ITEMS)
    return { type: 'map', struct: map.struct, keys };
  return { ...map, keys, fields: new Map(map.fields).set(name, value) };
}

const get: Refinement = (arg, call) => lookupShape(arg(0), arg(1), call.args.length > 2 ? arg(2) : NIL);
const fetch: Refinement = (arg) => lookupShape(arg(0), arg(1), UNKNOWN);
const withDefault =
  (count: number): Refinement =>
  (_arg, call) =>
    call.args.length > count ? UNKNOWN : undefined;
const sameKeys: Refinement = (arg) => ({ type: 'map', keys: arg(0).keys });

const mapped: Refinement = (arg, _call, infer) => {
  const { items } = arg(0);
  if (items && arg(0).type === 'list') return listOf(items.map((item) => infer.apply(arg(1), [item])));
  return { type: 'list', element: infer.apply(arg(1), [elementOf(arg(0))]) };
};

const decoded =
  (wrapped: boolean): Refinement =>
  (_arg, call) => {
    const keepsStrings =
      call.args.length === 1 ||
      (call.args[1]?.kind === 'list' && !pairNamed(call.args[1], 'keys') && !pairNamed(call.args[1], 'as'));
    // JSON may hold any value, so this says only what the keys are if it is a map.
    const data: Shape = {
      type: 'unknown',
      keys: keepsStrings ? 'string' : undefined,
      untrusted: 'decoded data',
    };
    const tagged = (tag: string, value: Shape): Shape => ({
      type: 'tuple',
      items: [{ type: 'atom', value: tag }, value],
    });
    return wrapped ? join([tagged('ok', data), tagged('error', UNKNOWN)]) : data;
  };

const extreme: Refinement = (arg) => join([arg(0), arg(1)]);

const REFINEMENTS = new Map<string, Refinement>(
  Object.entries({
    'Enum.map': mapped,
    'Enum.to_list': (arg) =>
      arg(0).items && (arg(0).type === 'list' || arg(0).struct === 'Range')
        ? { type: 'list', items: arg(0).items }
        : undefined,
    'Enum.reverse': (arg, call) =>
      call.args.length > 1
        ? LIST
        : arg(0).type === 'list' && arg(0).items
          ? { ...arg(0), value: undefined, items: arg(0).items?.toReversed() }
          : { type: 'list', element: elementOf(arg(0)), charlist: arg(0).charlist },
    'Enum.with_index': (arg, call) =>
      call.args.length === 1 || is(arg(1), 'integer')
        ? { type: 'list', element: { type: 'tuple', items: [elementOf(arg(0)), INTEGER] } }
        : LIST,
    'Enum.into': (arg) =>
      arg(1).type === 'map'
        ? !arg(1).struct || arg(1).struct === 'MapSet'
          ? { type: 'map', struct: arg(1).struct }
          : UNKNOWN
        : is(arg(1), 'list', 'binary')
          ? { type: arg(1).type }
          : UNKNOWN,
    'Enum.reduce': (arg, { args: [, initial, fn] }, infer) =>
      initial && fn ? accumulatorShape(infer, initial, fn, elementOf(arg(0))) : UNKNOWN,
    'Enum.at': withDefault(2),
    'Enum.find': withDefault(2),
    'Enum.find_value': withDefault(2),
    'List.first': withDefault(1),
    'List.last': withDefault(1),
    'List.keyfind': withDefault(3),
    'Process.get': withDefault(1),
    'Application.get_env': withDefault(2),
    'Ecto.Changeset.get_change': withDefault(2),
    'Ecto.Changeset.get_field': withDefault(2),
    'Map.get': get,
    'Keyword.get': get,
    'Access.get': get,
    'Map.fetch!': fetch,
    'Keyword.fetch!': fetch,
    'Map.put': (arg) => withKey(arg(0), arg(1), arg(2)),
    'Map.new': (_arg, call) => (call.args.length ? MAP : { type: 'map', fields: new Map(), closed: true }),
    'Map.delete': sameKeys,
    'Map.drop': sameKeys,
    'Map.take': sameKeys,
    'Map.filter': sameKeys,
    'Map.reject': sameKeys,
    'Kernel.elem': (arg) =>
      typeof arg(1).value === 'number' ? arg(0).items?.[arg(1).value as number] : undefined,
    'Kernel.then': (arg, _call, infer) => infer.apply(arg(1), [arg(0)]),
    'Kernel.max': extreme,
    'Kernel.min': extreme,
    'Kernel.abs': (arg) => (is(arg(0), 'integer') ? INTEGER : is(arg(0), 'float') ? FLOAT : undefined),
    'Kernel.struct': (_arg, call, { code }) => ({ type: 'map', struct: code.moduleName(call.args[0]) }),
    'Kernel.dbg': (arg) => arg(0),
    'IO.inspect': (arg, call) => arg(call.args.length === 3 ? 1 : 0),
    'List.to_tuple': (arg) => ({ type: 'tuple', items: arg(0).type === 'list' ? arg(0).items : undefined }),
    'Tuple.to_list': (arg) => ({ type: 'list', items: arg(0).type === 'tuple' ? arg(0).items : undefined }),
    'System.get_env': (arg, call) =>
      call.args.length === 0
        ? { type: 'map', keys: 'string' }
        : join([BINARY, call.args.length > 1 ? arg(1) : NIL]),
    'URI.decode_query': () => ({ type: 'map', keys: 'string' }),
    ':rand.uniform': (_arg, call) => (call.args.length ? INTEGER : FLOAT),
    'Jason.decode': decoded(true),
    'Poison.decode': decoded(true),
    'JSON.decode': decoded(true),
    'Jason.decode!': decoded(false),
    'Poison.decode!': decoded(false),
    'JSON.decode!': decoded(false),
  } satisfies Record<string, Refinement>),
);

/** What a call of a library function returns. */
export function libraryResult(infer: Inferring, call: Call, callee: Callee): Shape {
  const source = SOURCES[callee.id];
  if (!callee.signature) return tainted(UNKNOWN, source);
  const arg = (index: number): Shape => {
    const node = call.args[index];
    return node ? infer.shape(node) : UNKNOWN;
  };
  const result =
    REFINEMENTS.get(callee.id)?.(arg, call, infer) ??
    readResultType(infer.code, callee.signature.result, () => arg(0));
  const carries = CARRIERS.has(callee.module) && !is(result, 'boolean', 'integer', 'float', 'number', 'atom');
  return tainted(result, source ?? (carries ? arg(callee.module === 'Regex' ? 1 : 0).untrusted : undefined));
}
