// Richardson extrapolation, f(h) = f₀ + C hᵖ, over three meshes, with the safety factors of Roache's grid convergence
// index: 1.25 where the meshes show the order, and 3 where they do not.
import type { ErrorEstimate } from '../results/verification.ts';

export interface MeshValue {
  /** In any unit. */
  cell: number;
  value: number;
}

const safety = { shownOrder: 1.25, unknownOrder: 3 };
/** Both methods are of second order, which edges and staircases lower toward the first. */
const formalOrders = { min: 1, max: 2 };
/** Outside these, the three values are not taken to lie on one power law. */
const orders = { min: 0.55, max: 3 };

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

/**
 * From one to three meshes, coarsest first. No error is put below `resolution`. Values that differ by less than
 * `negligible` count as settled though they show no order, which makes their error no smaller.
 */
export function extrapolate(meshes: readonly MeshValue[], resolution: number, negligible = 0): ErrorEstimate {
  const fine = meshes[meshes.length - 1];
  const { value } = fine;
  if (meshes.length === 1) return { value, trend: 'incomplete' };
  const middle = meshes[meshes.length - 2];
  const atFirstOrder = Math.abs(remainder(middle, fine, 1));
  if (meshes.length === 2)
    return { value, error: resolution + safety.unknownOrder * atFirstOrder, trend: 'incomplete' };
  const values = meshes.map((mesh) => mesh.value);
  const spread = Math.max(...values) - Math.min(...values);
  if (spread <= resolution) return { value, error: resolution + spread, trend: 'settled' };

  const cells = meshes.map(({ cell }) => cell);
  const ratio = (middle.value - meshes[0].value) / (value - middle.value);
  const isNegligible = spread <= negligible;
  if (Math.abs(ratio) < ratioAt(cells, orders.min)) {
    const error = resolution + safety.unknownOrder * Math.max(Math.abs(value - middle.value), (2 * spread) / 3);
    return { value, error, trend: isNegligible ? 'settled' : 'unsettled' };
  }
  if (ratio < 0 || ratio > ratioAt(cells, orders.max)) {
    // The finer two may agree by chance, so the coarsest counts in full.
    const error = resolution + safety.shownOrder * Math.max(spread, atFirstOrder);
    return { value, error, trend: isNegligible ? 'settled' : 'irregular' };
  }
  // Whole numbers of cells scatter the observed order about the true one, which lies between the formal ones.
  const order = orderOf(cells, ratio);
  const correction = remainder(middle, fine, Math.max(formalOrders.min, Math.min(order, formalOrders.max)));
  // Each mesh cuts the model differently, so a high order may be chance too. The mean step covers that.
  const error = resolution + Math.max(safety.shownOrder * Math.abs(correction), spread / 2);
  return { value: value + correction, error, trend: 'regular', order };
}
