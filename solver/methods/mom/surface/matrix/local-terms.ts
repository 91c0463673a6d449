// The entries of the matrix that act where the current flows: metal's impedance, loads, and the MFIE's J/2.

import { eta0 } from '../../../../base/constants.ts';
import { dot } from '../../../../geometry/vector.ts';
import { add, type Complex } from '../../../../linalg/complex.ts';
import { circuitImpedance } from '../../../../model/materials/loading.ts';
import { wavenumber } from '../../wires/wire-basis.ts';
import { blockSize } from '../../wires/wire-kernels.ts';
import type { Piece } from '../basis/basis.ts';
import { spreadOf, type Triangle } from '../basis/elements.ts';
import { faceImpedance } from '../basis/media.ts';
import type { SurfaceModel } from '../basis/model.ts';
import type { LocalTerms } from './compressed-blocks.ts';

/** ∫ f·f′ dS */
export const overlapOn = (triangle: Triangle, a: Piece, b: Piece): number =>
  (dot(a.mean, b.mean) + a.spread * b.spread * spreadOf(triangle)) / triangle.area;

export function localTerms(model: SurfaceModel, frequency: number): LocalTerms {
  const { mesh, basis, wires, series, loads, isCfie, mfieWeight } = model;
  const terms: number[] = [];
  const put = (row: number, column: number, [re, im]: Complex, factor: number) =>
    terms.push(row, column, factor * re, factor * im);
  const impedances = mesh.parts.map((part) => faceImpedance(part, frequency));
  for (const { element, pieces } of basis.facets) {
    if (element >= basis.triangles.length) break;
    const ofMetal = impedances[mesh.partOf[element]];
    for (const test of pieces) {
      const own = isCfie[test.unknown] ? add(ofMetal ?? [0, 0], [(mfieWeight * eta0) / 2, 0]) : ofMetal;
      if (!own) continue;
      for (const source of pieces)
        put(test.unknown, source.unknown, own, overlapOn(basis.triangles[element], test, source));
    }
  }
  const block = new Float64Array(blockSize);
  for (const [p, halves] of wires.halves.entries()) {
    series.addTo(p, wavenumber(frequency), block.fill(0), 0);
    if (block.every((value) => value === 0)) continue;
    for (const a of halves) {
      for (const b of halves) {
        const products = [a.level * b.level, a.slope * b.level, a.level * b.slope, a.slope * b.slope];
        for (const [i, product] of products.entries())
          put(a.unknown, b.unknown, [block[2 * i], block[2 * i + 1]], product);
      }
    }
  }
  for (const { weights, circuit } of loads) {
    const impedance = circuitImpedance(circuit, 2 * Math.PI * frequency);
    for (const [m, u] of weights) for (const [n, v] of weights) put(m, n, impedance, u * v);
  }
  return Float64Array.from(terms);
}
