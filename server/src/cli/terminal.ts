import { createColors } from 'picocolors';
import { MAX_FILE_SIZE, type Level } from '../engine';

export type Colours = ReturnType<typeof createColors>;

const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

export function coloursFor(stream: NodeJS.WriteStream): Colours {
  return createColors(isTerminal(stream) && !process.env.NO_COLOR);
}

export function levelColour({ red, yellow, blue, cyan }: Colours, level: Level): (text: string) => string {
  return { error: red, warning: yellow, info: blue, hint: cyan }[level];
}

/** Users' text without the characters that would steer a terminal. Each stays one character long. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, '\uFFFD');
}

/** A count of files on one line of the terminal, shown only once a run takes long enough to need it. */
export class Progress {
  private done = 0;
  private nextAt = Date.now() + PROGRESS_AFTER_MS;
  private shown = false;

  constructor(
    private readonly total: number,
    private readonly stream: NodeJS.WriteStream = process.stderr,
  ) {}

  step(now = Date.now()): void {
    this.done++;
    if (now < this.nextAt || !isTerminal(this.stream)) return;
    this.nextAt = now + PROGRESS_EVERY_MS;
    this.shown = true;
    this.stream.write(`\rChecked ${this.done} of ${this.total} files`);
  }

  end(): void {
    if (this.shown) this.stream.write('\r\x1b[K');
  }
}

/** Stops a little past the size limit, unless every byte has to be passed on. */
export async function readStandardInput(whole = false): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_FILE_SIZE && !whole) break;
  }
  return Buffer.concat(chunks);
}
