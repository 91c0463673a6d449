// `run --checkpoint`.

import { warningAt } from '../../../solver/base/diagnostic.ts';
import { formatDuration } from '../../../solver/base/format.ts';
import { checkpointingSolvers, labelsOf } from '../../../solver/methods/descriptions.ts';
import { summariseCheckpoint } from '../../../solver/results/checkpoint/stored.ts';
import type { CheckpointRequest, Plan } from '../../../solver/results/solver.ts';
import { checkWritable, realLocation } from '../../host/system/disk.ts';
import { refuse } from '../../host/system/refuse.ts';
import type { CheckpointOptions, OutputOptions } from '../options/options.ts';
import type { Output } from '../process/output.ts';

/** One for each run whose solver keeps one. Those of a second configuration and onward are numbered. */
export function planCheckpoints(
  plans: Plan[],
  { checkpoint, checkpointEvery: intervalSeconds, output: results = [] }: CheckpointOptions & OutputOptions,
  output: Output,
): Map<Plan, CheckpointRequest> {
  if (checkpoint === undefined) {
    return intervalSeconds === undefined
      ? new Map()
      : refuse('--checkpoint-every needs a file: add --checkpoint FILE.');
  }
  checkWritable(checkpoint);
  const file = realLocation(checkpoint);
  if (results.some((path) => realLocation(path) === file)) {
    refuse(`'${checkpoint}' cannot hold both the checkpoint and the results. Choose another name for one.`);
  }
  const stepped = plans.filter(({ solver }) => checkpointingSolvers.includes(solver));
  if (stepped.length === 0) {
    const able = labelsOf(checkpointingSolvers, 'disjunction');
    output.tell([warningAt('', `Only ${able} keeps a checkpoint, and it is not among the solvers.`)]);
  }
  return new Map(stepped.map((plan, i) => [plan, { path: i === 0 ? file : `${file}.${i + 1}`, intervalSeconds }]));
}

/** A sentence to add to the report of a stop, if there is a checkpoint. */
export function howToResume(request?: CheckpointRequest): string {
  const kept = request && summariseCheckpoint(request.path);
  return kept ? ` Its checkpoint holds ${formatDuration(kept.seconds)} of work: give the same command to go on.` : '';
}
