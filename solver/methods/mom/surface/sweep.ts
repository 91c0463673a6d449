// Fills and solves at the frequencies that the sweep needs.

import { formatFrequency } from '../../../base/format.ts';
import { abs } from '../../../linalg/complex.ts';
import { SingularMatrix } from '../../../linalg/symmetric-system.ts';
import { outputFrequencies, type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import { radarWaves } from '../../../post/radar.ts';
import type { FieldResults } from '../../../results/field-results.ts';
import type { SolveContext } from '../../../results/solver.ts';
import type { OnProgress } from '../../../runtime/progress.ts';
import type { ThreadPool } from '../../../runtime/thread-pool.ts';
import { characteristicModes, type Scatterer, type SolvedMode } from '../outputs/characteristic-modes.ts';
import { radarBatch, radarLooks } from '../outputs/cross-section.ts';
import { excitation } from '../outputs/response.ts';
import { mayInterpolate } from '../plan/cost.ts';
import { modesWanted, sphereAround } from '../plan/mode-scope.ts';
import { stageLabels, stageReporter } from '../plan/progress.ts';
import { wavenumber } from '../wires/wire-basis.ts';
import { buildLoopTree } from './basis/loop-tree.ts';
import { mediumOf } from './basis/media.ts';
import type { SurfaceModel } from './basis/model.ts';
import { planeWaveRhs } from './excitation.ts';
import { farFieldOf } from './far-field.ts';
import { buildCouplingTable } from './matrix/build-coupling-table.ts';
import { compressedEquations } from './matrix/compressed-equations.ts';
import { type CouplingTable, setMedia } from './matrix/coupling-table.ts';
import { denseEquations } from './matrix/dense-equations.ts';
import { localTerms } from './matrix/local-terms.ts';
import { loopTreeEquations } from './matrix/loop-tree-equations.ts';
import { type SampledSweep, type Solutions, sampleSurfaces } from './sampling.ts';
import { hasSidesInOne, measureSheetSides } from './sheet-sides.ts';
import { statesOf } from './states.ts';

/** The solutions are those of the gaps in turn, and then that of the plane wave at 1 V/m with every gap shorted. */
export interface SurfaceSweep extends SampledSweep, Pick<SurfaceModel, 'imbalance'> {
  table: CouplingTable;
  modes: { frequency: number; modes: SolvedMode[] }[];
  rcsSweep: NonNullable<FieldResults['rcsSweep']>;
}

/** As a fraction of the accepted power. A solution that lacks less loss than this is kept. */
const maxMissedLoss = 1e-3;

const compressedLabels = { ...stageLabels, fill: 'Compressing the matrix', factorise: 'Building the preconditioner' };

export function sweepSurfaces(
  scene: Scene,
  model: SurfaceModel,
  pool: ThreadPool,
  context: SolveContext,
): SurfaceSweep {
  const { basis, mesh, feed, cost, isCfie, hasGround } = model;
  const begin = stageReporter(cost, context, cost.method === 'dense' ? stageLabels : compressedLabels);
  const tree = model.usesLoops ? buildLoopTree(mesh, basis) : undefined;
  const needs = { basis, tree, isCfie, regions: mesh.regions.length, hasGround };
  const table = buildCouplingTable(needs, pool, begin('prepare'));
  const filled =
    cost.method === 'dense'
      ? denseEquations(tree ?? basis, model.isSymmetric, table, pool)
      : compressedEquations(model, table, pool, context.memoryBytes);
  const equations = tree ? loopTreeEquations(tree, filled) : filled;
  const { gaps } = feed;
  const looks = radarLooks(scene);
  const modes: SurfaceSweep['modes'] = [];
  const rcsSweep: SurfaceSweep['rcsSweep'] = [];
  let imbalance: SurfaceModel['imbalance'];

  function sweepRadar(frequency: number, solutions: Solutions, onProgress: OnProgress): void {
    const k = wavenumber(frequency);
    const { illuminated } = statesOf(model, frequency, solutions);
    for (let first = 0; first < looks.length; first += radarBatch) {
      const batch = looks.slice(first, first + radarBatch);
      const rightHandSides = batch.flatMap(radarWaves).map((wave) => planeWaveRhs(model, wave, scene.ground, k));
      equations.solve(rightHandSides, (done) => onProgress((first + done * batch.length) / looks.length));
      for (const [i, { theta, phi }] of batch.entries()) {
        const [vv, hh] = (['theta', 'phi'] as const).map((part, j) => {
          const field = farFieldOf(model, k, illuminated(rightHandSides[2 * i + j]).solution());
          return 4 * Math.PI * abs(field((theta * Math.PI) / 180, (phi * Math.PI) / 180)[part]) ** 2;
        });
        rcsSweep.push({ frequency, theta, phi, vv, hh });
      }
    }
  }

  function findModes(frequency: number, onProgress: OnProgress): void {
    const [k, count] = [wavenumber(frequency), modesWanted(scene, frequency)];
    if (count === 0) return;
    const scatterer: Scatterer = {
      ...sphereAround(scene),
      k,
      hasGround,
      induced: (wave) => planeWaveRhs({ ...model, mfieWeight: 0 }, wave, scene.ground, k),
      rhs: model.isSymmetric ? undefined : (wave) => planeWaveRhs(model, wave, scene.ground, k),
      solve: equations.solve,
    };
    modes.push({ frequency, modes: characteristicModes(scatterer, count, onProgress) });
  }

  function solveExcitations(frequency: number) {
    setMedia(
      table,
      mesh.regions.map(({ material }) => mediumOf(material, frequency)),
      model.mfieWeight,
    );
    equations.fill(localTerms({ ...model, imbalance }, frequency), begin('fill'));
    try {
      equations.factorise(begin('factorise'));
    } catch (error) {
      if (!(error instanceof SingularMatrix)) throw error;
      const remedy = 'Check the unit and the frequency, and look for faces that lie on one another.';
      throw new Error(`MoM's equations have no single solution at ${formatFrequency(frequency)}. ${remedy}`, {
        cause: error,
      });
    }
    const solutions = gaps.map((weights) => excitation(weights, basis.unknowns));
    if (scene.planeWave) solutions.push(planeWaveRhs(model, scene.planeWave, scene.ground, wavenumber(frequency)));
    const onProgress = begin('solve');
    equations.solve(solutions, looks.length + modesWanted(scene, frequency) > 0 ? () => onProgress(0) : onProgress);
    return { solutions, onProgress };
  }

  function solveAt(frequency: number, { solutions, onProgress } = solveExcitations(frequency)): Solutions {
    if (looks.length > 0 && scene.frequencies.includes(frequency)) sweepRadar(frequency, solutions, onProgress);
    findModes(frequency, looks.length > 0 ? () => onProgress(1) : onProgress);
    return solutions;
  }

  /** The geometry sets how a sheet's sides share its current, so one solution tells it for the whole sweep. */
  function solveMeasuringSides(frequency: number): Solutions {
    const first = solveExcitations(frequency);
    const sides = measureSheetSides(model, frequency, statesOf(model, frequency, first.solutions).driven);
    imbalance = sides.imbalance;
    return sides.addedLoss > maxMissedLoss ? solveAt(frequency) : solveAt(frequency, first);
  }

  const frequencies = solvedFrequencies(scene);
  const highest = frequencies[frequencies.length - 1];
  const atHighest = feed.ports.length > 0 && mesh.parts.some(hasSidesInOne) && solveMeasuringSides(highest);
  const exact = mayInterpolate(scene) ? outputFrequencies(scene) : frequencies;
  return {
    ...sampleSurfaces(frequencies, exact, gaps, (f) => (f === highest && atHighest) || solveAt(f)),
    table,
    imbalance,
    rcsSweep: rcsSweep.sort((a, b) => a.frequency - b.frequency),
    modes: modes.sort((a, b) => a.frequency - b.frequency),
  };
}
