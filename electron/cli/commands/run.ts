import { warningAt } from '../../../solver/base/diagnostic.ts';
import { labelOf } from '../../../solver/methods/descriptions.ts';
import { removeCheckpoint } from '../../../solver/results/checkpoint/stored.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import type { CheckpointRequest, Plan, Resources } from '../../../solver/results/solver.ts';
import { isProjectName } from '../../host/files/open.ts';
import { recordRun } from '../../host/store/run-records.ts';
import { openInput } from '../input/input.ts';
import { type PlannedRun, planRuns } from '../input/planning.ts';
import type { CheckpointOptions, OutputOptions, SolveOptions } from '../options/options.ts';
import { ProgressLine } from '../printing/progress-line.ts';
import { runJson } from '../printing/run-json.ts';
import { summariseRuns } from '../printing/summary.ts';
import { agreementJson, verificationText } from '../printing/verification.ts';
import { exitStatus, type Output, printable } from '../process/output.ts';
import { howToResume, planCheckpoints } from './checkpoints.ts';
import { jobRunner } from './job-runner.ts';
import { checkResultFiles, rescueResults, writeResultFiles } from './result-files.ts';

const secondsOf = (plan: Plan) => plan.estimate?.seconds ?? 0;

/**
 * One at a time, so that `--threads` holds and the times compare, and the quickest first, so that Ctrl-C costs
 * least. The records of those that finished are in the order of `plans`.
 */
async function solveInTurn(
  plans: PlannedRun[],
  resources: Resources,
  checkpoints: Map<Plan, CheckpointRequest>,
  verify?: boolean,
) {
  const { pool, signal } = await jobRunner(plans, resources, verify || checkpoints.size > 0);
  const records = new Map<Plan, RunRecord>();
  let status: number = exitStatus.done;
  for (const plan of plans.toSorted((a, b) => secondsOf(a) - secondsOf(b))) {
    const { solver, estimate, variant } = plan;
    const { design, name } = variant;
    const line = new ProgressLine(name ? `${labelOf(solver)}, ${printable(name)}` : labelOf(solver));
    const checkpoint = checkpoints.get(plan);
    const memoryBytes = estimate?.memoryBytes ?? 0;
    const outcome = await pool.run(
      { design, solver, threads: resources.threads, memoryBytes, verify, checkpoint },
      {
        signal,
        onProgress: (progress) => line.show(progress),
        tell(diagnostic) {
          line.clear();
          variant.tell([diagnostic], solver);
        },
      },
    );
    line.clear();
    if (outcome.status === 'done') {
      records.set(plan, recordRun(design, outcome.run));
      variant.tell(outcome.run.diagnostics, solver);
    } else if (outcome.status === 'stopped') {
      variant.tell([warningAt('', `The run was stopped, and has no results.${howToResume(checkpoint)}`)], solver);
      status = signal.reason;
    } else {
      variant.tell(outcome.diagnostics, solver);
      status = exitStatus[outcome.status];
    }
  }
  await pool.close();
  return { status, records: plans.flatMap((plan) => records.get(plan) ?? []) };
}

export async function run(
  source: string,
  options: SolveOptions & OutputOptions & CheckpointOptions,
  output: Output,
): Promise<number> {
  const { design, variants } = await openInput(source, options, output);
  const { plans, resources } = planRuns(variants, options, false);
  if (output.hasError) {
    output.finish();
    return exitStatus.refused;
  }
  const paths = options.output ?? [];
  await checkResultFiles(
    paths,
    plans.map(({ solver, variant }) => ({
      solver,
      portCount: variant.design.ports?.length ?? 0,
      unsolved: variant.design,
    })),
  );
  const checkpoints = planCheckpoints(plans, options, output);

  const { status, records } = await solveInTurn(plans, resources, checkpoints, options.verify);
  // A project only gains by a part of the results. Any other file would pass for the whole.
  const written = status === exitStatus.done ? paths : paths.filter(isProjectName);
  const results = { source, design, records, options };
  if (records.length > 0 && !(await writeResultFiles(written, results, output))) await rescueResults(results, output);
  const summary = [summariseRuns(design, records), verificationText(records)].filter(Boolean).join('\n\n');
  output.finish(records.map(runJson), summary, agreementJson(records));
  if (status || output.hasError) return status || exitStatus.failed;
  for (const { path } of checkpoints.values()) removeCheckpoint(path);
  return exitStatus.done;
}
