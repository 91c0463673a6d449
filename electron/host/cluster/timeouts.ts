// How long to wait for a cluster, in milliseconds.
import { refuse } from '../system/refuse.ts';

/** For a file to show on another machine. NFS keeps what it knows of a folder for up to 60 s: acdirmax in nfs(5). */
export function fileDelayMs(): number {
  const text = process.env.FIELDWRIGHT_FILE_DELAY || '90';
  return Number(text) >= 0 ? 1000 * Number(text) : refuse(`FIELDWRIGHT_FILE_DELAY is '${text}'. Give it in seconds.`);
}

/** For sbatch to end. It tries again by itself, for about two minutes, while the queue is full. */
export const sendingMs = 300_000;

/** For a request whose answer was lost to show in the queue. */
export const arrivalMs = 10_000;

/** For the controller to answer, while there is no job to follow. */
export const controllerMs = 600_000;

/** Between two looks at the queue, which all of a cluster's users share: the longer the wait, the rarer. */
export const queuePauseMs = (waitedMs: number): number => Math.min(30_000, Math.max(1000, waitedMs / 10));

/** Between two looks at the results. */
export const filePauseMs = (waitedMs: number): number => Math.min(5000, queuePauseMs(waitedMs) / 4);
