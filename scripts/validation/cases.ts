// The designs in `cases/`, each with figures from outside the project in `references.json`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openFile } from '../../electron/host/files/open.ts';
import { solveDesign } from '../../solver/methods/solve.ts';
import type { Run, SolverId } from '../../solver/results/run.ts';
import { type FigureName, measureOf, type Values } from './measures.ts';

/** The reference is a list of values, or else what another solver gives. */
type Reference = ({ values: Values } | { against: SolverId }) & {
  tolerances: Partial<Record<SolverId, number>>;
  /** The error that one unit in the values' last digit makes, where that is more than the page's least. */
  precision?: number;
};

export interface Case {
  name: string;
  topic: string;
  title: string;
  source: string;
  figures: Partial<Record<FigureName, Reference>>;
}

/** One figure of a case, by one solver. */
export interface Check {
  figure: FigureName;
  solver: SolverId;
  tolerance: number;
  reference: Reference;
}

export const cases: Case[] = JSON.parse(readFileSync(join(import.meta.dirname, 'references.json'), 'utf8'));

export const checksOf = ({ figures }: Case): Check[] =>
  Object.entries(figures).flatMap(([figure, reference]) =>
    Object.entries(reference.tolerances).map(
      ([solver, tolerance]) => ({ figure, solver, tolerance, reference }) as Check,
    ),
  );

/** Solves a case on its default mesh, once for each solver. */
export async function errorsOf(held: Case): Promise<(Check & { error: number })[]> {
  const { design } = await openFile(join(import.meta.dirname, 'cases', `${held.name}.json`));
  const runs: Partial<Record<SolverId, Run>> = {};
  const found = [];
  for (const check of checksOf(held)) {
    const { read, error } = measureOf(check.figure);
    async function solvedBy(solver: SolverId) {
      runs[solver] ??= await solveDesign(design, solver);
      return read(runs[solver]);
    }
    const { reference } = check;
    const expected = 'values' in reference ? reference.values : await solvedBy(reference.against);
    found.push({ ...check, error: error(await solvedBy(check.solver), expected) });
  }
  return found;
}
