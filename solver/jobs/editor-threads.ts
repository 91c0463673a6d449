// The work that an editor asks for as the user draws. Each kind has a thread of its own, which no job holds up.

import { errorAt, isError } from '../base/diagnostic.ts';
import { formatDuration } from '../base/format.ts';
import type { NamedFile } from '../formats/reader.ts';
import { labelOf, liveSolver } from '../methods/descriptions.ts';
import type { Assessment } from '../methods/solve.ts';
import type { Design } from '../model/design/schema.ts';
import type { MeshImport } from '../model/readers/mesh/import.ts';
import type { Preview } from '../results/mesh-preview.ts';
import type { SolverId } from '../results/run.ts';
import type { Resources } from '../results/solver.ts';
import type { ScriptSource } from '../script/run.ts';
import { failureOf, type JobOutcome, type Outcome, outcomeOfError, type ScriptResult } from './job.ts';
import { ThreadQueue } from './queue.ts';
import type { SolverThread } from './solver-thread.ts';

/** Without a limit, one design that cannot be meshed would hold up the work on its own correction. */
const maxMeshingSeconds = 120;
/** Plots that lag further than this, by the plan's estimate, no longer seem to follow the hand. */
const maxLiveSeconds = 1;
/** For a live run whose estimate was far out. */
const liveLimitSeconds = 20;

const within = (seconds: number, message: string) => (): AbortSignal => {
  const limit = new AbortController();
  setTimeout(() => limit.abort(new Error(message)), seconds * 1000).unref();
  return limit.signal;
};
const meshingLimit = within(maxMeshingSeconds, `Meshing took over ${maxMeshingSeconds} s. Simplify the design.`);
const liveLimit = within(liveLimitSeconds, `The live run took over ${liveLimitSeconds} s. Press Run instead.`);

export type LiveOutcome = JobOutcome | { status: 'declined'; reason: string };

async function solveIfQuick(thread: SolverThread, design: Design, resources: Resources): Promise<LiveOutcome> {
  const { diagnostics, plans } = await thread.call((service) => service.assess(design, [liveSolver], resources));
  const found = [...diagnostics, ...plans.flatMap((plan) => plan.diagnostics)];
  if (found.some(isError)) return { status: 'refused', diagnostics: found };
  const seconds = plans[0].estimate?.seconds ?? 0;
  if (seconds > maxLiveSeconds) {
    return {
      status: 'declined',
      reason: `${labelOf(liveSolver)} needs about ${formatDuration(seconds)}, too long to follow a slider.`,
    };
  }
  return thread.solve(design, liveSolver, resources, { signal: new AbortController().signal, onProgress() {} });
}

/** None of its methods rejects. */
export class EditorThreads {
  readonly #resources: Resources;
  readonly #queues: Record<'assess' | 'preview' | 'live' | 'script' | 'import', ThreadQueue>;

  constructor(resources: Resources, script?: URL) {
    const queue = () => new ThreadQueue(script);
    this.#resources = resources;
    this.#queues = { assess: queue(), preview: queue(), live: queue(), script: queue(), import: queue() };
    this.#queues.assess.warmUp();
  }

  async assess(design: Design, solvers: SolverId[], inspects = false): Promise<Assessment> {
    const work = (thread: SolverThread) =>
      thread.call((service) => service.assess(design, solvers, this.#resources, inspects));
    try {
      const assessment = await this.#queues.assess.run(work, meshingLimit);
      // So that the first move of a slider does not wait for a thread to load.
      const seconds = assessment.plans.find(({ solver }) => solver === liveSolver)?.estimate?.seconds;
      if (design.parameters && seconds !== undefined && seconds <= maxLiveSeconds) this.#queues.live.warmUp();
      return assessment;
    } catch (error) {
      return { diagnostics: [errorAt('', `The design could not be checked. ${(error as Error).message}`)], plans: [] };
    }
  }

  preview(design: Design, solver: SolverId): Promise<Outcome<Preview>> {
    const work = (thread: SolverThread) => thread.call<Outcome<Preview>>((service) => service.preview(design, solver));
    return this.#queues.preview.run(work, meshingLimit).catch(failureOf);
  }

  /** The reader of STEP keeps its own limit. `signal` ends it sooner. */
  async importMesh(files: NamedFile[], signal: AbortSignal): Promise<Outcome<MeshImport>> {
    const work = (thread: SolverThread) => thread.call<Outcome<MeshImport>>((service) => service.importMesh(files));
    try {
      return await this.#queues.import.run(work, () => signal);
    } catch (error) {
      return failureOf(signal.aborted ? 'The import was stopped.' : error);
    }
  }

  solveLive(design: Design): Promise<LiveOutcome> {
    const resources = { ...this.#resources, threads: 1 };
    return this.#queues.live.run((thread) => solveIfQuick(thread, design, resources), liveLimit).catch(outcomeOfError);
  }

  /** The script's sandbox keeps its own limits. `signal` ends it sooner. */
  async runScript(source: string, design: Design, signal: AbortSignal): Promise<ScriptResult> {
    const work = (thread: SolverThread) => thread.call<ScriptResult>((service) => service.runScript(source, design));
    try {
      return await this.#queues.script.run(work, () => signal);
    } catch (error) {
      return { ...failureOf(signal.aborted ? 'The script was stopped.' : error), printed: [] };
    }
  }

  readScript(source: string, design?: Design): Promise<Outcome<ScriptSource>> {
    const work = (thread: SolverThread) =>
      thread.call<Outcome<ScriptSource>>((service) => service.readScript(source, design));
    return this.#queues.script.run(work, () => new AbortController().signal).catch(failureOf);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#queues).map((queue) => queue.close()));
  }
}
