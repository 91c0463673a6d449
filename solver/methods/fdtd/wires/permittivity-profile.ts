// The permittivity along a straight line, and its integrals.
// Across a wire, the vector potential obeys the electric potential's equation with 1/μ for ε. So that stands in for it.
import { axes, type Vec3 } from '../../../geometry/vector.ts';
import { add, type Complex, divide, scale } from '../../../linalg/complex.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import { type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import type { Field } from '../media/mixing/medium.ts';

export type Profile = { from: number; to: number; epsR: Complex; inverse: Complex }[];
export type Profiler = (origin: Vec3, direction: Vec3, range: Chord) => Profile;

const one: Complex = [1, 0];

export const inverseOf = (value: Complex): Complex => divide(one, value);

/** For fields across `tangent`. Where a medium is anisotropic, they see the mean over their directions. */
export function profilerOf(parts: readonly Part[], field: Field, tangent: Vec3, frequency: number): Profiler {
  const response = field === 'electric' ? permittivity : permeability;
  const values = new Map(
    parts.map((part) => {
      const mean = axes
        .map((axis) => scale(response(part.solid.material, axis, frequency), (1 - tangent[axis] ** 2) / 2))
        .reduce(add);
      return [part, field === 'electric' ? mean : inverseOf(mean)];
    }),
  );
  return (origin, direction, range) =>
    stretchesAlong(parts, origin, direction, range).map(({ from, to, part }) => {
      const epsR = (part && values.get(part)) ?? one;
      return { from, to, epsR, inverse: inverseOf(epsR) };
    });
}

/** ∫ ε dx or ∫ dx/ε. */
export function integralOf(profile: Profile, key: 'epsR' | 'inverse', from: number, to: number): Complex {
  let [re, im] = [0, 0];
  for (const stretch of profile) {
    const length = Math.min(to, stretch.to) - Math.max(from, stretch.from);
    if (length <= 0) continue;
    re += length * stretch[key][0];
    im += length * stretch[key][1];
  }
  return [re, im];
}
