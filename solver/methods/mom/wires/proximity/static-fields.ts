// The static field that all the wires put across one element, as linear forms in the unknowns.
import { cross, dot, normalized, perAxis, unitVectors, type Vec3 } from '../../../../geometry/vector.ts';
import { samplePair } from '../../integrals/element-quadrature.ts';
import type { Tube } from '../../integrals/near-integrals.ts';
import type { Weights, WireBasis } from '../wire-basis.ts';
import { imageOf } from '../wire-coupling.ts';

/** Means over the element. The charge is dI/ds, and ε₀ and µ₀ are left out. */
export interface StaticFields {
  /**
   * Were each neighbour a line of dipoles as strong for its size as the element's own, they would give this field
   * for a unit moment along the first direction across it, and minus this along the second.
   */
  interaction: number;
  /** Along those two directions. */
  magnetic: Weights[];
  electric: Weights[];
  /**
   * What the potentials lack. The kernel takes the mean of 1/R round a wire of radius a as if the other ring were
   * coaxial. For a source ρ off the axis, the true mean is greater by ¾ a² ρ² / R⁵.
   */
  vectorPotential: Weights;
  scalarPotential: Weights;
}

/** An element or its image, whose current runs from `shares[0]` to `shares[1]` of the way along its section. */
interface Source extends Tube {
  section: number;
  shares: readonly [number, number];
  sign: number;
}

/** Elements in a row, over which the current is taken as linear. So a coil's field has few terms. */
interface Section {
  length: number;
  /** The currents at its two ends. */
  ends: Weights[];
}

/** A section is at most the lesser of these fractions: of the wavelength, and of its unbranched length of wire. */
const [ofWavelength, ofBranch] = [1 / 50, 1 / 32];
/** In wavelengths: the field from further away is weak, and not static. */
const reach = 1 / 4;
/** Beyond so many lengths, the middles of two elements serve for their means to 1 %. */
const farLengths = 5;
/** The places of the x and y of each vector in the sums of `integrandOf`. */
const vectorSums = [
  [0, 2],
  [1, 3],
  [6, 7],
];

/** The ranges of elements between free ends and junctions. */
function branchesOf({ elements }: WireBasis): [first: number, after: number][] {
  const starts = [...elements.keys()].filter((i) => {
    const [before, { span }] = [elements[i - 1]?.span, elements[i]];
    const [node] = span.nodes;
    return before !== span && (before?.nodes[1] !== node || node.spans.length !== 2 || node.grounded);
  });
  return starts.map((first, i) => [first, starts[i + 1] ?? elements.length]);
}

export class StaticFieldProbe {
  readonly #sections: Section[] = [];
  readonly #sources: Source[] = [];
  readonly #reach: number;

  constructor(basis: WireBasis, hasImages: boolean, wavelength: number) {
    const { elements, halves } = basis;
    const lengthOf = (first: number, after: number) =>
      elements.slice(first, after).reduce((sum, { length }) => sum + length, 0);
    const currentAt = (i: number, end: number): Weights =>
      halves[i].map(({ unknown, level, slope }) => [unknown, level + slope * end]);
    for (const [start, end] of branchesOf(basis)) {
      const longest = Math.min(ofWavelength * wavelength, ofBranch * lengthOf(start, end));
      for (let first = start, after = first + 1; first < end; first = after++) {
        while (after < end && lengthOf(first, after + 1) <= longest) after++;
        const [section, length] = [this.#sections.length, lengthOf(first, after)];
        this.#sections.push({ length, ends: [currentAt(first, -1), currentAt(after - 1, 1)] });
        for (let i = first; i < after; i++) {
          const { from, to, tangent, length: own, radius } = elements[i];
          const tube = { from, to, tangent, length: own, radius };
          const shares = [lengthOf(first, i) / length, lengthOf(first, i + 1) / length] as const;
          this.#sources.push({ ...tube, section, shares, sign: 1 });
          if (hasImages) this.#sources.push({ ...imageOf(tube), section, shares, sign: -1 });
        }
      }
    }
    this.#reach = reach * wavelength;
  }

  across(element: Tube): StaticFields {
    const { tangent } = element;
    const first = normalized(cross(tangent, unitVectors[Math.abs(tangent[0]) < 0.7 ? 0 : 1]));
    const frame = [first, cross(tangent, first), tangent];
    const bySection = new Map<number, Float64Array>();
    const middleOf = ({ from, to }: Tube, axis: number) => (from[axis] + to[axis]) / 2;
    for (const source of this.#sources) {
      const apart = perAxis((axis) => middleOf(element, axis) - middleOf(source, axis));
      const distance = Math.sqrt(dot(apart, apart));
      if (distance > this.#reach || distance === 0) continue;
      const sums = bySection.get(source.section) ?? new Float64Array(11);
      bySection.set(source.section, sums);
      const visit = integrandOf(element, source, frame, apart, sums);
      if (distance > farLengths * Math.max(element.length, source.length)) visit(0, 0, 1);
      else samplePair(element, source, element.radius, visit);
    }
    const form = (atEnds: (sums: Float64Array, length: number) => number[]): Weights => {
      const weights = new Map<number, number>();
      for (const [section, sums] of bySection) {
        const { ends, length } = this.#sections[section];
        for (const [end, factor] of atEnds(sums, length).entries())
          for (const [n, weight] of ends[end]) weights.set(n, (weights.get(n) ?? 0) + factor * weight);
      }
      return [...weights].filter(([, weight]) => weight !== 0);
    };
    const [even, odd] = [9, 10].map((at) => [...bySection.values()].reduce((sum, sums) => sum + sums[at], 0));
    const angle = Math.atan2(odd, even) / 2;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (const sums of bySection.values())
      for (const [x, y] of vectorSums)
        [sums[x], sums[y]] = [cos * sums[x] + sin * sums[y], cos * sums[y] - sin * sums[x]];
    const ofCurrent = (at: number) => form((sums) => [sums[at], sums[at + 1]]);
    const ofCharge = (at: number) => form((sums, length) => [-sums[at] / length, sums[at] / length]);
    return {
      interaction: Math.hypot(even, odd),
      magnetic: [ofCurrent(0), ofCurrent(2)],
      vectorPotential: ofCurrent(4),
      electric: [ofCharge(6), ofCharge(7)],
      scalarPotential: ofCharge(8),
    };
  }
}

/**
 * Adds to `sums`: H along the frame's first two axes and the vector potential, each for the current at the section's
 * start and at its end; then E along those axes and the scalar potential, for a unit charge per length; and
 * the two terms of the dipoles' interaction, a symmetric tensor with no trace.
 */
function integrandOf(element: Tube, source: Source, frame: Vec3[], apart: Vec3, sums: Float64Array) {
  const [x0, y0, z0] = [dot(frame[0], apart), dot(frame[1], apart), dot(frame[2], apart)];
  const [tx, ty, tz] = [dot(frame[0], source.tangent), dot(frame[1], source.tangent), dot(frame[2], source.tangent)];
  // Closer than this, as round a bend, the two are one piece of metal.
  const touching = (element.radius + source.radius) ** 2;
  return (xi: number, eta: number, weight: number): void => {
    const s = (eta * source.length) / 2;
    const [x, y, z] = [x0 - s * tx, y0 - s * ty, z0 + (xi * element.length) / 2 - s * tz];
    const squared = Math.max(x * x + y * y + z * z, touching);
    const field = (source.sign * weight * source.length) / (4 * Math.PI * squared * Math.sqrt(squared));
    const potential = (0.75 * element.radius ** 2 * (x * x + y * y) * field) / squared;
    const share = ((1 - eta) * source.shares[0] + (1 + eta) * source.shares[1]) / 2;
    const ofCurrent = [field * (ty * z - tz * y), field * (tz * x - tx * z), potential * tz];
    for (let i = 0; i < 3; i++) {
      sums[2 * i] += (1 - share) * ofCurrent[i];
      sums[2 * i + 1] += share * ofCurrent[i];
    }
    sums[6] += field * x;
    sums[7] += field * y;
    sums[8] += potential;
    const ofDipoles = (1.5 * (source.radius / element.radius) ** 2 * Math.abs(field)) / squared;
    sums[9] += ofDipoles * (x * x - y * y);
    sums[10] += ofDipoles * 2 * x * y;
  };
}
