// Whether two verified runs of one design agree within their errors, and if not, why.
import { labelOf, refinementOf } from '../methods/descriptions.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import type { FigureSubject } from '../results/method.ts';
import type { RunRecord } from '../results/run.ts';
import type { VerifiedFigure } from '../results/verification.ts';
import { brokenAssumptions } from './assumptions.ts';
import { figureLabel } from './figure-text.ts';
import { kindOf } from './readings.ts';

export type Solved = Pick<RunRecord, 'design' | 'run'>;

export interface ComparedFigure {
  name: string;
  /** The second solver's estimate less the first's. */
  difference: number;
  /** The sum of their errors, each toward the other. */
  allowed: number;
  agrees: boolean;
}

export interface Agreement {
  agrees: boolean;
  figures: ComparedFigure[];
  /** In whole sentences, the likeliest first. Empty where the solvers agree. */
  causes: string[];
}

export const isDoubtful = ({ trend }: VerifiedFigure): boolean => trend === 'unsettled' || trend === 'incomplete';

const figureIn = ({ run }: Solved, name: string): VerifiedFigure | undefined =>
  run.verification?.figures.find((figure) => figure.name === name);

function modelCauses(pair: Solved[], differs: (subject: FigureSubject) => boolean): string[] {
  const { scene } = resolveDesign(pair[0].design);
  return [
    ...pair.flatMap(({ run }) => refinementOf(run.solver)?.causes?.(scene, differs) ?? []),
    differs('loss') &&
      'The loss models: each solver approximates the skin effect and lossy parts in its own way. ' +
        'Compare the power budgets.',
    differs('feed') &&
      (differs('pattern')
        ? 'The wire and edge models: the pattern differs as well as the impedance, so the currents do. The solvers ' +
          'treat wire ends, junctions and thick wires differently, which shifts each resonance a little, and a ' +
          'narrow-band design magnifies that.'
        : 'The feed and the wire ends: the solvers give the gap and the ends slightly different capacitances, which ' +
          'refining does not remove. That shifts the impedance and leaves the pattern alone. Take the difference as ' +
          'the uncertainty, or draw the feed as it will be built.'),
  ].filter((cause) => cause !== false);
}

function likelyCauses(pair: Solved[], differing: string[]): string[] {
  const ofSolvers = pair.flatMap((solved) => {
    const solver = labelOf(solved.run.solver);
    const restless = differing
      .flatMap((name) => figureIn(solved, name) ?? [])
      .filter((figure) => isDoubtful(figure) && !figure.breaksAssumption);
    const [warning] = brokenAssumptions(solved.run.diagnostics);
    return [
      ...(warning ? [`${solver} gave a warning: ${warning.message}`] : []),
      ...(restless.length > 0
        ? [`${solver} has not converged, so its error may be larger than stated, in: ${listOf(restless)}.`]
        : []),
    ];
  });
  return [...ofSolvers, ...modelCauses(pair, (subject) => differing.some((name) => kindOf(name).subject === subject))];
}

export const listOf = (figures: Pick<VerifiedFigure, 'name'>[]): string =>
  [...new Set(figures.map(({ name }) => figureLabel({ name })))].join('; ');

/** Undefined where the runs have no figure in common with an error on both sides. */
export function compareVerified(first: Solved, second: Solved): Agreement | undefined {
  const figures = (first.run.verification?.figures ?? []).flatMap((a): ComparedFigure[] => {
    const b = figureIn(second, a.name);
    if (a.error === undefined || b?.error === undefined || a.frequency !== b.frequency) return [];
    const difference = b.value - a.value;
    const rise = ({ value, upperBound }: VerifiedFigure, error: number) =>
      upperBound === undefined ? error : upperBound - value;
    const allowed = difference > 0 ? rise(a, a.error) + b.error : a.error + rise(b, b.error);
    return [{ name: a.name, difference, allowed, agrees: Math.abs(difference) <= allowed }];
  });
  if (figures.length === 0) return undefined;
  const differing = figures.filter(({ agrees }) => !agrees).map(({ name }) => name);
  const agrees = differing.length === 0;
  return { agrees, figures, causes: agrees ? [] : likelyCauses([first, second], differing) };
}

/** Of each two runs that have figures in common. */
export const compareAll = <T extends Solved>(runs: readonly T[]): { pair: [T, T]; agreement: Agreement }[] =>
  runs.flatMap((first, i) =>
    runs.slice(i + 1).flatMap((second) => {
      const agreement = compareVerified(first, second);
      return agreement ? { pair: [first, second] as [T, T], agreement } : [];
    }),
  );
