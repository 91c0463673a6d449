// Reports how far a solve has come, from the time that each of its stages is expected to take.

import type { SolveContext } from '../../../results/solver.ts';
import type { OnProgress } from '../../../runtime/progress.ts';
import type { StageTimes } from './cost.ts';

export const stageLabels: Readonly<Record<keyof StageTimes, string>> = {
  prepare: 'Integrating near fields',
  fill: 'Filling the matrix',
  factorise: 'Factorising the matrix',
  solve: 'Solving for the currents',
};

/** Each call of the result begins a stage. The number of solves is a guess, so the last tenth is only ever approached. */
export function stageReporter(
  { times, seconds }: { times: StageTimes; seconds: number },
  context: SolveContext,
  labels = stageLabels,
): (stage: keyof StageTimes) => OnProgress {
  let elapsed = 0;
  return (stage) => {
    const start = elapsed;
    elapsed += times[stage];
    const onProgress: OnProgress = (done) => {
      const elapsedFraction = (start + done * times[stage]) / seconds;
      context.report({
        stage: labels[stage],
        fraction: elapsedFraction < 0.9 ? elapsedFraction : 1 - 0.01 / (elapsedFraction - 0.8),
      });
    };
    onProgress(0);
    return onProgress;
  };
}
