// Richardson extrapolation, f(h) = f₀ + C hᵖ, over three meshes. The error has the safety factor of 3 that Roache's
// grid convergence index takes where the order is not certain.
import type { ErrorEstimate } from '../results/verification.ts';

export interface MeshValue {
  /** In any unit. */
  cell: number;
  value: number;
}

const safety = 3;
/** Both methods are of second order, which edges and staircases lower toward the first. */
const formalOrder = 2;
/** Outside these, the three values are not taken to lie on one power law. */
const orders = { min: 0.7, max: 3 };

/** (f₂ − f₁) / (f₃ − f₂) for an error that goes as hᵖ. It rises with p. */
const ratioAt = ([h1, h2, h3]: number[], p: number) => (h1 ** p - h2 ** p) / (h2 ** p - h3 ** p);

function orderOf(cells: number[], ratio: number): number {
  let { min, max } = orders;
  while (max - min > 1e-9) {
    const middle = (min + max) / 2;
    if (ratioAt(cells, middle) < ratio) min = middle;
    else max = middle;
  }
  return min;
}

/** What is left to go after the step from `coarse` to `fine`, at order p. */
const remainder = (coarse: MeshValue, fine: MeshValue, p: number) =>
  (fine.value - coarse.value) / ((coarse.cell / fine.cell) ** p - 1);

/** From one to three meshes, coarsest first. No error is put below `resolution`. */
export function extrapolate(meshes: readonly MeshValue[], resolution: number): ErrorEstimate {
  const fine = meshes[meshes.length - 1];
  const { value } = fine;
  if (meshes.length === 1) return { value, trend: 'incomplete' };
  if (meshes.length === 2) {
    return { value, error: resolution + safety * Math.abs(remainder(meshes[0], fine, 1)), trend: 'incomplete' };
  }
  const [coarse, middle] = meshes;
  const values = meshes.map((mesh) => mesh.value);
  const spread = Math.max(...values) - Math.min(...values);
  if (spread <= resolution) return { value, error: resolution + spread, trend: 'settled' };

  const cells = meshes.map(({ cell }) => cell);
  const ratio = (middle.value - coarse.value) / (value - middle.value);
  if (Math.abs(ratio) < ratioAt(cells, orders.min)) {
    return { value, error: resolution + safety * spread, trend: 'unsettled' };
  }
  // Each mesh cuts the model differently, so the finer two may agree, or all three look regular, by chance.
  // The error is therefore three times the mean step, which at any order allowed here exceeds the correction.
  const error = resolution + (safety * spread) / 2;
  if (ratio < 0 || ratio > ratioAt(cells, orders.max)) {
    return { value, error, trend: 'irregular' };
  }
  const order = orderOf(cells, ratio);
  const correction = remainder(middle, fine, Math.min(order, formalOrder));
  return { value: value + correction, error, trend: 'regular', order };
}
