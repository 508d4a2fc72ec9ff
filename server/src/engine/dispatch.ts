import type { Context, Report, Rule } from '../rules';
import type { Code, Role } from '../semantics';
import { ParserCrash, type Node } from '../syntax';
import type { FailureHandler } from './finding';

export interface RuleReport {
  rule: Rule;
  report: Report;
}

interface Listener {
  rule: Rule;
  index: number;
  roles: readonly Role[];
  check: (node: Node, context: Context) => void;
}

const DEFAULT_ROLES: Role[] = ['expression', 'pattern', 'guard'];
const tables = new WeakMap<readonly Rule[], Map<string, Listener[]>>();

/** Listeners by node kind, and by kind and callee for rules that name their callees. */
function tableFor(rules: readonly Rule[]): Map<string, Listener[]> {
  const known = tables.get(rules);
  if (known) return known;
  const table = new Map<string, Listener[]>();
  rules.forEach((rule, index) => {
    for (const [kind, check] of Object.entries(rule.check)) {
      const listener = { rule, index, roles: rule.roles ?? DEFAULT_ROLES, check: check as Listener['check'] };
      const keys =
        rule.calls && (kind === 'call' || kind === 'functionCapture')
          ? rule.calls.map((id) => (kind === 'call' ? id : `&${id}`))
          : [kind];
      for (const key of new Set(keys)) table.set(key, [...(table.get(key) ?? []), listener]);
    }
  });
  tables.set(rules, table);
  return table;
}

/** One walk over the nodes, which hands each to the rules that asked for it. */
export function runRules(code: Code, rules: readonly Rule[], onFailure: FailureHandler): RuleReport[] {
  const table = tableFor(rules);
  const reports: RuleReport[] = [];
  const failed = new Set<Rule>();
  let current: Node = code.tree.root;
  const contexts = rules.map((rule): Context => ({
    code,
    report(report) {
      const failureIsThePoint =
        (report.level ?? rule.level) === 'error' && code.place(current).expectsFailure;
      if (!failureIsThePoint) reports.push({ rule, report });
    },
  }));

  function fail(rule: Rule, error: unknown): void {
    if (error instanceof ParserCrash) throw error;
    if (!failed.has(rule)) onFailure(rule.name, error);
    failed.add(rule);
  }

  function notify(listeners: readonly Listener[] | undefined, node: Node): void {
    if (!listeners) return;
    const role = code.role(node);
    for (const { rule, index, roles, check } of listeners) {
      if (!roles.includes(role)) continue;
      try {
        check(node, contexts[index] as Context);
      } catch (error) {
        fail(rule, error);
      }
    }
  }

  rules.forEach((rule, index) => {
    try {
      rule.check.file?.(contexts[index] as Context);
    } catch (error) {
      fail(rule, error);
    }
  });
  for (const node of code.tree.nodes) {
    current = node;
    notify(table.get(node.kind), node);
    const id = node.kind === 'call' || node.kind === 'functionCapture' ? code.callee(node)?.id : undefined;
    if (id) notify(table.get(node.kind === 'call' ? id : `&${id}`), node);
  }
  return reports;
}
