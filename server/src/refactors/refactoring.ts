import type { Edit } from '../rewrite';
import type { Code } from '../semantics';
import type { Kind, NodeOf } from '../syntax';

/** It keeps behaviour, unless `changesBehaviour` is set, and then its title says what changes. */
export interface Rewrite {
  title: string;
  edits: Edit[];
  changesBehaviour?: boolean;
}

export interface Refactoring {
  name: string;
  /** Asked for the node under the cursor, then for its ancestors, until one answers. */
  offer: { [K in Kind]?: (node: NodeOf<K>, code: Code, offset: number) => Rewrite | undefined };
}

/** `change` says what the rewrite does differently, if anything. */
export function rewrite(title: string, edits: Edit[], change?: string | false): Rewrite {
  return change ? { title: `${title} (${change})`, edits, changesBehaviour: true } : { title, edits };
}
