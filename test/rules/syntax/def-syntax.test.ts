import { describeRule } from '../../support/rule-tests';
import { broken, inModule } from './support';

const mends = (wrong, right, prints = '2\n') => ({ code: inModule(wrong), fixed: inModule(right), prints });
const LINE = 'def fee(n), do: n';
const BLOCK = 'def fee(n) do\n  n\nend';
const CLAUSES = 'def fee(n) when n > 5 do\n  0\nend\n\ndef fee(n) when n > 0 do\n  n\nend';
const COND = 'def fee(n) do\n  cond do\n    n > 5 -> 0\n    n > 0 -> n\n  end\nend';

describeRule('def-syntax', {
  hits: [
    {
      ...mends('def fee(n) «do:» n', LINE),
      message: '`do:` is an argument of `def`, so it needs a comma before it',
    },
    mends('def fee(n) when n == n «do:» n', 'def fee(n) when n == n, do: n'),
    mends('def fee(n), do: if(n «do:» n, else: 0)', 'def fee(n), do: if(n, do: n, else: 0)'),
    mends('def fee(n), do: if(n > 1, do: n «else:» 0)', 'def fee(n), do: if(n > 1, do: n, else: 0)'),
    mends('def fee(n)«, do» # flat\n  n\nend', 'def fee(n) do # flat\n  n\nend'),
    mends('def fee(n)«, do»\n  n', BLOCK),
    mends('def fee(n)«, do» n', LINE),
    mends('def fee(n), «do:»n', LINE),
    mends('def fee(n), «do :» n', LINE),
    mends('def fee(n), «n»', LINE),
    mends('def fee(n) «=» n', LINE),
    mends('def fee(n) «->» n', LINE),
    mends('def fee(n), do: n «end»', LINE),
    mends('def fee(n) «do:»\n  n\nend', BLOCK),
    mends('def fee(n), «do:»\n  m = n\n  m', 'def fee(n) do\n  m = n\n  m\nend'),
    mends('«def» fee(n)\n  n\nend', BLOCK),
    mends('def fee(n)«:»\n  n', BLOCK),
    mends('def fee(n) «{»\n  n\n}', BLOCK),
    mends('def fee(n)«, when» n > 0, do: n', 'def fee(n) when n > 0, do: n'),
    mends('def «fee (»n, m \\\\ 0), do: n + m', 'def fee(n, m \\\\ 0), do: n + m'),
    {
      code: inModule('def fee(n)\n  when n > 5, do: 0\n  «when» n > 1, do: n\n  when true, do: 1'),
      prints: '2\n',
    },
    mends('def fee(n) when n > 5 do\n  0\nend\n«when» n > 0 do\n  n\nend', CLAUSES),
    mends('def fee(n) when n > 5 do\n  0\n«when» n > 0 do\n  n\nend', CLAUSES),
    mends('def fee(n) do\n  «when» n > 5 do\n    0\n  end\n  when n > 0 do\n    n\n  end\nend', CLAUSES),
    mends('def fee(n) do\n  «when» n > 5 -> 0\n  when n > 0 -> n\nend', COND),
    mends('def fee(n) do\n  n > 5 «->» 0\n  n > 0 -> n\nend', COND),
    { code: inModule('def fee(n) «do:» base() * n\ndef base«, do»\n  if true «do:» 3\nend'), prints: '6\n' },
    {
      code: inModule('def fee(n)\n  when n > 5 do\n    0\n  end\n  «when» n > 0 do\n    n\n  end\nend'),
      prints: '2\n',
    },
    { code: inModule('def fee(n) when n > 5, do: 0, «when» n > 0, do: n'), prints: '2\n' },
    mends('def fee(n), «do:» m = n\n  m\nend', 'def fee(n) do\n  m = n\n  m\nend'),
    { code: '«def» fee(n), do: n + 1\n', fixed: [] },
  ],
  misses: [
    inModule('def fee(n), do: if(n, do: Keyword.get([else: n], :else))'),
    broken(inModule('def fee(n) do\n  if n, do: abs(n\n    n\nend')),
    inModule(LINE),
    inModule('def fee(n),\n  do:\n    n'),
    inModule('def fee(n), [do: n]'),
    inModule('def(fee(n), do: n)'),
    inModule('def fee(n)\n\ndef fee(n), do: n'),
    inModule('def fee(n)\n    when n > 5\n    when n > 0 do\n  n\nend'),
    inModule('def fee(n), do: n, rescue: (_ -> 0)'),
    inModule('def fee(n) do\n  n\nrescue\n  _ -> 0\nend'),
    inModule('def fee(n), do: n\n  def other, do: 1'),
    inModule('def fee(n), do: n\n  @limit 3\ndef limit, do: @limit'),
    inModule('defdelegate fee(n), to: Kernel, as: :abs'),
    inModule('defguard is_fee(n) when n > 0\ndef fee(n) when is_fee(n), do: n'),
    inModule(
      'def fee(n), do: n\ndefmacro twin(head, body), do: quote(do: def(unquote(head), unquote(body)))',
    ),
    inModule('import Kernel, except: [def: 2]\nKernel.def(fee(n), do: n)'),
    'defprotocol Fee do\n  def of(item)\nend',
    'IO.puts("def fee(n) do: n")',
    broken(inModule('def fee(n) do\n  n')),
    broken(inModule('def fee(n), do')),
    broken(inModule('def fee(n), d')),
    broken(inModule('def fee(n),\ndef other, do: 1')),
    broken(inModule('def fee(n')),
    broken(inModule('def\n  n\nend')),
    broken(inModule('def fee(n), do: [n,')),
    broken(inModule('def fee(n) do\n  if n > 1,\n    do: (n\nend')),
    broken(
      inModule('def fee(n) do\n  case n do\n    m\n    when m > 1 ->\n      if m, do: abs(m\n  end\nend'),
    ),
    broken(inModule('def fee(n) do\n  Enum.map(n, fn m ->\n    if m, do: 1\n  end\nend')),
    broken(inModule('def fee(n) do\n  # def fee(n) do: n\n  ~s(def fee, do n\nend')),
    broken(inModule('def fee(n) do\n  with {:ok, m}\n       when m > 1 <- n do\n    abs(m\n  end\nend')),
    { code: 'defmodule Shop do\n  def fee(n) d\n    n + 1\n  end\nend\n', broken: true },
    { code: 'defmodule Shop do\n  def fee(n) wh\n    n + 1\n  end\nend\n', broken: true },
    { code: 'defmodule Shop do\n  def fee(n) when\n    m = n\n    m + 1\n  end\nend\n', broken: true },
    'quote do\n  def fee(n), do: n + 1\nend\n',
    { code: 'defmodule Shop do\n  def fe\n    n + 1\n  end\nend\n', broken: true },
    { code: 'defmodule Shop do\n  def fee(n)\n    n + rate\n  end\nend\n', broken: true },
    {
      code: 'defmodule Shop do\n  def fee(count) do\n    if cou\n      count\n    end\n  end\nend\n',
      broken: true,
    },
  ],
});
