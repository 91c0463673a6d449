import { extname } from 'node:path';
import { kernelMemoryLimit, pageBytes } from '../../../runtime/kernel.ts';
import { ThreadPool } from '../../../runtime/thread-pool.ts';
import { wideKernel } from '../../../runtime/wide-kernel.ts';
import { type EngineParameters, EngineRunner } from './engine-job.ts';

/** The thread pool and the memory of a run, which serve one engine after another. Call `terminate` when done. */
export class EngineRuntime {
  readonly #pool: ThreadPool;
  readonly #memory = new WebAssembly.Memory({ initial: 1, maximum: kernelMemoryLimit / pageBytes, shared: true });
  readonly #kernel: () => WebAssembly.Module;

  constructor(threads: number, kernel = () => wideKernel('fdtd')) {
    this.#kernel = kernel;
    this.#pool = new ThreadPool(new URL(`./engine-thread${extname(import.meta.url)}`, import.meta.url), threads);
  }

  /** The calling thread is one of them. */
  get threads(): number {
    return this.#pool.threads;
  }

  /** Starts an engine with `bytes` of zeroed memory, which it takes over from the engine before. */
  start(bytes: number, parameters: Omit<EngineParameters, 'module' | 'memory'>): EngineRunner {
    const memory = this.#memory;
    memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / pageBytes)));
    const runner = new EngineRunner(this.#pool, { ...parameters, module: this.#kernel(), memory });
    // Fresh memory is cleared too: a page that is first read and then written costs the system twice.
    runner.clear(bytes);
    return runner;
  }

  terminate(): Promise<void> {
    return this.#pool.terminate();
  }
}
