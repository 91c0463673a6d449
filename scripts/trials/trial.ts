// One trial: a drawn design, solved in every way that should give the same answer.
import { isError } from '../../solver/base/diagnostic.ts';
import { candidateSolvers, labelOf, type SolverId } from '../../solver/methods/descriptions.ts';
import { assessDesign, solveDesign } from '../../solver/methods/solve.ts';
import { parseDesign } from '../../solver/model/design/parse.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { Run } from '../../solver/results/run.ts';
import type { Resources } from '../../solver/results/solver.ts';
import { readingsOf } from '../../solver/study/readings.ts';
import { verifyDesign } from '../../solver/study/verify.ts';
import { type Disagreement, disagreements, type Result } from './comparison.ts';
import type { Drawing } from './families/family.ts';
import { Random } from './families/random.ts';
import { families } from './families.ts';
import { displaced, type Placement, placed, unscaled, upright } from './placement.ts';

export interface TrialOptions extends Resources {
  /** A solve whose plan expects to take longer is left out, and listed. */
  maxSeconds: number;
  verifies: boolean;
}

/** An error bar of Verify, beside a closed form. All is at the drawing's own size. */
export interface Bar {
  label: string;
  figure: string;
  value: number;
  error: number;
  answer: number;
  covers: boolean;
}

export interface Trial {
  /** By the name of their placement. */
  designs: Record<string, Design>;
  results: Result[];
  disagreements: Disagreement[];
  bars: Bar[];
  /** Solves that a plan refused, or that would take too long. */
  omissions: string[];
  /** Solves that failed or were refused although their plan had no error. */
  failures: string[];
}

function resultOf(label: string, run: Run, placement: Placement): Result {
  const figures = readingsOf(run).map(({ name, value }) => [name, unscaled(name, value, placement)]);
  const warning = run.diagnostics.find(({ severity }) => severity === 'warning')?.message;
  return { label, figures: Object.fromEntries(figures), warning };
}

function barsOf(label: string, run: Run, placement: Placement, { answers = {} }: Drawing): Bar[] {
  return (run.verification?.figures ?? []).flatMap(({ name: figure, ...found }) => {
    if (!answers[figure] || found.error === undefined) return [];
    const [value, error] = [found.value, found.error].map((each) => unscaled(figure, each, placement));
    const { value: answer, doubt } = answers[figure];
    return { label, figure, value, error, answer, covers: Math.abs(value - answer) <= error + doubt };
  });
}

function closedForm({ answers }: Drawing): Result | undefined {
  const part = (key: 'value' | 'doubt') =>
    Object.fromEntries(Object.entries(answers ?? {}).map(([figure, answer]) => [figure, answer[key]]));
  return answers && { label: 'closed form', figures: part('value'), doubts: part('doubt') };
}

export async function runTrial(family: string, seed: number, index: number, options: TrialOptions): Promise<Trial> {
  const random = new Random(seed, index);
  const drawing = families[family](random);
  const [home, away] = [upright(random), displaced(drawing.design, random)];
  const [first, second] = [home, away].map((placement) => parseDesign(placed(drawing.design, placement)));
  const trial: Trial = {
    designs: { upright: first, displaced: second },
    ...{ results: [], disagreements: [], bars: [], omissions: [], failures: [] },
  };

  async function solve(solver: SolverId, variant: string, design: Design, placement: Placement, verifies = false) {
    const label = `${labelOf(solver)}${variant && `, ${variant}`}`;
    const { diagnostics, plans } = assessDesign(design, [solver], options);
    const faults = diagnostics.filter(isError).map(({ message }) => `${label}: ${message}`);
    if (faults.length > 0) return void trial.failures.push(...faults);
    const refusal = plans[0].diagnostics.find(isError)?.message;
    const seconds = plans[0].estimate?.seconds ?? 0;
    if (refusal || seconds > options.maxSeconds)
      return void trial.omissions.push(`${label}: ${refusal ?? `It would take ${Math.ceil(seconds)} s.`}`);
    try {
      const run = await (verifies ? verifyDesign : solveDesign)(design, solver, options);
      trial.bars.push(...barsOf(label, run, placement, drawing));
      const result = resultOf(label, run, placement);
      trial.results.push(result);
      return result;
    } catch (error) {
      return void trial.failures.push(`${label}: ${(error as Error).message}`);
    }
  }
  function compare(a?: Result, b?: Result): void {
    if (a && b) trial.disagreements.push(...disagreements(drawing.figures, a, b));
  }

  const others = [closedForm(drawing)];
  for (const solver of candidateSolvers) {
    const own = await solve(solver, '', first, home, options.verifies && drawing.answers !== undefined);
    if (!own) continue;
    for (const other of others) compare(other, own);
    others.push(own);
    compare(own, await solve(solver, 'displaced', second, away));
    if (solver === 'fdtd')
      compare(own, await solve(solver, 'no shortcuts', { ...first, fdtd: { shortcuts: false } }, home));
  }
  return trial;
}
