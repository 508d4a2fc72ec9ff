import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import {
  closestName,
  LEVELS,
  Lines,
  listed,
  ruleNamed,
  unknownRuleMessage,
  type Level,
  type RuleSettings,
} from '../engine';

export const CONFIG_NAME = '.gotchas.json';
export const RULE_SETTINGS = [...LEVELS, 'off'] as const;
const KEYS = ['rules', 'exclude', '$schema'];

/** Lines and columns count from 0. */
export interface ConfigProblem {
  line: number;
  character: number;
  length: number;
  message: string;
}

/** What is sound in a `.gotchas.json`, and what is not. */
export interface Config {
  rules: RuleSettings;
  exclude: string[];
  problems: ConfigProblem[];
}

/** What is wrong with giving a rule this setting, if anything is. */
export function ruleSettingProblem(name: string, value: unknown): string | undefined {
  if (!ruleNamed(name)) return unknownRuleMessage(name);
  if (RULE_SETTINGS.some((setting) => setting === value)) return undefined;
  const choices = listed(
    RULE_SETTINGS.map((setting) => `"${setting}"`),
    'or',
  );
  return `The level of "${name}" must be ${choices}${value === undefined ? '' : `, not ${JSON.stringify(value)}`}.`;
}

function propertiesOf(object: Node): [key: Node, value: Node][] {
  return (object.children ?? []).map((property) => property.children as [Node, Node]);
}

export function parseConfig(text: string): Config {
  const rules: Record<string, Level | 'off'> = {};
  const config: Config = { rules, exclude: [], problems: [] };
  const lines = new Lines(text);
  const problem = ({ offset, length }: { offset: number; length: number }, message: string): void =>
    void config.problems.push({ ...lines.positionAt(offset), length, message });

  function readRules(object: Node): void {
    if (object.type !== 'object')
      return problem(object, '"rules" must be an object, such as {"map-order": "off"}.');
    for (const [key, level] of propertiesOf(object)) {
      const name = key.value as string;
      const wrong = ruleSettingProblem(name, level.value);
      if (wrong) problem(ruleNamed(name) ? level : key, wrong);
      else rules[name] = level.value as Level;
    }
  }

  function readExclude(array: Node): void {
    if (array.type !== 'array')
      return problem(array, '"exclude" must be a list of globs, such as ["priv/**"].');
    for (const glob of array.children ?? []) {
      if (typeof glob.value === 'string' && /[^\s!/]/.test(glob.value)) config.exclude.push(glob.value);
      else problem(glob, 'Each entry of "exclude" must be a glob in a string, such as "priv/**".');
    }
  }

  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error).replace(/(?<!^)[A-Z]/g, ' $&');
    problem(error, `This is not valid JSON: ${cause.toLowerCase()}.`);
  } else if (root && root.type !== 'object') {
    problem(root, 'The file must hold one object, with "rules" and "exclude".');
  } else {
    for (const [key, value] of root ? propertiesOf(root) : []) {
      const name = key.value as string;
      if (name === 'rules') readRules(value);
      else if (name === 'exclude') readExclude(value);
      else if (!KEYS.includes(name)) {
        const closest = closestName(name, KEYS);
        const advice = closest ? `Did you mean "${closest}"?` : 'There are "rules" and "exclude".';
        problem(key, `There is no setting named "${name}". ${advice}`);
      }
    }
  }
  return config;
}
