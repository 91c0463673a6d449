// The method of moments for a scene of thin wires alone, by the EFIE.

import { extname } from 'node:path';
import { isError, Refusal } from '../../../base/diagnostic.ts';
import { boundsOfPoints } from '../../../geometry/bounds.ts';
import { ldlWideKernels } from '../../../linalg/ldl-job.ts';
import type { Solver } from '../../../results/solver.ts';
import { ThreadPool } from '../../../runtime/thread-pool.ts';
import { wireField } from '../outputs/field-outputs.ts';
import { absorbedPower } from '../outputs/power-budget.ts';
import { wireRadiator } from '../outputs/radiation.ts';
import { readSolution, type Solved } from '../outputs/readout.ts';
import { estimateCost } from '../plan/cost.ts';
import { overheadSeconds } from '../plan/overhead.ts';
import { describeInterpolation } from '../plan/sampling.ts';
import { buildWireModel, type WireModel } from '../plan/wire-model.ts';
import { type Sweep, sweepFrequencies } from './sweep.ts';

function kept<T>(states: ReadonlyMap<number, T>, frequency: number): T {
  const state = states.get(frequency);
  if (!state) throw new RangeError(`The currents at ${frequency} Hz were not kept.`);
  return state;
}

function solvedWires(model: WireModel, { responses, driven, illuminated, rcsSweep, modes }: Sweep): Solved {
  const { basis, ground } = model;
  return {
    responses,
    wires: basis,
    bounds: boundsOfPoints(basis.elements.flatMap(({ from, to }) => [from, to])),
    driven: (frequency) => kept(driven, frequency),
    illuminated: (frequency) => kept(illuminated, frequency),
    radiator: (frequency, solution) => wireRadiator(basis, ground, frequency, solution),
    nearField: (...request) => wireField(model, ...request),
    losses: (frequency, state) => absorbedPower(model, frequency, state),
    more: () => ({ ...(rcsSweep.length > 0 && { rcsSweep }), ...(modes.length > 0 && { characteristicModes: modes }) }),
  };
}

/** `interpolates` overrules the choice between interpolating a sweep and solving each of its frequencies. */
export const wireSolver = (interpolates?: boolean): Solver => ({
  plan(scene, resources) {
    const { model, diagnostics } = buildWireModel(scene, resources);
    if (!model) return { solver: 'mom', diagnostics };
    const { unknowns, memoryBytes, seconds } = estimateCost(scene, model.basis.unknowns, resources, interpolates);
    return {
      solver: 'mom',
      diagnostics,
      estimate: { unknowns, memoryBytes, seconds: seconds + overheadSeconds(scene, unknowns) },
    };
  },

  async solve(scene, context) {
    const started = performance.now();
    const { model, diagnostics } = buildWireModel(scene, context);
    if (!model || diagnostics.some(isError)) throw new Refusal(diagnostics);
    const meshed = performance.now();
    const cost = estimateCost(scene, model.basis.unknowns, context, interpolates);
    const script = new URL(`./wire-thread${extname(import.meta.url)}`, import.meta.url);
    const pool = new ThreadPool(script, cost.threads, ldlWideKernels);
    try {
      const sweep = sweepFrequencies(scene, model, cost, pool, context);
      const { interpolation, responses } = sweep;
      const stats = {
        unknowns: cost.unknowns,
        threads: cost.threads,
        setupSeconds: (meshed - started) / 1000,
        solveSeconds: (performance.now() - meshed) / 1000,
        ...(interpolation && { interpolation }),
      };
      const solution = readSolution(scene, solvedWires(model, sweep), context);
      return { ...solution, stats, diagnostics: describeInterpolation(responses.length, interpolation) };
    } finally {
      await pool.terminate();
    }
  },
});
