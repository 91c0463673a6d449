// Why the points of an array that has ended are missing, and which of them to try again.
import { readFileSync } from 'node:fs';
import { errorAt } from '../../../solver/base/diagnostic.ts';
import { shortOfMemory, unsolvedPoint } from '../../../solver/study/point.ts';
import { type SlurmSettings, usualRetries } from '../../../solver/study/slurm-settings.ts';
import type { StudyPoint } from '../../../solver/study/study.ts';
import { type JobArray, type PlannedPoint, pointsOfTask, taskCount, type WorkFolder } from './work-folder.ts';

export interface Loss {
  /** Such as "was pre-empted". */
  cause: string;
  log: string;
}

export interface Verdict {
  again: PlannedPoint[];
  givenUp: StudyPoint[];
  /** Of the tasks that are to blame for a point in `again`. */
  losses: Loss[];
  needsMoreMemory: boolean;
}

/** The cluster's doing says nothing against a point, but there must be an end. */
const maxMishaps = 10;

const mishaps: Record<string, string> = {
  BOOT_FAIL: 'could not be launched',
  NODE_FAIL: 'lost its node',
  PREEMPTED: 'was pre-empted',
};

const failures: Record<string, string> = {
  CANCELLED: 'was cancelled',
  COMPLETED: 'left no result',
  DEADLINE: 'missed its deadline',
  FAILED: 'failed or was killed',
  OUT_OF_MEMORY: 'ran out of memory',
  TIMEOUT: 'reached its time limit',
};

/** What slurmstepd writes into the log of a task that it ends. */
const lastWords: [RegExp, string][] = [
  [/oom.kill|exceeded (job |step )?memory limit/i, 'OUT_OF_MEMORY'],
  [/DUE TO TIME LIMIT/, 'TIMEOUT'],
  [/DUE TO PREEMPTION/, 'PREEMPTED'],
  [/DUE TO NODE FAILURE/, 'NODE_FAIL'],
  [/\*\*\* JOB .* CANCELLED AT/, 'CANCELLED'],
];

function lastLines(path: string): string[] | undefined {
  try {
    return readFileSync(path, 'utf8').trim().split('\n').slice(-5);
  } catch {
    return undefined;
  }
}

/** Slurm forgets a task minutes after its end. Its log may still tell. */
export function stateInLog(path: string): string | undefined {
  const lines = lastLines(path) ?? [];
  // What stands before the last point's start is of a run that Slurm has requeued.
  const last = lines.slice(lines.findLastIndex((line) => line.startsWith('Solving ')) + 1).join('\n');
  return lastWords.find(([words]) => words.test(last))?.[1];
}

function logText(folder: WorkFolder, path: string, state: string | undefined): string {
  const lines = lastLines(path);
  if (lines) return `See '${path}'${lines.at(-1) ? `, which ends: ${lines.at(-1)?.slice(0, 300)}` : '.'}`;
  const doubt = ` Check that the nodes can write in '${folder.path}', or choose a work folder that they share.`;
  return `It left no log at '${path}'.${state === 'FAILED' ? doubt : ''}`;
}

export interface EndedArray {
  array: JobArray;
  /** By the points' indices. */
  results: ReadonlyMap<number, StudyPoint>;
  /** How a task ended, if that is known. */
  stateOf(task: number): string | undefined;
}

/**
 * A task's death counts against the point that it was solving. Those that it never reached are not to blame,
 * unless it reached none. `settings` are those that a retry would have.
 */
export function judge(folder: WorkFolder, { array, results, stateOf }: EndedArray, settings: SlurmSettings): Verdict {
  const verdict: Verdict = { again: [], givenUp: [], losses: [], needsMoreMemory: false };
  const started = new Set(folder.started(array));
  const retries = settings.retries ?? usualRetries;
  const hasSameTime = settings.time === array.settings.time;
  const hasSameMemory = settings.mem === array.settings.mem && (settings.mem !== undefined || !array.megabytes);

  for (let task = 0; task < taskCount(array); task++) {
    const own = pointsOfTask(array, task);
    const missing = own.filter((index) => (results.get(index)?.status ?? 'failed') === 'failed');
    if (missing.length === 0) continue;
    const [state, log] = [stateOf(task), folder.logOf(array, task)];
    const hasBegun = own.some((index) => started.has(index) || results.has(index));
    const causes = new Set<string>();

    for (const index of missing) {
      const [planned, result] = [array.points[index], results.get(index)];
      // The time that a task's earlier points took is not this one's fault.
      const wasLate = state === 'TIMEOUT' && index !== own[0];
      if (!result && hasBegun && (wasLate || !started.has(index))) {
        if (wasLate) causes.add(failures.TIMEOUT);
        verdict.again.push(planned);
        continue;
      }
      const isTooLarge = result?.remarks.includes(shortOfMemory);
      const ending = isTooLarge ? 'OUT_OF_MEMORY' : result ? undefined : state;
      const mishap = mishaps[ending ?? ''];
      const cause = mishap ?? failures[ending ?? ''] ?? (result ? 'could not solve its point' : 'vanished');
      const counter = mishap ? 'mishaps' : 'failures';
      const next = { ...planned, [counter]: (planned[counter] ?? 0) + 1 };
      const remedy =
        (ending === 'TIMEOUT' && hasBegun && hasSameTime && ' Allow more time.') ||
        (ending === 'OUT_OF_MEMORY' && hasSameMemory && ' Allow more memory.') ||
        '';
      if (!remedy && (next.failures ?? 0) <= retries && (next.mishaps ?? 0) < maxMishaps) {
        verdict.again.push(next);
        verdict.needsMoreMemory ||= ending === 'OUT_OF_MEMORY';
        causes.add(cause);
        continue;
      }
      const tries = (next.failures ?? 0) + (next.mishaps ?? 0);
      const what = `Its Slurm task ${cause}${tries > 1 ? `, on the last of ${tries} tries` : ''}.${remedy}`;
      const why = [...(result && !isTooLarge ? result.remarks : []), `${what} ${logText(folder, log, ending)}`];
      verdict.givenUp.push(
        unsolvedPoint(
          planned.values,
          'failed',
          why.map((text) => errorAt('', text)),
        ),
      );
    }
    verdict.losses.push(...[...causes].map((cause) => ({ cause, log })));
  }
  return verdict;
}
