import { constants } from 'node:os';

/**
 * From now on, Ctrl-C and its kin abort the signal instead of ending the process. Its reason is the exit status
 * that a shell expects. Repeats change nothing: one Ctrl-C arrives again from each process that passes it on.
 */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => controller.abort(128 + constants.signals[name]));
  }
  return controller.signal;
}
