import { HINT_KINDS, type Level, type RuleSettings } from '../engine';
import { ruleSettingProblem } from '../project';
import type { Editor } from './editor';
import { SETTINGS_SECTION } from './protocol';

export interface Settings {
  enable: boolean;
  rules: RuleSettings;
  hovers: 'all' | 'findings' | 'none';
  /** The kinds of inline hint that are on. */
  hints: ReadonlySet<string>;
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

/** The editor's settings, asked for once for each workspace folder. */
export class SettingsStore {
  private given: unknown;
  private readonly byFolder = new Map<string | undefined, Promise<Settings>>();

  constructor(private readonly editor: Editor) {}

  /** `sent` stands in for the settings of a client that cannot be asked, or has none. */
  reset(sent: unknown): void {
    this.given = fieldsOf(sent)[SETTINGS_SECTION] ?? sent ?? this.given;
    this.byFolder.clear();
  }

  for(folder: string | undefined): Promise<Settings> {
    const settings =
      this.byFolder.get(folder) ?? this.ask(folder).then((value) => this.read(value ?? this.given));
    this.byFolder.set(folder, settings);
    return settings;
  }

  private async ask(scopeUri: string | undefined): Promise<unknown> {
    const { capabilities, connection } = this.editor;
    if (!capabilities.workspace?.configuration) return undefined;
    return connection.workspace
      .getConfiguration({ scopeUri, section: SETTINGS_SECTION })
      .catch(() => undefined);
  }

  private read(value: unknown): Settings {
    const { enable, rules, hovers, inlayHints } = fieldsOf(value);
    const levels = Object.entries(fieldsOf(rules)).filter(([name, level]) => {
      const problem = ruleSettingProblem(name, level);
      if (problem) this.editor.warn(`In the setting ${SETTINGS_SECTION}.rules: ${problem}`);
      return !problem;
    });
    return {
      enable: enable !== false,
      rules: Object.fromEntries(levels) as Record<string, Level>,
      hovers: hovers === 'findings' || hovers === 'none' ? hovers : 'all',
      hints: new Set(
        HINT_KINDS.map(({ setting }) => setting).filter((kind) => fieldsOf(inlayHints)[kind] !== false),
      ),
    };
  }
}
