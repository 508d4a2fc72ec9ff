import fc from 'fast-check';

/** Programs written as if variables were mutable, each with the output that mutable variables would give. */

type Value = bigint | bigint[] | string;
interface Machine {
  values: Record<string, Value>;
  output: string[];
}
interface Expression<T> {
  text: string;
  run(machine: Machine): T;
}
type Statement = Expression<void> & { single?: boolean };

const NUMBERS = ['total', 'count', 'best'];
const SEEDS: Record<string, Value> = { total: 0n, count: 0n, best: 1n, seen: [], log: '' };

const show = (value: Value): string =>
  Array.isArray(value) ? `[${value.join(', ')}]` : typeof value === 'string' ? `"${value}"` : String(value);
const indent = (text: string) => text.replace(/^(?=.)/gm, '  ');
const lines = (body: Statement[]) => indent(body.map(({ text }) => text).join('\n'));
const runAll = (body: Statement[], machine: Machine) => body.forEach((statement) => statement.run(machine));

/** Draws a program's choices from a stream of numbers, which fast-check supplies and shrinks. */
class Writer {
  private names = 0;

  constructor(private readonly choices: number[]) {}

  pick<T>(...options: T[]): T {
    return options[(this.choices.shift() ?? 0) % options.length];
  }

  number(items: string[], depth = 1): Expression<bigint> {
    const kind = this.pick('item', 'literal', 'item', 'variable', ...(depth ? ['sum', 'product'] : []));
    if (kind === 'sum' || kind === 'product') {
      const [left, right] = [this.number(items, 0), this.number(items, 0)];
      if (kind === 'sum')
        return { text: `${left.text} + ${right.text}`, run: (m) => left.run(m) + right.run(m) };
      return { text: `rem(${left.text} * ${right.text}, 7)`, run: (m) => (left.run(m) * right.run(m)) % 7n };
    }
    const name =
      kind === 'variable'
        ? this.pick(...NUMBERS)
        : kind === 'item'
          ? items.length && this.pick(...items)
          : undefined;
    const literal = this.pick(1n, 2n, 5n);
    return name
      ? { text: name, run: (m) => m.values[name] as bigint }
      : { text: String(literal), run: () => literal };
  }

  condition(items: string[]): Expression<boolean> {
    const subject = this.number(items, 0);
    const limit = this.pick(2n, 4n, 9n);
    return this.pick<Expression<boolean>>(
      { text: `${subject.text} > ${limit}`, run: (m) => subject.run(m) > limit },
      { text: `rem(${subject.text}, 2) == 0`, run: (m) => subject.run(m) % 2n === 0n },
    );
  }

  assignment(items: string[]): Statement {
    const name = this.pick(...NUMBERS);
    const value = this.number(items);
    const set = (target: string, text: string, next: (m: Machine) => Value): Statement => ({
      text: `${target} = ${text}`,
      single: true,
      run: (m) => void (m.values[target] = next(m)),
    });
    const old = (m: Machine) => m.values[name] as bigint;
    return this.pick<Statement>(
      set(name, `${name} + ${value.text}`, (m) => old(m) + value.run(m)),
      set(name, value.text, value.run),
      set(name, `max(${name}, ${value.text})`, (m) => (old(m) > value.run(m) ? old(m) : value.run(m))),
      set('seen', `[${value.text} | seen]`, (m) => [value.run(m), ...(m.values.seen as bigint[])]),
      set('seen', `seen ++ [${value.text}]`, (m) => [...(m.values.seen as bigint[]), value.run(m)]),
      set('log', `log <> "#{${value.text}},"`, (m) => `${m.values.log}${value.run(m)},`),
      {
        text: `{total, count} = {count + ${value.text}, total}`,
        single: true,
        run: (m) =>
          void Object.assign(m.values, {
            total: (m.values.count as bigint) + value.run(m),
            count: m.values.total,
          }),
      },
    );
  }

  body(items: string[], depth: number): Statement[] {
    return Array.from({ length: this.pick(1, 1, 2, 3) }, () => this.statement(items, depth));
  }

  branch(items: string[], depth: number): Statement {
    const test = this.condition(items);
    const [yes, no] = [this.body(items, depth), this.body(items, depth)];
    const both = (text: string): Statement => ({ text, run: (m) => runAll(test.run(m) ? yes : no, m) });
    const when = (text: string, wanted: boolean): Statement => ({
      text,
      run: (m) => runAll(test.run(m) === wanted ? yes : [], m),
    });
    const isShort = (body: Statement[]) => body.length === 1 && body[0].single;
    const clauses = (heads: string[]) =>
      indent([yes, no].map((body, index) => `${heads[index]} ->\n${lines(body)}`).join('\n\n'));
    return this.pick(
      when(`if ${test.text} do\n${lines(yes)}\nend`, true),
      both(`if ${test.text} do\n${lines(yes)}\nelse\n${lines(no)}\nend`),
      when(`unless ${test.text} do\n${lines(yes)}\nend`, false),
      both(`case ${test.text} do\n${clauses(['true', 'false'])}\nend`),
      both(`cond do\n${clauses([test.text, 'true'])}\nend`),
      when(`with true <- ${test.text} do\n${lines(yes)}\nend`, true),
      ...(isShort(yes) ? [when(`if ${test.text}, do: ${yes[0].text}`, true)] : []),
      ...(isShort(yes) && isShort(no)
        ? [both(`if ${test.text}, do: ${yes[0].text}, else: ${no[0].text}`)]
        : []),
    );
  }

  loop(items: string[], depth: number): Statement {
    const item = `x${++this.names}`;
    const [source, values] = this.pick<[string, bigint[]]>(
      ['[3, 1, 4]', [3n, 1n, 4n]],
      ['1..2', [1n, 2n]],
      ['[]', []],
      ['[6, 5]', [6n, 5n]],
    );
    const inner = [...items, item];
    const [body, other] = [this.body(inner, depth), this.body(inner, 0)];
    const test = this.condition(inner);
    const result = this.number(inner);
    const each = (text: string, turn: (m: Machine) => void = (m) => runAll(body, m)): Statement => ({
      text,
      run: (m) => values.forEach((value) => ((m.values[item] = value), turn(m))),
    });
    const filtered = (m: Machine) => runAll(test.run(m) ? body : [], m);
    const collecting = (head: string, end: string, keeps: (m: Machine) => boolean): Statement => ({
      text: `${item}s =\n${indent(`${head}\n${lines(body)}\n  ${result.text}\n${end}`)}\n\nIO.inspect(${item}s, charlists: :as_lists)`,
      run(m) {
        const results: bigint[] = [];
        each('', () => keeps(m) && (runAll(body, m), results.push(result.run(m)))).run(m);
        m.output.push(show(results));
      },
    });
    return this.pick(
      each(`Enum.each(${source}, fn ${item} ->\n${lines(body)}\nend)`),
      each(`for ${item} <- ${source} do\n${lines(body)}\nend`),
      each(`${source}\n|> Enum.to_list()\n|> Enum.each(fn ${item} ->\n${lines(body)}\nend)`),
      each(`for ${item} <- ${source}, ${test.text} do\n${lines(body)}\nend`, filtered),
      each(`for ${item} <- ${source}, _ <- [:a, :b] do\n${lines(body)}\nend`, (m) =>
        runAll([...body, ...body], m),
      ),
      each(
        `Enum.each(${source}, fn\n${indent(`${item} when ${test.text} ->\n${lines(body)}\n\n${item} ->\n${lines(other)}`)}\nend)`,
        (m) => runAll(test.run(m) ? body : other, m),
      ),
      collecting(`Enum.map(${source}, fn ${item} ->`, 'end)', () => true),
      collecting(`for ${item} <- ${source} do`, 'end', () => true),
      collecting(`for ${item} <- ${source}, ${test.text} do`, 'end', test.run),
      ...(body.length === 1 && body[0].single
        ? [
            each(`Enum.each(${source}, fn ${item} -> ${body[0].text} end)`),
            each(`for ${item} <- ${source}, do: ${body[0].text}`),
          ]
        : []),
    );
  }

  statement(items: string[], depth: number): Statement {
    const kind = this.pick(
      'assign',
      'assign',
      'print',
      'comment',
      ...(depth ? ['branch', 'loop', 'branch', 'loop'] : []),
    );
    if (kind === 'branch' || kind === 'loop') return this[kind](items, depth - 1);
    if (kind === 'assign') return this.assignment(items);
    if (kind === 'comment') {
      const { text, run } = this.assignment(items);
      return { text: `# step ${++this.names}\n${text}`, run };
    }
    const value = this.number(items);
    return {
      text: `IO.puts(${value.text})`,
      single: true,
      run: (m) => void m.output.push(String(value.run(m))),
    };
  }
}

export const imperativeProgram = fc.array(fc.nat(5039), { minLength: 150, maxLength: 400 }).map((choices) => {
  const writer = new Writer([...choices]);
  const inFunction = writer.pick(false, true);
  const body = [
    writer.pick(true, true, false) ? writer.loop([], 2) : writer.branch([], 2),
    writer.statement([], 2),
  ];
  const machine: Machine = { values: { ...SEEDS }, output: [] };
  runAll(body, machine);
  const names = Object.keys(SEEDS);
  const statements = [
    ...body.map(({ text }) => text),
    `IO.inspect({${names.join(', ')}}, charlists: :as_lists, limit: :infinity, width: :infinity)`,
  ].join('\n');
  const text = inFunction
    ? `run = fn ${names.join(', ')} ->\n${indent(statements)}\nend\n\nrun.(${Object.values(SEEDS).map(show).join(', ')})\n`
    : `${names.map((name) => `${name} = ${show(SEEDS[name])}`).join('\n')}\n${statements}\n`;
  return {
    text,
    output: [...machine.output, `{${names.map((name) => show(machine.values[name])).join(', ')}}`, ''].join(
      '\n',
    ),
  };
});
