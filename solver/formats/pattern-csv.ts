// Whole patterns as one table, with a row for each run, frequency and direction.

import { circularPattern } from '../post/polarization.ts';
import type { Run } from '../results/run.ts';
import { type Cell, csvText } from './csv.ts';

type Columns = Record<string, ArrayLike<Cell> | undefined>;

/** The level of a null, or of what lies under a ground. */
const floor = -300;

const levels = (powers?: ArrayLike<number>) =>
  powers && Array.from(powers, (power) => Number(Math.max(floor, 10 * Math.log10(power)).toFixed(4)));
const rounded = (values?: Float32Array) => values && Array.from(values, (value) => Number(value.toFixed(3)));
const sum = (a: Float32Array, b: Float32Array) => a.map((value, i) => value + b[i]);

function directions(step: number, length: number): Columns {
  const columns = 360 / step;
  return {
    theta_deg: Array.from({ length }, (_, i) => Math.floor(i / columns) * step),
    phi_deg: Array.from({ length }, (_, i) => (i % columns) * step),
  };
}

function blocksOf({ farField, bistaticRcs = [], planarPatterns = [] }: Run): [frequency: number, Columns][] {
  return [
    ...farField.map(({ frequency, pattern }): [number, Columns] => {
      const circular = circularPattern(pattern);
      const columns = {
        ...directions(pattern.step, pattern.gainTheta.length),
        gain_dbi: levels(sum(pattern.gainTheta, pattern.gainPhi)),
        gain_theta_dbi: levels(pattern.gainTheta),
        gain_phi_dbi: levels(pattern.gainPhi),
        gain_right_dbi: levels(circular?.gainRight),
        gain_left_dbi: levels(circular?.gainLeft),
        phase_phi_less_theta_deg: rounded(pattern.phase),
        axial_ratio_db: rounded(circular?.axialRatio),
      };
      return [frequency, columns];
    }),
    ...bistaticRcs.map(({ frequency, pattern: { step, rcsTheta, rcsPhi } }): [number, Columns] => [
      frequency,
      {
        ...directions(step, rcsTheta.length),
        rcs_dbsm: levels(sum(rcsTheta, rcsPhi)),
        rcs_theta_dbsm: levels(rcsTheta),
        rcs_phi_dbsm: levels(rcsPhi),
      },
    ]),
    ...planarPatterns.map(({ frequency, quantity, step, tm, te }): [number, Columns] => {
      const stem = quantity === 'gain' ? 'gain' : 'echo_width';
      const angles = tm.map((_, i) => i * step);
      return [frequency, { angle_deg: angles, [`${stem}_tm_db`]: levels(tm), [`${stem}_te_db`]: levels(te) }];
    }),
  ];
}

export const hasPattern = (run: Run): boolean =>
  [run.farField, run.bistaticRcs, run.planarPatterns].some((list) => list?.length);

export function writePatternCsv(runs: Run[]): string {
  const blocks = runs.flatMap((run, i) =>
    blocksOf(run).map(([frequency, columns]) => ({ lead: [i + 1, run.solver, frequency], columns })),
  );
  const keys = [...new Set(blocks.flatMap(({ columns }) => Object.keys(columns).filter((key) => columns[key])))];
  const rows = blocks.flatMap(({ lead, columns }) =>
    Array.from(Object.values(columns)[0] ?? [], (_, i) => [...lead, ...keys.map((key) => columns[key]?.[i])]),
  );
  return csvText([['run', 'solver', 'frequency_hz', ...keys], ...rows]);
}
