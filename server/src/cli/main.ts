import { isMainThread } from 'node:worker_threads';

// One bundle serves the command and its worker threads, so that they share its bytecode.
void (isMainThread ? import('./program.js') : import('../project/worker.js'));
