// What a solve with surfaces will take, by each method. The rates are those of one core, good to a factor of two or three.

import { type Diagnostic, errorAt } from '../../../../base/diagnostic.ts';
import { formatBytes, formatFrequency } from '../../../../base/format.ts';
import { LuSystem } from '../../../../linalg/lu-system.ts';
import { SymmetricSystem } from '../../../../linalg/symmetric-system.ts';
import { outputFrequencies, type Scene, solvedFrequencies } from '../../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../../model/structure/assembly.ts';
import { opticalSize } from '../../../../model/structure/optical-size.ts';
import type { Estimate, Resources } from '../../../../results/solver.ts';
import { kernelMemoryLimit } from '../../../../runtime/kernel.ts';
import { flopsPerSecond, mayInterpolate, type StageTimes, threadsFor, wavesOf } from '../../plan/cost.ts';
import { wavesForModes } from '../../plan/mode-scope.ts';

const secondsPerNearField = 4e-4;
const secondsPerEntry = 1.5e-7;
/** A compressed matrix keeps about this many entries times N^1.4, as measured on spheres. */
const keptEntries = 70;
const secondsPerKeptEntry = { fill: 4e-7, multiply: 2e-9 };
const secondsPerInverse = 4e-4;
const iterations = { closed: 20, open: 60 };
/** An unknown's geometry and near integrals, and what the preconditioner and the iteration keep of it. */
const bytesPerUnknown = { dense: 10e3, compressed: 18e3 };
/** Up to here a factorisation is always taken, as the more exact. Beyond, compression must be so many times quicker. */
const [denseLimit, minGain] = [3000, 2];
/** The solves of an interpolated sweep: the fewest, and for each wavelength that the band adds across the largest object. */
const samples = { fewest: 6, perWavelength: 5 };

export interface Size {
  unknowns: number;
  /** With no more CFIE rows than interior resonances call for. */
  isSymmetric: boolean;
  /** Nearly all rows can take the CFIE. */
  isClosed: boolean;
}

export interface Cost extends Estimate {
  method: 'dense' | 'compressed';
  unknowns: number;
  threads: number;
  times: StageTimes;
  /** The frequencies at which the matrix is expected to be filled. */
  solves: number;
}

function expectedSolves(scene: Scene): number {
  const frequencies = solvedFrequencies(scene);
  if (!mayInterpolate(scene)) return frequencies.length;
  const [lowest, highest] = [frequencies[0], frequencies[frequencies.length - 1]];
  const size = scene.objects.reduce(
    (most, object) => Math.max(most, opticalSize(boundsOfObject(object), object.material, highest)),
    0,
  );
  const needed = samples.fewest + Math.round(samples.perWavelength * size * (1 - lowest / highest));
  return Math.min(frequencies.length, needed + outputFrequencies(scene).length);
}

function costBy(method: Cost['method'], scene: Scene, size: Size, resources: Resources): Cost {
  const { unknowns, isSymmetric, isClosed } = size;
  const threads = threadsFor(unknowns, resources);
  const solves = expectedSolves(scene);
  const gaps = scene.ports.length + 2 * scene.networks.length + (scene.planeWave ? 1 : 0);
  const rightHandSides = gaps + wavesOf(scene, solves);
  const copies = scene.ground ? 2 : 1;
  const storedFraction = isSymmetric && !(method === 'compressed' && isClosed) ? 0.5 : 1;
  const kept = storedFraction * Math.min(unknowns ** 2, keptEntries * unknowns ** 1.4);
  const prepare = (unknowns * secondsPerNearField) / threads;
  const times: StageTimes =
    method === 'dense'
      ? {
          prepare,
          fill: (copies * storedFraction * secondsPerEntry * unknowns ** 2) / threads,
          factorise: (storedFraction * (8 / 3) * unknowns ** 3) / flopsPerSecond.factorise / threads,
          solve: (8 * rightHandSides * unknowns ** 2) / flopsPerSecond.solve / threads,
        }
      : {
          prepare,
          fill: (copies * kept * secondsPerKeptEntry.fill) / threads,
          factorise: (unknowns * secondsPerInverse) / threads,
          solve:
            (rightHandSides * iterations[isClosed ? 'closed' : 'open'] * kept * secondsPerKeptEntry.multiply) /
            storedFraction /
            threads,
        };
  const matrix = method === 'dense' ? (isSymmetric ? SymmetricSystem : LuSystem).bytesFor(unknowns) : 8 * kept;
  const fits = matrix < (method === 'dense' ? 1 : 2) * kernelMemoryLimit;
  return {
    method,
    unknowns,
    threads,
    times,
    solves,
    memoryBytes: matrix + unknowns * (bytesPerUnknown[method] + 32 * (gaps * solves + wavesForModes(scene))),
    seconds: fits ? prepare + solves * (times.fill + times.factorise + times.solve) : Infinity,
  };
}

const isPossible = (cost: Cost, resources: Resources) =>
  cost.memoryBytes <= resources.memoryBytes && cost.seconds < Infinity;

export function cheapestCost(scene: Scene, size: Size, resources: Resources, method?: Cost['method']): Cost {
  if (method) return costBy(method, scene, size, resources);
  const [dense, compressed] = [costBy('dense', scene, size, resources), costBy('compressed', scene, size, resources)];
  if (!isPossible(dense, resources))
    return size.unknowns > denseLimit || isPossible(compressed, resources) ? compressed : dense;
  return size.unknowns <= denseLimit || dense.seconds <= minGain * compressed.seconds ? dense : compressed;
}

export function checkCost(scene: Scene, cost: Cost, resources: Resources): Diagnostic[] {
  if (isPossible(cost, resources)) return [];
  const highest = formatFrequency(solvedFrequencies(scene).at(-1) ?? 0);
  const need = `MoM needs about ${formatBytes(cost.memoryBytes)} of memory for ${cost.unknowns.toLocaleString('en')} unknowns at ${highest}`;
  const limit =
    cost.memoryBytes > resources.memoryBytes
      ? `${formatBytes(resources.memoryBytes)} is free`
      : `its matrix may take ${formatBytes(2 * kernelMemoryLimit)}`;
  return [
    errorAt('mesh', `${need}, but only ${limit}. Check the unit and the highest frequency, or lower mesh.accuracy.`),
  ];
}
