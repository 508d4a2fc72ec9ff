import { allPages, explainError, RULES, SUPPRESSION_PROBLEM, TOPICS, unknownRuleMessage } from '../engine';
import { UsageError } from './outcome';
import { coloursFor, levelColour, readStandardInput, type Colours } from './terminal';

const MAX_WIDTH = 100;

/** It is not a rule, but findings carry its name, so people will ask. */
const SUPPRESSION_PAGE = {
  name: SUPPRESSION_PROBLEM,
  title: SUPPRESSION_PROBLEM,
  markdown: [
    'A `# gotchas:` comment names an unknown rule or command, or stands after code. These forms work, each on a line of its own:',
    '',
    '```',
    '# gotchas:disable-next-line RULE, RULE -- reason',
    '# gotchas:disable-file RULE',
    '```',
  ].join('\n'),
};

function wrapped(line: string, indent = ''): string {
  const width = Math.min(process.stdout.columns || MAX_WIDTH, MAX_WIDTH) - indent.length;
  const pieces = line.match(new RegExp(`\\S.{0,${Math.max(20, width) - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return pieces.map((piece) => indent + piece).join('\n');
}

/** The pages' Markdown reads well as it is, but for its fences and headings. */
function forTerminal(markdown: string, { bold, cyan }: Colours): string {
  let inCode = false;
  const lines = markdown.split('\n').flatMap((line) => {
    if (line.startsWith('```')) inCode = !inCode;
    else if (inCode) return [line && `    ${cyan(line)}`];
    else if (line.startsWith('#')) return [bold(line.replace(/^#+ /, ''))];
    else return [line.startsWith('|') ? line : wrapped(line)];
    return [];
  });
  return `${lines.join('\n')}\n`;
}

export function explainPage(name: string): void {
  const pages = [...allPages(), SUPPRESSION_PAGE];
  const page = pages.find((candidate) => candidate.name === name);
  const names = pages.map((candidate) => candidate.name);
  if (!page) throw new UsageError(`${unknownRuleMessage(name, names)} "elixir-gotchas rules" lists them.`);
  process.stdout.write(forTerminal(`# ${page.title}\n\n${page.markdown}`, coloursFor(process.stdout)));
}

export async function explainMessage(text: string): Promise<void> {
  const rules = explainError(text === '-' ? (await readStandardInput()).toString() : text);
  if (rules.length === 0)
    return void process.stdout.write('No match: no gotcha is known to cause this message.\n');
  const { bold } = coloursFor(process.stdout);
  const entries = rules.map(
    ({ name, summary, explanation }) =>
      `${bold(name)}\n${wrapped(`${summary}. ${explanation.cure}`, '  ')}\n\n`,
  );
  const order = rules.length > 1 ? 'The likeliest cause is first. ' : '';
  process.stdout.write(`${entries.join('')}${order}"elixir-gotchas explain RULE" says more.\n`);
}

export function listRules(format: string): void {
  const rows = RULES.map(({ name, topic, level, summary, fixable }) => ({
    name,
    topic,
    level,
    summary,
    fixable,
  }));
  if (format === 'json') return void process.stdout.write(`${JSON.stringify(rows, undefined, 2)}\n`);
  const colours = coloursFor(process.stdout);
  const width = Math.max(...rows.map(({ name }) => name.length));
  const groups = Object.entries(TOPICS).map(([key, title]) => {
    const lines = rows
      .filter(({ topic }) => topic === key)
      .map(({ name, level, fixable, summary }) =>
        [
          '',
          name.padEnd(width),
          levelColour(colours, level)(level.padEnd(7)),
          fixable ? 'fix' : '   ',
          summary,
        ].join('  '),
      );
    return `${colours.bold(title)}\n${lines.join('\n')}\n`;
  });
  process.stdout.write(groups.join('\n'));
}
