import { describeRule, elixir } from '../../support/rule-tests';

describeRule('no-early-return', {
  hits: [
    {
      code: elixir`
        defmodule Till do
          def pay(n) do
            if n < 0, do: «{:error, :negative}»
            # all is well
            IO.puts("paying")
            {:ok, n}
          end
        end

        IO.inspect(Till.pay(-1))
      `,
      message: '`{:error, :negative}` does not end the function: it is dropped, and line 5 runs either way',
      fixed: elixir`
        defmodule Till do
          def pay(n) do
            if n < 0 do
              {:error, :negative}
            else
              # all is well
              IO.puts("paying")
              {:ok, n}
            end
          end
        end

        IO.inspect(Till.pay(-1))
      `,
      prints: '{:error, :negative}\n',
    },
    {
      code: elixir`
        defmodule Sign do
          def of(n) do
            unless n != 0 do
              «return»(:zero)
            end

            if n < 0, do: «return»(:minus)
            «return»(:plus)
          end
        end

        IO.inspect(Enum.map([0, -1, 1], &Sign.of/1))
      `,
      prints: '[:zero, :minus, :plus]\n',
    },
    { code: 'fact = fn n ->\n  if n == 0, do: «1»\n  n * 2\nend\n\nIO.puts(fact.(0))\n', prints: '1\n' },
    {
      code: 'defmodule T do\n  def f(xs) do\n    Enum.each(xs, fn x -> if x < 0, do: «{:error, x}» end)\n    :ok\n  end\nend\n',
      fixed: [],
    },
    {
      code: 'defmodule T do\n  def f(a, b) do\n    if a do\n      if b, do: «:error»\n      IO.puts("a")\n    end\n\n    :ok\n  end\nend\n',
      fixed: [],
    },
    'defmodule T do\n  def f(user) do\n    case user do\n      nil -> «{:error, :missing}»\n      _ -> :ok\n    end\n\n    {:ok, user}\n  end\nend\n',
  ],
  misses: [
    'defmodule T do\n  def f(n) do\n    if n < 0, do: raise("negative")\n    n\n  end\nend',
    'defmodule T do\n  def f(n) do\n    if n < 0, do: IO.puts("negative")\n    n\n  end\nend',
    'defmodule T do\n  def f(n) do\n    if n < 0, do: {:error, n}\n  end\nend',
    'defmodule T do\n  def f(n) do\n    if n < 0 do\n      IO.puts(n)\n      :ok\n    end\n\n    n\n  end\nend',
    'defmodule T do\n  def return(x), do: {:ok, x}\n  def f(n), do: return(n)\nend',
    'return = 1\nIO.puts(return)\nreturn',
    'case File.read("none") do\n  {:ok, text} -> IO.puts(text)\n  {:error, reason} -> {:error, reason}\nend\n\n:ok',
    { code: 'defmodule T do\n  use Monad\n  def f(n), do: return(n)\nend', parseOnly: true },
  ],
});
