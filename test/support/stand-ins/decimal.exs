# A small stand-in for Decimal. It has the same fields, so `<` and `Enum.sort` go wrong in the same way.
defmodule Decimal do
  defstruct sign: 1, coef: 0, exp: 0

  def new(%Decimal{} = decimal), do: decimal
  def new(integer) when is_integer(integer), do: scaled(integer, 0)

  def new(text) when is_binary(text) do
    [whole, fraction | _] = String.split(text, ".") ++ [""]
    scaled(String.to_integer(whole <> fraction), -byte_size(fraction))
  end

  def from_float(float) when is_float(float), do: new(Float.to_string(float))
  def negate(decimal), do: mult(decimal, -1)
  def sub(a, b), do: add(a, negate(b))

  def add(a, b) do
    exp = Kernel.min(new(a).exp, new(b).exp)
    scaled(units(new(a), exp) + units(new(b), exp), exp)
  end

  def mult(a, b) do
    {a, b} = {new(a), new(b)}
    scaled(a.sign * a.coef * b.sign * b.coef, a.exp + b.exp)
  end

  def compare(a, b) do
    case sub(a, b) do
      %Decimal{coef: 0} -> :eq
      %Decimal{sign: 1} -> :gt
      _ -> :lt
    end
  end

  def eq?(a, b), do: compare(a, b) == :eq
  def equal?(a, b), do: eq?(a, b)
  def gt?(a, b), do: compare(a, b) == :gt
  def lt?(a, b), do: compare(a, b) == :lt
  def max(a, b), do: new(if lt?(a, b), do: b, else: a)
  def min(a, b), do: new(if gt?(a, b), do: b, else: a)
  def to_float(%Decimal{} = decimal), do: decimal.sign * decimal.coef / 10 ** -decimal.exp

  def to_string(%Decimal{sign: sign, coef: coef, exp: exp}, _type \\ :scientific) do
    digits = coef |> Integer.to_string() |> String.pad_leading(1 - exp, "0")
    {whole, fraction} = String.split_at(digits, byte_size(digits) + exp)
    "#{if sign < 0, do: "-"}#{whole}#{if exp < 0, do: "."}#{fraction}"
  end

  defp scaled(units, exp), do: struct!(Decimal, sign: if(units < 0, do: -1, else: 1), coef: abs(units), exp: exp)
  defp units(decimal, exp), do: decimal.sign * decimal.coef * 10 ** (decimal.exp - exp)
end

defimpl String.Chars, for: Decimal do
  def to_string(decimal), do: Decimal.to_string(decimal)
end

defimpl Inspect, for: Decimal do
  def inspect(decimal, _opts), do: ~s[Decimal.new("#{decimal}")]
end
