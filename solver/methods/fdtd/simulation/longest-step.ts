// Measures the longest stable time step. The CFL bounds that hold for any mesh leave a fifth to a third of it unused,
// as they must assume that the smallest cells, the sharpest edges and the thickest wires all meet in one place.
//
// The mesh without its losses is filled with noise, and stepped with too long a Δt. A mode of frequency ω then grows by
// exp(2·γ) a step, where cosh γ = ω·Δt/2. The highest mode is among the N that the noise set going, so the growth of
// their sum bounds its γ from above.

import { seededRandom } from '../../../base/seeded-random.ts';
import { perAxis } from '../../../geometry/vector.ts';
import type { Mirror } from '../../../model/scene/scene.ts';
import type { EngineRuntime } from '../engine/engine-runtime.ts';
import { SimdEngine } from '../engine/simd-engine.ts';
import { derivativeAlong } from '../grid/boundaries.ts';
import type { Coefficients, FieldUpdate, Operator } from '../grid/operator.ts';
import { cflTimeStep, crossingTime, gradedSpectralRadius } from '../grid/time-step.ts';
import { MediumStepper } from '../media/coefficients.ts';
import type { Medium, MediumMap } from '../media/mixing/medium.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { runsOf } from '../plan/duration.ts';
import { mayExtrapolate, takesShortcuts } from '../settings/shortcuts.ts';
import { waveformFor } from '../signals/waveform.ts';
import { foldAll, steppedCells } from '../symmetry/fold.ts';
import type { Discretized } from './discretize.ts';

/** The highest mode is taken to start with at least this fraction of an average mode's energy. */
const minFraction = 1e-6;
const [stepsAtOnce, maxSteps] = [8, 72];
/** Single precision has runtime for so much growth, and one more batch, from noise of this size. */
const [noiseLevel, maxGrowth] = [1e-9, 1e34];
/** Several times what a measurement costs, in steps and in its fixed part. */
const [minSavedSteps, minSavedUpdates] = [300, 5e7];
/** How many periods a typical antenna rings on after the pulse. */
const typicalRinging = { waitedFor: 8, extrapolated: 4 };

class LosslessStepper extends MediumStepper {
  override coefficients({ capacity }: Medium): Coefficients {
    return { keep: Number(capacity < Infinity), drive: 1 / capacity };
  }
}

/** A bound on ω² of an operator that has no loss, no source and no absorbing layer, and too long a step. */
function measureSpectralRadius(lossless: Operator, mirrors: readonly Mirror[], runtime: EngineRuntime): number {
  const { operator } = foldAll(lossless, mirrors);
  const { mesh, timeStep } = operator;
  const engine = new SimdEngine(operator, runtime);
  const random = seededRandom();
  const volume = mesh.axes.reduce((product, { isFlat, smallestCell }) => product * (isFlat ? 1 : smallestCell), 1);
  const level = noiseLevel * Math.sqrt(volume);
  engine.fillWithNoise(() => level * (random() - 0.5));
  const atFirst = engine.fieldNorm();
  let [steps, growth] = [0, 1];
  for (; steps < maxSteps && growth < maxGrowth; steps += stepsAtOnce) {
    engine.advance(stepsAtOnce, { signal: () => 0 });
    growth = engine.fieldNorm() / atFirst;
  }
  const gamma = Math.log((growth * 3 * mesh.nodes) / minFraction) / (4 * steps);
  return gamma > 0 ? ((2 * Math.cosh(gamma)) / timeStep) ** 2 : Infinity;
}

/** Loss, poles, absorbing layers and lumped elements are all stepped so that they cannot raise a mode's frequency. */
function losslessOperator(
  { mesh }: MeshedScene,
  { voxels, wiring, normalTerms }: Discretized,
  timeStep: number,
): Operator {
  const stepper = new LosslessStepper(timeStep);
  const update = (offset: 0 | 0.5, { samples, table }: MediumMap): FieldUpdate => ({
    derivatives: perAxis((axis) =>
      derivativeAlong(mesh.axes[axis], offset, {
        grading: { layers: 1, clearsNearField: false },
        timeStep,
        lowestFrequency: 1,
        refractiveIndices: [Infinity, Infinity],
      }),
    ),
    samples,
    coefficients: table.map((medium) => stepper.coefficients(medium)),
  });
  return {
    mesh,
    timeStep,
    electric: update(0, voxels.edges),
    magnetic: update(0.5, voxels.faces),
    branches: wiring.circuit.branches(stepper).map((own) => ({ ...own, resistance: 0, impedances: [], feeds: [] })),
    junctions: wiring.circuit
      .junctions(timeStep)
      .map(({ keep, charge }) => ({ keep: 1, charge: (2 * charge) / (1 + keep) })),
    normalTerms,
    ...{ lumped: [], gyrators: [], kerr: [], injections: [], fieldProbes: [], monitors: [], signals: 0, records: 0 },
  };
}

/** Of all runs together. The time step hangs on it, and a checkpoint on that, so it is not the plan's fitted estimate. */
function typicalSteps({ scene, band, mesh }: MeshedScene, timeStep: number): number {
  const ringing = typicalRinging[mayExtrapolate(scene) ? 'extrapolated' : 'waitedFor'] / band.centre;
  return Math.ceil((waveformFor(scene, band).duration + crossingTime(mesh) + ringing) / timeStep) * runsOf(scene);
}

/** At least `safeStep`, which is kept where a measurement would cost more than it could save. */
export function longestStep(
  meshed: MeshedScene,
  discretized: Discretized,
  safeStep: number,
  runtime: EngineRuntime,
): number {
  const { scene, mesh } = meshed;
  // The field shows little of a mode that keeps to the wires, so they are bounded by themselves.
  const minSpectralRadius = Math.max(gradedSpectralRadius(mesh), discretized.wiring.circuit.spectralRadius(0));
  const hopedFor = cflTimeStep(minSpectralRadius);
  const saved = typicalSteps(meshed, safeStep) * (1 - safeStep / hopedFor);
  if (!takesShortcuts(scene) || saved < minSavedSteps || saved * steppedCells(mesh, scene.symmetry) < minSavedUpdates)
    return safeStep;
  const measured = measureSpectralRadius(losslessOperator(meshed, discretized, hopedFor), scene.symmetry, runtime);
  // In whole per cent, so that processors which round differently agree, and can share a checkpoint.
  return Math.max(1, Math.floor((100 * Math.min(hopedFor, cflTimeStep(measured))) / safeStep) / 100) * safeStep;
}
