// From what the user asks for to a study that has no points yet.
import { refuse } from '../base/diagnostic.ts';
import { designHash, digest } from '../model/design/hash.ts';
import type { Design } from '../model/design/schema.ts';
import { sceneOf } from '../model/resolve/resolve.ts';
import type { SolverId } from '../results/run.ts';
import { parseGoal } from './goal-syntax.ts';
import { plannedPoints, type Study } from './study.ts';
import { boundedVariable, maxPoints, sweptVariable, type VariableRequest } from './variables.ts';

export interface StudyRequest {
  kind: Study['kind'];
  variables: VariableRequest[];
  /** For an optimisation. */
  goals?: string[];
  maxRuns?: number;
}

/** About twenty rounds of the search. */
export const usualRuns = (variables: number): number => 20 * (variables + 2);

function specify(design: Design, { kind, variables, goals = [], maxRuns }: StudyRequest) {
  if (variables.length === 0) refuse('Choose a parameter to vary.');
  const twice = variables.find(({ name }, i) => variables.findIndex((other) => other.name === name) < i);
  if (twice) refuse(`'${twice.name}' is varied twice. Remove one.`);
  const scene = sceneOf(design);
  if (kind === 'sweep') return { kind, variables: variables.map((variable) => sweptVariable(design, variable)) };
  if (goals.length === 0) refuse("Give the optimiser a goal, such as 's11 <= -15 at 300 MHz'.");
  if (maxRuns !== undefined && !(Number.isInteger(maxRuns) && maxRuns > 0)) refuse('Allow a whole number of runs.');
  return {
    kind,
    variables: variables.map((variable) => boundedVariable(design, variable)),
    goals: goals.map((goal) => parseGoal(goal, scene)),
    maxRuns: maxRuns ?? usualRuns(variables.length),
  };
}

/** Alike for designs that differ only in what the study varies. */
export const studiedHash = (design: Design, { variables }: Pick<Study, 'variables'>): string =>
  designHash({
    ...design,
    parameters: { ...design.parameters, ...Object.fromEntries(variables.map(({ name }) => [name, 0])) },
  });

/** Throws a `Refusal`. Where `kept` has the same study, its points are taken over. */
export function defineStudy(
  design: Design,
  request: StudyRequest,
  { solver, version, kept = [] }: { solver: SolverId; version: string; kept?: readonly Study[] },
): Study {
  const specification = specify(design, request);
  // More runs continue an optimisation. Points of another version are not mixed in, as its solvers may differ.
  const id = digest(
    JSON.stringify([studiedHash(design, specification), solver, version, { ...specification, maxRuns: 0 }]),
  );
  const { startedAt = new Date().toISOString(), points = [] } = kept.find((study) => study.id === id) ?? {};
  const study: Study = { id, startedAt, version, design, solver, ...specification, points };
  const count = plannedPoints(study);
  if (count > maxPoints) refuse(`The study would have ${count} points, and the limit is ${maxPoints}. Ask for fewer.`);
  return study;
}

/** A kept study, ready to go on. Throws a `Refusal` for one that another version began. */
export function resumedStudy(study: Study, version: string, maxRuns?: number): Study {
  if (study.version !== version) {
    refuse(
      `Fieldwright ${study.version} began this study, and its points would not match this version's. Start it anew.`,
    );
  }
  return study.kind === 'sweep' ? study : { ...study, maxRuns: maxRuns ?? study.maxRuns, ending: undefined };
}
