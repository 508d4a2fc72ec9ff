import { isUtf8 } from 'node:buffer';
import { Refusal } from '../engine';

export interface Encoding {
  charset: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Latin-1';
  byteOrderMark: boolean;
}

export interface Decoded {
  /** Without a byte-order mark. */
  text: string;
  encoding: Encoding;
}

const MARK = '\uFEFF';
const SAMPLE_SIZE = 1024;

/** Source code is mostly ASCII, so in UTF-16 most of every second byte is zero. */
function unmarkedUtf16(bytes: Buffer): Encoding['charset'] | undefined {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length / (sample.length / 2);
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > 0.6 && even < 0.1) return 'UTF-16LE';
  return even > 0.6 && odd < 0.1 ? 'UTF-16BE' : undefined;
}

function charsetOf(bytes: Buffer): Encoding['charset'] {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff')
    throw new Refusal('it is saved as UTF-32; save it as UTF-8');
  if (start.startsWith('fffe')) return 'UTF-16LE';
  if (start.startsWith('feff')) return 'UTF-16BE';
  return unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'UTF-8' : 'Latin-1');
}

export function decode(bytes: Buffer): Decoded {
  const charset = charsetOf(bytes);
  let text: string;
  if (charset === 'UTF-8') text = bytes.toString('utf8');
  // Latin-1 gives every byte a character, so any other code page is written back unchanged too.
  else if (charset === 'Latin-1') text = bytes.toString('latin1');
  else if (bytes.length % 2 === 1)
    throw new Refusal(`it looks like ${charset}, but its last character is cut off`);
  else text = (charset === 'UTF-16BE' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  const byteOrderMark = text.startsWith(MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding: { charset, byteOrderMark } };
}

export function encode({ text, encoding: { charset, byteOrderMark } }: Decoded): Buffer {
  const marked = byteOrderMark ? MARK + text : text;
  if (charset === 'UTF-8') return Buffer.from(marked, 'utf8');
  if (charset === 'Latin-1') {
    if (/[\u0100-\uFFFF]/.test(marked))
      throw new Refusal('the fixed text does not fit in Latin-1; save it as UTF-8');
    return Buffer.from(marked, 'latin1');
  }
  const bytes = Buffer.from(marked, 'utf16le');
  return charset === 'UTF-16BE' ? bytes.swap16() : bytes;
}

/** Why Elixir would reject a file in this encoding, if it would. */
export function encodingWarning({ charset, byteOrderMark }: Encoding): string | undefined {
  if (charset === 'UTF-8')
    return byteOrderMark
      ? 'Elixir rejects this file, because it starts with a byte-order mark. Save it as UTF-8 without one.'
      : undefined;
  const reason =
    charset === 'Latin-1' ? 'is not valid UTF-8 (it was read as Latin-1)' : `is saved as ${charset}`;
  return `Elixir rejects this file, because it ${reason}. Save it as UTF-8.`;
}
