import { c0 } from '../../../base/constants.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { YeeMesh } from './yee-mesh.ts';

/** Leapfrog is stable for ω·Δt < 2. The margin covers rounding. */
const safety = 0.99;

/** The largest ω² of the mesh without metal or wires: the Courant (CFL) limit, for the fastest medium. */
export function cflSpectralRadius(mesh: YeeMesh, parts: readonly Part[]): number {
  const least = (key: 'epsR' | 'muR') =>
    parts.reduce((value, { solid, isMetal }) => (isMetal ? value : Math.min(value, ...solid.material[key])), 1);
  const sum = mesh.axes.reduce((total, { smallestCell }) => total + 1 / smallestCell ** 2, 0);
  return (4 * c0 * c0 * sum) / (least('epsR') * least('muR'));
}

/** The spectral radius is that of the curl-curl operator: it bounds ω² of every mode. */
export const cflTimeStep = (spectralRadius: number): number => (2 * safety) / Math.sqrt(spectralRadius);

/** How long light takes from corner to corner of the domain. */
export const crossingTime = (mesh: YeeMesh): number =>
  Math.hypot(...mesh.axes.map(({ lines, first, last }) => lines[last] - lines[first])) / c0;
