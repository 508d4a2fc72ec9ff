import { describeRule, elixir } from '../../support/rule-tests';

describeRule('atom-keys-decode', {
  hits: [
    {
      code: elixir`
        fn body -> body |> Jason.decode(«keys: :atoms») end
      `,
      fixed: [
        'fn body -> body |> Jason.decode(keys: :atoms!) end\n',
        'fn body -> body |> Jason.decode() end\n',
      ],
    },
    {
      code: elixir`
        defmodule Feed do
          @options [«keys: :atoms»]

          def read(body), do: Jason.decode!(body, @options)
        end

        IO.inspect(Feed.read(~s({"ok": 1})))
      `,
      prints: '%{ok: 1}\n',
    },
    elixir`
      alias Poison, as: Json
      fn body -> Json.decode!(body, %{«keys: :atoms»}) end
    `,
  ],
  misses: [
    'fn body -> Jason.decode!(body, keys: :atoms!) end',
    'fn body, options -> Jason.decode!(body, options) end',
    'Jason.decode!(~s({"a": 1}), keys: :atoms)',
    'fn data -> data |> Jason.encode!() |> Jason.decode!(keys: :atoms) end',
    {
      code: 'defmodule Seed do\n  @rows Jason.decode!(File.read!("rows.json"), keys: :atoms)\nend',
      parseOnly: true,
    },
  ],
});
