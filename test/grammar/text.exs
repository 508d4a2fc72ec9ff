# SYNTAX TEST "source.elixir" "strings, charlists, sigils and docs"

  {"cat", 'cat', ~c"cat", ~C(cat)}
#  ^^^^^ string.quoted.double.elixir - string.quoted.charlist.elixir
#         ^^^^^ string.quoted.charlist.elixir constant.character.charlist.elixir - string.quoted.double.elixir
#                ^^^^^^^ string.quoted.charlist.elixir
#                         ^^^^^^^ string.quoted.charlist.elixir
  "a\"b\u00e9 # c" <> rest # note
#   ^^ constant.character.escape.elixir
#      ^^^^^^ constant.character.escape.elixir
#             ^^^ string.quoted.double.elixir - comment.line.number-sign.elixir
#                     ^^^^ variable.other.readwrite.elixir - string.quoted.double.elixir
#                          ^^^^^^ comment.line.number-sign.elixir
  "a #{inspect(%{b: {1, "#{c}"}})} d"
#      ^^^^^^^ meta.embedded.line.elixir entity.name.function.call.elixir
#                          ^ string.quoted.double.elixir meta.embedded.line.elixir string.quoted.double.elixir meta.embedded.line.elixir variable.other.readwrite.elixir
#                                 ^^ string.quoted.double.elixir - meta.embedded.line.elixir
  "\#{plain}"
#     ^^^^^ string.quoted.double.elixir - meta.embedded.line.elixir
  """
  one " and """ and #{two}
#       ^^^^^^^^^^^ string.quoted.double.heredoc.elixir
#                     ^^^ meta.embedded.line.elixir variable.other.readwrite.elixir
  """ <> rest
#        ^^^^ variable.other.readwrite.elixir - string.quoted.double.heredoc.elixir
  '''
  it's
# ^^^^ string.quoted.charlist.elixir
  ''' ++ rest
#        ^^^^ variable.other.readwrite.elixir - string.quoted.charlist.elixir
  ~s(a \) #{b}) <> ~S(a \n #{b}) <> rest
#      ^^ constant.character.escape.elixir
#           ^ meta.embedded.line.elixir
#                       ^^^^^^^ string.quoted.other.sigil.elixir - meta.embedded.line.elixir constant.character.escape.elixir
#                                   ^^^^ variable.other.readwrite.elixir - string.quoted.other.sigil.elixir
  [~w[a b]a, ~s{"}, ~s<">, ~s|"|, ~s'"', ~S"\\", rest]
#  ^^^^^^^^ string.quoted.other.sigil.elixir
#                                                ^^^^ variable.other.readwrite.elixir - string.quoted.other.sigil.elixir string.quoted.double.elixir
  ~w(a)a|>rest
#       ^^ keyword.operator.elixir - string.quoted.other.sigil.elixir
  ~r/a\/"#/iu =~ rest
# ^^^^^^^^^^^ string.regexp.elixir
#                ^^^^ variable.other.readwrite.elixir - string.regexp.elixir
  ~HTML"""
  <p class="a">#{b}</p>
#              ^^^^ string.quoted.other.sigil.elixir - meta.embedded.line.elixir
  """
  rest
# ^^^^ variable.other.readwrite.elixir - string.quoted.other.sigil.elixir
  @doc """
# ^^^^ comment.block.documentation.elixir
  Gives #{@limit}.
# ^^^^^ comment.block.documentation.elixir
#         ^^^^^^ meta.embedded.line.elixir
  """
  @moduledoc ~S"""
  Gives #{this}.
#         ^^^^ comment.block.documentation.elixir - meta.embedded.line.elixir
  """
  @doc since: "1.0"
# ^^^^ variable.other.constant.attribute.elixir - comment.block.documentation.elixir
#             ^^^^^ string.quoted.double.elixir
  [?", ?#, ?\', valid?("a"), rest]
#  ^^ constant.numeric.character.elixir
#      ^^ constant.numeric.character.elixir
#               ^^^^^^ entity.name.function.call.elixir
#                            ^^^^ variable.other.readwrite.elixir - string.quoted.double.elixir string.quoted.charlist.elixir
