import type { Code } from '../../semantics';
import type { Bitstring, Node } from '../../syntax';
import { paragraphs } from '../markdown';
import { answer, counted, covers, example, literal, mention, token } from '../phrases';
import type { HoverTopic } from '../topic';
import { integerOf, showString, valueOf } from '../values';

const MAX_SEGMENT_BITS = 64;
const DEFAULT_SEGMENT =
  'A segment with no type is one byte: an integer keeps only its low 8 bits. `::utf8` stands for a character, and `::binary` for a string.';

function bitsOfText(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => byte.toString(2).padStart(8, '0')).join('');
}

/** A segment as zeros and ones, for the types that need no more than arithmetic. */
function bitsOf(code: Code, segment: Node): string | undefined {
  const isTyped = segment.kind === 'binary' && segment.operator === '::';
  const content = isTyped ? segment.left : segment;
  const type = isTyped ? code.text(segment.right) : '';
  const value = valueOf(code, content);
  if (value?.type === 'string')
    return type === 'binary' || (content.kind === 'string' && (type === '' || type === 'utf8'))
      ? bitsOfText(value.text)
      : undefined;
  const number = integerOf(code, content);
  if (number === undefined) return undefined;
  if (type === 'utf8') {
    const isCharacter = number >= 0 && number <= 0x10ffff && (number < 0xd800 || number > 0xdfff);
    return isCharacter ? bitsOfText(String.fromCodePoint(number)) : undefined;
  }
  const size = type === '' ? 8 : Number(/^(?:size\()?(\d+)\)?$/.exec(type)?.[1]);
  if (!(size > 0 && size <= MAX_SEGMENT_BITS)) return undefined;
  return BigInt.asUintN(size, BigInt(number)).toString(2).padStart(size, '0');
}

function describeValue(code: Code, node: Bitstring): string | undefined {
  const parts = node.segments.map((segment) => bitsOf(code, segment));
  if (parts.includes(undefined)) return undefined;
  const bits = parts.join('');
  const chunks = bits.match(/.{1,8}/g) ?? [];
  const bytes = chunks.map((chunk) => parseInt(chunk, 2));
  const written = literal(
    `<<${chunks.map((chunk, index) => `${bytes[index]}${chunk.length < 8 ? `::${chunk.length}` : ''}`).join(', ')}>>`,
    70,
  );
  const subject = mention(code, node);
  if (bits.length % 8)
    return `${subject} is ${written}: ${counted(bits.length, 'bit')}, so a bitstring but not a binary.`;
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(bytes));
  if (!/[\uFFFD\p{Cc}]/u.test(text.replace(/[\t\n\r]/g, '')))
    return `${subject} is ${literal(showString(text))}: ${counted(bytes.length, 'byte')}. A string is a binary that holds UTF-8.`;
  return `${subject} is ${written === subject ? '' : `${written}, `}a binary of ${counted(bytes.length, 'byte')}.`;
}

export const binaries: HoverTopic = {
  name: 'binaries',
  title: 'Binaries, `<<>>` and `<>`',
  summary: 'A string is a binary: `<<>>` builds one from segments, and `<>` joins two',
  page: paragraphs(
    'A binary is a run of bytes, and a string is a binary that holds UTF-8.',
    example('<<104, 105>> #=> "hi"', 'byte_size("é") #=> 2'),
    DEFAULT_SEGMENT,
    example(
      '<<256>> #=> <<0>>',
      '<<256::16>> #=> <<1, 0>>',
      '<<233::utf8>> #=> "é"',
      '<<first::utf8, rest::binary>> = "été"',
      '{first, rest} #=> {233, "té"}',
    ),
    '`<>` joins two binaries and converts nothing. In a pattern it takes off a prefix whose size is known.',
    example('"id-" <> number = "id-42"', 'number #=> "42"'),
    'Appending to an accumulator, as in `acc <> piece`, is cheap, because the runtime leaves room at the end. `piece <> acc` copies the whole accumulator each time.',
  ),
  hover: {
    bitstring(node, code, offset) {
      const at = token(node.start, '<<');
      if (!covers(at, offset) || node.parent?.kind === 'generator') return undefined;
      if (code.role(node) !== 'pattern')
        return answer(
          at,
          describeValue(code, node) ??
            `${mention(code, node)} packs ${counted(node.segments.length, 'segment')} into one run of bits.`,
          DEFAULT_SEGMENT,
        );
      if (node.segments.length === 0) return answer(at, '`<<>>` matches only the empty string, `""`.');
      return answer(
        at,
        `${mention(code, node)} takes a binary apart from the front, in ${counted(node.segments.length, 'segment')}. It only matches if no bits are left over.`,
        'A name with no type takes one byte, as an integer. `::utf8` takes one character, and `::binary` at the end takes the rest.',
      );
    },
    binary(node, code, offset) {
      if (node.operator !== '<>' || !covers(node.operatorSpan, offset)) return undefined;
      if (code.role(node) === 'pattern')
        return answer(
          node.operatorSpan,
          `This matches a string that starts with ${mention(code, node.left)}, and matches the rest against ${mention(code, node.right)}.`,
          'The size of the left side must be known, so a pattern cannot look for a suffix. `String.ends_with?/2` can.',
        );
      const texts = [node.left, node.right]
        .map((side) => valueOf(code, side))
        .map((value) => (value?.type === 'string' ? value.text : undefined));
      return answer(
        node.operatorSpan,
        texts.includes(undefined)
          ? `${mention(code, node.left)} and ${mention(code, node.right)} must both be strings or other binaries.`
          : `${mention(code, node)} is ${literal(showString(texts.join('')), 70)}.`,
        '`<>` converts nothing: a number, an atom or `nil` raises. Interpolation converts.',
        'In a loop, `acc <> piece` is cheap, while `piece <> acc` copies all of `acc` each time.',
      );
    },
  },
};
