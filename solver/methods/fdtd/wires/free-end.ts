// The capacitance that a wire's free end gains from its charge crowding toward the tip, within the last segments.
//
// A straight rod is solved twice by Galerkin's method: as the ladder has it, with an even charge around each node, and
// as a tube on pieces that shrink toward the tip. The end node's elastance is lowered until the two agree.
import type { Complex } from '../../../linalg/complex.ts';
import { gaussLegendre } from '../../../linalg/gauss-legendre.ts';
import { invert } from '../../../linalg/small-matrix.ts';

/** In radii: the piece at the tip, and the growth from each piece to the next. */
const [firstPiece, growth] = [0.01, 2];

/** Distances across the wire in radii, each with its weight. */
type Kernel = readonly (readonly [distance: number, weight: number])[];

const reducedKernel: Kernel = [[1, 1]];
const { points, weights } = gaussLegendre(8);
/** The chords of a circle. Their angles go as t³, for the logarithm at the shortest. */
const exactKernel: Kernel = Array.from(points, (point, i) => {
  const t = (point + 1) / 2;
  return [2 * Math.sin((Math.PI / 2) * t ** 3), 3 * t * t * weights[i]];
});

/** The mean potential on each piece, of a unit charge on each and on its image in the last cut. */
function potentials(cuts: readonly number[], kernel: Kernel): number[][] {
  const mirror = 2 * cuts[cuts.length - 1];
  const twice = (z: number) =>
    kernel.reduce((sum, [r, weight]) => sum + weight * (z * Math.asinh(z / r) - Math.hypot(z, r)), 0);
  const table = cuts.map((p) => cuts.map((q) => twice(p - q) - twice(mirror - p - q)));
  const lengths = cuts.slice(1).map((cut, i) => cut - cuts[i]);
  return lengths.map((a, i) =>
    lengths.map(
      (b, j) => (table[i + 1][j] + table[i][j + 1] - table[i][j] - table[i + 1][j + 1]) / (4 * Math.PI * a * b),
    ),
  );
}

const sumOf = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);
const inverted = (matrix: readonly number[][]) =>
  invert(matrix.map((row) => row.map((value): Complex => [value, 0])))?.map((row) => row.map(([value]) => value));

/**
 * By how much the end node's in-cell elastance is too high, as a logarithm. `lengths` are of wire around each node,
 * from the end on. `lacking[i][j]` is the potential at one node of a unit charge on another that the mesh lacks, which
 * the ladder lumps on the first as though the charge were even. Lengths are in radii.
 */
export function endCorrection(lengths: readonly number[], lacking: readonly number[][]): number {
  const cuts = [0, ...lengths.map((_, i) => sumOf(lengths.slice(0, i + 1)))];
  const lumped = lacking.map((row, i) => sumOf(row.map((value, j) => value * lengths[j])) / lengths[i]);
  const ladder = inverted(
    potentials(cuts, reducedKernel).map((row, i) =>
      row.map((value, j) => value - lacking[i][j] + (i === j ? lumped[i] : 0)),
    ),
  );
  const fine = [0];
  const last = cuts[cuts.length - 1];
  for (let cut = firstPiece; cut < last / Math.sqrt(growth); cut *= growth) fine.push(cut);
  const tube = inverted(potentials([...fine, last], exactKernel));
  if (!ladder || !tube) return 0;
  // By Sherman and Morrison's formula.
  const gain = sumOf(tube.flat()) - sumOf(ladder.flat());
  return (2 * Math.PI * lengths[0] * gain) / (sumOf(ladder[0]) ** 2 + gain * ladder[0][0]);
}
