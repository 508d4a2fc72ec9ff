import { setFlagsFromString } from 'node:v8';

/**
 * Left to itself, V8 spends more processor time on optimising the rules' many lukewarm functions than they
 * take to run, on cores that the threads need. This makes it wait until a function is several times hotter.
 * The flag's name depends on the version of V8, which complains of one that it does not know.
 */
export function optimiseSparingly(): void {
  const major = Number.parseInt(process.versions.v8);
  if (major === 11) setFlagsFromString(`--interrupt-budget=${process.env.IB ?? 800000}`);
}
