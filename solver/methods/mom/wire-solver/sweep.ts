// Fills, factorises and solves at the frequencies that the sweep needs.

import { formatFrequency } from '../../../base/format.ts';
import { SingularMatrix } from '../../../linalg/symmetric-system.ts';
import { outputFrequencies, type PlaneWave, type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import type { CharacteristicModes, FieldResults } from '../../../results/field-results.ts';
import type { Interpolation } from '../../../results/run.ts';
import type { PortResponse, SolveContext } from '../../../results/solver.ts';
import type { ThreadPool } from '../../../runtime/thread-pool.ts';
import { characteristicModes, type Scatterer } from '../outputs/characteristic-modes.ts';
import { sweepRadar } from '../outputs/cross-section.ts';
import { illumination, inducedVoltages } from '../outputs/plane-wave.ts';
import { excitation, gapCurrents, Response, type State, weightsOfGaps } from '../outputs/response.ts';
import { keptFrequencies, type WireCost } from '../plan/cost.ts';
import { modesWanted, sphereAround } from '../plan/mode-scope.ts';
import { stageReporter } from '../plan/progress.ts';
import { type Sample, sampleOf, sampleSweep } from '../plan/sampling.ts';
import type { WireModel } from '../plan/wire-model.ts';
import { wireChecks } from '../plan/wire-sampling.ts';
import { wavenumber } from '../wires/wire-basis.ts';
import { WireOperator } from './wire-operator.ts';

export interface Sweep {
  responses: PortResponse[];
  /** At each of `keptFrequencies`, the state under each of the ports' excitations. */
  driven: Map<number, State[]>;
  /** At every frequency, the state under the plane wave at 1 V/m. */
  illuminated: Map<number, State>;
  rcsSweep: NonNullable<FieldResults['rcsSweep']>;
  modes: CharacteristicModes[];
  interpolation?: Interpolation;
}

export function sweepFrequencies(
  scene: Scene,
  model: WireModel,
  cost: WireCost,
  pool: ThreadPool,
  context: SolveContext,
): Sweep {
  const { basis, ground, feed } = model;
  const begin = stageReporter(cost, context);
  const operator = new WireOperator(model, pool, begin('prepare'));
  const { system } = operator;
  const [kept, swept] = [keptFrequencies(scene), new Set(scene.frequencies)];
  const radars = scene.outputs.filter((output) => output.type === 'rcsSweep');
  const sweep: Sweep = { responses: [], driven: new Map(), illuminated: new Map(), rcsSweep: [], modes: [] };
  /** Repeats the last report, which lets the run be stopped. */
  let report = () => {};
  const inducedBy = (wave: PlaneWave, k: number) => inducedVoltages(basis, illumination(wave, ground, k), k);

  function findModes(frequency: number): void {
    const [k, count] = [wavenumber(frequency), modesWanted(scene, frequency)];
    if (count === 0) return;
    const scatterer: Scatterer = {
      ...sphereAround(scene),
      k,
      hasGround: ground !== undefined,
      induced: (wave) => inducedBy(wave, k),
      solve: (rightHandSides) => system.solve(rightHandSides, report),
    };
    sweep.modes.push({ frequency, modes: characteristicModes(scatterer, count, report).map(({ figures }) => figures) });
  }

  function sweepRadars(frequency: number, response: Response): void {
    function respond(induced: readonly Float64Array[]): Float64Array[] {
      const shorted = induced.map((voltages) => voltages.slice());
      system.solve(shorted, report);
      return shorted.map((own) => response.illuminated(own).solution());
    }
    for (const radar of radars)
      for (const point of sweepRadar(model, respond, frequency, radar)) sweep.rcsSweep.push(point);
  }

  /** The gaps' admittances, the unknowns under each gap, and those under the plane wave with every gap shorted. */
  function solveAt(frequency: number): Float64Array[] {
    operator.fill(frequency, begin('fill'));
    system.factorise(begin('factorise'));
    const onProgress = begin('solve');
    report = () => onProgress(1);
    const gaps = weightsOfGaps(model, frequency);
    const byGap = gaps.map((weights) => excitation(weights, basis.unknowns));
    const solutions = scene.planeWave ? [...byGap, inducedBy(scene.planeWave, wavenumber(frequency))] : byGap;
    system.solve(solutions, onProgress);
    const admittances = gapCurrents(gaps, byGap);
    findModes(frequency);
    if (radars.length > 0 && swept.has(frequency))
      sweepRadars(frequency, new Response(model, frequency, admittances, byGap));
    return [admittances, ...solutions];
  }

  function respondAt(frequency: number, [admittances, ...solutions]: Sample): void {
    const needsCurrents = kept.has(frequency) || scene.planeWave;
    const byGap = solutions.slice(0, needsCurrents ? feed.gaps.length : 0).map((solution) => solution());
    const response = new Response(model, frequency, admittances(), byGap);
    const states = response.driven();
    if (kept.has(frequency)) sweep.driven.set(frequency, states);
    if (scene.planeWave) sweep.illuminated.set(frequency, response.illuminated(solutions[feed.gaps.length]()));
    sweep.responses.push({
      frequency,
      voltages: states.map(({ portVoltages }) => portVoltages),
      currents: states.map(({ portCurrents }) => portCurrents),
    });
  }

  function unlessSingular<T>(frequency: number, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SingularMatrix)) throw error;
      const networks = scene.networks.length > 0 ? ' Look for networks that short one another.' : '';
      const remedy = `Check the unit, the frequency and the sizes of the wires.${networks}`;
      throw new Error(`MoM's equations have no single solution at ${formatFrequency(frequency)}. ${remedy}`, {
        cause: error,
      });
    }
  }

  const frequencies = solvedFrequencies(scene);
  const solve = (frequency: number) => unlessSingular(frequency, () => solveAt(frequency));
  function deliver(frequency: number, sample: Sample): void {
    report();
    unlessSingular(frequency, () => respondAt(frequency, sample));
  }
  if (cost.interpolates) {
    const exact = outputFrequencies(scene).sort((a, b) => a - b);
    sweep.interpolation = sampleSweep({ frequencies, exact, solve, deliver, ...wireChecks(feed.gaps.length) });
  } else for (const frequency of frequencies) deliver(frequency, sampleOf(solve(frequency)));
  return sweep;
}
