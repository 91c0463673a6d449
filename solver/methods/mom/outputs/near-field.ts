// E and H of solved wire currents at any point above the ground.
//
// With a vector potential a and a scalar one φ, E = −jωµ/4π (a − ∇φ) and H = ∇ × a/4π. In free space a = ∫ f g and
// φ = −∫ q g/k², where q = ∇·f. Soil adds a = ∫ (A f_x, A f_y, V f_z + C q/k) and φ = ∫ (K q/k² + C f_z/k).

import { eta0 } from '../../../base/constants.ts';
import { distanceTo, pointOn } from '../../../geometry/line-segment.ts';
import { perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { type Complex, scale } from '../../../linalg/complex.ts';
import type { ComplexVector } from '../../../results/field-results.ts';
import type { Electrode } from '../ground/electrodes.ts';
import { kernelSize } from '../ground/sommerfeld-integrals.ts';
import type { SommerfeldTable } from '../ground/sommerfeld-table.ts';
import { sampleAlong } from '../integrals/element-quadrature.ts';
import type { Tube } from '../integrals/near-integrals.ts';
import { writePhasor } from '../integrals/phasor.ts';
import type { WireModel } from '../plan/wire-model.ts';
import { elementCurrent, measureCurrent, quadraticTerm } from '../wires/wire-basis.ts';
import { imageOf } from '../wires/wire-coupling.ts';

export interface PointField {
  e: ComplexVector;
  h: ComplexVector;
}

/** The step of the differences that give the soil kernels' gradients, as a fraction of their scale. */
const differenceStep = 1e-5;

/** Sums a − ∇φ and ∇ × a at one point. A source is I ds and q ds, each as (re, im). */
class FieldSum {
  readonly #point: Vec3;
  readonly #k: number;
  readonly #electric = new Float64Array(6);
  readonly #magnetic = new Float64Array(6);
  /** A kernel and its gradient, each as (re, im). */
  readonly #kernel = new Float64Array(8);
  readonly #samples = [0, 1, 2].map(() => new Float64Array(kernelSize));

  constructor(point: Vec3, k: number) {
    [this.#point, this.#k] = [point, k];
  }

  addFree(at: Vec3, tangent: Vec3, current: Complex, charge: Complex): void {
    const [point, k, kernel] = [this.#point, this.#k, this.#kernel];
    const r = Math.sqrt((point[0] - at[0]) ** 2 + (point[1] - at[1]) ** 2 + (point[2] - at[2]) ** 2);
    writePhasor(kernel, 0, 1 / r, -k * r);
    // ∇g = −(1 + jkR) g R/R²
    const re = (k * r * kernel[1] - kernel[0]) / (r * r);
    const im = -(kernel[1] + k * r * kernel[0]) / (r * r);
    for (let axis = 0; axis < 3; axis++) {
      kernel[2 + 2 * axis] = re * (point[axis] - at[axis]);
      kernel[3 + 2 * axis] = im * (point[axis] - at[axis]);
    }
    for (let axis = 0; axis < 3; axis++) this.#addVector(axis, current, tangent[axis]);
    this.#addScalar(charge, -1 / (k * k));
  }

  addSoil(table: SommerfeldTable, at: Vec3, softening: number, tangent: Vec3, current: Complex, charge: Complex): void {
    const [k, kernel] = [this.#k, this.#kernel];
    const [x, y, height] = [this.#point[0] - at[0], this.#point[1] - at[1], this.#point[2] + at[2]];
    const rho = Math.sqrt(x * x + y * y + softening * softening);
    const step = differenceStep * Math.min(1 / k, rho + height);
    const [here, outward, upward] = this.#samples;
    table.read(rho, height, here);
    table.read(rho + step, height, outward);
    table.read(rho, height + step, upward);
    function select(index: number): void {
      for (let part = 0, j = 2 * index; part < 2; part++, j++) {
        kernel[part] = here[j];
        kernel[2 + part] = ((outward[j] - here[j]) * x) / (step * rho);
        kernel[4 + part] = ((outward[j] - here[j]) * y) / (step * rho);
        kernel[6 + part] = (upward[j] - here[j]) / step;
      }
    }
    select(0);
    this.#addVector(0, current, tangent[0]);
    this.#addVector(1, current, tangent[1]);
    select(1);
    this.#addVector(2, current, tangent[2]);
    select(2);
    this.#addScalar(charge, 1 / (k * k));
    select(3);
    this.#addVector(2, charge, 1 / k);
    this.#addScalar(current, tangent[2] / k);
  }

  get field(): PointField {
    const [electric, magnetic] = [this.#electric, this.#magnetic];
    return {
      e: perAxis((axis) => scale([electric[2 * axis + 1], -electric[2 * axis]], (this.#k * eta0) / (4 * Math.PI))),
      h: perAxis((axis) => scale([magnetic[2 * axis], magnetic[2 * axis + 1]], 1 / (4 * Math.PI))),
    };
  }

  #addVector(axis: number, source: Complex, factor: number): void {
    if (factor === 0) return;
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    this.#accumulate(this.#electric, axis, 0, source, factor);
    this.#accumulate(this.#magnetic, next, 1 + last, source, factor);
    this.#accumulate(this.#magnetic, last, 1 + next, source, -factor);
  }

  #addScalar(source: Complex, factor: number): void {
    for (let axis = 0; axis < 3; axis++) this.#accumulate(this.#electric, axis, 1 + axis, source, -factor);
  }

  #accumulate(sum: Float64Array, axis: number, entry: number, source: Complex, factor: number): void {
    const re = factor * this.#kernel[2 * entry];
    const im = factor * this.#kernel[2 * entry + 1];
    sum[2 * axis] += re * source[0] - im * source[1];
    sum[2 * axis + 1] += re * source[1] + im * source[0];
  }
}

/** The field at a point, or undefined inside a wire. `table` is there over soil, and spans all points asked for. */
export function nearField(
  { basis, ground, soil }: WireModel,
  k: number,
  solution: Float64Array,
  table?: SommerfeldTable,
): (point: Vec3) => PointField | undefined {
  const sources = basis.elements.map((element, i) => ({
    element,
    image: imageOf(element),
    ...elementCurrent(basis.halves[i], solution),
  }));
  const electrodes: readonly Electrode[] = soil?.electrodes ?? [];
  return (point) => {
    if (sources.some(({ element }) => distanceTo(element, point) < element.radius * (1 - 1e-9))) return undefined;
    const sum = new FieldSum(point, k);
    for (const { element, image, level, slope } of sources) {
      const { length } = element;
      const beta = quadraticTerm(k, length);
      const sample = (line: Tube, visit: (place: number, current: Complex, charge: Complex) => void) =>
        sampleAlong(line, point, 0, (xi, weight) => {
          const mix = (a: number, b: number): Complex => [
            weight * (a * level[0] + b * slope[0]),
            weight * (a * level[1] + b * slope[1]),
          ];
          visit(((1 + xi) / 2) * length, mix(length * (1 + beta * (1 - xi * xi)), length * xi), mix(-4 * beta * xi, 2));
        });
      sample(element, (place, current, charge) =>
        sum.addFree(pointOn(element, place), element.tangent, current, charge),
      );
      if (!ground) continue;
      sample(image, (place, current, charge) => {
        sum.addFree(pointOn(image, place), image.tangent, scale(current, -1), scale(charge, -1));
        if (table) sum.addSoil(table, pointOn(element, place), element.radius, element.tangent, current, charge);
      });
    }
    for (const { point: at, radius, current } of electrodes) {
      if (table) sum.addSoil(table, at, radius, [0, 0, 0], [0, 0], measureCurrent(current, solution));
    }
    return sum.field;
  };
}
