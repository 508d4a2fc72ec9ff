# Reads lines of "BEFORE AFTER" in Base64, and answers each with one line about what Elixir's parser makes of them.
comments = fn encoded ->
  case Code.string_to_quoted_with_comments(Base.decode64!(encoded), warnings: false, emit_warnings: false) do
    {:ok, _quoted, comments} -> {:ok, Enum.map(comments, & &1.text)}
    {:error, reason} -> {:error, reason}
  end
end

for line <- IO.stream(:stdio, :line) do
  [before, changed] = line |> String.trim_trailing("\n") |> String.split(" ")

  case {comments.(before), comments.(changed)} do
    {{:ok, old}, {:ok, new}} -> IO.puts(if old -- new == [], do: "sound", else: "loses a comment")
    {{:ok, _}, {:error, reason}} -> IO.puts("does not parse: #{inspect(reason)}")
    {{:error, _}, {:ok, _}} -> IO.puts("sound")
    {{:error, _}, {:error, _}} -> IO.puts("unjudged")
  end
end
