import assert from 'node:assert/strict';
import { runElixir } from '../support/elixir';
import { assertWellMade } from '../support/fixtures';
import { elixir, offered } from './support';

const CONVERTER = elixir`
  defmodule Roman do
    @values [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1]
    @table @values |> Enum.zip(~w(M CM D CD C XC L XL X IX V IV I)) |> List.to_tuple()

    def convert(n), do: walk(n, @table, 0, "")

    defp walk(n, table, i, out) do
      if n == 0 do
        out
      else
        entry = elem(table, i)
        value = elem(entry, 0)
        symbol = elem(entry, 1)

        cond do
          n >= value -> walk(n - value, table, i, out <> symbol)
          true -> walk(n, table, i + 1, out)
        end
      end
    end
  end
`;

/** Each action, with the text that the cursor is on. */
const STEPS = [
  ['elem-to-pattern', 'elem(entry, 0)'],
  ['cond-to-if', 'cond do'],
  ['branches-to-clauses', 'if n == 0'],
  ['index-to-list', 'elem(table, i)'],
  ['hd-tl-to-pattern', 'hd(table)'],
  ['branches-to-clauses', 'if n >= value'],
  ['accumulator-to-list', '<> symbol'],
];

/** Digit by digit, which shares nothing with the converter's method. */
function roman(n: number) {
  const shapes = ['', 'a', 'aa', 'aaa', 'ab', 'b', 'ba', 'baa', 'baaa', 'ac'];
  return [...String(n).padStart(4, '0')]
    .map((digit, place) =>
      shapes[Number(digit)].replace(
        /./g,
        (letter) => ['M', 'CDM', 'XLC', 'IVX'][place]['abc'.indexOf(letter)],
      ),
    )
    .join('');
}

async function assertConverts(converter: string) {
  assert.deepEqual(await runElixir(`${converter}\nIO.write(Enum.map_join(0..3999, " ", &Roman.convert/1))`), {
    output: Array.from({ length: 4000 }, (_, n) => roman(n)).join(' '),
    error: '',
    warnings: '',
  });
}

describe('an index-walking Roman numeral converter', () => {
  it('becomes clauses and guards by actions alone, and is right after each', async () => {
    let text = CONVERTER;
    await assertConverts(text);
    for (const [name, place] of STEPS) {
      const rewrite = offered(name, text, text.indexOf(place));
      assert.ok(rewrite, `${name} is not offered on ${place} in:\n${text}`);
      await assertWellMade(text, rewrite.result);
      text = rewrite.result;
      await assertConverts(text);
    }
    assert.equal(
      text,
      elixir`
        defmodule Roman do
          @values [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1]
          @table @values |> Enum.zip(~w(M CM D CD C XC L XL X IX V IV I)) |> List.to_tuple()

          def convert(n), do: walk(n, Tuple.to_list(@table), [])

          defp walk(n, _table, out) when n == 0, do: IO.iodata_to_binary(out)

          defp walk(n, [{value, symbol} | _tail] = table, out) when n >= value do
            walk(n - value, table, [out, symbol])
          end

          defp walk(n, [{_value, _symbol} | tail], out), do: walk(n, tail, out)
        end
      `,
    );
  });
});
