// A plane wave with its reflection from the ground: its field, and the voltage that it induces on the wires.
import { pointOn } from '../../../geometry/line-segment.ts';
import { axes, cross, dot, normalized, perAxis, times, type Vec3 } from '../../../geometry/vector.ts';
import { add, type Complex, multiply, polar, scale, subtract } from '../../../linalg/complex.ts';
import { gaussLegendre } from '../../../linalg/gauss-legendre.ts';
import type { Ground, PlaneWave } from '../../../model/scene/scene.ts';
import { mirrored } from '../../../model/structure/wire-structure.ts';
import type { ComplexVector } from '../../../results/field-results.ts';
import { reflectionToward } from '../ground/reflection.ts';
import { quadraticTerm, type WireBasis } from '../wires/wire-basis.ts';

export interface Ray {
  direction: Vec3;
  e: ComplexVector;
}

const along = (e: ComplexVector, unit: Vec3): Complex =>
  axes.reduce<Complex>((sum, axis) => add(sum, scale(e[axis], unit[axis])), [0, 0]);

/** The rays that pass through a point, for an amplitude of 1 V/m at the origin. */
export function illumination(wave: PlaneWave, ground: Ground | undefined, k: number): (point: Vec3) => Ray[] {
  const { direction, polarization, ellipticity = 0 } = wave;
  const minor = times(cross(direction, polarization), -ellipticity);
  const incident = perAxis((axis): Complex => [polarization[axis], minor[axis]]);
  const rayAt = (point: Vec3, heading: Vec3, e: ComplexVector): Ray => {
    const phase = polar(1, -k * dot(heading, point));
    return { direction: heading, e: perAxis((axis) => multiply(e[axis], phase)) };
  };
  if (!ground) return (point) => [rayAt(point, direction, incident)];
  const image = perAxis((axis) => scale(incident[axis], axis === 2 ? 1 : -1));
  const sideways: Vec3 = direction[0] || direction[1] ? normalized([-direction[1], direction[0], 0]) : [0, 1, 0];
  const reflectionAt = reflectionToward(ground, k, ...times(direction, -1));
  return (point) => {
    const { vertical, horizontal } = reflectionAt(...point, 0);
    const extra = multiply(subtract(horizontal, vertical), along(image, sideways));
    const reflected = perAxis((axis) => add(multiply(vertical, image[axis]), scale(extra, sideways[axis])));
    return [rayAt(point, direction, incident), rayAt(point, mirrored(direction), reflected)];
  };
}

/** ∫ f·E ds for each basis function, as (re, im). */
export function inducedVoltages(basis: WireBasis, raysAt: (point: Vec3) => Ray[], k: number): Float64Array {
  const voltages = new Float64Array(2 * basis.unknowns);
  const { points, weights } = gaussLegendre(2);
  for (const [p, element] of basis.elements.entries()) {
    const { length, tangent, radius } = element;
    for (const [i, xi] of points.entries()) {
      for (const { direction, e } of raysAt(pointOn(element, ((1 + xi) / 2) * length))) {
        // The mean around the tube is J₀(ka sin ψ) times the field on its axis.
        const tube = 1 - ((k * radius) ** 2 / 4) * (1 - dot(direction, tangent) ** 2);
        const [re, im] = scale(along(e, tangent), tube * weights[i] * length);
        for (const { unknown, level, slope } of basis.halves[p]) {
          const current = level * (1 + quadraticTerm(k, length) * (1 - xi * xi)) + slope * xi;
          voltages[2 * unknown] += current * re;
          voltages[2 * unknown + 1] += current * im;
        }
      }
    }
  }
  return voltages;
}
