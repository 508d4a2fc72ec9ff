# SYNTAX TEST "source.elixir" "names, atoms, numbers and operators"

  defmodule Shop.Cart do
# ^^^^^^^^^ keyword.control.definition.elixir
#                ^^^^ entity.name.type.module.elixir
#                     ^^ keyword.control.elixir
    def empty?(cart, _opts) when cart.end == nil, do: true
#       ^^^^^^ entity.name.function.elixir
#                    ^^^^^ variable.other.unused.elixir
#                           ^^^^ keyword.operator.word.elixir
#                                     ^^^ variable.other.property.elixir - keyword.control.elixir
#                                            ^^^ constant.language.elixir
#                                                 ^^^ constant.language.symbol.elixir - keyword.control.elixir
    def left + right, do: __MODULE__
#       ^^^^ variable.other.readwrite.elixir - entity.name.function.elixir
#                         ^^^^^^^^^^ variable.language.elixir
  end
# ^^^ keyword.control.elixir
  [ending, if?, redo, définir]
#  ^^^^^^ variable.other.readwrite.elixir
#          ^^^ variable.other.readwrite.elixir
#               ^^^^ variable.other.readwrite.elixir
#                     ^^^^^^^ variable.other.readwrite.elixir
  {^key, a ^^^ b} = pair
#  ^ keyword.operator.pin.elixir
#   ^^^ variable.other.pinned.elixir
#          ^^^ keyword.operator.elixir - keyword.operator.pin.elixir
  [&(&1 && &2), &abs/1, &String.trim/1]
#  ^ keyword.operator.capture.elixir
#    ^^ variable.parameter.capture.elixir
#       ^^ keyword.operator.elixir - keyword.operator.capture.elixir
#                ^^^ entity.name.function.call.elixir
#                               ^^^^ entity.name.function.call.elixir
  [:ok, :a@b?, :"a #{b}", :<<>>, :++, "a b": 1, +: 2]
#  ^^^ constant.language.symbol.elixir
#       ^^^^^ constant.language.symbol.elixir
#              ^^^ constant.language.symbol.elixir - string.quoted.double.elixir
#                         ^^^^^ constant.language.symbol.elixir
#                                ^^^ constant.language.symbol.elixir
#                                     ^^^^^^ constant.language.symbol.elixir - string.quoted.double.elixir
#                                               ^^ constant.language.symbol.elixir
  <<head::binary-size(2), <<1>>>>
# ^^ punctuation.section.bitstring.elixir
#       ^^ keyword.operator.elixir
#         ^^^^^^ variable.other.readwrite.elixir - constant.language.symbol.elixir
#                            ^^^^ punctuation.section.bitstring.elixir
  [1_000, 0xFF, 1.5e-3, 1..last//2, x1]
#  ^^^^^ constant.numeric.integer.elixir
#         ^^^^ constant.numeric.integer.elixir
#               ^^^^^^ constant.numeric.float.elixir
#                        ^^ keyword.operator.elixir
#                          ^^^^ variable.other.readwrite.elixir
#                              ^^ keyword.operator.elixir
#                                   ^^ variable.other.readwrite.elixir
