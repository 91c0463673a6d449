// Monostatic radar cross-sections (RCS), σ = 4π |r E|² under a wave of 1 V/m.

import { eta0 } from '../../../base/constants.ts';
import { times, type Vec3 } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import { transposedProduct } from '../../../linalg/complex-vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { directionOf } from '../../../post/pattern.ts';
import { radarWaves } from '../../../post/radar.ts';
import type { FieldResults } from '../../../results/field-results.ts';
import type { Radiator } from '../../../results/solver.ts';
import type { WireModel } from '../plan/wire-model.ts';
import { wavenumber } from '../wires/wire-basis.ts';
import { illumination, inducedVoltages } from './plane-wave.ts';

/** In both polarisations together, of a wave that travels along `direction`. */
export function backscatter(scatterer: Radiator, direction: Vec3): number {
  const { theta, phi } = directionOf(times(direction, -1));
  const field = scatterer.field((theta * Math.PI) / 180, (phi * Math.PI) / 180);
  return 4 * Math.PI * (abs(field.theta) ** 2 + abs(field.phi) ** 2);
}

/** Directions of a radar that are solved together. */
export const radarBatch = 8;

/** The look angles of all the scene's RCS sweeps. */
export const radarLooks = ({ outputs }: Scene): { theta: number; phi: number }[] =>
  outputs.flatMap((output) =>
    output.type === 'rcsSweep' ? output.phi.map((phi) => ({ theta: output.theta, phi })) : [],
  );

/** By reciprocity, the field sent back in the wave's own polarisation is −jωµ/4π Σ V I over the induced voltages. */
function monostaticRcs(induced: Float64Array, solution: Float64Array, k: number): number {
  const [re, im] = transposedProduct(induced, solution);
  return ((k * eta0) ** 2 * (re * re + im * im)) / (4 * Math.PI);
}

/** `respond` gives the unknowns under each of some induced voltages. */
export function sweepRadar(
  { basis, ground }: WireModel,
  respond: (induced: readonly Float64Array[]) => Float64Array[],
  frequency: number,
  { theta, phi: angles }: { theta: number; phi: readonly number[] },
): NonNullable<FieldResults['rcsSweep']> {
  const k = wavenumber(frequency);
  const values: number[] = [];
  for (let first = 0; first < angles.length; first += radarBatch) {
    const waves = angles.slice(first, first + radarBatch).flatMap((phi) => radarWaves({ theta, phi }));
    const induced = waves.map((wave) => inducedVoltages(basis, illumination(wave, ground, k), k));
    values.push(...respond(induced).map((solution, i) => monostaticRcs(induced[i], solution, k)));
  }
  return angles.map((phi, i) => ({ frequency, theta, phi, vv: values[2 * i], hh: values[2 * i + 1] }));
}
