// A STEP file with the files that it refers to. They are read on a thread of their own, which can be ended.
import { once } from 'node:events';
import { extname, posix } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal, refuse } from '../../../base/diagnostic.ts';
import { limits } from '../../../base/limits.ts';
import { joinedTriangles, mappedTriangles, type TriangleMesh } from '../../../geometry/triangles.ts';
import type { Contents } from './converted-step.ts';
import type { StepFile } from './step-bodies.ts';
import type { StepAnswer } from './step-thread.ts';
import { checkTriangleCount } from './text-fields.ts';

export interface StepOptions {
  /** Gives a file that another refers to. Its name starts from the same folder as the first's. */
  readReferenced?(name: string): Uint8Array | undefined;
  /** Stops the reading, which then throws the signal's reason. */
  signal?: AbortSignal;
  seconds?: number;
}

type Bodies = StepFile['bodies'];

/** A path from the author's own disk means nothing here, so such a file is looked for beside the one that names it. */
function located(reference: string, from: string): string {
  const path = reference.replaceAll('\\', '/');
  return posix.join(posix.dirname(from), /^(\/|\w+:)/.test(path) ? posix.basename(path) : path);
}

class AssemblyReader {
  readonly missing = new Map<string, string>();
  readonly #worker = new Worker(new URL(`./step-thread${extname(import.meta.url)}`, import.meta.url));
  /** Undefined while a file is being read. */
  readonly #known = new Map<string, Bodies | undefined>();
  readonly #signal: AbortSignal;
  readonly #readReferenced: StepOptions['readReferenced'];

  constructor(signal: AbortSignal, readReferenced: StepOptions['readReferenced']) {
    this.#signal = signal;
    this.#readReferenced = readReferenced;
  }

  async read(name: string, bytes: Uint8Array): Promise<Bodies> {
    this.#known.set(name, undefined);
    this.#worker.postMessage(bytes);
    const [answer]: StepAnswer[] = await once(this.#worker, 'message', { signal: this.#signal });
    if ('refused' in answer) throw new Refusal(answer.refused);
    const { bodies, references } = answer;
    let corners = bodies.reduce((sum, { mesh }) => sum + mesh.indices.length, 0);
    for (const { names, file, placement } of references) {
      const path = located(file, name);
      if (!placement) {
        this.missing.set(path, `The place of '${path}' cannot be read. Export the assembly as one file.`);
        continue;
      }
      const inner = await this.#referenced(path);
      // The component and the top product of its file are one thing.
      const first = inner.every((body) => body.names[0] === inner[0].names[0]) ? 1 : 0;
      for (const body of inner) {
        corners += body.mesh.indices.length;
        checkTriangleCount(corners / 3);
        bodies.push({ names: [...names, ...body.names.slice(first)], mesh: mappedTriangles(body.mesh, placement) });
      }
    }
    return bodies;
  }

  close(): void {
    void this.#worker.terminate();
  }

  async #referenced(path: string): Promise<Bodies> {
    const known = this.#known.get(path);
    if (known) return known;
    let bodies: Bodies = [];
    try {
      if (this.#known.has(path)) refuse(`'${path}' contains itself. Export the assembly again.`);
      if (this.#known.size > limits.design.namedFiles)
        refuse(`It has over ${limits.design.namedFiles} files. Export the assembly as one file.`);
      const bytes =
        this.#readReferenced?.(path) ?? refuse('Put them beside it, or in the window choose them all together.');
      bodies = await this.read(path, bytes);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.missing.set(path, error.message);
    }
    this.#known.set(path, bodies);
    return bodies;
  }
}

/** A timer takes no more. */
const maxSeconds = 2e6;

function allowedSeconds(): number {
  const given = Number(process.env.FIELDWRIGHT_STEP_SECONDS);
  return given > 0 ? Math.min(given, maxSeconds) : limits.assembly.seconds;
}

/** In millimetres, whatever the files' own units. Throws a `Refusal`. */
export async function readStep(
  name: string,
  bytes: Uint8Array,
  { readReferenced, signal, seconds = allowedSeconds() }: StepOptions = {},
): Promise<TriangleMesh & Contents> {
  const limit = AbortSignal.timeout(Math.ceil(1000 * seconds));
  const reader = new AssemblyReader(signal ? AbortSignal.any([signal, limit]) : limit, readReferenced);
  try {
    const bodies = await reader.read(posix.normalize(name.replaceAll('\\', '/')), bytes);
    return {
      ...joinedTriangles(bodies.map(({ mesh }) => mesh)),
      groups: bodies.map(({ names, mesh }) => ({ names, count: mesh.indices.length / 3 })),
      missing: [...reader.missing].map(([file, cause]) => ({ file, cause })),
    };
  } catch (error) {
    signal?.throwIfAborted();
    if (!limit.aborted) throw error;
    return refuse(
      `Reading '${name}' was stopped after ${seconds} s. Export it with fewer parts or as STL, or allow more seconds in the variable FIELDWRIGHT_STEP_SECONDS.`,
    );
  } finally {
    reader.close();
  }
}
