// One trial: a drawn design, solved in every way that should give the same answer.
import { isError } from '../../solver/base/diagnostic.ts';
import { candidateSolvers, labelOf, type SolverId } from '../../solver/methods/descriptions.ts';
import { assessDesign, solveDesign } from '../../solver/methods/solve.ts';
import { parseDesign } from '../../solver/model/design/parse.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { Run, Stats } from '../../solver/results/run.ts';
import type { Estimate, Resources } from '../../solver/results/solver.ts';
import { readingsOf } from '../../solver/study/readings.ts';
import { verifyDesign } from '../../solver/study/verify.ts';
import { type Disagreement, disagreements, type Result } from './comparison.ts';
import type { Drawing } from './families/family.ts';
import { Random } from './families/random.ts';
import { families } from './families.ts';
import { displaced, type Placement, placed, unscaled, upright } from './placement.ts';
import { twinsOf } from './twins.ts';

export interface TrialOptions extends Resources {
  /** A solve whose plan expects to take longer is left out, and listed. */
  maxSeconds: number;
  verifies: boolean;
  hasTwins: boolean;
  /** Otherwise designs are only planned, which shows the twins that are refused or cost too much. */
  solves: boolean;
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

/** How a solver fared with a roughened twin, beside the clean design. */
export interface TwinOutcome {
  label: string;
  refusal?: string;
  /** As a multiple of the clean design's. */
  cost?: number;
  disagreements: Disagreement[];
}

export const maxTwinCost = 3;

/** How far a solver got with a design. */
interface Attempt {
  label: string;
  estimate?: Estimate;
  refusal?: string;
  stats?: Stats;
  result?: Result;
}

export interface Trial {
  /** By the name of their placement, or their kind of twin. */
  designs: Record<string, Design>;
  results: Result[];
  disagreements: Disagreement[];
  bars: Bar[];
  twins: TwinOutcome[];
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

/** Verify's finest mesh may take so many times as long as any other solve. */
const finestAllowance = 2;

const finestSeconds = (design: Design, solver: SolverId, resources: Resources) =>
  assessDesign({ ...design, mesh: { ...design.mesh, accuracy: 'fine' } }, [solver], resources).plans[0].estimate
    ?.seconds ?? 0;

/** Cells times steps, as they were run if both were. Else the entries of the matrix. */
function costRatio(twin: Attempt, clean: Attempt): number | undefined {
  const [a, b] = twin.stats && clean.stats ? [twin.stats, clean.stats] : [twin.estimate, clean.estimate];
  if (a?.cells && a.steps && b?.cells && b.steps) return (a.cells * a.steps) / (b.cells * b.steps);
  return a?.unknowns && b?.unknowns && (a.unknowns / b.unknowns) ** 2;
}

export async function runTrial(family: string, seed: number, index: number, options: TrialOptions): Promise<Trial> {
  const random = new Random(seed, index);
  const drawing = families[family](random);
  const [home, away] = [upright(random), displaced(drawing.design, random)];
  const [first, second] = [home, away].map((placement) => parseDesign(placed(drawing.design, placement)));
  const twins = Object.entries(options.hasTwins ? await twinsOf(drawing.design, random) : {}).map(
    ([kind, twin]) => [kind, parseDesign(placed(twin, home))] as const,
  );
  const trial: Trial = {
    designs: { upright: first, displaced: second, ...Object.fromEntries(twins) },
    ...{ results: [], disagreements: [], bars: [], twins: [], omissions: [], failures: [] },
  };

  async function attempt(solver: SolverId, variant: string, design: Design, placement: Placement, verifies = false) {
    const label = `${labelOf(solver)}${variant && `, ${variant}`}`;
    const outcome: Attempt = { label };
    try {
      const { diagnostics, plans } = assessDesign(design, [solver], options, options.solves);
      const fault = diagnostics.find(isError);
      if (fault) throw new Error(fault.message);
      outcome.estimate = plans[0].estimate;
      outcome.refusal = plans[0].diagnostics.find(isError)?.message;
      const seconds = outcome.estimate?.seconds ?? 0;
      if (outcome.refusal || !options.solves) return outcome;
      if (seconds > options.maxSeconds) {
        trial.omissions.push(`${label}: It would take ${Math.ceil(seconds)} s.`);
        return outcome;
      }
      const finest = verifies ? finestSeconds(design, solver, options) : 0;
      const isTooLong = finest > finestAllowance * options.maxSeconds;
      if (isTooLong) trial.omissions.push(`${label}, verified: Its finest mesh would take ${Math.ceil(finest)} s.`);
      const run = await (verifies && !isTooLong ? verifyDesign : solveDesign)(design, solver, options);
      trial.bars.push(...barsOf(label, run, placement, drawing));
      outcome.result = resultOf(label, run, placement);
      outcome.stats = run.stats;
      trial.results.push(outcome.result);
    } catch (error) {
      trial.failures.push(`${label}: ${(error as Error).message}`);
    }
    return outcome;
  }
  async function solve(...given: Parameters<typeof attempt>): Promise<Attempt> {
    const outcome = await attempt(...given);
    if (outcome.refusal) trial.omissions.push(`${outcome.label}: ${outcome.refusal}`);
    return outcome;
  }
  const differences = (a?: Result, b?: Result) => (a && b ? disagreements(drawing.figures, a, b) : []);
  const compare = (a?: Result, b?: Result) => trial.disagreements.push(...differences(a, b));

  const others = [closedForm(drawing)];
  for (const solver of candidateSolvers) {
    const clean = await solve(solver, '', first, home, options.verifies && drawing.answers !== undefined);
    for (const [kind, design] of clean.estimate && !clean.refusal ? twins : []) {
      const twin = await attempt(solver, kind, design, home);
      const { label, refusal, result } = twin;
      trial.twins.push({
        label,
        refusal,
        cost: costRatio(twin, clean),
        disagreements: differences(clean.result, result),
      });
    }
    const own = clean.result;
    if (!own) continue;
    for (const other of others) compare(other, own);
    others.push(own);
    compare(own, (await solve(solver, 'displaced', second, away)).result);
    if (solver === 'fdtd')
      compare(own, (await solve(solver, 'no shortcuts', { ...first, fdtd: { shortcuts: false } }, home)).result);
  }
  return trial;
}
