import type { Code } from '../semantics';
import type { Kind, NodeOf, Span } from '../syntax';

export interface HoverText {
  /** The telling token. The hover is shown only when the cursor is on it. */
  at: Span;
  /** Markdown of about twelve lines at most, which leads with the fact about this code. */
  markdown: string;
}

/** A subject that hovers explain on correct code too, with its page in the guide. */
export interface HoverTopic {
  /** The page's id. No rule has the same name. */
  name: string;
  title: string;
  /** One line, without a full stop. */
  summary: string;
  /** The guide's page, in Markdown, without its title. */
  page: string;
  /** Asked for the node under the cursor, then for its ancestors, until one answers for that offset. */
  hover: { [K in Kind]?: (node: NodeOf<K>, code: Code, offset: number) => HoverText | undefined };
}

export interface HintText {
  offset: number;
  label: string;
  /** Markdown. */
  tooltip: string;
}

/** One kind of inline hint. */
export interface HintKind {
  /** Its switch is the setting `elixirGotchas.inlayHints.<setting>`. */
  setting: string;
  /** The rule or hover topic whose page explains it. */
  page: string;
  hint: { [K in Kind]?: (node: NodeOf<K>, code: Code) => HintText | undefined };
}
