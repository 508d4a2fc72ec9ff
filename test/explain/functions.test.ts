import assert from 'node:assert/strict';
import { runElixir } from '../support/elixir';
import { unmark } from '../support/fixtures';
import { explains, hoverAt, keepsQuiet } from './support';

const inModule = (body: string) => `defmodule M do\n${body}\nend`;

describe('hovers on functions', () => {
  explains('captures', [
    ['‸&(&1 + &2)', '&', '2 arguments', 'fn a, b -> a + b end'],
    ['&(&1 + ‸&2)', '&2', 'the 2nd argument of this capture, `b`'],
    ['&String.upcase‸/1', '/1', 'fn x -> String.upcase(x) end'],
    ['  ‸&f(\n    &1,\n    2,\n    3,\n    4,\n    5\n  )', '&', 'fn x ->\n  f(\n    x,\n    2,\n  ...\nend'],
  ]);
  keepsQuiet('captures', ['&String.‸upcase/1', '‸&f(&2)']);

  explains('default-arguments', [
    [
      inModule('def f(a, b ‸\\\\ 1, c \\\\ 2), do: a'),
      '\\\\',
      '`b` is `1`',
      '`f/1`, `f/2` and `f/3`',
      'from the left',
    ],
    [
      inModule('def ‸f(a \\\\ 1)\ndef f(1), do: 1\ndef f(2), do: 2'),
      'def f',
      'the 2 clauses of `f/1`',
      '`f/0` and `f/1`',
    ],
    ['defprotocol P do\ndef ‸size(x)\nend', 'def size', 'for the protocol'],
  ]);
  keepsQuiet('default-arguments', [inModule('def ‸f(a), do: a'), inModule('defdelegate ‸f(a), to: N')]);

  explains('anonymous-calls', [
    ['add = f()\n1 |> add‸.(2)', '.(', '`add` from line 1', '2 arguments', '`add/2`'],
  ]);
  explains('keyword-blocks', [
    [inModule('def f(a), ‸do: a + 1'), 'do:', 'passes `a + 1` to `def`', 'comma'],
    ['if a, do: 1, ‸else: 2', 'else:', 'passes `2` to `if`'],
  ]);
  keepsQuiet('keyword-blocks', ['if a ‸do\n1\nend']);

  explains('tail-calls', [
    [inModule('def sum([h | t]), do: h + ‸sum(t)'), 'sum', 'not a tail call', 'needed by `+`'],
    [inModule('def f([h | t]), do: [h | ‸f(t)]'), 'f', 'the list around it'],
    [inModule('def f(t), do: t |> ‸f() |> Enum.reverse()'), 'f', '`Enum.reverse`'],
    [inModule('def f(t), do: Enum.map(t, fn x -> ‸f(x) end)'), 'f', 'inside an anonymous function'],
  ]);
  keepsQuiet('tail-calls', [inModule('def f(a), do: ‸f(a, 1)\ndef f(a, b), do: a')]);

  for (const body of [
    '‸loop(n - 1)',
    '(n - 1) |> ‸loop()',
    'if n > 0, do: ‸loop(n - 1), else: 0',
    'case n do\n_ -> ‸loop(n - 1)\nend',
    'cond do\nn > 0 -> ‸loop(n - 1)\nend',
    'n > 0 and ‸loop(n - 1)',
    'n < 0 || ‸loop(n - 1)',
    '‸loop(n - 1) || 0',
    'with true <- n > 0, do: ‸loop(n - 1)',
    'with true <- n < 0, do: 0, else: (_ -> ‸loop(n - 1))',
    'with 0 <- ‸loop(n - 1), do: 1',
    'receive do\n:never -> 0\nafter\n0 -> ‸loop(n - 1)\nend',
    'if ‸loop(n - 1), do: 1, else: 2',
    '‸loop(n - 1)\n:ok',
    'for _ <- [1], do: ‸loop(n - 1)',
    '‸loop(n - 1)\nrescue\n_ -> 0',
    'try do\n‸loop(n - 1)\nafter\nself()\nend',
    'try do\nthrow(n)\ncatch\n_ -> ‸loop(n - 1)\nend',
    'try do\nthrow(n)\ncatch\n_ -> ‸loop(n - 1)\nafter\nself()\nend',
  ])
    it(`agrees with the stack about ${JSON.stringify(body)}`, async () => {
      const marked = inModule(
        `def loop(0), do: IO.inspect(elem(Process.info(self(), :stack_size), 1))\ndef loop(n) do\n${body}\nend`,
      );
      const { output, error } = await runElixir(`${unmark(marked).text}\nM.loop(2000)`);
      assert.equal(error, '');
      assert.match(
        hoverAt(marked)?.markdown ?? '',
        Number(output) < 2000 ? /is a tail call/ : /is not a tail call/,
      );
    });
});
