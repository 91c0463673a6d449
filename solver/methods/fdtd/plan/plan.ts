// All that can be known of a run before any large allocation: its mesh, its cost, and what stands in its way.

import { type Diagnostic, errorAt, isError, Refusal, warningAt } from '../../../base/diagnostic.ts';
import { formatLength, formatNumber } from '../../../base/format.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { Metalwork } from '../../../model/structure/metalwork.ts';
import type { Estimate, Resources } from '../../../results/solver.ts';
import { partPitch } from '../engine/format.ts';
import { ntffFrequencies } from '../far-field/ntff.ts';
import { cflSpectralRadius, cflTimeStep, crossingTime } from '../grid/time-step.ts';
import { recordPins } from '../media/pins.ts';
import { irregularSpectralFactor } from '../media/stabilize.ts';
import { backgroundCell, buildMesh, type MeshedScene, type Repair } from '../mesh/build-mesh.ts';
import { checkRegion, regionOf } from '../mesh/region.ts';
import { shortestWavelength } from '../mesh/solid-constraints.ts';
import { layOutWires } from '../mesh/wire-layout.ts';
import { bandOf } from '../settings/band.ts';
import { ownRunsOf } from '../settings/outputs.ts';
import { mayExtrapolate } from '../settings/shortcuts.ts';
import { waveformFor } from '../signals/waveform.ts';
import { checkSymmetry } from '../symmetry/check.ts';
import { steppedCells } from '../symmetry/fold.ts';
import { checkClearance } from './clearance.ts';
import { checkCost } from './cost.ts';
import { withMirrors } from './mirrors.ts';
import { checkScope } from './scope.ts';
import { recordSimplifications } from './simplifications.ts';
import { checkThinMetal, withFilms } from './thin-metal.ts';

export interface FdtdPlan {
  diagnostics: Diagnostic[];
  meshed?: MeshedScene;
  estimate?: Estimate;
}

/** Cell updates a second on one thread of a modest machine. It serves the estimate only. */
const typicalRate = 3e8;
/** How many periods a typical antenna rings on after the pulse. */
const typicalRinging = { waitedFor: 8, extrapolated: 4 };
/** With fewer cells to a wavelength a wave is 2 % slow or worse; with under 3 it no longer travels. */
const coarseResolution = 8;
const minResolution = 3;

/** A thread is worth its start and its waits only with this many cells to itself. */
const minCellsPerThread = 20_000;
export const threadsFor = (cells: number, { threads }: Resources): number =>
  Math.max(1, Math.min(threads, Math.floor(cells / minCellsPerThread)));

/**
 * Six single-precision samples a node, four more for each absorbing layer that it is in, the poles, and the far-field
 * sums.
 */
function engineBytes({ mesh, scene, metalwork }: MeshedScene): number {
  const absorbing = mesh.axes.reduce((sum, { first, last, nodes }) => sum + (nodes - 1 - last + first) / nodes, 0);
  const surface = mesh.axes.reduce((sum, { nodes, isFlat }) => sum + (isFlat ? 0 : mesh.nodes / nodes), 0);
  const padding = 1 + 8 / mesh.shape[0];
  const poles = metalwork.parts.reduce((sum, { solid: { material }, shape: { bounds } }) => {
    const [low, high] = [mesh.nearestNode(bounds.min), mesh.nearestNode(bounds.max)];
    const states = [...material.poles, ...(material.magneticPoles ?? [])].reduce(
      (count, { type }) => count + (type === 'debye' ? 1 : 2),
      0,
    );
    return sum + states * high.reduce((product, end, axis) => product * (end - low[axis] + 1), 1);
  }, 0);
  const fields = mesh.nodes * (25 * padding + 16 * absorbing) + 12 * poles;
  // The fields come in whole banks, of which the last may be all but empty.
  const lastBank = 6 * partPitch;
  return (
    lastBank + (steppedCells(mesh, scene.symmetry) / mesh.cells) * fields + 64 * surface * ntffFrequencies(scene).length
  );
}

function runsOf({ ports, planeWave, sources, outputs }: Scene): number {
  const extra = outputs.reduce((sum, output) => sum + ownRunsOf(output), 0);
  return ports.length + Number(Boolean(planeWave) || sources.length > 0) + extra;
}

/** Of all runs together. */
export function typicalSteps({ scene, band, mesh }: MeshedScene, timeStep: number): number {
  const ringing = typicalRinging[mayExtrapolate(scene) ? 'extrapolated' : 'waitedFor'] / band.centre;
  const duration = waveformFor(scene, band).duration + crossingTime(mesh) + ringing;
  return (scene.fdtd.steps ?? Math.ceil(duration / timeStep)) * runsOf(scene);
}

function estimateOf(meshed: MeshedScene, resources: Resources): Estimate {
  const { scene, mesh, metalwork } = meshed;
  const steps = typicalSteps(meshed, cflTimeStep(irregularSpectralFactor * cflSpectralRadius(mesh, metalwork.parts)));
  const cells = steppedCells(mesh, scene.symmetry);
  const seconds = (cells * steps) / (typicalRate * threadsFor(cells, resources));
  return { cells, steps, memoryBytes: Math.round(engineBytes(meshed)), seconds };
}

function checkResolution({ scene, band, metalwork }: MeshedScene): Diagnostic[] {
  if (scene.mesh.cell && scene.mesh.refinements.length > 0) {
    return [errorAt('mesh.refinements', 'A uniform mesh cannot be refined. Remove its cell, or the refinements.')];
  }
  const wavelength = shortestWavelength(metalwork.parts, band);
  const resolution = wavelength / (scene.mesh.cell ?? 0);
  if (resolution >= coarseResolution) return [];
  const message =
    `The shortest wavelength spans ${formatNumber(resolution, 2)} cells, too few for a sound result. ` +
    `Use a cell of ${formatLength(wavelength / 20, scene.unit, 2)}, or leave it out.`;
  return [(resolution < minResolution ? errorAt : warningAt)('mesh.cell', message)];
}

export function planFdtd(drawn: Scene, resources: Resources, repairs: readonly Repair[] = []): FdtdPlan {
  const band = bandOf(drawn);
  const scene = withFilms(drawn, band);
  const diagnostics = checkScope(scene, band);
  if (diagnostics.some(isError)) return { diagnostics };
  const metalwork = new Metalwork(scene);
  const wires = layOutWires(scene, metalwork, band);
  const region = regionOf(scene, band, backgroundCell(scene, band));
  diagnostics.push(...wires.diagnostics);
  if (!diagnostics.some(isError)) diagnostics.push(...checkRegion(scene, region, metalwork.tolerance));
  if (diagnostics.some(isError)) return { diagnostics };
  try {
    const inputs = { scene, band, region, metalwork, wires };
    diagnostics.push(...checkSymmetry(inputs));
    if (diagnostics.some(isError)) return { diagnostics };
    const { finest, ...built } = buildMesh(inputs, repairs);
    const meshed = withMirrors({ ...inputs, ...built });
    const estimate = estimateOf(meshed, resources);
    diagnostics.push(
      ...checkCost(meshed, estimate, finest, resources),
      ...checkResolution(meshed),
      ...checkThinMetal(meshed),
      ...recordPins(meshed),
      ...recordSimplifications(meshed),
      ...checkClearance(scene, meshed.mesh),
    );
    return { diagnostics, meshed, estimate };
  } catch (error) {
    if (error instanceof Refusal) return { diagnostics: [...diagnostics, ...error.diagnostics] };
    throw error;
  }
}
