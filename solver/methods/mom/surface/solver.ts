// The method of moments for a scene that has sheets or solids: the EFIE or CFIE on metal, and PMCHWT on dielectrics.

import { extname } from 'node:path';
import { type Diagnostic, isError, Refusal } from '../../../base/diagnostic.ts';
import { boundsOfPoints } from '../../../geometry/bounds.ts';
import { ldlWideKernels } from '../../../linalg/ldl-job.ts';
import { outputFrequencies, type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import type { SurfaceCurrent } from '../../../results/field-results.ts';
import type { Resources, Solver } from '../../../results/solver.ts';
import { ThreadPool } from '../../../runtime/thread-pool.ts';
import { readSolution, type Solved } from '../outputs/readout.ts';
import { overheadSeconds } from '../plan/overhead.ts';
import { describeInterpolation } from '../plan/sampling.ts';
import { checkScope } from '../plan/scope.ts';
import { meshSurfaces } from '../surface-mesh/mesh-surfaces.ts';
import { wavenumber } from '../wires/wire-basis.ts';
import { facetCurrent } from './basis/basis.ts';
import type { Cost } from './basis/cost.ts';
import { buildSurfaceModel, type SurfaceModel } from './basis/model.ts';
import { surfaceRadiator } from './far-field.ts';
import { checkLeaks } from './leak-check.ts';
import { surfaceLosses } from './losses.ts';
import { NotConverged } from './matrix/compressed-equations.ts';
import { surfaceNearField } from './near-field.ts';
import { statesOf } from './states.ts';
import { type SurfaceSweep, sweepSurfaces } from './sweep.ts';

export function modelSurfaces(
  scene: Scene,
  resources: Resources,
  method?: Cost['method'],
): { model?: SurfaceModel; diagnostics: Diagnostic[] } {
  const scope = checkScope(scene);
  if (scope.some(isError)) return { diagnostics: scope };
  const { mesh, diagnostics } = meshSurfaces(scene);
  const built = mesh && buildSurfaceModel(scene, mesh, resources, method);
  return { model: built?.model, diagnostics: [...scope, ...diagnostics, ...(built?.diagnostics ?? [])] };
}

/** At the centre of each metal triangle. */
function surfaceCurrent({ mesh, basis }: SurfaceModel, frequency: number, solution: Float64Array): SurfaceCurrent {
  const metal = [...basis.triangles.keys()].filter((t) => mesh.parts[mesh.partOf[t]].metal);
  const places = new Map(metal.map((t, i) => [t, 6 * i]));
  const current = new Float32Array(6 * metal.length);
  for (const facet of basis.facets) {
    const at = places.get(facet.element);
    if (at === undefined) continue;
    const sum = facetCurrent(basis, facet, solution, false);
    for (let i = 0; i < 6; i++) current[at + i] += sum[i] / basis.triangles[facet.element].area;
  }
  return { frequency, corners: Float32Array.from(metal.flatMap((t) => basis.triangles[t].corners.flat())), current };
}

function solvedSurfaces(scene: Scene, model: SurfaceModel, sweep: SurfaceSweep): Solved {
  const { at, table, rcsSweep, modes, imbalance } = sweep;
  const driven = (frequency: number) => statesOf(model, frequency, at(frequency)).driven;
  const shown = outputFrequencies(scene, 'surfaceCurrent');
  const hasMetal = model.mesh.parts.some(({ metal }) => metal);
  const characteristicModes = modes.map(({ frequency, modes: own }) => ({
    frequency,
    modes: own.map(({ figures }) => figures),
    ...(hasMetal && { surfaceCurrents: own.map(({ solution }) => surfaceCurrent(model, frequency, solution)) }),
  }));
  return {
    responses: solvedFrequencies(scene).map((frequency) => {
      const states = scene.ports.length > 0 ? driven(frequency) : [];
      return {
        frequency,
        voltages: states.map(({ portVoltages }) => portVoltages),
        currents: states.map(({ portCurrents }) => portCurrents),
      };
    }),
    wires: model.wires,
    bounds: boundsOfPoints(
      model.basis.elements.flatMap((own) => (own.tube ? [own.tube.from, own.tube.to] : own.corners)),
    ),
    driven,
    illuminated(frequency) {
      const solutions = at(frequency);
      return statesOf(model, frequency, solutions).illuminated(solutions[model.feed.gaps.length]);
    },
    radiator: (frequency, solution) => surfaceRadiator(model, wavenumber(frequency), solution),
    nearField: (frequency, solution) => surfaceNearField(model, frequency, solution),
    losses: (...request) => surfaceLosses({ ...model, imbalance }, table, ...request),
    more: (solutionAt) => ({
      ...(modes.length > 0 && { characteristicModes }),
      ...(rcsSweep.length > 0 && { rcsSweep }),
      ...(shown.length > 0 && { surfaceCurrents: shown.map((f) => surfaceCurrent(model, f, solutionAt(f))) }),
    }),
  };
}

/** `method` overrules the choice between a factorised and a compressed matrix. */
export const surfaceSolver = (method?: Cost['method']): Solver => ({
  plan(scene, resources) {
    const { model, diagnostics } = modelSurfaces(scene, resources, method);
    if (!model) return { solver: 'mom', diagnostics };
    const { unknowns, memoryBytes } = model.cost;
    const triangles = { triangles: model.mesh.partOf.length, leastAngle: model.mesh.quality.leastAngle };
    const seconds = model.cost.seconds + overheadSeconds(scene, unknowns, triangles.triangles);
    return { solver: 'mom', diagnostics, estimate: { unknowns, ...triangles, memoryBytes, seconds } };
  },

  async solve(scene, context) {
    const started = performance.now();
    const { model, diagnostics } = modelSurfaces(scene, context, method);
    if (!model || diagnostics.some(isError)) throw new Refusal(diagnostics);
    const meshed = performance.now();
    const { unknowns, threads, memoryBytes } = model.cost;
    const script = new URL(`./surface-thread${extname(import.meta.url)}`, import.meta.url);
    const pool = new ThreadPool(script, threads, ldlWideKernels);
    try {
      const sweep = sweepSurfaces(scene, model, pool, context);
      const solved = solvedSurfaces(scene, model, sweep);
      const report = () => context.report({ stage: 'Checking the solution', fraction: 1 });
      const leaks = checkLeaks(model, sweep, solved.responses, report);
      const seconds = { setupSeconds: (meshed - started) / 1000, solveSeconds: (performance.now() - meshed) / 1000 };
      const { interpolation } = sweep;
      return {
        ...readSolution(scene, solved, context),
        stats: { unknowns, threads, memoryBytes, ...seconds, ...(interpolation && { interpolation }) },
        diagnostics: [...leaks, ...describeInterpolation(solved.responses.length, interpolation)],
      };
    } catch (error) {
      const canFactorise = () => !modelSurfaces(scene, context, 'dense').diagnostics.some(isError);
      if (!(error instanceof NotConverged && canFactorise())) throw error;
    } finally {
      await pool.terminate();
    }
    return surfaceSolver('dense').solve(scene, context);
  },
});
