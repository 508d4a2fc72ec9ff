# Small stand-ins for Jason and Poison: plain JSON, with the `keys:` option.
defmodule Jason.DecodeError do
  defexception message: "unexpected byte in JSON"
end

defmodule Jason do
  @token ~r/"(?:[^"\\]|\\.)*"|[\w.+-]+|\S/u

  def decode(text, opts \\ []) do
    {:ok, decode!(text, opts)}
  rescue
    error in Jason.DecodeError -> {:error, error}
  end

  def decode!(text, opts \\ []) do
    case @token |> Regex.scan(IO.iodata_to_binary(text)) |> List.flatten() |> value(opts[:keys]) do
      {value, []} -> value
      _ -> raise Jason.DecodeError
    end
  end

  def encode(value, opts \\ []), do: {:ok, encode!(value, opts)}

  def encode!(value, _opts \\ []) do
    cond do
      value == nil -> "null"
      is_boolean(value) or is_number(value) -> to_string(value)
      is_list(value) -> "[" <> Enum.map_join(value, ",", &encode!/1) <> "]"
      is_map(value) -> "{" <> Enum.map_join(value, ",", fn {k, v} -> "#{encode!("#{k}")}:#{encode!(v)}" end) <> "}"
      true -> inspect(to_string(value), printable_limit: :infinity)
    end
  end

  defp value(["{", "}" | rest], _keys), do: {%{}, rest}
  defp value(["[", "]" | rest], _keys), do: {[], rest}
  defp value(["{" | rest], keys), do: members(rest, keys, %{})
  defp value(["[" | rest], keys), do: elements(rest, keys, [])
  defp value(["true" | rest], _keys), do: {true, rest}
  defp value(["false" | rest], _keys), do: {false, rest}
  defp value(["null" | rest], _keys), do: {nil, rest}
  defp value([<<?", _, _::binary>> = text | rest], _keys), do: {unquoted(text), rest}

  defp value(tokens, _keys) do
    case {Integer.parse(List.first(tokens, "")), Float.parse(List.first(tokens, ""))} do
      {{integer, ""}, _} -> {integer, tl(tokens)}
      {_, {float, ""}} -> {float, tl(tokens)}
      _ -> raise Jason.DecodeError
    end
  end

  defp members([<<?", _, _::binary>> = name, ":" | rest], keys, map) do
    {value, rest} = value(rest, keys)
    map = Map.put(map, key(unquoted(name), keys), value)

    case rest do
      ["," | rest] -> members(rest, keys, map)
      ["}" | rest] -> {map, rest}
      _ -> raise Jason.DecodeError
    end
  end

  defp members(_tokens, _keys, _map), do: raise(Jason.DecodeError)

  defp elements(tokens, keys, items) do
    case value(tokens, keys) do
      {item, ["," | rest]} -> elements(rest, keys, [item | items])
      {item, ["]" | rest]} -> {Enum.reverse([item | items]), rest}
      _ -> raise Jason.DecodeError
    end
  end

  defp unquoted(text), do: text |> binary_part(1, byte_size(text) - 2) |> Macro.unescape_string()

  defp key(name, :atoms), do: String.to_atom(name)
  defp key(name, :atoms!), do: String.to_existing_atom(name)
  defp key(name, convert) when is_function(convert), do: convert.(name)
  defp key(name, _strings), do: name
end

defmodule Poison do
  defdelegate decode(text, opts \\ []), to: Jason
  defdelegate decode!(text, opts \\ []), to: Jason
  defdelegate encode(value, opts \\ []), to: Jason
  defdelegate encode!(value, opts \\ []), to: Jason
end
