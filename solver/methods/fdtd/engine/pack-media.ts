// Writes dispersive, gyrotropic and nonlinear media in the form that `kernels/media.as.ts` reads.

import type { Coefficients } from '../grid/operator.ts';
import { op } from './format.ts';
import { floatWord } from './memory-image.ts';
import type { Packing } from './packing.ts';
import { SequenceMap } from './sequence-map.ts';

/** Poles are stepped four nodes at a time. */
const quadNodes = 4;
const quadBytes = 4 * quadNodes;

interface QuadMedium {
  address: number;
  stateBytes: number;
}

function writeQuadMedium({ image }: Packing, samples: readonly Coefficients[]): QuadMedium | undefined {
  const relaxations = [...new Set(samples.flatMap(({ poles = [] }) => poles.map(({ relaxation }) => relaxation)))];
  if (relaxations.length === 0) return undefined;
  const perPole = relaxations.flatMap((relaxation) => [
    ...[relaxation.gain / 2, relaxation.fromRate, relaxation.fromState, 0],
    ...samples.map(({ poles, drive }) => drive * (poles?.find((pole) => pole.relaxation === relaxation)?.weight ?? 0)),
  ]);
  const keeps = samples.map(({ poles, keep }) => floatWord(poles ? keep : 1));
  return {
    address: image.write([...keeps, relaxations.length, 0, 0, 0, ...perPole.map(floatWord)]),
    stateBytes: relaxations.reduce((sum, { fromRate }) => sum + (fromRate === 0 ? 1 : 2) * 3 * quadBytes, 0),
  };
}

function packPoles(packing: Packing, field: 'electric' | 'magnetic'): void {
  const { operator, image, fields, programs } = packing;
  const { samples, coefficients } = operator[field];
  if (!coefficients.some(({ poles }) => poles)) return;
  const [width] = operator.mesh.shape;
  const media = new SequenceMap((ids) =>
    writeQuadMedium(
      packing,
      Array.from(ids, (id) => coefficients[id]),
    ),
  );
  samples.rows.forEach((runs, row) => {
    if (!runs?.some((id, i) => i % 4 > 0 && coefficients[id].poles)) return;
    const rowIds = samples.expandRow(row);
    let run: QuadMedium[] = [];
    for (let node = 0; node < width + quadNodes; node += quadNodes) {
      const medium = node < width ? media.get(fields.idsFrom(rowIds, node, quadNodes), undefined) : undefined;
      if (medium) run.push(medium);
      if (medium || run.length === 0) continue;
      const first = fields.rowAddress(row, field) + 4 * node - run.length * quadBytes;
      const state = image.reserve(run.reduce((sum, { stateBytes }) => sum + stateBytes, 0));
      const words = [op.poles, first, state, run.length, ...run.map(({ address }) => address)];
      programs.add(programs.placeOfRow(row), field === 'electric' ? 'polesE' : 'polesH', words);
      run = [];
    }
  });
}

/**
 * A term in E reaches back one row and one plane, so it runs at its own node's row. One in H reaches as far ahead,
 * and must run before the E of its own row.
 */
function packNormalTerms({ operator, image, fields, programs }: Packing): void {
  const slots = new Set(operator.normalTerms.flatMap(({ taps }) => taps.map(({ slot }) => slot)));
  const start = image.reserve(4 * slots.size);
  const added = new Map([...slots].map((slot, i) => [slot, start + 4 * i]));
  for (const { node, isMagnetic, taps } of operator.normalTerms) {
    const place = programs.placeOf(6 * node);
    const words = taps.flatMap(({ slot, sense, effect }) => [
      fields.addressOf(slot),
      added.get(slot) ?? 0,
      floatWord(sense),
      floatWord(effect),
    ]);
    const term = [op.normalTerm, 0, taps.length, ...words];
    if (isMagnetic) {
      programs.addBetweenHalves(place, term);
      continue;
    }
    programs.add(place, 'solveE', term);
    programs.require({ j: place.j - 2, k: place.k - 2 }, place);
    for (const { slot } of taps) programs.settleAt(slot, place);
  }
}

export function packMedia(packing: Packing): void {
  const { operator, fields, programs } = packing;
  packPoles(packing, 'electric');
  packPoles(packing, 'magnetic');
  packNormalTerms(packing);
  // These keep their state in the row's program.
  for (const { slots, scales, feedback, gain, decay } of operator.gyrators) {
    const values = [...scales, ...feedback, ...gain, ...decay, 0, 0, 0, 0].map(floatWord);
    programs.add(programs.placeOf(slots[0]), 'solveH', [
      op.gyrator,
      ...slots.map((slot) => fields.addressOf(slot)),
      ...values,
    ]);
  }
  for (const { slots, strength } of operator.kerr) {
    const values = [...strength, 0, 0, 0, 0, 0].map(floatWord);
    programs.add(programs.placeOf(slots[0]), 'solveE', [
      op.kerr,
      ...slots.map((slot) => fields.addressOf(slot)),
      ...values,
    ]);
  }
}
