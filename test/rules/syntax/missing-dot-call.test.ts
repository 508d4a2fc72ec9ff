import { describeRule, elixir } from '../../support/rule-tests';
import { broken, inModule } from './support';

const withDouble = (line) => `double = &(&1 * 2)\n${line}\n`;

describeRule('missing-dot-call', {
  hits: [
    {
      code: withDouble('2 |> «double» |> «double»() |> IO.inspect()'),
      message: '`double` is a variable, so calling it takes a dot: `double.(...)`',
      prints: '8\n',
    },
    { code: withDouble('IO.inspect(«double» 2)'), fixed: withDouble('IO.inspect(double.(2))') },
    { code: withDouble('IO.inspect(Enum.map([2], «&double/1»))'), prints: '[4]\n' },
    { code: withDouble('«double»(1, 2)'), fixed: [] },
    { code: inModule('def fee(n, rule), do: «rule»(n)', 'Shop.fee(2, &(-&1))'), prints: '-2\n' },
    { code: 'shop = %{fee: &(&1 + 1)}\nIO.inspect(«shop.fee»(2))\n', prints: '3\n' },
    { code: inModule('def fee(n), do: «twice».(n)\ndefp twice(n), do: n * 2'), prints: '4\n' },
    {
      code: elixir`
        defmodule Page do
          use Phoenix.Controller

          def index(conn, _params) do
            shout = &String.upcase/1
            text(conn, «shout»("hi"))
          end
        end
      `,
    },
    { code: 'add = fn a -> &(&1 + a) end\nIO.inspect(add.(1)«(»2))\n', prints: '3\n' },
  ],
  misses: [
    broken(inModule('def fee(n) do\n  abs(n d)\nend')),
    inModule('for name <- [:fee], do: def(unquote(name)(n), do: n)'),
    withDouble('double.(2)'),
    'length = length([1])\nlength([length])',
    inModule('def fee(n) do\n  rate = rate(n)\n  rate(rate)\nend\n\ndefp rate(n), do: n'),
    'import Integer\npow = fn n -> pow(n, 2) end\npow.(pow(2, 2))',
    inModule('require Record\nRecord.defrecord(:item, fee: 0)\ndef fee(item), do: {item, item(fee: 1)}'),
    'module = Enum\nmodule.sum([1])',
    {
      code: 'defmodule Page do\n  use Routes\n  def show(path), do: {path, path(:home)}\nend',
      parseOnly: true,
    },
    broken('total = 1\ntotal(2)'),
    broken(inModule('def fee(rule), do: rule(1)\ndef rule(n) do')),
  ],
});
