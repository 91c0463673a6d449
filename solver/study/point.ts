// One point of a study. Its task is plain data that needs no other point, so it can be solved anywhere.
import { type Diagnostic, describeDiagnostic } from '../base/diagnostic.ts';
import { overrideDesign } from '../model/design/override.ts';
import type { Design } from '../model/design/schema.ts';
import { decibels, portSweep } from '../post/sweep.ts';
import type { Run, SolverId } from '../results/run.ts';
import { responsesOf, withGoalOutputs } from './goals.ts';
import { readingsOf } from './readings.ts';
import type { Goal, Study, StudyPoint } from './study.ts';
import { parametersAt } from './variables.ts';

export interface PointTask {
  values: number[];
  design: Design;
  solver: SolverId;
  goals: Goal[];
}

const goalsOf = (study: Study) => (study.kind === 'optimization' ? study.goals : []);

/** The design at its own values, as the study would solve it. */
export const studiedDesign = (study: Study): Design => withGoalOutputs(study.design, goalsOf(study));

export function taskAt(study: Study, values: number[]): PointTask {
  const goals = goalsOf(study);
  const design = overrideDesign(study.design, { set: parametersAt(study.variables, values) });
  return { values, design: withGoalOutputs(design, goals), solver: study.solver, goals };
}

const remarksOf = (diagnostics: Diagnostic[], severity: Diagnostic['severity']) =>
  diagnostics.filter((found) => found.severity === severity).map(describeDiagnostic);

export function solvedPoint({ values, design, goals }: PointTask, run: Run): StudyPoint {
  const sweep = portSweep(run, 0);
  const point: StudyPoint = {
    values,
    status: 'done',
    figures: readingsOf(run),
    ...(sweep.length > 0 && {
      reflection: sweep.map(({ frequency, reflection }) => [frequency, Number(decibels(reflection).toFixed(3))]),
    }),
    remarks: remarksOf(run.diagnostics, 'warning'),
    seconds: run.stats.setupSeconds + run.stats.solveSeconds,
  };
  try {
    return goals.length > 0 ? { ...point, responses: goals.map((goal) => responsesOf(goal, run, design)) } : point;
  } catch (error) {
    return { ...point, status: 'refused', remarks: [(error as Error).message, ...point.remarks] };
  }
}

/** The last remark of a point that failed only for that. */
export const shortOfMemory = 'With more memory, this point can be solved.';

export const unsolvedPoint = (values: number[], status: 'refused' | 'failed', why: Diagnostic[]): StudyPoint => ({
  values,
  status,
  figures: [],
  remarks: remarksOf(why, 'error'),
  seconds: 0,
});
