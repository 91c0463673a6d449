// Hands a job array to sbatch at most once, whenever this process may be killed and whoever else tries.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { settingsFault } from '../../../solver/study/slurm-settings.ts';
import { onDisk, writeFile } from '../system/disk.ts';
import { packageFolder } from '../system/installation.ts';
import { refuse } from '../system/refuse.ts';
import { isPassing, slurmEnvironment } from './slurm.ts';
import { type JobArray, taskCount, type WorkFolder } from './work-folder.ts';

export type Submission =
  | { state: 'unsent' }
  /** sbatch is running, here or on another machine. */
  | { state: 'sending' }
  | { state: 'sent'; jobId: string }
  /** A refused job does not exist. An `unsure` one may: the request can arrive though its answer is lost. */
  | { state: 'refused' | 'unsure'; complaint: string };

/**
 * This shell outlives us, and leaves sbatch's answer for whoever comes next. Only one can make the claim, as `set -C`
 * opens it exclusively. Paths and options are its arguments, and never part of a script.
 */
const sendingScript = `
step=$1 host=$2; shift 2
set -C
echo "$$ $host" > "$step/claim" || exit
"$@" > "$step/sbatch.out" 2> "$step/sbatch.err"
echo $? > "$step/sbatch.status"`;

const batchScript = '#!/bin/sh\nexec "$@"\n';

/** What starts Fieldwright on a node. */
export function taskCommand(): string[] {
  const given = process.env.FIELDWRIGHT_ON_NODES;
  if (given) return [given];
  const launcher = join(packageFolder, 'dist', 'electron', 'cli', 'launcher.js');
  if (!process.versions.electron) return [process.execPath, launcher];
  if (!/\.asar\b/.test(launcher)) return ['node', launcher];
  return refuse("The cluster's nodes need the command line. Install it, and set FIELDWRIGHT_ON_NODES to its path.");
}

function sbatchArguments(folder: WorkFolder, array: JobArray): string[] {
  const { partition, account, time, mem, cpusPerTask = 1, throttle, sbatch = [] } = array.settings;
  const options = {
    partition,
    account,
    time,
    mem: mem ?? (array.megabytes && `${array.megabytes}M`),
    'cpus-per-task': cpusPerTask,
    'job-name': array.jobName,
    array: `0-${taskCount(array) - 1}${throttle ? `%${throttle}` : ''}`,
    chdir: folder.path,
    output: join(folder.path.replaceAll('%', '%%'), 'logs', `${array.number}-%a.log`),
  };
  return [
    // The later of two options wins, so the user can overrule these.
    ...['--parsable', '--nodes=1', '--ntasks=1', '--requeue', '--open-mode=append'],
    ...sbatch,
    ...Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)),
    join(folder.folderOf(array.number), 'task.sh'),
    ...[...taskCommand(), 'slurm-task', folder.path, String(array.number)],
  ];
}

/** Returns when sbatch has, or when `signal` fires. That does not disturb sbatch. */
export async function send(folder: WorkFolder, array: JobArray, signal: AbortSignal): Promise<void> {
  // They come from a file.
  const fault = settingsFault(array.settings);
  if (fault) refuse(fault);
  const step = folder.folderOf(array.number);
  writeFile(join(step, 'task.sh'), batchScript);
  const args = ['-c', sendingScript, 'sh', step, hostname(), 'sbatch', ...sbatchArguments(folder, array)];
  const shell = spawn('/bin/sh', args, { detached: true, stdio: 'ignore', env: slurmEnvironment() });
  try {
    await once(shell, 'exit', { signal });
  } catch (error) {
    if (!signal.aborted) throw error;
    return shell.unref();
  }
  if (submissionOf(folder, array).state === 'unsent') refuse(`Cannot write in '${step}', so nothing was submitted.`);
}

function groupIsAlive(leader: number): boolean {
  try {
    return process.kill(-leader, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

export function submissionOf(folder: WorkFolder, { number }: JobArray): Submission {
  const step = folder.folderOf(number);
  const read = (name: string) =>
    onDisk('read', step, () => (readdirSync(step).includes(name) ? readFileSync(join(step, name), 'utf8') : undefined));
  const claim = read('claim');
  if (claim === undefined) return { state: 'unsent' };
  const [leader, host] = claim.trim().split(' ');
  // Asked first: a sender that is gone has written all that it ever will.
  const isGone = host === hostname() && !groupIsAlive(Number(leader));
  const status = read('sbatch.status')?.trim();
  if (!status && !isGone) return { state: 'sending' };
  const [, jobId] = /^(\d+)(;.*)?$/m.exec(read('sbatch.out') ?? '') ?? [];
  if (jobId) return { state: 'sent', jobId };
  const said = (read('sbatch.err') ?? '').trim().replace(/^sbatch: (error: )?/gm, '');
  const complaint = said.replaceAll('\n', '; ') || 'sbatch gave no job id';
  // A shell gives 128 and the signal's number for a command that was killed.
  const wasKilled = !status || (Number(status) > 128 && Number(status) < 255);
  return { state: wasKilled || status === '0' || isPassing(said) ? 'unsure' : 'refused', complaint };
}

const remedies: [RegExp, string][] = [
  [/partition/i, 'sinfo lists the partitions.'],
  [/account/i, 'Name an account that may use the partition.'],
  [/MaxSubmit|submit limit|job array/i, 'Give each task more points, so that there are fewer tasks.'],
  [/time limit/i, 'Give a time limit that the partition allows.'],
  [/memory|node configuration|processors|cpu count/i, 'Ask for less memory or fewer CPUs, or for another partition.'],
];

export function refusalText(complaint: string): string {
  const remedy = remedies.find(([cause]) => cause.test(complaint))?.[1] ?? 'Change the settings, and try again.';
  return `sbatch refused the job: ${complaint.replace(/\.$/, '')}. ${remedy}`;
}
