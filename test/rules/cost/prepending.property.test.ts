import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Analysis } from '../../../server/src/engine';
import { evalElixir } from '../../support/elixir';
import { applied } from '../../support/fixtures';

const PROGRAMS = 200;

const condition = fc.constantFrom(
  'n > 2',
  'rem(n, 2) == 0',
  'n in acc',
  'acc == []',
  'length(acc) < 2',
  'List.last(acc) == 1',
  'List.first(acc) == 1',
);
const { next } = fc.letrec<{ next: string }>((tie) => ({
  next: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      'acc ++ [n]',
      'acc ++ [n]',
      'acc ++ [n, -n]',
      'acc ++ [length(acc)]',
      'acc ++ [n] ++ [0]',
      'acc ++ [IO.inspect(n), IO.inspect(0)]',
    ),
    fc.constantFrom(
      'acc',
      '[]',
      '[n]',
      '[n | acc]',
      '[n, 0]',
      'acc ++ acc',
      'List.insert_at(acc, -1, n)',
      'Enum.concat(acc, 1..2)',
      'acc ++ Enum.take(acc, 1)',
    ),
    fc
      .tuple(condition, tie('next'), tie('next'))
      .map(([test, a, b]) => `if ${test} do\n${a}\nelse\n${b}\nend`),
    fc.tuple(tie('next'), tie('next')).map(([a, b]) => `acc = (${a})\n${b}`),
    fc.tuple(tie('next'), tie('next')).map(([a, b]) => `case n do\n1 ->\n${a}\n_ ->\n${b}\nend`),
  ),
}));

const LOOPS: ((step: string, start: string) => string)[] = [
  (step, start) => `IO.inspect(Enum.reduce(1..4, ${start}, fn n, acc ->\n${step}\nend))`,
  (step, start) => `all = for n <- 1..4, reduce: ${start} do\nacc ->\n${step}\nend\nIO.inspect(all)`,
  (step, start) =>
    `{all, sum} = Enum.reduce(1..4, {${start}, 0}, fn n, {acc, sum} ->\nnew = (${step})\n{new, sum + n}\nend)\nIO.inspect({all, sum})`,
  (step, start) =>
    `defmodule Loop do\ndef run, do: go([1, 2, 3, 4], ${start})\ndefp go([], acc), do: {acc, Enum.reverse(acc)}\ndefp go([n | rest], acc) do\nnew = (${step})\ngo(rest, new)\nend\nend\nIO.inspect(Loop.run())`,
];

describe('prepending in generated loops', () => {
  it('keeps what they print, wherever it is offered', async () => {
    const program = fc
      .tuple(fc.constantFrom(...LOOPS), next, fc.constantFrom('[]', '[]', '[1]', '[1, 9]'))
      .map(([loop, step, start]) => loop(step, start));
    let fixed = 0;
    for (const source of fc.sample(program, { seed: 7, numRuns: PROGRAMS })) {
      const analysis = new Analysis(source);
      const [fix] = analysis.findings.find(({ rule }) => rule === 'append-in-loop')?.fixes() ?? [];
      if (!fix) continue;
      fixed++;
      const result = applied(analysis, fix);
      const [before, after] = [await evalElixir(source), await evalElixir(result)];
      assert.deepEqual([after.output, after.error], [before.output, ''], `${source}\nbecame:\n${result}`);
    }
    assert.ok(fixed > PROGRAMS / 5, `only ${fixed} loops were rewritten`);
  });
});
