// What a solve will take. The rates are those of one core of a current desktop, good to a factor of two or three.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { formatBytes, formatFrequency } from '../../../base/format.ts';
import { SymmetricSystem } from '../../../linalg/symmetric-system.ts';
import { currentFrequencies, outputFrequencies, type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import type { Estimate, Resources } from '../../../results/solver.ts';
import { kernelMemoryLimit } from '../../../runtime/kernel.ts';
import { layOutRows } from '../wires/wire-rows.ts';
import { wavesForModes } from './mode-scope.ts';
import { maxSamples } from './sampling.ts';

/** Until V8 has optimised the code. */
const secondsToWarm = 0.05;
const secondsPerNearField = 2e-4;
/** For each pair of elements: the Gauss rule, which threads share, and adding it to the matrix, which they do not. */
const secondsPerPair = { rule: 5e-8, entry: 2e-8 };
/** Over real ground: for each pair, and for the table of Sommerfeld integrals. */
const secondsPerSoilPair = 6e-7;
const secondsPerTable = 0.012;
export const flopsPerSecond = { factorise: 2.8e10, solve: 1.7e10 };
/** For each entry of the matrix, what one thread spends on choosing pivots. */
const secondsPerPivotEntry = 4e-8;
/** Fewer unknowns are solved before another thread has started. */
const unknownsPerThread = 400;
/** A sweep that is quicker than this is solved at every frequency, as interpolating it would be no quicker. */
const minSecondsToInterpolate = 0.05;
const maxSolvedInFull = 8;
/** An interpolant's samples, their orthogonal basis, and those that wait for a later band. */
const samplesHeld = 4 * maxSamples;
/** An element's geometry, basis functions and near integrals. */
const bytesPerElement = 4000;
/** A complex number as an array of its own. */
const bytesPerResult = 80;

/** Seconds: `prepare` once, and the others at each frequency. */
export interface StageTimes {
  prepare: number;
  fill: number;
  factorise: number;
  solve: number;
}

export interface WireCost extends Estimate {
  unknowns: number;
  threads: number;
  times: StageTimes;
  interpolates: boolean;
}

export const threadsFor = (unknowns: number, { threads }: Resources): number =>
  Math.max(1, Math.min(threads, 32, Math.floor(unknowns / unknownsPerThread)));

/** A radar sweep has too many solutions at each frequency to interpolate. */
export const mayInterpolate = ({ outputs }: Scene): boolean => outputs.every(({ type }) => type !== 'rcsSweep');

/** Where an output needs the currents that the ports drive. */
export function keptFrequencies(scene: Scene): Set<number> {
  const probed = scene.outputs.some(({ type }) => type === 'probe') ? scene.frequencies : [];
  return new Set([...currentFrequencies(scene), ...outputFrequencies(scene), ...probed]);
}

/** At most so many gaps are driven in turn. */
const gapsOf = ({ ports, networks }: Scene) => ports.length + 2 * networks.length;

/** The plane waves of radars and of characteristic modes, as a mean over the frequencies that are solved. */
export const wavesOf = (scene: Scene, solves = solvedFrequencies(scene).length): number =>
  scene.outputs.reduce(
    (sum, output) => sum + (output.type === 'rcsSweep' ? 2 * output.phi.length : 0),
    wavesForModes(scene) / solves,
  );

function stageTimes(scene: Scene, unknowns: number, threads: number): StageTimes {
  const copies = scene.ground ? 2 : 1;
  const overSoil = scene.ground?.type === 'real' && scene.ground.method !== 'mininec';
  const pairs = unknowns ** 2 / 2;
  const perPair = Math.max(secondsPerPair.entry, (copies * secondsPerPair.rule + secondsPerPair.entry) / threads);
  return {
    prepare: secondsToWarm + (unknowns * secondsPerNearField) / threads,
    fill: perPair * pairs + (overSoil ? secondsPerTable + secondsPerSoilPair * pairs : 0),
    factorise: ((4 / 3) * unknowns ** 3) / flopsPerSecond.factorise / threads + secondsPerPivotEntry * pairs,
    solve: (8 * (gapsOf(scene) + wavesOf(scene)) * unknowns ** 2) / flopsPerSecond.solve / threads,
  };
}

const perSolve = ({ fill, factorise, solve }: StageTimes) => fill + factorise + solve;

/** An interpolant needs some samples for each resonance, whose count grows with the unknowns and the bandwidth. */
function expectedSamples(scene: Scene, unknowns: number): number {
  const frequencies = solvedFrequencies(scene);
  const fraction = 1 - frequencies[0] / frequencies[frequencies.length - 1];
  return Math.min(frequencies.length, outputFrequencies(scene).length + 8 + 3 * Math.sqrt(unknowns * fraction));
}

/** The matrix, and what the kernels that fill it keep beside it. No wire has more than two elements to an unknown. */
const kernelBytes = (unknowns: number, threads: number) =>
  8 * layOutRows(SymmetricSystem.bytesFor(unknowns) / 8, 2 * unknowns, 4 * unknowns, 2, threads).end;

/** `interpolates` overrules the choice, which does not depend on the threads, so that the result does not either. */
export function estimateCost(scene: Scene, unknowns: number, resources: Resources, interpolates?: boolean): WireCost {
  const threads = threadsFor(unknowns, resources);
  const times = stageTimes(scene, unknowns, threads);
  const [ports, frequencies] = [scene.ports.length, solvedFrequencies(scene).length];
  const currents =
    16 * unknowns * (gapsOf(scene) * (keptFrequencies(scene).size + 1) + (scene.planeWave ? frequencies : 0));
  const responses = bytesPerResult * ports ** 2 * frequencies;
  const direct = kernelBytes(unknowns, threads) + bytesPerElement * unknowns + currents + responses;
  const samples = 16 * unknowns * (gapsOf(scene) + 1) * Math.min(samplesHeld, 2 * frequencies);
  interpolates ??=
    frequencies > maxSolvedInFull &&
    frequencies * perSolve(stageTimes(scene, unknowns, 1)) > minSecondsToInterpolate &&
    direct + samples <= resources.memoryBytes;
  interpolates &&= mayInterpolate(scene);
  return {
    unknowns,
    threads,
    times,
    interpolates,
    memoryBytes: direct + (interpolates ? samples : 0),
    seconds: times.prepare + (interpolates ? expectedSamples(scene, unknowns) : frequencies) * perSolve(times),
  };
}

export function checkMemory(scene: Scene, unknowns: number, resources: Resources): Diagnostic[] {
  const { memoryBytes, threads } = estimateCost(scene, unknowns, resources);
  const fitsMachine = memoryBytes <= resources.memoryBytes;
  if (fitsMachine && kernelBytes(unknowns, threads) < kernelMemoryLimit) return [];
  const highest = formatFrequency(solvedFrequencies(scene).at(-1) ?? 0);
  const need = `MoM needs at least ${formatBytes(memoryBytes)} of memory for ${unknowns.toLocaleString('en')} unknowns at ${highest}`;
  const limit = fitsMachine
    ? `its matrix may take ${formatBytes(kernelMemoryLimit)}`
    : `${formatBytes(resources.memoryBytes)} is free`;
  const remedy = 'Check the unit and the highest frequency, lower mesh.accuracy, or use fewer wires.';
  return [errorAt('mesh', `${need}, but only ${limit}. ${remedy}`)];
}
