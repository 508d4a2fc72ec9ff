import { describeRule, elixir } from '../../support/rule-tests';

describeRule('lost-loop-rebinding', {
  hits: [
    {
      code: 'sum = 0\n[1, 2] |> Stream.each(fn x -> «sum» = sum + x end) |> Stream.run()\nIO.puts(sum)\n',
      prints: '3\n',
    },
    { code: 'sum = 0\n:lists.foreach(fn x -> «sum» = sum + x end, [1, 2])\nIO.puts(sum)\n', prints: '3\n' },
    {
      code: 'sum = 0\nEnum.each([[1], [2, 3]], &Enum.each(&1, fn x -> «sum» = sum + x end))\nIO.puts(sum)\n',
      prints: '6\n',
    },
    {
      code: elixir`
        n = 0

        text =
          ["b", "a"]
          |> Enum.sort()
          |> Enum.map_join(", ", fn word ->
            «n» = n + 1
            "#{n}. #{word}"
          end)

        IO.puts(text)
      `,
      prints: '1. a, 2. b\n',
    },
    {
      code: elixir`
        n = 0

        ranks =
          Map.new([:a, :b], fn key ->
            «n» = n + 1
            {key, n}
          end)

        IO.inspect(ranks.b)
      `,
      prints: '2\n',
    },
    {
      code: elixir`
        seen = MapSet.new()

        fresh =
          Enum.reject([1, 2, 1, 3], fn x ->
            repeated = MapSet.member?(seen, x)
            «seen» = MapSet.put(seen, x)
            repeated
          end)

        IO.inspect(fresh)
      `,
      prints: '[1, 2, 3]\n',
    },
    {
      code: elixir`
        turns = 0

        sum =
          Enum.reduce_while(1..9, 0, fn x, sum ->
            «turns» = turns + 1
            if x < 3, do: {:cont, sum + x}, else: {:halt, sum}
          end)

        IO.inspect({sum, turns})
      `,
      prints: '{3, 3}\n',
    },
    {
      code: elixir`
        sum = 0
        n = 0

        for text <- ["1", "x", "4"] do
          try do
            «sum» = sum + String.to_integer(text)
            «n» = n + 1
          rescue
            ArgumentError -> :skip
          end
        end

        IO.inspect({sum, n})
      `,
      prints: '{5, 2}\n',
    },
    {
      code: elixir`
        delay = 10

        for _ <- 1..2 do
          «delay» = delay * 2
          Process.put(:delay, delay)
        end

        IO.puts(Process.get(:delay))
      `,
      prints: '40\n',
    },
    {
      code: elixir`
        left = 1000

        rests =
          Enum.map([100, 200], fn cost ->
            «left» = left - cost
            left
          end)

        IO.inspect(rests)
      `,
      prints: '[900, 700]\n',
    },
    {
      code: elixir`
        stock = Map.new(a: 1, b: 2)

        for key <- [:a, :b] do
          «stock» = Map.delete(stock, key)
          IO.puts(map_size(stock))
        end

        IO.inspect(stock)
      `,
      prints: '1\n0\n%{}\n',
    },
    {
      code: elixir`
        looked = 0

        found =
          Enum.find([1, 2, 3], fn x ->
            «looked» = looked + 1
            x > 1
          end)

        IO.inspect({found, looked})
      `,
      prints: '{2, 2}\n',
    },
    {
      code: elixir`
        sum = 0

        fits =
          Enum.all?([1, 2, 3, 4], fn x ->
            «sum» = sum + x
            sum < 5
          end)

        IO.inspect({fits, sum})
      `,
      prints: '{false, 6}\n',
    },
    {
      code: elixir`
        show = fn stack ->
          for x <- [1, 2] do
            «stack» = [x | stack]
            IO.inspect(stack)
          end

          :ok
        end

        show.([0])
      `,
      prints: '[1, 0]\n[2, 1, 0]\n',
    },
    {
      code: elixir`
        defmodule T do
          def spend(costs, balance) do
            for cost <- costs do
              «balance» = balance - cost
              show(balance)
            end

            balance
          end

          defp show(balance), do: IO.puts("left: #{balance}")
        end

        IO.puts(T.spend([1, 2], 10))
      `,
      prints: 'left: 9\nleft: 7\n7\n',
    },
    {
      code: elixir`
        defmodule T do
          def spend(costs, balance) do
            for cost <- costs do
              «balance» = balance - cost
              send(self(), {:left, balance})
            end

            {:ok, balance}
          end
        end

        IO.inspect(T.spend([1, 2], Process.get(:balance, 10)))
      `,
      prints: '{:ok, 7}\n',
    },
    {
      code: elixir`
        size = 1

        if size > 0 do
          sizes =
            for _ <- 1..2 do
              «size» = size * 2
              size
            end

          IO.inspect(sizes)
        end

        IO.puts(size)
      `,
      prints: '[2, 4]\n4\n',
    },
  ],
  misses: [
    'base = 10\nIO.inspect(for n <- [1, 2], do: (base = base * n; {n, base}))\n',
    'walk = fn depth -> for x <- [1], do: (depth = depth * 2; send(self(), {x, depth})) end\nwalk.(1)\n',
    'user = %{a: 1}\nfor _ <- [1], do: (user = Map.delete(user, :a); IO.inspect(user))\nIO.inspect(user)\n',
    'n = 0\n[1] |> Stream.each(fn x -> IO.puts(x + n) end) |> Stream.run()\n',
    'n = 0\n:lists.foreach(fn n -> IO.puts(n) end, [1])\nIO.puts(n)\n',
    'text = "a"\nIO.puts(Enum.map_join([1], fn x -> text = to_string(x); text end) <> text)\n',
    'limit = 1\nIO.inspect(Enum.filter([1, 2], fn x -> double = x * 2; double > limit end))\n',
    'sum = 0\nIO.puts(Enum.reduce_while([1], sum, fn x, sum -> sum = sum + x; {:cont, sum} end))\n',
    'for row <- [[1]], do: (sum = 0; IO.puts(Enum.reduce(row, sum, &+/2)))\n',
    'key = :a\nIO.inspect({key, Map.new([1], fn x -> key = "k#{x}"; {key, x} end)})\n',
    elixir`
        for n <- [1, 2] do
          n = n * 2
          n
        end
      `,
    'show = fn label -> for x <- [1], do: (label = "#{label}-#{x}"; IO.puts(label)) end\nshow.("a")\n',
    'limit = 1\nIO.inspect(Enum.find([1], fn x -> over = x - limit; over > 0 end))\n',
    'sum = 9\nIO.inspect({sum, Enum.all?([[1]], fn row -> sum = Enum.sum(row); sum < 5 end)})\n',
    elixir`
        defmodule T do
          def show(nodes, depth) do
            for node <- nodes do
              depth = depth + 1
              line(node, depth)
            end
          end

          defp line(node, depth), do: IO.puts("#{depth} #{node}")
        end
      `,
    elixir`
        defmodule T do
          def notify(ids, state) do
            for id <- ids do
              state = Map.put(state, :id, id)
              send(self(), state)
            end

            {:noreply, state}
          end
        end
      `,
    elixir`
        defmodule T do
          def draw(xs, left) do
            for x <- xs do
              left = left + x
              send(self(), left)
            end
          end
        end
      `,
  ],
});
