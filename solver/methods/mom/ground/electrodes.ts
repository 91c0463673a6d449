// Where a wire ends on soil, its current leaves a charge there, which spreads over a hemispherical electrode of radius
// b. That gives the earthing impedance 1/(2πb(σ + jω(ε + ε₀))). Over a perfect ground the image's charge cancels it.

import { eta0 } from '../../../base/constants.ts';
import { pointOn } from '../../../geometry/line-segment.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import type { SymmetricSystem } from '../../../linalg/symmetric-system.ts';
import type { WireStructure } from '../../../model/structure/wire-structure.ts';
import { sampleAlong } from '../integrals/element-quadrature.ts';
import { quadraticTerm, type Weights, type WireBasis } from '../wires/wire-basis.ts';
import { kernelSize } from './sommerfeld-integrals.ts';
import type { SommerfeldTable } from './sommerfeld-table.ts';

export interface Electrode {
  point: Vec3;
  radius: number;
  /** Measures the current that rises from it. */
  current: Weights;
}

export function findElectrodes({ nodes }: WireStructure, basis: WireBasis, radius: number): Electrode[] {
  return nodes
    .filter(({ grounded }) => grounded)
    .map((node) => ({
      point: node.point,
      radius: Math.max(radius, ...node.spans.map(({ wire }) => 2 * wire.radius)),
      current: node.spans.flatMap((span) => {
        const [first, after] = basis.ranges.get(span) ?? [0, 0];
        const [element, end] = span.nodes[0] === node ? [first, -1] : [after - 1, 1];
        return basis.halves[element].map(
          ({ unknown, level, slope }) => [unknown, -end * (level + slope * end)] as const,
        );
      }),
    }));
}

/** K q/k² + C f_z/k at an electrode, for each unknown. Other electrodes count half, as each pair is met twice. */
function potentialsAt(own: Electrode, all: readonly Electrode[], basis: WireBasis, table: SommerfeldTable, k: number) {
  const potentials = new Float64Array(2 * basis.unknowns);
  const kernels = new Float64Array(kernelSize);
  const read = ([x, y, z]: Vec3, softening: number) =>
    table.read(Math.hypot(x - own.point[0], y - own.point[1], softening), z, kernels);
  function add(unknown: number, charge: number, upward: number): void {
    for (const part of [0, 1]) {
      potentials[2 * unknown + part] += (kernels[4 + part] * charge) / (k * k) + (kernels[6 + part] * upward) / k;
    }
  }
  for (const [i, element] of basis.elements.entries()) {
    const { length, tangent } = element;
    const beta = quadraticTerm(k, length);
    sampleAlong(element, own.point, own.radius, (xi, weight) => {
      read(pointOn(element, ((1 + xi) / 2) * length), own.radius);
      for (const { unknown, level, slope } of basis.halves[i]) {
        const current = level * (1 + beta * (1 - xi * xi)) + slope * xi;
        add(unknown, weight * (2 * slope - 4 * beta * xi * level), weight * length * tangent[2] * current);
      }
    });
  }
  for (const other of all) {
    read(other.point, Math.max(own.radius, other.radius));
    for (const [unknown, weight] of other.current) add(unknown, weight / 2, 0);
  }
  return potentials;
}

export function addElectrodes(
  system: SymmetricSystem,
  electrodes: readonly Electrode[],
  basis: WireBasis,
  table: SommerfeldTable,
  k: number,
): void {
  for (const electrode of electrodes) {
    const potentials = potentialsAt(electrode, electrodes, basis, table, k);
    for (const [m, weight] of electrode.current) {
      for (let n = 0; n < basis.unknowns; n++) {
        const factor = ((m === n ? 2 : 1) * weight * k * eta0) / (4 * Math.PI);
        system.add(m, n, -factor * potentials[2 * n + 1], factor * potentials[2 * n]);
      }
    }
  }
}
