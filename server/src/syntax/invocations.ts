/** The nodes that are written as calls: functions, special forms and modules. */

import type { Base, Block, Clause, Node, Pair, Span } from './nodes';

/** What calls and special forms share. A piped one spans its whole pipeline so far. */
interface Invocation extends Base {
  /** With the piped value first, and without `do:` and the like, which are in `blocks`. */
  args: Node[];
  piped: boolean;
  /** Where this step's own text starts: after the `|>`, or at `start`. */
  stepStart: number;
  /** From `(` to `)`, when written. */
  parentheses: Span | undefined;
  /** `do`, `else`, `rescue`, `catch` and `after`, in block or keyword form. */
  blocks: Block[];
  name: string;
  nameSpan: Span;
}

export interface Call extends Invocation {
  kind: 'call';
  receiver: Node | undefined;
}

/** `target.(args)`. */
export interface Apply extends Invocation {
  kind: 'apply';
  target: Node;
}

/** `name` is `if` or `unless`. */
export interface If extends Invocation {
  kind: 'if';
  condition: Node;
  body: Block;
  otherwise: Block | undefined;
}

export interface Case extends Invocation {
  kind: 'case';
  subject: Node;
  clauses: Clause[];
}

/** Each clause's one "pattern" is its condition. */
export interface Cond extends Invocation {
  kind: 'cond';
  clauses: Clause[];
}

export interface With extends Invocation {
  kind: 'with';
  body: Block;
  otherwise: Block | undefined;
}

export interface For extends Invocation {
  kind: 'for';
  /** Generators and filters. */
  qualifiers: Node[];
  /** `into:`, `reduce:` and `uniq:`. */
  options: Pair[];
  body: Block;
}

export interface Try extends Invocation {
  kind: 'try';
  body: Block;
}

export interface Receive extends Invocation {
  kind: 'receive';
  clauses: Clause[];
}

/** `name` is `defmodule`, `defimpl` or `defprotocol`. */
export interface Module extends Invocation {
  kind: 'module';
  body: Block;
}

export type Form = If | Case | Cond | With | For | Try | Receive;
export type Invoked = Call | Apply | Form | Module;
