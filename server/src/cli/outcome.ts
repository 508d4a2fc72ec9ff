import type { FileResult } from '../project';

export const EXIT = { clean: 0, findings: 1, trouble: 2 } as const;

/** A wrong call. Its message is shown as it is. */
export class UsageError extends Error {}

export interface Checked extends FileResult {
  /** As it is printed. */
  path: string;
}

/** Something that went wrong outside any checked file. */
export interface Trouble {
  path: string;
  /** Counted from 1. */
  at?: { line: number; column: number };
  message: string;
}
