// From solved currents to a solution, whatever carries them.

import type { Bounds } from '../../../geometry/bounds.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import { type Complex, scale } from '../../../linalg/complex.ts';
import { combineRows } from '../../../linalg/small-matrix.ts';
import { farFieldFrequencies, type Scene } from '../../../model/scene/scene.ts';
import type { FieldResults } from '../../../results/field-results.ts';
import type { PortResponse, Radiator, Solution, SolveContext } from '../../../results/solver.ts';
import { superpose, type WireBasis } from '../wires/wire-basis.ts';
import { backscatter } from './cross-section.ts';
import { type FieldAt, nearFieldOutputs } from './field-outputs.ts';
import { absorbsNothing } from './power-budget.ts';
import { wireCurrents } from './radiation.ts';
import type { State } from './response.ts';

export interface Solved {
  responses: PortResponse[];
  wires: WireBasis;
  bounds: Bounds;
  /** Under each of the ports' excitations. */
  driven(frequency: number): State[];
  /** Under the plane wave at 1 V/m. */
  illuminated(frequency: number): State;
  radiator(frequency: number, solution: Float64Array): Radiator;
  nearField(frequency: number, solution: Float64Array, points: readonly Vec3[], report: () => void): FieldAt;
  losses(frequency: number, state: State, report: () => void): Record<string, number>;
  /** The results that are this kind of model's own. `solutionAt` gives the currents that fields are shown for. */
  more(solutionAt: (frequency: number) => Float64Array): FieldResults;
}

export function readSolution(
  scene: Scene,
  solved: Solved,
  context: SolveContext,
): Omit<Solution, 'stats' | 'diagnostics'> {
  const { planeWave } = scene;
  function driven(frequency: number, weights: readonly Complex[]): State {
    const states = solved.driven(frequency);
    const sum = (pick: (state: State) => Complex[]) => combineRows(weights, states.map(pick));
    return {
      gapVoltages: sum((state) => state.gapVoltages),
      portVoltages: sum((state) => state.portVoltages),
      portCurrents: sum((state) => state.portCurrents),
      solution: () =>
        superpose(
          states.map((state) => state.solution()),
          weights,
        ),
    };
  }
  const illuminated = (frequency: number, amplitude: number) =>
    superpose([solved.illuminated(frequency).solution()], [[amplitude, 0]]);
  // A cross-section is relative to the power of both axes of an elliptical wave.
  const unitPower = 1 / Math.hypot(1, planeWave?.ellipticity ?? 0);
  const scatterer = (frequency: number) => solved.radiator(frequency, illuminated(frequency, unitPower));

  function underPlaneWave(): FieldResults {
    if (!planeWave) return {};
    const overSweep = <T>(read: (frequency: number) => T) => scene.frequencies.map(read);
    const voltages = scene.ports.length > 0 ? overSweep((frequency) => solved.illuminated(frequency).portVoltages) : [];
    const received = scene.ports.map(({ name }, port) => ({
      name,
      voltage: voltages.map((own) => scale(own[port], planeWave.amplitude)),
    }));
    const wantsRcs = scene.outputs.some(({ type }) => type === 'rcs');
    return {
      ...(received.length > 0 && { received }),
      ...(wantsRcs && { rcs: overSweep((frequency) => backscatter(scatterer(frequency), planeWave.direction)) }),
    };
  }

  return {
    responses: solved.responses,
    radiator: (frequency, weights) => solved.radiator(frequency, driven(frequency, weights).solution()),
    currents(frequency, weights) {
      if (planeWave && farFieldFrequencies(scene).length === 0) {
        return wireCurrents(solved.wires, frequency, illuminated(frequency, planeWave.amplitude));
      }
      return weights.length > 0 ? wireCurrents(solved.wires, frequency, driven(frequency, weights).solution()) : [];
    },
    scatterer: planeWave && scatterer,
    fields(weightsAt) {
      const solutionAt = (frequency: number) =>
        planeWave ? illuminated(frequency, planeWave.amplitude) : driven(frequency, weightsAt(frequency)).solution();
      const report = () => context.report({ stage: 'Computing the near field', fraction: 1 });
      const fieldOf = (frequency: number, points: readonly Vec3[]) =>
        solved.nearField(frequency, solutionAt(frequency), points, report);
      return {
        ...underPlaneWave(),
        ...solved.more(solutionAt),
        ...nearFieldOutputs(scene, solved.bounds, fieldOf, report),
      };
    },
    losses: (frequency, weights) =>
      solved.losses(frequency, driven(frequency, weights), () =>
        context.report({ stage: 'Computing the losses', fraction: 1 }),
      ),
    lossless: absorbsNothing(scene),
  };
}
