import { join } from 'node:path';
import { failureMessage, type CheckOptions, type FileResult, type Job } from './check-file';
import { closeQueue, createQueue, drain, type Done } from './queue';

export interface Crew {
  workers: number;
  /** Whether this thread checks files too. A server's must stay free for typing. */
  joinIn: boolean;
  signal?: AbortSignal;
}

/** Calls `onResult` once for each job, in no fixed order, unless the signal stops it first. */
export async function checkFiles(
  jobs: readonly Job[],
  options: CheckOptions,
  { workers, joinIn, signal }: Crew,
  onResult: (index: number, result: FileResult) => void,
): Promise<void> {
  const queue = createQueue(jobs, options);
  const waiting = new Set(jobs.keys());
  let finish = (): void => {};
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const onDone = ({ index, result }: Done): void => {
    if (!signal?.aborted && waiting.delete(index)) onResult(index, result);
    if (waiting.size === 0) finish();
  };
  signal?.addEventListener('abort', () => finish());
  if (jobs.length === 0 || signal?.aborted) return;
  if (workers === 0) return Promise.race([finished, drain(queue, onDone)]).finally(() => closeQueue(queue));

  const { pool: createPool } = await import('workerpool');
  const pool = createPool(join(__dirname, 'cli.js'), { maxWorkers: workers, workerType: 'thread' });
  let failure: unknown;
  const threads = Array.from({ length: workers }, () =>
    Promise.resolve(pool.exec('drain', [queue], { on: onDone })).catch((error: unknown) => (failure = error)),
  );
  // A worker that is still starting when the last file is done is not waited for.
  await Promise.race([finished, Promise.all([...threads, joinIn && drain(queue, onDone)])]);
  closeQueue(queue);
  for (const index of [...waiting])
    onDone({
      index,
      result: { findings: [], hidden: 0, errors: [`was not checked: ${failureMessage(failure)}`] },
    });
  void pool.terminate(true);
}
