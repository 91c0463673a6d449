// What is read from solved wire currents: their values along the wires, and their far field.

import { eta0 } from '../../../base/constants.ts';
import { distance, dot, lerp, minus, norm, perAxis, times, type Vec3 } from '../../../geometry/vector.ts';
import { add, type Complex, multiply, scale } from '../../../linalg/complex.ts';
import type { Ground, Wire } from '../../../model/scene/scene.ts';
import { mirrored } from '../../../model/structure/wire-structure.ts';
import type { WireCurrent } from '../../../results/run.ts';
import type { Radiator } from '../../../results/solver.ts';
import { isUniform, reflectionToward } from '../ground/reflection.ts';
import { FilamentSums } from '../wires/filament-sums.ts';
import { elementCurrent, endCurrent, quadraticTerm, type WireBasis, wavenumber } from '../wires/wire-basis.ts';

/** A junction's point is listed twice, with the current on either side of it. */
export function wireCurrents(
  { elements, halves }: WireBasis,
  frequency: number,
  solution: Float64Array,
): WireCurrent[] {
  const currents = new Map<Wire, WireCurrent>();
  for (const [i, { span, place, length, from, to }] of elements.entries()) {
    const { wire, start, end, nodes } = span;
    const along = currents.get(wire) ?? { wire: wire.name, frequency, points: [], positions: [], current: [] };
    currents.set(wire, along);
    function sample(point: Vec3, placeOnSpan: number, xi: number): void {
      along.points.push(point);
      along.positions.push(start + (end - start) * Math.min(1, placeOnSpan / span.length));
      along.current.push(endCurrent(halves[i], xi, solution));
    }
    if (place === 0 && (start === 0 || nodes[0].spans.length > 2 || nodes[0].grounded)) sample(from, 0, -1);
    sample(to, place + length, 1);
  }
  return [...currents.values()];
}

/** A straight current of level + slope·ξ at centre + ξ·reach, no longer than a tenth of a wavelength. */
export interface Filament {
  centre: Vec3;
  reach: Vec3;
  radius: number;
  level: Complex;
  slope: Complex;
}

const imageOf = ({ centre, reach, radius, level, slope }: Filament): Filament => ({
  centre: mirrored(centre),
  reach: mirrored(reach),
  radius,
  level: scale(level, -1),
  slope: scale(slope, -1),
});

function enclosingRadius(filaments: readonly Filament[]): number {
  const extreme = (pick: (a: number, b: number) => number) =>
    perAxis((axis) => filaments.reduce((best, { centre }) => pick(best, centre[axis]), filaments[0].centre[axis]));
  const middle = lerp(extreme(Math.min), extreme(Math.max), 0.5);
  return filaments.reduce((maximum, { centre, reach }) => Math.max(maximum, distance(centre, middle) + norm(reach)), 0);
}

/** r E exp(jkr) = −jωµ/4π ∫ I t⊥ exp(jk r̂·r′) ds′, with each image weighted by the ground's reflection. */
export function filamentRadiator(own: readonly Filament[], ground: Ground | undefined, frequency: number): Radiator {
  const k = wavenumber(frequency);
  const images = ground ? own.map(imageOf) : [];
  // Images that the ground reflects alike are summed together.
  const imageGroups = !ground ? [] : isUniform(ground) ? [images] : images.map((image) => [image]);
  const record = ({ centre, reach, radius, level, slope }: Filament) => [
    ...times(centre, k),
    ...times(reach, k),
    ...level,
    ...slope,
    (k * radius) ** 2 / 4,
    1 / (k * k * dot(reach, reach)),
  ];
  const sums = new FilamentSums([own, ...imageGroups].map((group) => group.map(record)));

  function sum(group: number, toward: Vec3, cosPhi: number, sinPhi: number): [Complex, Complex] {
    const total = sums.toward(group, toward);
    const [cosTheta, sinTheta] = [toward[2], toward[0] * cosPhi + toward[1] * sinPhi];
    const alongTheta = (part: number) =>
      cosTheta * (cosPhi * total[part] + sinPhi * total[2 + part]) - sinTheta * total[4 + part];
    const alongPhi = (part: number) => cosPhi * total[2 + part] - sinPhi * total[part];
    const factor = eta0 / (2 * Math.PI);
    return [
      [factor * alongTheta(1), -factor * alongTheta(0)],
      [factor * alongPhi(1), -factor * alongPhi(0)],
    ];
  }

  const cliff = ground?.type === 'real' ? Math.abs(ground.secondMedium?.depth ?? 0) : 0;
  return {
    radius: enclosingRadius([...own, ...images]) + cliff,
    halfSpace: ground !== undefined,
    field(polarAngle, azimuth) {
      const [sinTheta, sinPhi, cosPhi] = [Math.sin(polarAngle), Math.sin(azimuth), Math.cos(azimuth)];
      const toward: Vec3 = [sinTheta * cosPhi, sinTheta * sinPhi, Math.cos(polarAngle)];
      let [theta, phi] = sum(0, toward, cosPhi, sinPhi);
      const reflectionAt = ground && reflectionToward(ground, k, ...toward);
      const slant = sinTheta / Math.max(toward[2], 1e-9);
      for (let i = 0; reflectionAt && i < Math.min(own.length, imageGroups.length); i++) {
        const { centre, reach } = own[i];
        const [x, y] = [reach[0] + reach[2] * slant * cosPhi, reach[1] + reach[2] * slant * sinPhi];
        const { vertical, horizontal } = reflectionAt(centre[0], centre[1], centre[2], 2 * Math.sqrt(x * x + y * y));
        const image = sum(1 + i, toward, cosPhi, sinPhi);
        theta = add(theta, multiply(vertical, image[0]));
        phi = add(phi, multiply(horizontal, image[1]));
      }
      return { theta, phi };
    },
  };
}

export function wireRadiator(
  { elements, halves }: WireBasis,
  ground: Ground | undefined,
  frequency: number,
  solution: Float64Array,
): Radiator {
  const filaments = elements.map(({ from, to, radius, length }, i): Filament => {
    const { level, slope } = elementCurrent(halves[i], solution);
    const mean = scale(level, 1 + (2 / 3) * quadraticTerm(wavenumber(frequency), length));
    return { centre: lerp(from, to, 0.5), reach: times(minus(to, from), 0.5), radius, level: mean, slope };
  });
  return filamentRadiator(filaments, ground, frequency);
}
