# Point at a squiggle to see why, then open the light bulb to fix it.
defmodule Cart do
  def total(items) do
    total = 0

    Enum.each(items, fn item ->
      total = total + item.price
    end)

    total
  end

  def find(items, wanted) do
    Enum.find(items, fn item ->
      case item.name do
        wanted -> true
        _ -> false
      end
    end)
  end

  def discount(item) do
    Map.put(item, :price, item.price - 1)
    item
  end

  def describe(pair) do
    "#{elem(pair, 0)} costs #{elem(pair, 1)}"
  end
end

items = [%{name: "tea", price: 4}, %{name: "jam", price: 6}]
IO.inspect(Cart.total(items))
IO.inspect(Cart.find(items, "jam"))

# Correct code has hovers too: try this list, the `%{` above, or the `^` below.
IO.inspect([99, 97, 116])

expected = 2
^expected = length(items)
