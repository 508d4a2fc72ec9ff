import { describeRule, elixir } from '../../support/rule-tests';

describeRule('unawaited-task', {
  hits: [
    {
      code: elixir`
        fn -> :sent end |> «Task.async»()
        IO.puts("queued")
      `,
      message: 'This task is never awaited, so its reply stays in the mailbox',
      fixed: elixir`
        fn -> :sent end |> Task.start()
        IO.puts("queued")
      `,
      prints: 'queued\n',
    },
    elixir`
      Enum.each([1, 2], fn n -> «Task.async»(fn -> n end) end)
    `,
  ],
  misses: [
    elixir`
      task = Task.async(fn -> :sent end)
      Task.await(task)
    `,
    elixir`
      Task.async(fn -> :sent end)

      receive do
        {_ref, result} -> result
      end
    `,
  ],
});
