export interface Change {
  start: number;
  oldEnd: number;
  newEnd: number;
}

/** The smallest single replacement that turns `before` into `after`. */
export function changedSpan(before: string, after: string): Change {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let oldEnd = before.length;
  let newEnd = after.length;
  while (oldEnd > start && newEnd > start && before.charCodeAt(oldEnd - 1) === after.charCodeAt(newEnd - 1)) {
    oldEnd--;
    newEnd--;
  }
  // An editor cannot place a position inside a surrogate pair or a CRLF.
  if (isSplit(before, start) || isSplit(after, start)) start--;
  if (isSplit(before, oldEnd) || isSplit(after, newEnd)) {
    oldEnd++;
    newEnd++;
  }
  return { start, oldEnd, newEnd };
}

function isSplit(text: string, offset: number): boolean {
  return (
    (text.charCodeAt(offset) & 0xfc00) === 0xdc00 || (text[offset] === '\n' && text[offset - 1] === '\r')
  );
}
