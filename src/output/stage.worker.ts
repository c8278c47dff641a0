import { parentPort } from 'node:worker_threads';
import { StageQueue, type StageItem } from './stage-queue.ts';

const queue = new StageQueue();
parentPort?.on('message', (items: readonly StageItem[] | null) => {
  if (items) for (const item of items) queue.add(item);
  else parentPort?.postMessage(queue.finish());
});
