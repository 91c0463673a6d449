// What one task of the job array does, on a node. It knows only the work folder, and never the project.
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../../solver/base/diagnostic.ts';
import { JobPool } from '../../../solver/jobs/pool.ts';
import { solvePoint } from '../../../solver/jobs/study-job.ts';
import { machineResources } from '../../../solver/methods/solve.ts';
import type { Resources } from '../../../solver/results/solver.ts';
import { taskAt } from '../../../solver/study/point.ts';
import { pointText } from '../../../solver/study/study-table.ts';
import { version } from '../system/installation.ts';
import { refuse } from '../system/refuse.ts';
import { fileDelayMs } from './timeouts.ts';
import { type JobArray, pointsOfTask, WorkFolder } from './work-folder.ts';

/** What was written on the login node may not show here at once. */
async function readWork(folder: WorkFolder, number: number) {
  for (const end = performance.now() + fileDelayMs(); ; await sleep(1000)) {
    try {
      if (!folder.steps().includes(number)) refuse(`This node sees no step ${number} in '${folder.path}'.`);
      return { study: folder.study(), array: folder.entry(number) as JobArray };
    } catch (error) {
      if (!(error instanceof Refusal) || performance.now() > end) throw error;
    }
  }
}

/** No more memory than Slurm has granted, also where nothing enforces that. */
function taskResources({ settings }: JobArray): Resources {
  const granted = Number(process.env.SLURM_MEM_PER_NODE) * 2 ** 20 || Number.POSITIVE_INFINITY;
  return { threads: settings.cpusPerTask ?? 1, memoryBytes: Math.min(machineResources().memoryBytes, granted) };
}

/** A signal ends it at once: a point that is cut short leaves nothing but the mark that it was started. */
export async function runTask(path: string, step: string): Promise<void> {
  const index = Number(process.env.SLURM_ARRAY_TASK_ID);
  if (!Number.isInteger(index)) refuse("Slurm runs this command, as a task of 'fieldwright sweep --slurm'.");
  const folder = new WorkFolder(path);
  const { study, array } = await readWork(folder, Number(step));
  if (study.version !== version) {
    refuse(`Fieldwright ${study.version} submitted this sweep, and the node has ${version}. Use one version for both.`);
  }
  const resources = taskResources(array);
  const needs = { ...resources, memoryBytes: array.estimatedBytes };
  const pool = new JobPool(resources);
  const watcher = { signal: new AbortController().signal, onProgress() {} };
  // Slurm starts a requeued task from its beginning.
  const finished = new Set(folder.finished(array));
  try {
    for (const i of pointsOfTask(array, index).filter((each) => !finished.has(each))) {
      if (!folder.isInForce(array)) return console.log('The sweep no longer needs this task.');
      const { values } = array.points[i];
      console.log(`Solving ${pointText(study, { values })}`);
      folder.markStarted(array, i);
      const point = await solvePoint(pool, taskAt(study, values), needs, watcher);
      if (!point) return;
      folder.saveResult(array, i, point);
      console.log([point.status, ...point.remarks].join(': '));
    }
  } finally {
    await pool.close();
  }
}
