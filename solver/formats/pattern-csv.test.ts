import { expect, it } from 'vitest';
import { c0 } from '../base/constants.ts';
import { designWith, runOf, seriesCircuit } from '../post/runs.fixture.ts';
import { writePatternCsv } from './pattern-csv.ts';

it("gives a half-wave dipole's gain by direction", () => {
  const design = designWith([{}], { outputs: [{ type: 'farField', frequency: c0 }] });
  const text = writePatternCsv([runOf(design, seriesCircuit(73.08, 1, c0))]);
  const [heading, ...rows] = text.split('\r\n').map((row) => row.split(','));
  const level = (theta, column) =>
    Number(rows.find((row) => row[3] === theta && row[4] === '10')[heading.indexOf(column)]);
  expect(level('90', 'gain_dbi')).toBeCloseTo(2.15, 2);
  // cos(π/2·cos θ) / sin θ is √(2/3) at 60°.
  expect(level('60', 'gain_theta_dbi')).toBeCloseTo(2.15 + 10 * Math.log10(2 / 3), 2);
  expect(level('90', 'gain_left_dbi')).toBeCloseTo(2.15 - 3.01, 2);
  expect(level('90', 'gain_phi_dbi')).toBe(-300);
});
