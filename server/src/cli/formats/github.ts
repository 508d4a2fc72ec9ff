import type { Checked, Trouble } from '../outcome';
import { printable } from '../terminal';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' } as const;

function annotation(
  command: string,
  properties: Record<string, string | number | undefined>,
  message: string,
): string {
  const escaped = (text: string, special: RegExp): string =>
    printable(text.replace(special, encodeURIComponent));
  const written = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${command} ${written.join(',')}::${escaped(message, /[%\r\n]/g)}\n`;
}

/** Workflow commands, which GitHub Actions shows on the lines of a pull request. */
export function formatGithub(checked: readonly Checked[], troubles: readonly Trouble[]): string {
  const findings = checked.flatMap(({ path, findings }) =>
    findings.map(({ rule, level, message, start, end }) => {
      // GitHub accepts columns only for a range within one line.
      const columns = start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 };
      const place = { file: path, line: start.line + 1, endLine: end.line + 1, ...columns };
      return annotation(COMMANDS[level], { ...place, title: rule }, message);
    }),
  );
  const failures = troubles.map(({ path, at, message }) =>
    annotation('error', { file: path, line: at?.line, col: at?.column }, at ? message : `${path} ${message}`),
  );
  return [...findings, ...failures].join('');
}
