import type { MessagePort, Transferable, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';

/** One side of a worker thread as a Comlink endpoint. Its listeners last as long as the thread. */
export const threadEndpoint = (side: Worker | MessagePort): Endpoint => ({
  postMessage: (message, transfer) => side.postMessage(message, transfer as unknown as Transferable[]),
  addEventListener: (_, listener) => side.on('message', (data) => (listener as (event: unknown) => void)({ data })),
  removeEventListener() {},
});
