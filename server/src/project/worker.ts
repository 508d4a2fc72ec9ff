import { worker, workerEmit } from 'workerpool';
import { drain, type Queue } from './queue';

worker({ drain: (queue: Queue) => drain(queue, workerEmit) });
