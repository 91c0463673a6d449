// E and H at any point, from the currents that face its region:
//
//   E = −jωμ L J − K M,   H = K J − jωε L M,   L f = ∫ (f g + ∇g ∇′·f/k²)/4π,   K f = ∫ ∇g × f/4π.

import { eta0 } from '../../../base/constants.ts';
import { distanceTo } from '../../../geometry/line-segment.ts';
import { perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { add, type Complex, multiply, scale } from '../../../linalg/complex.ts';
import { mirrored } from '../../../model/structure/wire-structure.ts';
import type { ComplexVector } from '../../../results/field-results.ts';
import { sampleAlong } from '../integrals/element-quadrature.ts';
import { writePhasor } from '../integrals/phasor.ts';
import type { FieldAt } from '../outputs/field-outputs.ts';
import type { PointField } from '../outputs/near-field.ts';
import { exterior, insideMetal } from '../surface-mesh/types.ts';
import { facetCurrent } from './basis/basis.ts';
import type { Element } from './basis/elements.ts';
import { mediumOf, ofCharge } from './basis/media.ts';
import type { SurfaceModel } from './basis/model.ts';
import { exactPotential, potentialSize, sampledPotential, solidAngle } from './basis/triangle-potential.ts';

/** A region's faces fill the whole view from within it, and none of it from outside. */
function regionAt({ mesh, basis, hasGround }: SurfaceModel, point: Vec3): number {
  const views = new Map([[exterior, 4 * Math.PI]]);
  const angles = new Float64Array(mesh.parts.length);
  for (const [x, y, z] of hasGround ? [point, mirrored(point)] : [point]) {
    for (let t = 0; t < basis.triangles.length; t++) angles[mesh.partOf[t]] += solidAngle(basis.triangles[t], x, y, z);
  }
  for (const [i, { front, back }] of mesh.parts.entries()) {
    views.set(front, (views.get(front) ?? 0) + angles[i]);
    views.set(back, (views.get(back) ?? 0) - angles[i]);
  }
  return [...views].reduce((best, view) => (view[1] > best[1] ? view : best))[0];
}

const phasor = new Float64Array(2);
const statics = new Float64Array(potentialSize);
/** The means over a source of g, gρ′ (three) and ∇g (three), each as (re, im). */
const means = new Float64Array(14);

/** (x, y, z) is the point and (a, b, c) the source, both from the element's centre. */
function addSample(k: Complex, x: number, y: number, z: number, a: number, b: number, c: number, weight: number): void {
  const r = Math.sqrt((x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2);
  if (r === 0) return;
  writePhasor(phasor, 0, (k[1] === 0 ? weight : weight * Math.exp(k[1] * r)) / r, -k[0] * r);
  for (let part = 0; part < 2; part++) {
    const g = phasor[part];
    const h = -((1 - k[1] * r) * g + (part ? k[0] : -k[0]) * r * phasor[1 - part]) / (r * r);
    means[part] += g;
    means[2 + part] += g * a;
    means[4 + part] += g * b;
    means[6 + part] += g * c;
    means[8 + part] += h * (x - a);
    means[10 + part] += h * (y - b);
    means[12 + part] += h * (z - c);
  }
}

function integrate(element: Element, k: Complex, point: Vec3, [x, y, z]: Vec3): void {
  const { points, reach } = element;
  const isNear = x * x + y * y + z * z < reach * reach;
  means.fill(0);
  if (element.tube && isNear) {
    const [a, b, c] = element.tube.tangent.map((part) => part * element.size);
    sampleAlong(element.tube, point, 0, (xi, weight) => addSample(k, x, y, z, xi * a, xi * b, xi * c, weight));
    return;
  }
  for (let at = 0; at < 12; at += 4) addSample(k, x, y, z, points[at], points[at + 1], points[at + 2], points[at + 3]);
  if (element.tube || !isNear) return;
  for (const sign of [1, -1]) {
    (sign > 0 ? exactPotential(element) : sampledPotential(element, 0))(x, y, z, statics);
    for (let i = 0; i < 7; i++) means[2 * i] += sign * statics[i];
  }
}

/** Adds the product of two complex numbers, each given by its place. */
function accumulate(sum: Float64Array, at: number, mean: number, re: number, im: number): void {
  sum[at] += means[mean] * re - means[mean + 1] * im;
  sum[at + 1] += means[mean] * im + means[mean + 1] * re;
}

/** Adds ∫ f g, ∫ ∇g ∇′·f and ∫ ∇g × f, three complex numbers each. */
function addPotentials(sum: Float64Array, current: Float64Array, offset: Vec3): void {
  for (let axis = 0; axis < 3; axis++) {
    const at = 2 * axis;
    accumulate(sum, at, 0, current[at], current[at + 1]);
    accumulate(sum, at, 2 + at, current[6], current[7]);
    accumulate(sum, 6 + at, 8 + at, current[8], current[9]);
    // R × f is the same with f taken at the point itself.
    const re = current[at] + current[6] * offset[axis];
    const im = current[at + 1] + current[7] * offset[axis];
    const next = (at + 2) % 6;
    const last = (at + 4) % 6;
    accumulate(sum, 12 + next, 8 + last, re, im);
    accumulate(sum, 12 + last, 8 + next, -re, -im);
  }
}

/** The field of a region's own currents. On one of its faces, that is the principal value. */
export function regionFields(
  { basis, mesh, hasGround }: SurfaceModel,
  frequency: number,
  solution: Float64Array,
): (region: number, point: Vec3) => PointField {
  const regions = mesh.regions.map(({ material }, region) => ({
    ...mediumOf(material, frequency),
    sources: basis.facets
      .filter((facet) => facet.region === region)
      .map((facet) => ({
        element: basis.elements[facet.element],
        currents: (facet.pieces.some(({ unknown }) => basis.isMagnetic[unknown]) ? [false, true] : [false]).map(
          (magnetic) => facetCurrent(basis, facet, solution, magnetic),
        ),
      })),
  }));
  function directField(region: number, point: Vec3): PointField {
    const { k, electric, magnetic, sources } = regions[region];
    const sums = [new Float64Array(18), new Float64Array(18)];
    for (const { element, currents } of sources) {
      const { centre } = element;
      const offset: Vec3 = [point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]];
      integrate(element, k, point, offset);
      for (let kind = 0; kind < currents.length; kind++) addPotentials(sums[kind], currents[kind], offset);
    }
    const fieldOf = (own: number, factor: Complex, curl: number, unit: number) =>
      perAxis((axis) => {
        const read = (kind: number, at: number): Complex => [sums[kind][at + 2 * axis], sums[kind][at + 2 * axis + 1]];
        const potentials = add(multiply(scale(factor, -1), read(own, 0)), multiply(ofCharge(factor, k), read(own, 6)));
        return scale(add(potentials, scale(read(1 - own, 12), curl)), unit / (4 * Math.PI));
      });
    return { e: fieldOf(0, electric, -eta0, 1), h: fieldOf(1, magnetic, eta0, 1 / eta0) };
  }
  const withImage = (own: ComplexVector, image: ComplexVector, level: number) =>
    perAxis((axis) => add(own[axis], scale(image[axis], axis === 2 ? -level : level)));
  return (region, point) => {
    const own = directField(region, point);
    if (!hasGround) return own;
    const image = directField(region, mirrored(point));
    return { e: withImage(own.e, image.e, -1), h: withImage(own.h, image.h, 1) };
  };
}

export function surfaceNearField(model: SurfaceModel, frequency: number, solution: Float64Array): FieldAt {
  const [{ wires }, fieldIn] = [model, regionFields(model, frequency, solution)];
  return (point) => {
    const region = regionAt(model, point);
    if (region === insideMetal || wires.elements.some((wire) => distanceTo(wire, point) < wire.radius * (1 - 1e-9)))
      return undefined;
    return { ...fieldIn(region, point), isEnclosed: region !== exterior };
  };
}
