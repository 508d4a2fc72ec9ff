import { describeRule, elixir } from '../../support/rule-tests';

describeRule('dynamic-atom', {
  hits: [
    {
      code: elixir`
        defmodule Listing do
          use Phoenix.Controller

          def index(conn, %{"order" => order}), do: text(conn, «String.to_atom»(order))
        end

        IO.puts(Listing.index(%Plug.Conn{}, %{"order" => "ok"}).resp_body)
      `,
      level: 'warning',
      message:
        '`String.to_atom` makes atoms from request params: they are never freed, so enough of them stop the VM',
      prints: 'ok\n',
    },
    {
      code: elixir`
        pick = fn params ->
          case params["side"] |> «String.to_atom»() do
            :left -> 1
            _ -> 2
          end
        end

        IO.inspect({pick.(%{"side" => "left"}), pick.(%{"side" => "never seen"})})
      `,
      level: 'warning',
      prints: '{1, 2}\n',
    },
    {
      code: elixir`
        fn -> IO.gets("? ") |> String.trim() |> «String.to_atom»() end
      `,
      level: 'warning',
    },
    {
      code: elixir`
        fn body -> for {key, value} <- Jason.decode!(body), do: {«String.to_atom»(key), value} end
      `,
      level: 'warning',
    },
    {
      code: elixir`
        fn path -> path |> File.read!() |> String.split() |> Enum.map(«&String.to_atom/1») end
      `,
      level: 'warning',
      fixed: elixir`
        fn path -> path |> File.read!() |> String.split() |> Enum.map(&String.to_existing_atom/1) end
      `,
    },
    {
      code: elixir`
        fn {:tcp, _socket, line} -> «List.to_atom»(line) end
      `,
      message: /from a socket/,
    },
    {
      code: elixir`
        fn id -> «:"worker_#{id}"» end
      `,
      level: 'hint',
      fixed: elixir`
        fn id -> String.to_existing_atom("worker_#{id}") end
      `,
    },
    {
      code: elixir`
        import String, only: [to_atom: 1]
        fn name -> «to_atom»(name) end
      `,
      level: 'hint',
    },
  ],
  misses: [
    'String.to_atom("fixed")',
    'fn params -> String.to_existing_atom(params["order"]) end',
    'for side <- ["left", "right"], do: :"#{side}_margin"',
    'for n <- 1..4, do: :"worker_#{n}"',
    'fn params -> if (order = params["order"]) && order in ~w(a b), do: String.to_atom(order) end',
    'fn name when is_atom(name) -> :"#{name}_supervisor" end',
    elixir`
      defmodule Getters do
        defmacro getter(name), do: quote(do: def(unquote(:"get_#{name}")(), do: 1))
      end
    `,
    elixir`
      defmodule Listing do
        def order(%{"order" => order} = _params) when order in ["name", "price"], do: String.to_atom(order)
      end
    `,
    { code: 'fn path -> String.to_atom(File.read!(path)) end', path: 'test/listing_test.exs' },
  ],
});
