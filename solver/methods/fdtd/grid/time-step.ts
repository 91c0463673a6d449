import { c0 } from '../../../base/constants.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { YeeMesh } from './yee-mesh.ts';

/** Leapfrog is stable for ω·Δt < 2. The margin covers rounding. */
const safety = 0.99;

/** The largest ω² of the mesh without metal or wires: the Courant limit, for the fastest medium. */
export function plainStiffness(mesh: YeeMesh, parts: readonly Part[]): number {
  const least = (key: 'epsR' | 'muR') =>
    parts.reduce((value, { solid, isMetal }) => (isMetal ? value : Math.min(value, ...solid.material[key])), 1);
  const sum = mesh.axes.reduce((total, { smallestCell }) => total + 1 / smallestCell ** 2, 0);
  return (4 * c0 * c0 * sum) / (least('epsR') * least('muR'));
}

/** `stiffness` bounds ω² of every mode. */
export const timeStepFor = (stiffness: number): number => (2 * safety) / Math.sqrt(stiffness);

/** How long light takes from corner to corner of the domain. */
export const crossingTime = (mesh: YeeMesh): number =>
  Math.hypot(...mesh.axes.map(({ lines, first, last }) => lines[last] - lines[first])) / c0;
