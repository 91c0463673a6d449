import { c0 } from '../../../base/constants.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { MeshAxis } from './mesh-axis.ts';
import type { YeeMesh } from './yee-mesh.ts';

/** Leapfrog is stable for ω·Δt < 2. The margin covers rounding. */
const safety = 0.99;
const sweeps = 40;

/** The largest ω² of the mesh without metal or wires: the Courant (CFL) limit, for the fastest medium. */
export function cflSpectralRadius(mesh: YeeMesh, parts: readonly Part[]): number {
  const least = (key: 'epsR' | 'muR') =>
    parts.reduce((value, { solid, isMetal }) => (isMetal ? value : Math.min(value, ...solid.material[key])), 1);
  const sum = mesh.axes.reduce((total, { smallestCell }) => total + 1 / smallestCell ** 2, 0);
  return (4 * c0 * c0 * sum) / (least('epsR') * least('muR'));
}

/** About the largest eigenvalue of −∂², by the power method from the pattern that alternates. */
function axisSpectralRadius(axis: MeshAxis): number {
  if (axis.isFlat) return 0;
  let sizes = Float64Array.from(axis.lines, (_, i) => axis.dual(i) ** -2);
  let largest = 0;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const flux = (cell: number) =>
      cell < 0 || cell >= axis.cells ? 0 : (sizes[cell] + sizes[cell + 1]) / axis.primal(cell);
    const next = sizes.map((_, i) => (flux(i - 1) + flux(i)) / axis.dual(i));
    largest = next.reduce((most, size) => Math.max(most, size));
    sizes = next.map((size) => size / largest);
  }
  return largest;
}

/** The largest ω² of the graded mesh in empty space, with nothing in it. A longer step than it allows is rare. */
export const gradedSpectralRadius = (mesh: YeeMesh): number =>
  c0 * c0 * mesh.axes.reduce((sum, axis) => sum + axisSpectralRadius(axis), 0);

/** The spectral radius is that of the curl-curl operator: it bounds ω² of every mode. */
export const cflTimeStep = (spectralRadius: number): number => (2 * safety) / Math.sqrt(spectralRadius);

/** How long light takes from corner to corner of the domain. */
export const crossingTime = (mesh: YeeMesh): number =>
  Math.hypot(...mesh.axes.map(({ lines, first, last }) => lines[last] - lines[first])) / c0;
