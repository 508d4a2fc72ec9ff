# A small stand-in for Plug: a connection that lives in memory, and a pipeline that stops at `halt`.
defmodule Plug do
  @callback init(term) :: term
  @callback call(map, term) :: map
end

defmodule Plug.Conn.AlreadySentError do
  defexception message: "the response was already sent"
end

defmodule Plug.Conn do
  defstruct assigns: %{},
            body_params: %{},
            halted: false,
            method: "GET",
            params: %{},
            path_info: [],
            path_params: %{},
            private: %{},
            query_params: %{},
            req_headers: [],
            request_path: "/",
            resp_body: nil,
            resp_headers: [],
            state: :unset,
            status: nil

  @statuses [ok: 200, created: 201, found: 302, unauthorized: 401, forbidden: 403, not_found: 404]

  def assign(%__MODULE__{} = conn, key, value) when is_atom(key), do: put_in(conn.assigns[key], value)
  def merge_assigns(%__MODULE__{} = conn, new), do: %{conn | assigns: Enum.into(new, conn.assigns)}
  def put_private(%__MODULE__{} = conn, key, value) when is_atom(key), do: put_in(conn.private[key], value)
  def halt(%__MODULE__{} = conn), do: %{conn | halted: true}

  def fetch_query_params(%__MODULE__{} = conn, _opts \\ []), do: conn
  def fetch_session(%__MODULE__{} = conn, _opts \\ []), do: conn
  def read_body(%__MODULE__{} = conn, _opts \\ []), do: {:ok, conn.private[:body] || "", conn}

  def get_session(%__MODULE__{} = conn), do: conn.private[:plug_session] || %{}
  def get_session(conn, key, default \\ nil), do: Map.get(get_session(conn), to_string(key), default)
  def put_session(conn, key, value), do: session(conn, &Map.put(&1, to_string(key), value))
  def delete_session(conn, key), do: session(conn, &Map.delete(&1, to_string(key)))
  def clear_session(conn), do: session(conn, fn _ -> %{} end)

  def get_req_header(%__MODULE__{} = conn, name), do: for({^name, value} <- conn.req_headers, do: value)
  def get_resp_header(%__MODULE__{} = conn, name), do: for({^name, value} <- conn.resp_headers, do: value)

  def put_req_header(%__MODULE__{} = conn, name, value),
    do: %{conn | req_headers: List.keystore(conn.req_headers, name, 0, {name, value})}

  def put_resp_header(conn, name, value) when is_binary(name) and is_binary(value),
    do: %{unsent(conn) | resp_headers: List.keystore(conn.resp_headers, name, 0, {name, value})}

  def put_resp_content_type(conn, type), do: put_resp_header(conn, "content-type", type <> "; charset=utf-8")
  def put_status(conn, status) when is_atom(status), do: put_status(conn, Keyword.fetch!(@statuses, status))
  def put_status(conn, status), do: %{unsent(conn) | status: status}

  def resp(conn, status, body), do: %{put_status(conn, status) | resp_body: body, state: :set}
  def send_resp(conn), do: %{unsent(conn) | state: :sent}
  def send_resp(conn, status, body), do: conn |> resp(status, body) |> send_resp()

  defp session(conn, change), do: put_private(conn, :plug_session, change.(get_session(conn)))

  defp unsent(%__MODULE__{state: :sent}), do: raise(Plug.Conn.AlreadySentError)
  defp unsent(%__MODULE__{} = conn), do: conn
end

defmodule Plug.Builder do
  defmacro __using__(_opts) do
    quote do
      @behaviour Plug
      @before_compile Plug.Builder
      import Plug.Conn
      import Plug.Builder, only: [plug: 1, plug: 2]
      Module.register_attribute(__MODULE__, :plugs, accumulate: true)

      def init(opts), do: opts
      def call(conn, _opts), do: plug_builder_call(conn)
      defoverridable Plug
    end
  end

  defmacro plug(plug, opts \\ [])
  defmacro plug({:when, _, [plug, _guard]}, opts), do: quote(do: @plugs({unquote(plug), unquote(opts)}))
  defmacro plug(plug, opts), do: quote(do: @plugs({unquote(plug), unquote(opts)}))

  defmacro __before_compile__(env) do
    steps = env.module |> Module.get_attribute(:plugs) |> Enum.reverse() |> Enum.map(&step/1)
    quote do: defp(plug_builder_call(conn), do: Plug.Builder.run(conn, unquote(steps)))
  end

  # As in Plug, a module's `init/1` runs while the pipeline compiles.
  defp step({plug, opts}) do
    if String.starts_with?("#{plug}", "Elixir."),
      do: {"#{inspect(plug)}.call/2", quote(do: &unquote(plug).call(&1, unquote(Macro.escape(plug.init(opts)))))},
      else: {"#{plug}/2", quote(do: &unquote(plug)(&1, unquote(Macro.escape(opts))))}
  end

  def run(conn, steps) do
    Enum.reduce_while(steps, conn, fn {name, step}, conn ->
      case step.(conn) do
        %Plug.Conn{halted: halted} = conn ->
          {if(halted, do: :halt, else: :cont), conn}

        other ->
          raise "expected #{name} to return a Plug.Conn, all plugs must receive a connection (conn) " <>
                  "and return a connection, got: #{inspect(other)}"
      end
    end)
  end
end
