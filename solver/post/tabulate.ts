// The stored pattern: gains at even steps of both angles.
import type { Pattern } from '../results/run.ts';
import type { Radiator } from '../results/solver.ts';
import { type IntensityGrid, intensityToward, nodesOf, ringAt } from './intensity.ts';

const radians = Math.PI / 180;
/** Each divides 90°, so that the horizon and the principal planes lie on the grid. */
const steps = [2, 1, 0.5];
const pointsPerLobe = 6;
/** Interpolation costs more as the grid has more nodes. Past this count, the radiator itself is the quicker. */
const maxNodesToTabulate = 150_000;

/** The four parts of the intensity at each column of a pattern, in turn, on the cone at θ. */
type RowReader = (theta: number, row: Float64Array) => void;

/**
 * Half a turn on, the same weights meet the opposite nodes. So one pass over the sums of opposite nodes and one over
 * their differences, each half as long, give two columns.
 */
function interpolatedRows(grid: IntensityGrid, columns: number): RowReader {
  const half = grid.phi.nodes.length / 2;
  const folded = (values: Float64Array, target: Float64Array, at: number, stride: number, factor: number) => {
    for (let j = 0; j < half; j++, at += 2 * stride) {
      target[at] = factor * (values[j] + values[j + half]);
      target[at + stride] = factor * (values[j] - values[j + half]);
    }
  };
  const weights = new Float64Array(columns * half);
  for (let column = 0; column < columns / 2; column++)
    folded(grid.phi.weightsAt((2 * Math.PI * column) / columns), weights, 2 * half * column, 1, 0.5);
  const ring = new Float64Array(8 * half);
  return (theta, row) => {
    for (const [part, values] of ringAt(grid, theta).entries()) folded(values, ring, part, 4, 1);
    for (let column = 0; column < columns / 2; column++)
      sumOpposite(weights, 2 * half * column, ring, row, 4 * column, 4 * column + 2 * columns);
  };
}

function sumOpposite(
  weights: Float64Array,
  from: number,
  ring: Float64Array,
  row: Float64Array,
  at: number,
  opposite: number,
) {
  let [even0, even1, even2, even3, odd0, odd1, odd2, odd3] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let j = 0; j < ring.length; j += 8, from += 2) {
    const even = weights[from];
    const odd = weights[from + 1];
    even0 += even * ring[j];
    even1 += even * ring[j + 1];
    even2 += even * ring[j + 2];
    even3 += even * ring[j + 3];
    odd0 += odd * ring[j + 4];
    odd1 += odd * ring[j + 5];
    odd2 += odd * ring[j + 6];
    odd3 += odd * ring[j + 7];
  }
  row[at] = even0 + odd0;
  row[at + 1] = even1 + odd1;
  row[at + 2] = even2 + odd2;
  row[at + 3] = even3 + odd3;
  row[opposite] = even0 - odd0;
  row[opposite + 1] = even1 - odd1;
  row[opposite + 2] = even2 - odd2;
  row[opposite + 3] = even3 - odd3;
}

const evaluatedRows =
  (radiator: Radiator, columns: number): RowReader =>
  (theta, row) => {
    for (let column = 0; column < columns; column++)
      row.set(intensityToward(radiator, theta, (2 * Math.PI * column) / columns), 4 * column);
  };

export function tabulate(
  grid: IntensityGrid,
  radiator: Radiator,
  gainPerIntensity: number,
  report: () => void,
): Pattern {
  const step = steps.find((step) => step * pointsPerLobe * grid.detail <= 360) ?? Math.min(...steps);
  const columns = 360 / step;
  const read = nodesOf(grid) > maxNodesToTabulate ? evaluatedRows(radiator, columns) : interpolatedRows(grid, columns);
  const [gainTheta, gainPhi, phase] = [0, 1, 2].map(() => new Float32Array((180 / step + 1) * columns));
  const parts = new Float64Array(4 * columns);
  for (let row = 0; row * step <= (radiator.halfSpace ? 90 : 180); row++) {
    report();
    read(row * step * radians, parts);
    for (let from = 0, at = row * columns; from < parts.length; from += 4, at++) {
      // Interpolation can dip just below zero in a null.
      gainTheta[at] = Math.max(0, parts[from]) * gainPerIntensity;
      gainPhi[at] = Math.max(0, parts[from + 1]) * gainPerIntensity;
      phase[at] = Math.atan2(parts[from + 3], parts[from + 2]) / radians;
    }
  }
  return { step, gainTheta, gainPhi, phase };
}
