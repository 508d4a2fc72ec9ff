import { existsSync } from 'node:fs';
import { findProgram, stopWith, succeeds } from './shell';

interface Tool {
  name: string;
  find(): string | undefined;
  apt: string;
  brew: string;
  choco: string;
}

const CHROME_ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export function findChromium(): string | undefined {
  return (
    process.env.CHROMIUM_PATH ??
    findProgram('chromium', 'chromium-browser', 'google-chrome') ??
    CHROME_ELSEWHERE.find((path) => existsSync(path))
  );
}

const TOOLS: Tool[] = [
  { name: 'Elixir', find: () => findProgram('elixir'), apt: 'elixir', brew: 'elixir', choco: 'elixir' },
  {
    name: 'Chromium',
    find: findChromium,
    apt: 'chromium fonts-dejavu-core',
    brew: 'google-chrome',
    choco: 'googlechrome',
  },
  { name: 'Neovim', find: () => findProgram('nvim'), apt: 'neovim', brew: 'neovim', choco: 'neovim' },
];

/** Installs the programs that the tests need with apt, or stops with the command that would. */
export function installTools(): void {
  const missing = TOOLS.filter((tool) => !tool.find());
  if (missing.length === 0) return;
  const names = missing.map(({ name }) => name).join(', ');
  const packages = (manager: 'apt' | 'brew' | 'choco'): string =>
    missing.map((tool) => tool[manager]).join(' ');
  const install = `apt-get install -y --no-install-recommends ${packages('apt')}`;
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
  if (findProgram('apt-get') && (!sudo || (findProgram('sudo') && succeeds('sudo -n true')))) {
    console.log(`The tests need ${names}. Installing with apt.`);
    succeeds(`${sudo}apt-get update -qq`);
    if (succeeds(`${sudo}env DEBIAN_FRONTEND=noninteractive ${install} -qq`)) return;
  }
  const advice: Partial<Record<NodeJS.Platform, string>> = {
    darwin: `brew install ${packages('brew')}`,
    win32: `choco install ${packages('choco')}`,
  };
  stopWith(
    `The tests need ${names}. Run this, and then \`npm test\` again:\n\n  ${advice[process.platform] ?? `sudo ${install}`}\n`,
  );
}
