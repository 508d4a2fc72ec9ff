import type { Checked, Trouble } from '../outcome';
import type { Colours } from '../terminal';
import { formatGithub } from './github';
import { formatJson } from './json';
import { formatPretty } from './pretty';
import { formatSarif } from './sarif';

export const FORMATS = ['pretty', 'json', 'github', 'sarif'] as const;
export type Format = (typeof FORMATS)[number];

export function formatFindings(
  format: Format,
  checked: readonly Checked[],
  troubles: readonly Trouble[],
  colours: Colours,
): string {
  switch (format) {
    case 'pretty':
      return formatPretty(checked, colours);
    case 'json':
      return formatJson(checked);
    case 'github':
      return formatGithub(checked, troubles);
    case 'sarif':
      return formatSarif(checked, troubles);
  }
}
