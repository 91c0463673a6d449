// Slurm's commands, and what they print. sacct is not among them, as many clusters have no accounting.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { refuse } from '../system/refuse.ts';

/** The controller may answer later. */
export class NoAnswer extends Error {}

export interface Cluster {
  name: string;
  /** In one array. */
  maxTasks: number;
  /** How long squeue still lists a task that has ended. */
  remembersMs: number;
}

export interface QueuedTask {
  jobId: string;
  index: number;
  state: string;
  /** Sorts as the time does. */
  endedAt: string;
  reason: string;
}

/** From JOB STATE CODES in squeue(1). A task in any other state may yet run, or is still running. */
const finalStates = new Set([
  'BOOT_FAIL',
  'CANCELLED',
  'COMPLETED',
  'DEADLINE',
  'FAILED',
  'NODE_FAIL',
  'OUT_OF_MEMORY',
  'PREEMPTED',
  'TIMEOUT',
]);

export const hasEnded = (state: string): boolean => finalStates.has(state);

/** Whether a command's complaint is of the moment, and no answer to what was asked. */
export const isPassing = (complaint: string): boolean =>
  /unable to contact|timed out|zero bytes|temporarily|try again|connection (refused|reset|failure)|communication.*failure|standby mode/i.test(
    complaint,
  );

export const hasSlurm = (): boolean =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => folder !== '' && existsSync(join(folder, 'sbatch')));

export const refuseMissing = (command: string): never =>
  refuse(`Slurm's ${command} is not on the PATH. Work on the cluster's login node, or load its Slurm module.`);

/** Without the defaults that would hide a task or take the job out of our hands, or the memory of a job that we are in. */
export function slurmEnvironment(): NodeJS.ProcessEnv {
  const unwanted = /^(SQUEUE_|SCANCEL_|SLURM_MEM_PER_|SBATCH_(ARRAY_INX|ERROR|WAIT)$)/;
  const kept = Object.entries(process.env).filter(([name]) => !unwanted.test(name));
  return { ...Object.fromEntries(kept), SLURM_TIME_FORMAT: 'standard' };
}

/** Slurm's own time-out is usually 10 s, for each of its controllers. */
const longestCommandMs = 120_000;

async function call(command: string, args: string[], signal?: AbortSignal): Promise<string> {
  const options = { env: slurmEnvironment(), signal, timeout: longestCommandMs, maxBuffer: 2 ** 28 };
  try {
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    const { code, stderr } = error as { code?: string | number; stderr?: string };
    if (code === 'ENOENT') refuseMissing(command);
    const complaint = stderr?.trim().replaceAll('\n', '; ') || `${command} did not finish`;
    if (typeof code !== 'number' || isPassing(complaint)) throw new NoAnswer(complaint);
    return refuse(`Slurm's ${command} failed: ${complaint}`);
  }
}

/** The defaults are those of slurm.conf(5). */
export function parseCluster(configuration: string): Cluster {
  const setting = (name: string) => new RegExp(`\\b${name}\\s*= ?([^\\s,]+)`, 'i').exec(configuration)?.[1];
  const number = (name: string, usual: number) => Number.parseInt(setting(name) ?? String(usual), 10);
  // Each task counts as a job, and others need room in the queue too.
  const halfOfQueue = Math.ceil(number('MaxJobCount', 10_000) / 2);
  return {
    name: setting('ClusterName') ?? '',
    maxTasks: Math.min(number('MaxArraySize', 1001), number('max_array_tasks', halfOfQueue), halfOfQueue),
    remembersMs: 1000 * number('MinJobAge', 300) || Number.POSITIVE_INFINITY,
  };
}

export const describeCluster = async (signal?: AbortSignal): Promise<Cluster> =>
  parseCluster(await call('scontrol', ['show', 'config'], signal));

/** A job is known by its name, as that is settled before sbatch is called. */
export interface JobHandle {
  jobName: string;
  uid: number;
}

const selecting = ({ jobName, uid }: JobHandle) => [`--name=${jobName}`, `--user=${uid}`];

export async function listTasks(job: JobHandle, signal?: AbortSignal): Promise<QueuedTask[]> {
  const layout = ['--noheader', '--array', '--all', '--states=all', '--format=%F|%K|%T|%e|%r'];
  const listing = await call('squeue', [...layout, ...selecting(job)], signal);
  return [...listing.matchAll(/^\s*(\d+)\|([^|]+)\|(\w+)\|([^|]*)\|(.*)$/gm)].map(
    ([, jobId, index, state, endedAt, reason]) => ({ jobId, index: Number(index), state, endedAt, reason }),
  );
}

export const cancelJob = (job: JobHandle, signal?: AbortSignal): Promise<string> =>
  call('scancel', ['--quiet', ...selecting(job)], signal);

export const cancelTasks = (tasks: QueuedTask[], signal?: AbortSignal): Promise<string> =>
  call('scancel', ['--quiet', ...tasks.map(({ jobId, index }) => `${jobId}_${index}`)], signal);
