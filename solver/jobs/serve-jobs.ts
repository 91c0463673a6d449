import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { type Diagnostic, isError } from '../base/diagnostic.ts';
import type * as Solving from '../methods/solve.ts';
import { type Progress, Stopped } from '../results/solver.ts';
import { threadEndpoint } from '../runtime/thread-endpoint.ts';
import {
  failureOf,
  type JobControl,
  type JobMessage,
  type Outcome,
  outcomeOfError,
  stopStates,
  type WorkerService,
} from './job.ts';

const progressMilliseconds = 100;

function reporter({ stopFlag, progressPort }: JobControl): (progress: Progress) => void {
  let postedAt = Number.NEGATIVE_INFINITY;
  let postedMovies: Progress['movies'];
  const stages = new Set<string>();
  return (progress) => {
    if (Atomics.load(stopFlag, 0) !== stopStates.running) {
      Atomics.store(stopFlag, 0, stopStates.heard);
      throw new Stopped();
    }
    const now = performance.now();
    // A stage's first report always goes out, since its next may be long in coming. Counters make no new stage.
    const stage = progress.stage.replace(/\d.*/, '');
    if (stages.has(stage) && now - postedAt < progressMilliseconds) return;
    stages.add(stage);
    postedAt = now;
    // A frame goes out once.
    const fresh = progress.movies === postedMovies ? { ...progress, movies: undefined } : progress;
    progressPort.postMessage({ progress: fresh } satisfies JobMessage);
    postedMovies = progress.movies;
  };
}

const attempt = <T>(work: () => Promise<T>): Promise<Outcome<T>> =>
  work().then((value) => ({ ok: true, value }), failureOf);

/** Its code is loaded when it is first needed, since most threads only solve. */
const editorWork: Pick<WorkerService, 'preview' | 'runScript' | 'readScript' | 'importMesh'> = {
  preview: (design, solver) => attempt(async () => (await import('../methods/solve.ts')).previewDesign(design, solver)),
  importMesh: (files) => attempt(async () => (await import('../model/readers/mesh/import.ts')).importMeshFiles(files)),
  readScript: (source, design) =>
    attempt(async () => (await import('../script/run.ts')).readScript(source, design, { asksForFiles: true })),
  async runScript(source, design) {
    const printed: string[] = [];
    const print = (text: string) => void printed.push(text);
    const made = await attempt(async () => (await import('../script/run.ts')).runScript(source, design, { print }));
    return { ...made, printed };
  },
};

/** Makes this worker thread answer a `SolverThread`. */
export function serveJobs({ assessDesign, solveDesign }: Pick<typeof Solving, 'assessDesign' | 'solveDesign'>): void {
  if (!parentPort) throw new Error('Jobs are served from a worker thread.');
  const service: WorkerService = {
    ...editorWork,
    assess: async (design, solvers, resources, inspects = false) => assessDesign(design, solvers, resources, inspects),
    async solve(design, solver, { verify, ...resources }, control) {
      try {
        const solve = verify ? (await import('../study/verify.ts')).verifyDesign : solveDesign;
        const tell = (told: Diagnostic) => control.progressPort.postMessage({ told } satisfies JobMessage);
        return { status: 'done', run: await solve(design, solver, { ...resources, report: reporter(control), tell }) };
      } catch (error) {
        const outcome = outcomeOfError(error);
        const takesIt = (memoryBytes: number) =>
          assessDesign(design, [solver], { ...resources, memoryBytes }, false).plans.some(
            ({ diagnostics }) => !diagnostics.some(isError),
          );
        const lacksMemory = outcome.status === 'refused' && !takesIt(resources.memoryBytes) && takesIt(Infinity);
        return lacksMemory ? { ...outcome, lacksMemory } : outcome;
      }
    },
  };
  expose(service, threadEndpoint(parentPort));
}
