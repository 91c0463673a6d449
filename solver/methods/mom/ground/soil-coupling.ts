// What a real ground adds to the mutual impedances of elements, beyond their perfect images.

import { eta0 } from '../../../base/constants.ts';
import type { LineSegment } from '../../../geometry/line-segment.ts';
import { nearLengths, samplePair } from '../integrals/element-quadrature.ts';
import type { Tube } from '../integrals/near-integrals.ts';
import { quadraticTerm } from '../wires/wire-basis.ts';
import { type Coupling, imageOf } from '../wires/wire-coupling.ts';
import { blockSize, gaussPoint } from '../wires/wire-kernels.ts';

/**
 * For unit currents along `p` and `q` at (x, y, z) and (x′, y′, z′), writes as (re, im) the factors in 1/m of I I′,
 * of q q′/k² and of (q f′_z + f_z q′)/k. `points` holds those six coordinates.
 */
export type SoilKernel = (p: Tube, q: Tube, points: Float64Array, factors: Float64Array) => void;

function writePoint(target: Float64Array, at: number, { from, to }: LineSegment, xi: number): void {
  for (let axis = 0; axis < 3; axis++) target[at + axis] = from[axis] + ((1 + xi) / 2) * (to[axis] - from[axis]);
}

export class SoilCoupling implements Coupling {
  readonly #elements: readonly Tube[];
  readonly #kernel: SoilKernel;
  readonly #points = new Float64Array(6);
  readonly #factors = new Float64Array(6);

  constructor(elements: readonly Tube[], kernel: SoilKernel) {
    this.#elements = elements;
    this.#kernel = kernel;
  }

  addRow(p: number, k: number, blocks: Float64Array): void {
    const own = this.#elements[p];
    for (let q = p; q < this.#elements.length; q++) {
      const other = this.#elements[q];
      const x = own.from[0] + own.to[0] - other.from[0] - other.to[0];
      const y = own.from[1] + own.to[1] - other.from[1] - other.to[1];
      const z = own.from[2] + own.to[2] + other.from[2] + other.to[2];
      if (Math.sqrt(x * x + y * y + z * z) / 2 < nearLengths * Math.max(own.length, other.length)) {
        samplePair(own, imageOf(other), Math.hypot(own.radius, other.radius), (xi, eta, weight) =>
          this.#addSample(own, other, xi, eta, weight, k, blocks, q * blockSize),
        );
        continue;
      }
      for (let i = 0; i < 4; i++) {
        const xi = i & 1 ? gaussPoint : -gaussPoint;
        this.#addSample(own, other, xi, i & 2 ? gaussPoint : -gaussPoint, 0.25, k, blocks, q * blockSize);
      }
    }
  }

  #addSample(p: Tube, q: Tube, xi: number, eta: number, weight: number, k: number, blocks: Float64Array, at: number) {
    const factors = this.#factors;
    writePoint(this.#points, 0, p, xi);
    writePoint(this.#points, 3, q, eta);
    this.#kernel(p, q, this.#points, factors);
    const betaP = quadraticTerm(k, p.length);
    const betaQ = quadraticTerm(k, q.length);
    const common = (weight * k * eta0) / (4 * Math.PI);
    for (let i = 0; i < 4; i++) {
      // The current of a level or a slope, and its derivative over k, each times the element's length.
      const currentP = p.length * (i & 1 ? xi : 1 + betaP * (1 - xi * xi));
      const currentQ = q.length * (i & 2 ? eta : 1 + betaQ * (1 - eta * eta));
      const chargeP = (i & 1 ? 2 : -4 * betaP * xi) / k;
      const chargeQ = (i & 2 ? 2 : -4 * betaQ * eta) / k;
      const currents = currentP * currentQ;
      const charges = chargeP * chargeQ;
      const mixed = chargeP * currentQ * q.tangent[2] + currentP * p.tangent[2] * chargeQ;
      blocks[at + 2 * i] -= common * (factors[1] * currents + factors[3] * charges + factors[5] * mixed);
      blocks[at + 2 * i + 1] += common * (factors[0] * currents + factors[2] * charges + factors[4] * mixed);
    }
  }
}
