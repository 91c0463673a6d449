// From one solver's runs on several meshes to an error for each figure.

import type { Accuracy } from '../model/design/accuracy.ts';
import { ascendingIndices } from '../post/sweep.ts';
import type { Run } from '../results/run.ts';
import type { Verification, VerifiedFigure } from '../results/verification.ts';
import { extrapolate } from './extrapolate.ts';
import { interpolatedReadings, kindOf, type Reading, readingsOf } from './readings.ts';

export interface MeshRun {
  accuracy: Accuracy;
  /** Cells or elements to a length, in any unit. */
  density: number;
  run: Run;
}

const sizeOf = ({ stats }: Run) => stats.cells ?? stats.unknowns ?? 0;

const find = (readings: Reading[], name: string) => readings.find((reading) => reading.name === name)?.value;

/** What refining cannot show, as quadrature, absorbing layers and the end of a run leave about this much. */
function resolutionOf({ name, value }: Reading, all: Reading[]): number {
  const { unit } = kindOf(name);
  if (unit === 'dB' || unit === 'dBi') return 0.01;
  if (unit === 'fraction') return 5e-4;
  // A reactance near zero is known no better than the impedance that it is part of.
  const resistance = name.startsWith('reactance') ? (find(all, name.replace('reactance', 'resistance')) ?? 0) : 0;
  return (unit === 'Hz' ? 1e-4 : 1e-3) * Math.hypot(value, resistance);
}

/** Extrapolation may overshoot what the figure can be: a negative power, say, or an efficiency above 100 %. */
function possible({ name, value: solved }: Reading, value: number): number {
  const { unit } = kindOf(name);
  if (unit === 'dB' || unit === 'dBi' || name.startsWith('reactance')) return value;
  return Math.max(Math.min(0, solved), unit === 'fraction' ? Math.min(Math.max(1, solved), value) : value);
}

/**
 * A figure that lies between solved frequencies has the same error of interpolation on every mesh. Leaving out every
 * other frequency makes that error about four times as large, so half of the change covers it.
 */
function interpolationErrors(run: Run): Map<string, number> {
  const order = ascendingIndices(run);
  const [even, odd] = [0, 1].map((phase) => {
    const thin = <T>(list: T[]) => order.filter((_, i) => i % 2 === phase).map((index) => list[index]);
    const ports = run.ports.map((port) => ({ ...port, impedance: thin(port.impedance) }));
    return interpolatedReadings({ ...run, frequencies: thin(run.frequencies), ports });
  });
  const sweep = order.map((index) => run.frequencies[index]);
  const widestStep = sweep.reduce((max, frequency, i) => Math.max(max, frequency - (sweep[i - 1] ?? frequency)), 0);
  return new Map(
    interpolatedReadings(run).map(({ name, value }) => {
      const changes = [find(even, name), find(odd, name)].flatMap((other) =>
        other === undefined ? [] : other - value,
      );
      if (changes.length > 0) return [name, Math.max(...changes.map(Math.abs)) / 2];
      // The sweep only just resolves it.
      return [name, kindOf(name).unit === 'Hz' ? widestStep / 2 : Math.abs(value) / 4];
    }),
  );
}

/** `meshes` are coarsest first, and `own` is the run among them that the design asks for. */
export function estimateErrors(meshes: readonly MeshRun[], own: Run): Verification {
  const finest = meshes[meshes.length - 1].run;
  const readings = meshes.map(({ run }) => readingsOf(run, finest));
  const ownReadings = readingsOf(own, finest);
  const interpolation = interpolationErrors(finest);
  // Where the geometry sets every cell, a finer accuracy gives the same mesh, whose agreement would prove nothing.
  const isDistinct = meshes.map(({ run }, i) => i === meshes.length - 1 || sizeOf(run) < sizeOf(meshes[i + 1].run));
  const latest = readings[readings.length - 1];
  const lost = ownReadings.filter(({ name }) => find(latest, name) === undefined);

  const figures = [...latest, ...lost].map((reading): VerifiedFigure => {
    const { name, frequency } = reading;
    const values = readings.map((list) => find(list, name) ?? null);
    const known = meshes.flatMap(({ density }, i) => {
      const value = values[i];
      return value !== null && isDistinct[i] ? { cell: 1 / density, value } : [];
    });
    const usable = lost.includes(reading) ? [{ cell: 1, value: reading.value }] : known;
    const found = extrapolate(usable, resolutionOf(reading, latest));
    const estimate = { ...found, value: possible(reading, found.value) };
    if (estimate.error === undefined) return { name, frequency, values, ...estimate };
    const error = estimate.error + (interpolation.get(name) ?? 0);
    const ownValue = find(ownReadings, name);
    const runError = ownValue === undefined ? undefined : Math.abs(ownValue - estimate.value) + error;
    return { name, frequency, values, ...estimate, error, runError };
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
