import { worker, workerEmit } from 'workerpool';
import { drain, type Queue } from './queue';
import { tuneForManyFiles } from './tuning';

tuneForManyFiles();
worker({ drain: (queue: Queue) => drain(queue, workerEmit) });
