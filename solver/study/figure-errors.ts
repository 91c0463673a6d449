// From one solver's runs on several meshes to an error for each figure.

import type { Diagnostic } from '../base/diagnostic.ts';
import type { Accuracy } from '../model/design/accuracy.ts';
import type { ModelError } from '../results/method.ts';
import type { Run } from '../results/run.ts';
import type { ErrorEstimate, Verification, VerifiedFigure } from '../results/verification.ts';
import { bearsOn, brokenAssumptions } from './assumptions.ts';
import { extrapolate } from './extrapolate.ts';
import { inOwnUnit, linearValue, ofFrequency, possibleValue, type Tolerances, tolerancesOf } from './figure-scales.ts';
import { estimateAcrossShift } from './frequency-shift.ts';
import { isSpotFigure, type Reading, readingsOf } from './readings.ts';
import { interpolationErrors } from './sweep-error.ts';

export interface MeshRun {
  accuracy: Accuracy;
  /** Cells or elements to a length, in any unit. */
  density: number;
  run: Run;
}

type ReadMesh = { cell: number; run: Run; readings: Reading[] };
/** The meshes that differ, and what holds for a reading of the finest. */
type Evidence = { meshes: ReadMesh[]; tolerances(reading: Reading): Tolerances };
/** On the scale of `linearValue`. */
type LinearEstimate = ErrorEstimate & Pick<VerifiedFigure, 'shiftError'>;

/** Where the geometry sets the cells, a finer accuracy gives much the same mesh, whose agreement would prove nothing. */
const minGrowth = 1.1;

const sizeOf = ({ stats }: Run) => stats.cells ?? stats.unknowns ?? 0;

const find = (readings: Reading[], name: string) => readings.find((reading) => reading.name === name);

function distinctMeshes(meshes: readonly ReadMesh[]): ReadMesh[] {
  const kept: ReadMesh[] = [];
  for (const mesh of meshes.toReversed())
    if (kept.length === 0 || minGrowth * sizeOf(mesh.run) < sizeOf(kept[0].run)) kept.unshift(mesh);
  return kept;
}

/** `reading` is the finest mesh's. */
function estimateDirectly(reading: Reading, { meshes, tolerances }: Evidence, interpolation = 0): LinearEstimate {
  const values = meshes.flatMap(({ cell, readings }) => {
    const found = find(readings, reading.name);
    return found ? { cell, value: linearValue(found) } : [];
  });
  const { resolution, negligible } = tolerances(reading);
  const estimate = extrapolate(values, resolution, negligible);
  return estimate.error === undefined ? estimate : { ...estimate, error: estimate.error + interpolation };
}

/** Of a port's figure at one frequency, by way of the shift of that port's best match, or else of its resonance. */
function estimateSpot(reading: Reading, evidence: Evidence, isInDoubt: boolean): LinearEstimate | undefined {
  const { meshes, tolerances } = evidence;
  const anchors = ['bestMatch', 'resonance']
    .map((kind) => reading.name.replace(/^[^:]+/, kind))
    .map((name) => meshes.flatMap(({ readings }) => find(readings, name) ?? []))
    .find((found) => found.length === meshes.length);
  if (!anchors) return undefined;
  const { value, error, trend, order } = estimateDirectly(anchors[anchors.length - 1], evidence);
  if (error === undefined) return undefined;
  const shifted = meshes.map((mesh, i) => ({ ...mesh, shift: anchors[i].value / value }));
  const relative = error / value + (isInDoubt ? ofFrequency.brokenAssumption : 0);
  return estimateAcrossShift(reading, shifted, { error: relative, trend, order }, tolerances(reading));
}

function estimateFigure(
  reading: Reading,
  evidence: Evidence,
  interpolation: number | undefined,
  warnings: Diagnostic[],
): Omit<VerifiedFigure, 'name' | 'values'> {
  const { name } = reading;
  const isInDoubt = warnings.some((warning) => bearsOn(warning, name));
  const { shiftError, ...found } =
    (isSpotFigure(name) && estimateSpot(reading, evidence, isInDoubt)) ||
    estimateDirectly(reading, evidence, interpolation);
  if (found.error === undefined) return { value: reading.value, trend: 'incomplete' };
  const value = possibleValue(reading, found.value);
  const allowance = isInDoubt ? evidence.tolerances(reading).brokenAssumption : 0;
  return {
    ...(isInDoubt ? { trend: 'unsettled', breaksAssumption: true } : found),
    ...inOwnUnit(name, value, found.error + allowance),
    ...(shiftError !== undefined && { shiftError: inOwnUnit(name, value, shiftError).error }),
  };
}

/** `meshes` are coarsest first, and `own` is the run among them that the design asks for. */
export function estimateErrors(meshes: readonly MeshRun[], own: Run, model?: ModelError): Verification {
  const finest = meshes[meshes.length - 1].run;
  const read = meshes.map(({ density, run }) => ({ cell: 1 / density, run, readings: readingsOf(run, finest) }));
  const [latest, ownReadings] = [read[read.length - 1].readings, readingsOf(own, finest)];
  const evidence: Evidence = {
    meshes: distinctMeshes(read),
    tolerances: (reading) => tolerancesOf(reading, latest, model),
  };
  const interpolation = interpolationErrors(finest);
  const warnings = brokenAssumptions([...own.diagnostics, ...finest.diagnostics]);
  const lost = ownReadings.filter(({ name }) => !find(latest, name));

  const figures = [...latest, ...lost].map((reading): VerifiedFigure => {
    const { name, frequency } = reading;
    const figure = { name, frequency, values: read.map(({ readings }) => find(readings, name)?.value ?? null) };
    if (lost.includes(reading)) return { ...figure, value: reading.value, trend: 'incomplete' };
    const estimate = estimateFigure(reading, evidence, interpolation.get(name), warnings);
    const ownValue = find(ownReadings, name)?.value;
    if (estimate.error === undefined || ownValue === undefined) return { ...figure, ...estimate };
    const { value, error, upperBound = value + error } = estimate;
    return { ...figure, ...estimate, runError: Math.max(upperBound - ownValue, ownValue - (value - error)) };
  });
  return {
    meshes: meshes.map(({ accuracy, run }) => ({
      accuracy,
      size: sizeOf(run),
      seconds: run.stats.setupSeconds + run.stats.solveSeconds,
    })),
    figures,
  };
}
