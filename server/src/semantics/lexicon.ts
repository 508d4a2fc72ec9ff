import { pairNamed, type Call, type Node } from '../syntax';
import { PLAIN_USES, signaturesOf, USE_IMPORTS } from './facts';
import type { Import, Lexicon, Place } from './model';

export const EMPTY_LEXICON: Lexicon = {
  aliases: undefined,
  imports: [],
  requires: new Set(),
  open: false,
  hasUnknownUse: false,
};

function aliasedBy({ aliases }: Lexicon, short: string): string | undefined {
  let entry = aliases;
  while (entry && entry.short !== short) entry = entry.earlier;
  return entry?.full;
}

/** The full name that an alias stands for. */
export function expandAlias(name: string, { lexicon, module }: Pick<Place, 'lexicon' | 'module'>): string {
  const dot = name.indexOf('.');
  const head = dot === -1 ? name : name.slice(0, dot);
  if (head === 'Elixir' && dot !== -1) return name.slice(dot + 1);
  const full = head === '__MODULE__' ? module?.name : aliasedBy(lexicon, head);
  return full === undefined ? name : full + name.slice(head.length);
}

/** `Enum` or `:lists` for a node that names a module. */
export function moduleNamed(node: Node | undefined, place: Place): string | undefined {
  if (node?.kind === 'alias') return expandAlias(node.name, place);
  return node?.kind === 'atom' ? `:${node.value}` : undefined;
}

/** One module, or each of `A.{B, C}`. */
function modulesNamed(node: Node | undefined, place: Place): string[] {
  const [base, members] = node?.kind === 'other' ? node.parts : [];
  if (members?.kind !== 'tuple') return [moduleNamed(node, place) ?? '?'];
  return members.items.map(
    (member) => `${moduleNamed(base, place) ?? '?'}.${member.kind === 'alias' ? member.name : '?'}`,
  );
}

function nameList(options: Node | undefined, key: string): Set<string> | undefined {
  const list = pairNamed(options, key)?.value;
  if (list?.kind !== 'list') return undefined;
  return new Set(
    list.items.map((item) =>
      item.kind === 'pair' && item.key.kind === 'atom' && item.value.kind === 'integer'
        ? `${item.key.value}/${item.value.value}`
        : '',
    ),
  );
}

export function withAlias(lexicon: Lexicon, short: string, full: string): Lexicon {
  return { ...lexicon, aliases: { short, full, earlier: lexicon.aliases } };
}

function withImport(lexicon: Lexicon, entry: Import, known: boolean): Lexicon {
  return {
    ...lexicon,
    imports: [entry, ...lexicon.imports],
    requires: new Set(lexicon.requires).add(entry.module),
    open: lexicon.open || (!known && !entry.only),
  };
}

function withUse(lexicon: Lexicon, module: string, options: Node | undefined, place: Place): Lexicon {
  const names = options?.kind === 'atom' ? [module, `:${options.value}`] : [module];
  for (const name of names) place.module?.uses.add(name);
  if (PLAIN_USES.has(module)) return lexicon;
  const supplied = names.flatMap((name) => USE_IMPORTS[name.endsWith('Case') ? 'ExUnit.Case' : name] ?? []);
  const imported = supplied.reduce(
    (result, name) => withImport(result, { module: name, only: undefined, except: undefined }, true),
    lexicon,
  );
  return { ...imported, open: true, hasUnknownUse: lexicon.hasUnknownUse || module !== 'ExUnit.Case' };
}

/** The lexicon after an `alias`, `import`, `require` or `use`. */
export function afterDirective(
  call: Call,
  place: Place,
  isDefinedHere: (module: string) => boolean,
): Lexicon {
  const options = call.args[1];
  const renamed = pairNamed(options, 'as')?.value;
  let { lexicon } = place;
  for (const module of modulesNamed(call.args[0], place)) {
    if (renamed?.kind === 'alias') lexicon = withAlias(lexicon, renamed.name, module);
    else if (call.name === 'alias')
      lexicon = withAlias(lexicon, module.slice(module.lastIndexOf('.') + 1), module);

    if (call.name === 'require') lexicon = { ...lexicon, requires: new Set(lexicon.requires).add(module) };
    else if (call.name === 'use') lexicon = withUse(lexicon, module, options, place);
    else if (call.name === 'import') {
      const entry = { module, only: nameList(options, 'only'), except: nameList(options, 'except') };
      // The fact tables list only part of a module, so any import but these leaves room for unknown names.
      lexicon = withImport(
        lexicon,
        entry,
        module === 'Kernel' || (isDefinedHere(module) && !signaturesOf(module)),
      );
    }
  }
  return lexicon;
}
