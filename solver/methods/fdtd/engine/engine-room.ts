import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { kernelMemoryLimit, pageBytes } from '../../../runtime/kernel.ts';
import { wideKernel } from '../../../runtime/wide-kernel.ts';
import { CrewMember, type CrewOrders } from './crew.ts';

/**
 * The threads and the memory of a run, which serve one engine after another. Nobody waits for a thread to start: it
 * takes tasks once it is there. Call `close` when done.
 */
export class EngineRoom {
  /** The calling thread is one of them. */
  readonly threads: number;
  private readonly memory = new WebAssembly.Memory({
    initial: 1,
    maximum: kernelMemoryLimit / pageBytes,
    shared: true,
  });
  private readonly kernel: () => WebAssembly.Module;
  private readonly workers: Worker[];
  private leader?: CrewMember;
  private failure?: unknown;

  constructor(threads: number, kernel = () => wideKernel('fdtd')) {
    this.kernel = kernel;
    const script = new URL(`./crew-thread${extname(import.meta.url)}`, import.meta.url);
    this.threads = threads;
    this.workers = Array.from({ length: threads - 1 }, () =>
      new Worker(script).on('error', (error) => {
        this.failure ??= error;
      }),
    );
  }

  /** Ends the engine before, and gives the leader of a new crew, with `bytes` of zeroed memory. */
  muster(
    bytes: number,
    orders: Omit<CrewOrders, 'module' | 'memory' | 'scratch'>,
    scratches: readonly number[],
  ): CrewMember {
    const { memory } = this;
    this.leader?.dismiss();
    memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / pageBytes)));
    const ordersFor = (thread: number) => ({ ...orders, module: this.kernel(), memory, scratch: scratches[thread] });
    for (const [i, worker] of this.workers.entries()) worker.postMessage(ordersFor(i + 1));
    this.leader = new CrewMember(ordersFor(0));
    this.leader.clear(bytes);
    return this.leader;
  }

  /** Throws what kept a thread from working, which the others may have made up for. */
  async close(): Promise<void> {
    this.leader?.dismiss();
    await Promise.all(this.workers.map((worker) => worker.terminate()));
    if (this.failure) throw this.failure;
  }
}
