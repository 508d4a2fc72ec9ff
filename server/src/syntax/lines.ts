import { firstWhere } from './queries';

/** Turns offsets into lines and columns, both counted from 0. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    return firstWhere(this.starts, (start) => start > offset) - 1;
  }

  startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Before the line's `\n` or `\r\n`. */
  endOf(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return this.text[next - 2] === '\r' ? next - 2 : next - 1;
  }

  positionAt(offset: number): { line: number; character: number } {
    const line = this.lineAt(offset);
    return { line, character: offset - this.startOf(line) };
  }
}
