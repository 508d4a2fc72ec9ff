import { setFlagsFromString } from 'node:v8';

/** V8's defaults suit a web page that runs for long. These are tried on the versions in Node 20 to 24. */
const V8 = Number.parseInt(process.versions.v8);

function set(flag: string): void {
  // V8 complains of a flag that it does not know, and bytecode saved under other flags is of no use.
  if (V8 <= 13 && !process.env.ELIXIR_GOTCHAS_BUILDING) setFlagsFromString(flag);
}

/** Optimising the parser takes longer than parsing a few files, and the process would wait for it to end. */
export function tuneForFewFiles(): void {
  set('--wasm-tiering-budget=2000000000');
}

/** Optimising the rules' many lukewarm functions costs more than running them, on cores that the threads need. */
export function tuneForManyFiles(): void {
  set(V8 === 11 ? '--interrupt-budget=2000000' : '--invocation-count-for-turbofan=30000');
}

/** Each keystroke leaves a whole tree behind, and the heap would grow fourfold before those are collected. */
export function tuneForEditing(): void {
  set('--heap-growing-percent=50');
}
