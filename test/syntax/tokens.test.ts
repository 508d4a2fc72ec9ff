import assert from 'node:assert/strict';
import { tokenize } from '../../server/src/syntax/tokens';

const texts = (source) => tokenize(source).map(({ text }) => text);

describe('tokenize', () => {
  it('tells names, keys, atoms and reserved words apart', () => {
    assert.deepEqual(
      tokenize('ok? Map do: :do do range.end "a b": 1.5e-3 ?# x::8').map(({ kind }) => kind),
      'word alias key atom symbol word symbol word key number number word symbol number'.split(' '),
    );
  });

  it('keeps strings and sigils whole, and drops comments', () => {
    const parts = ['"a \\" # b"', "'c'", '~r/\\/(/iu', '~S(#{)', '~H"""\n<a b="""> \n  """', ':"d e"'];
    assert.deepEqual(texts(`${parts.join(' ')} # "f`), parts);
  });

  it('reads the code in an interpolation, apart from the code around it', () => {
    const [text, open, , close, plus] = tokenize('"#{{"}"}}" + 1');
    assert.deepEqual(
      [text.text, text.next, open.partner, open.previous],
      ['"#{{"}"}}"', plus, close, undefined],
    );
  });

  it('pairs only the brackets that close', () => {
    const [, round, square, item, closer] = tokenize('f([1]');
    assert.deepEqual([round.partner, square.partner, item.within], [undefined, closer, square]);
  });

  it('ends on text that never closes, however deeply it is nested', () => {
    assert.deepEqual(texts('x "y'), ['x', '"y']);
    assert.equal(tokenize('"#{'.repeat(20_000))[0].end, 60_000);
  });
});
