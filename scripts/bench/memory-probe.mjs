// Loaded into a measured process. When that ends, it prints the peak and what is still held, in megabytes.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  process.on('exit', () => {
    const peak = process.resourceUsage().maxRSS / 1024;
    globalThis.gc();
    // `external` holds the parser's WebAssembly memory.
    const { heapUsed, external } = process.memoryUsage();
    writeSync(2, `\n${JSON.stringify({ peak, held: (heapUsed + external) / 2 ** 20 })}\n`);
  });
}
