// Triangle basis functions. Each carries a unit current into a node along one element and out along another, so that
// Kirchhoff's law holds at every junction. On the ground, the other element is the image.

import { c0 } from '../../../base/constants.ts';
import type { Complex } from '../../../linalg/complex.ts';
import type { Gap } from '../../../model/structure/wire-gaps.ts';
import type { Span, StructureNode, WireStructure } from '../../../model/structure/wire-structure.ts';
import type { Loop } from './loop-tree.ts';
import type { WireMesh } from './wire-mesh.ts';

/**
 * The part of a basis function on one element. Along the element, for −1 ≤ ξ ≤ 1, its current is
 * level·(1 + β(1 − ξ²)) + slope·ξ, where β is `quadraticTerm`.
 */
export interface Half {
  unknown: number;
  level: number;
  slope: number;
}

/**
 * Piecewise-linear functions slow a wave along the wire by (kh)². This term curves them as a free wave is curved,
 * I″ = −k²I, which leaves an error of (kh)⁴ at no cost in unknowns.
 */
export const quadraticTerm = (k: number, length: number): number => (k * k * length * length) / 8;

export const wavenumber = (frequency: number): number => (2 * Math.PI * frequency) / c0;

export interface WireBasis extends WireMesh {
  unknowns: number;
  /** For each element. */
  halves: Half[][];
}

/** The weight of each unknown in some linear measure of the current. */
export type Weights = readonly (readonly [unknown: number, weight: number])[];

/** Each of `loops` takes the place of a triangle on its first span, which must have two elements or more. */
export function buildBasis(structure: WireStructure, mesh: WireMesh, loops: readonly Loop[]): WireBasis {
  const halves = mesh.elements.map((): Half[] => []);
  let unknowns = 0;
  /** `end` is the element's end at the node: −1 its first, 1 its last. `flow` is 1 into the node, −1 out of it. */
  function addHalf(element: number, end: number, flow: number): void {
    halves[element].push({ unknown: unknowns, level: (flow * end) / 2, slope: flow / 2 });
  }
  function addHalfAt(node: StructureNode, span: Span, flow: number): void {
    const [first, after] = mesh.ranges.get(span) ?? [0, 0];
    if (span.nodes[0] === node) addHalf(first, -1, flow);
    else addHalf(after - 1, 1, flow);
  }
  const chords = new Set(loops.map(([[chord]]) => chord));
  for (const loop of loops) {
    for (const [span, level] of loop) {
      const [first, after] = mesh.ranges.get(span) ?? [0, 0];
      for (let element = first; element < after; element++)
        halves[element].push({ unknown: unknowns, level, slope: 0 });
    }
    unknowns++;
  }
  for (const [span, [first, after]] of mesh.ranges) {
    for (let element = first + (chords.has(span) ? 2 : 1); element < after; element++, unknowns++) {
      addHalf(element - 1, 1, 1);
      addHalf(element, -1, -1);
    }
  }
  for (const node of structure.nodes) {
    for (let i = node.grounded ? 0 : 1; i < node.spans.length; i++, unknowns++) {
      if (!node.grounded) addHalfAt(node, node.spans[i - 1], 1);
      addHalfAt(node, node.spans[i], -1);
    }
  }
  return { ...mesh, unknowns, halves };
}

/**
 * The mean of each basis function over a gap. It is both the excitation by 1 V across the gap and the measure of the
 * gap's current, which makes ports reciprocal and ½ Re(V I*) their exact power.
 */
export function gapWeights({ elements, ranges, halves }: WireBasis, { parts, width }: Gap, k: number): Weights {
  const weights = new Map<number, number>();
  for (const { span, from, to, sign } of parts) {
    const [first, after] = ranges.get(span) ?? [0, 0];
    for (let i = first; i < after; i++) {
      const { place, length } = elements[i];
      const [low, high] = [Math.max(from, place), Math.min(to, place + length)];
      if (high <= low) continue;
      const [xi, halfWidth] = [(low + high - 2 * place) / length - 1, (high - low) / length];
      const meanLevel = 1 + quadraticTerm(k, length) * (1 - xi * xi - (halfWidth * halfWidth) / 3);
      for (const { unknown, level, slope } of halves[i]) {
        weights.set(
          unknown,
          (weights.get(unknown) ?? 0) + (sign * (level * meanLevel + slope * xi) * (high - low)) / width,
        );
      }
    }
  }
  return [...weights];
}

/** `solution` holds (re, im) for each unknown. */
export function measureCurrent(weights: Weights, solution: Float64Array): Complex {
  let [re, im] = [0, 0];
  for (const [unknown, weight] of weights) {
    re += weight * solution[2 * unknown];
    im += weight * solution[2 * unknown + 1];
  }
  return [re, im];
}

/** The current at an element's first (−1) or last (1) end. */
export function endCurrent(halves: readonly Half[], end: number, solution: Float64Array): Complex {
  return measureCurrent(
    halves.map(({ unknown, level, slope }) => [unknown, level + slope * end]),
    solution,
  );
}

/** The current on an element, shaped as a `Half`. */
export function elementCurrent(halves: readonly Half[], solution: Float64Array): { level: Complex; slope: Complex } {
  const sum = (key: 'level' | 'slope') =>
    measureCurrent(
      halves.map((half) => [half.unknown, half[key]]),
      solution,
    );
  return { level: sum('level'), slope: sum('slope') };
}

export function superpose(solutions: readonly Float64Array[], weights: readonly Complex[]): Float64Array {
  const sum = new Float64Array(solutions[0].length);
  for (const [i, solution] of solutions.entries()) {
    const [re, im] = weights[i];
    for (let at = 0; at < sum.length; at += 2) {
      sum[at] += re * solution[at] - im * solution[at + 1];
      sum[at + 1] += re * solution[at + 1] + im * solution[at];
    }
  }
  return sum;
}
