// The far field of the currents that face the outside: r E exp(jkr) = −jωμ/4π ∫ (J⊥ − r̂ × M/η₀) exp(jk r̂·r′) dS′.

import { eta0 } from '../../../base/constants.ts';
import { boundsOfPoints, centreOf } from '../../../geometry/bounds.ts';
import { distance, type Vec3 } from '../../../geometry/vector.ts';
import { type Complex, scale } from '../../../linalg/complex.ts';
import { mirrored } from '../../../model/structure/wire-structure.ts';
import type { Radiator } from '../../../results/solver.ts';
import { writePhasor } from '../integrals/phasor.ts';
import { exterior } from '../surface-mesh/types.ts';
import { facetCurrent } from './basis/basis.ts';
import { type Element, ringOf } from './basis/elements.ts';
import type { SurfaceModel } from './basis/model.ts';

/** Point currents: k times the position, then x, y and z of the moment as (re, im). */
const recordSize = 9;
const onSurface: Vec3[] = [[0, 0, 0]];

function pointCurrents(
  { basis, hasGround }: SurfaceModel,
  k: number,
  solution: Float64Array,
  region: number,
  magnetic: boolean,
): Float64Array {
  const facets = basis.facets.filter(
    (facet) => facet.region === region && facet.pieces.some(({ unknown }) => basis.isMagnetic[unknown] === magnetic),
  );
  // Three points around a wire give the J₀(ka sin ψ) by which a tube radiates less than its axis.
  const rings = facets.map(({ element }) => {
    const { tube } = basis.elements[element];
    return tube ? ringOf(tube, 3) : onSurface;
  });
  const own = 3 * recordSize * rings.reduce((sum, { length }) => sum + length, 0);
  const table = new Float64Array(hasGround ? 2 * own : own);
  let to = 0;
  for (const [f, facet] of facets.entries()) {
    const { centre, points } = basis.elements[facet.element];
    const current = facetCurrent(basis, facet, solution, magnetic);
    for (const out of rings[f]) {
      for (let at = 0; at < 12; at += 4, to += recordSize) {
        const weight = points[at + 3] / rings[f].length;
        for (let axis = 0; axis < 3; axis++) table[to + axis] = k * (centre[axis] + points[at + axis] + out[axis]);
        for (let i = 0; i < 6; i++)
          table[to + 3 + i] = weight * (current[i] + current[6 + (i & 1)] * points[at + (i >> 1)]);
      }
    }
  }
  const level = magnetic ? 1 : -1;
  const imageSigns = [1, 1, -1, level, level, level, level, -level, -level];
  for (; to < table.length; to++) table[to] = imageSigns[to % recordSize] * table[to - own];
  return table;
}

const phasor = new Float64Array(2);

/** The sum's parts along θ and φ. */
function radiate(table: Float64Array, theta: number, phi: number): [Complex, Complex] {
  const [sinTheta, z, sinPhi, cosPhi] = [Math.sin(theta), Math.cos(theta), Math.sin(phi), Math.cos(phi)];
  const [x, y] = [sinTheta * cosPhi, sinTheta * sinPhi];
  let [thetaRe, thetaIm, phiRe, phiIm] = [0, 0, 0, 0];
  for (let at = 0; at < table.length; at += recordSize) {
    writePhasor(phasor, 0, 1, x * table[at] + y * table[at + 1] + z * table[at + 2]);
    const downRe = z * (cosPhi * table[at + 3] + sinPhi * table[at + 5]) - sinTheta * table[at + 7];
    const downIm = z * (cosPhi * table[at + 4] + sinPhi * table[at + 6]) - sinTheta * table[at + 8];
    const roundRe = cosPhi * table[at + 5] - sinPhi * table[at + 3];
    const roundIm = cosPhi * table[at + 6] - sinPhi * table[at + 4];
    thetaRe += downRe * phasor[0] - downIm * phasor[1];
    thetaIm += downRe * phasor[1] + downIm * phasor[0];
    phiRe += roundRe * phasor[0] - roundIm * phasor[1];
    phiIm += roundRe * phasor[1] + roundIm * phasor[0];
  }
  return [
    [thetaRe, thetaIm],
    [phiRe, phiIm],
  ];
}

/** Of a sphere that holds the elements, and their images if there is a ground. */
export function enclosingRadius(elements: readonly Element[], hasGround: boolean): number {
  const { min, max } = boundsOfPoints(elements.map(({ centre }) => centre));
  const middle = centreOf(hasGround ? boundsOfPoints([min, max, mirrored(min), mirrored(max)]) : { min, max });
  return elements.reduce((maximum, { centre, size }) => Math.max(maximum, distance(centre, middle) + size), 0);
}

/** In a `medium` other than the exterior, its `impedance` is relative to η₀. */
export function farFieldOf(
  model: SurfaceModel,
  k: number,
  solution: Float64Array,
  medium = { region: exterior, impedance: 1 },
): Radiator['field'] {
  const tables = [false, true].map((magnetic) => pointCurrents(model, k, solution, medium.region, magnetic));
  const factor = (k * eta0) / (4 * Math.PI);
  return (theta, phi) => {
    const j = radiate(tables[0], theta, phi).map((part) => scale(part, medium.impedance));
    const m = radiate(tables[1], theta, phi);
    return {
      theta: [factor * (j[0][1] + m[1][1]), -factor * (j[0][0] + m[1][0])],
      phi: [factor * (j[1][1] - m[0][1]), -factor * (j[1][0] - m[0][0])],
    };
  };
}

export const surfaceRadiator = (model: SurfaceModel, k: number, solution: Float64Array): Radiator => ({
  field: farFieldOf(model, k, solution),
  radius: enclosingRadius(model.basis.elements, model.hasGround),
  halfSpace: model.hasGround,
});
