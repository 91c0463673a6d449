// Near a sharp resonance, a figure at one frequency mostly shows how far each mesh has moved the resonance. That part is
// far from linear, so it is taken out before extrapolating, and put back from the resonance's own estimate.

import type { Run } from '../results/run.ts';
import type { ErrorEstimate } from '../results/verification.ts';
import { extrapolate } from './extrapolate.ts';
import { linearValue, type Tolerances } from './figure-scales.ts';
import { type Reading, spotReadingAt } from './readings.ts';

export interface ShiftedMesh {
  cell: number;
  run: Run;
  /** Its resonance, over that of an infinitely fine mesh. */
  shift: number;
}

/** Places at which the figure is read on each side of its frequency, since it may peak within the resonance's bar. */
const samplesPerSide = 8;

/**
 * On the scale of `linearValue`. `resonance` is relative, so that its value is 1. Undefined where the sweep does not
 * resolve the figure around its frequency, or where the shift is the lesser part of the error.
 */
export function estimateAcrossShift(
  { name, frequency = 0 }: Reading,
  meshes: readonly ShiftedMesh[],
  resonance: Required<Pick<ErrorEstimate, 'error' | 'trend'>> & Pick<ErrorEstimate, 'order'>,
  { resolution, negligible }: Tolerances,
): (ErrorEstimate & { error: number; shiftError: number }) | undefined {
  const read = ({ run, shift }: ShiftedMesh, offset = 0) => {
    const reading = spotReadingAt(run, name, frequency * shift * (1 + offset));
    return reading ? linearValue(reading) : Number.NaN;
  };
  const aligned = meshes.map((mesh) => ({ cell: mesh.cell, value: read(mesh) }));
  if (aligned.some(({ value }) => Number.isNaN(value))) return undefined;
  const { value, error, trend } = extrapolate(aligned, resolution, negligible);
  const finest = meshes[meshes.length - 1];
  const changes = Array.from({ length: 2 * samplesPerSide + 1 }, (_, i) =>
    Math.abs(read(finest, resonance.error * (i / samplesPerSide - 1)) - aligned[aligned.length - 1].value),
  );
  const shiftError = Math.max(...changes.filter((change) => !Number.isNaN(change)));
  if (error === undefined || !(shiftError > error)) return undefined;
  // Each part has its own safety factor, so they add as independent errors do.
  const total = Math.hypot(error, shiftError);
  if (trend === 'unsettled' && 2 * error > shiftError) return { value, error: total, shiftError, trend };
  return { value, error: total, shiftError, trend: resonance.trend, order: resonance.order };
}
