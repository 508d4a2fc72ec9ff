import { spawnSync } from 'node:child_process';
import { CLI } from '../../scripts/paths';

/** Runs the built command. */
export function cli(cwd: string, args: string[], input: string | Buffer = '', nodeFlags: string[] = []) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, CLI, ...args], {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

export function checkJson(cwd: string, args: string[] = [], input = '') {
  const result = cli(cwd, ['check', '--format', 'json', ...args], input);
  const findings = JSON.parse(result.stdout);
  return {
    ...result,
    findings,
    brief: findings.map((found) => `${found.path} ${found.level} ${found.rule}`),
  };
}
