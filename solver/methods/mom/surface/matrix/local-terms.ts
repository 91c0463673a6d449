// The entries of the matrix that act where the current flows: metal's impedance, loads, and the MFIE's J/2.

import { eta0 } from '../../../../base/constants.ts';
import { circuitImpedance } from '../../../../model/materials/loading.ts';
import { wavenumber } from '../../wires/wire-basis.ts';
import { blockSize } from '../../wires/wire-kernels.ts';
import { overlapOn } from '../basis/basis.ts';
import { type PutEntry, putMetal } from '../basis/metal.ts';
import type { SurfaceModel } from '../basis/model.ts';
import type { LocalTerms } from './compressed-blocks.ts';

export function localTerms(model: SurfaceModel, frequency: number): LocalTerms {
  const { basis, wires, series, loads, isCfie, mfieWeight, siteEntries } = model;
  const terms: number[] = [];
  const put: PutEntry = (row, column, [re, im], factor) => terms.push(row, column, factor * re, factor * im);
  putMetal(model, frequency, put);
  for (const [row, column, value] of siteEntries) terms.push(row, column, value, 0);
  for (const { element, pieces } of basis.facets) {
    for (const test of pieces) {
      if (!isCfie[test.unknown]) continue;
      for (const source of pieces)
        put(
          test.unknown,
          source.unknown,
          [(mfieWeight * eta0) / 2, 0],
          overlapOn(basis.triangles[element], test, source),
        );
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
  model.proximity.forEach(wavenumber(frequency), (m, n, re, im) => {
    terms.push(m, n, re, im);
    if (m !== n) terms.push(n, m, re, im);
  });
  for (const { weights, circuit } of loads) {
    const impedance = circuitImpedance(circuit, 2 * Math.PI * frequency);
    for (const [m, u] of weights) for (const [n, v] of weights) put(m, n, impedance, u * v);
  }
  return Float64Array.from(terms);
}
