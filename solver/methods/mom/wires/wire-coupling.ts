// The mutual impedances between wire elements and a set of sources: the elements themselves, or their images. This is
// the electric-field integral equation (EFIE) in mixed-potential form, with Galerkin testing:
//
//   Z = jωµ/4π ∫∫ [ t·t′ I I′ − (dI/ds)(dI′/ds′) / k² ] exp(−jkR)/R ds ds′
//
// Every pair takes a two-point Gauss rule on each element, in `wire-kernels.ts`. For near pairs, the error of that rule
// on the terms 1/R and −k²R/2 is found once, here, and added at each frequency (singularity extraction).
//
// A basis function has no net charge, with its image if it is grounded, so the charge's term takes the kernel without
// its constant −jk. Left in, that term's rounding would hide the radiation resistance of anything small.

import { eta0 } from '../../../base/constants.ts';
import { lineSegment, pointOn } from '../../../geometry/line-segment.ts';
import { dot } from '../../../geometry/vector.ts';
import { mirrored } from '../../../model/structure/wire-structure.ts';
import { defineJob, type Task } from '../../../runtime/pool-job.ts';
import { nearLengths } from '../integrals/element-quadrature.ts';
import { staticMoments, type Tube } from '../integrals/near-integrals.ts';
import { quadraticTerm } from './wire-basis.ts';
import { addMoments, blockSize, gaussMoments, gaussPoint, tubeSize } from './wire-kernels.ts';

export interface Coupling {
  /** Adds to `blocks`, at `blockSize`·q, the impedances between element p and each source q ≥ p. */
  addRow(p: number, k: number, blocks: Float64Array): void;
}

export const imageOf = ({ from, to, radius }: Tube): Tube => ({ ...lineSegment(mirrored(from), mirrored(to)), radius });

/** ωµ/4π */
export const couplingFactor = (k: number): number => (k * eta0) / (4 * Math.PI);

/** At ten radii a ring acts as a point to 10⁻⁴. */
const nearRadii = 10;
/** What the Gauss rule lacks of the moments of 1/R, and then of those of R. */
const correctionSize = 8;
const pairsPerTask = 256;

/** Its fields are those that `tubeSize` names. */
export const tubeRecord = (tube: Tube): number[] => [
  ...pointOn(tube, ((1 - gaussPoint) / 2) * tube.length),
  ...pointOn(tube, ((1 + gaussPoint) / 2) * tube.length),
  ...tube.tangent,
  tube.length,
  tube.radius ** 2,
];

/** The root mean square distance between the rings at Gauss point i of one record and Gauss point j of another. */
function ringDistance(a: readonly number[], b: readonly number[], i: number, j: number): number {
  const x = a[3 * i] - b[3 * j];
  const y = a[3 * i + 1] - b[3 * j + 1];
  const z = a[3 * i + 2] - b[3 * j + 2];
  return Math.sqrt(x * x + y * y + z * z + a[tubeSize - 1] + b[tubeSize - 1]);
}

/** Pairs of an element p and a source q ≥ p, in order, with room for their corrections that threads can share. */
export interface NearPairs {
  elements: readonly Tube[];
  sources: readonly Tube[];
  /** (p, q) */
  pairs: Int32Array;
  corrections: Float64Array;
}

export function findNearPairs(elements: readonly Tube[], sources: readonly Tube[], report: () => void): NearPairs {
  const [own, others] = [elements.map(tubeRecord), sources.map(tubeRecord)];
  // No pair is near unless one of the two has the other's centre within its own range.
  const ballOf = ({ from, to, length, radius }: Tube) => [
    ...from.map((value, axis) => (value + to[axis]) / 2),
    nearLengths * length + nearRadii * radius,
  ];
  const balls = Float64Array.from(sources.flatMap(ballOf));
  const pairs: number[] = [];
  for (const [p, element] of elements.entries()) {
    report();
    for (const q of ballsNear(Float64Array.from(ballOf(element)), balls, p)) {
      const source = sources[q];
      const reach =
        nearLengths * Math.max(element.length, source.length) + nearRadii * Math.max(element.radius, source.radius);
      if (ringDistance(own[p], others[q], 0, 0) + ringDistance(own[p], others[q], 1, 1) <= 2 * reach) pairs.push(p, q);
    }
  }
  // An element is more than its tube, and all of it would be copied to each thread.
  const bare = ({ from, to, tangent, length, radius }: Tube): Tube => ({ from, to, tangent, length, radius });
  return {
    elements: elements.map(bare),
    sources: sources.map(bare),
    pairs: Int32Array.from(pairs),
    corrections: new Float64Array(new SharedArrayBuffer(8 * correctionSize * (pairs.length / 2))),
  };
}

/** The balls from `first` on that meet `own`. Each is a centre and a radius. */
function ballsNear(own: Float64Array, balls: Float64Array, first: number): number[] {
  const found: number[] = [];
  const [x, y, z, radius] = [own[0], own[1], own[2], own[3]];
  for (let at = 4 * first; at < balls.length; at += 4) {
    const dx = balls[at] - x;
    const dy = balls[at + 1] - y;
    const dz = balls[at + 2] - z;
    const reach = balls[at + 3] + radius;
    if (dx * dx + dy * dy + dz * dz <= reach * reach) found.push(at / 4);
  }
  return found;
}

export const nearTasks = ({ pairs }: NearPairs): number => Math.ceil(pairs.length / 2 / pairsPerTask);

export const nearJob = defineJob('near', ({ elements, sources, pairs, corrections }: NearPairs): Task => {
  return (task) => {
    for (let i = task * pairsPerTask; i < Math.min(pairs.length / 2, (task + 1) * pairsPerTask); i++) {
      const [element, source] = [elements[pairs[2 * i]], sources[pairs[2 * i + 1]]];
      const [a, b] = [tubeRecord(element), tubeRecord(source)];
      const r = [
        ringDistance(a, b, 0, 0),
        ringDistance(a, b, 1, 0),
        ringDistance(a, b, 0, 1),
        ringDistance(a, b, 1, 1),
      ];
      const { inverse, direct } = staticMoments(element, source);
      const ruleOnInverse = gaussMoments(1 / r[0], 1 / r[1], 1 / r[2], 1 / r[3]);
      const ruleOnDirect = gaussMoments(r[0], r[1], r[2], r[3]);
      for (let m = 0; m < 4; m++) {
        corrections[i * correctionSize + m] = inverse[m] - ruleOnInverse[m];
        corrections[i * correctionSize + 4 + m] = direct[m] - ruleOnDirect[m];
      }
    }
  };
});

/** What the Gauss rule lacks. `sources[i]` carries `sign` times the current of `elements[i]`. */
export class NearCoupling implements Coupling {
  readonly #near: NearPairs;
  readonly #sign: number;
  /** Each element's first pair. */
  readonly #starts: Int32Array;

  constructor(near: NearPairs, sign: number) {
    this.#near = near;
    this.#sign = sign;
    this.#starts = new Int32Array(near.elements.length + 1);
    for (let at = 0; at < near.pairs.length; at += 2) this.#starts[near.pairs[at] + 1]++;
    for (let p = 1; p < this.#starts.length; p++) this.#starts[p] += this.#starts[p - 1];
  }

  addRow(p: number, k: number, blocks: Float64Array): void {
    const { elements, sources, pairs, corrections } = this.#near;
    const own = elements[p];
    const factor = this.#sign * couplingFactor(k);
    const shape = { ofCurrent: 0, ofCharge: (4 * factor) / (k * k), betaP: quadraticTerm(k, own.length), betaQ: 0 };
    const moments = [0, 0, 0, 0];
    for (let i = this.#starts[p]; i < this.#starts[p + 1]; i++) {
      const q = pairs[2 * i + 1];
      const { length, tangent } = sources[q];
      shape.ofCurrent = factor * own.length * length * dot(own.tangent, tangent);
      shape.betaQ = quadraticTerm(k, length);
      for (let m = 0, at = i * correctionSize; m < 4; m++, at++)
        moments[m] = corrections[at] - ((k * k) / 2) * corrections[at + 4];
      addMoments(blocks, q * blockSize + 1, shape, moments);
    }
  }
}
