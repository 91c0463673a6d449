// All that can be known of a run before any large allocation: its mesh, its cost, and what stands in its way.

import { type Diagnostic, errorAt, isError, Refusal, warningAt } from '../../../base/diagnostic.ts';
import { formatLength, formatNumber } from '../../../base/format.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { Metalwork } from '../../../model/structure/metalwork.ts';
import type { Estimate, Resources } from '../../../results/solver.ts';
import { recordPins } from '../media/pins.ts';
import { backgroundCell, buildMesh, type MeshedScene, type Repair } from '../mesh/build-mesh.ts';
import { checkRegion, regionOf } from '../mesh/region.ts';
import { shortestWavelength } from '../mesh/solid-constraints.ts';
import { withStraightSides } from '../mesh/straighten.ts';
import { layOutWires } from '../mesh/wire-layout.ts';
import { bandOf } from '../settings/band.ts';
import { checkSymmetry } from '../symmetry/check.ts';
import { checkClearance } from './clearance.ts';
import { checkCost } from './cost.ts';
import { estimateCost } from './estimate.ts';
import { withStacksJoined } from './film-stacks.ts';
import { withMirrors } from './mirrors.ts';
import { checkScope } from './scope.ts';
import { checkShielding } from './shielding.ts';
import { recordSimplifications } from './simplifications.ts';
import { checkThinMetal, withFilms } from './thin-metal.ts';

export interface FdtdPlan {
  diagnostics: Diagnostic[];
  meshed?: MeshedScene;
  estimate?: Estimate;
}

/** With fewer cells to a wavelength a wave is 2 % slow or worse; with under 3 it no longer travels. */
const coarseResolution = 8;
const minResolution = 3;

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
  const straight = withStraightSides(drawn, backgroundCell(drawn, band));
  const { scene, diagnostics: stacked } = withStacksJoined(withFilms(straight.scene, band), band);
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
    const estimate = estimateCost(meshed, resources);
    diagnostics.push(
      ...checkCost(meshed, estimate, finest, resources),
      ...checkResolution(meshed),
      ...checkThinMetal(meshed),
      ...checkShielding(meshed),
      ...recordPins(meshed),
      ...straight.diagnostics,
      ...stacked,
      ...recordSimplifications(meshed),
      ...checkClearance(scene, meshed.mesh),
    );
    return { diagnostics, meshed, estimate };
  } catch (error) {
    if (error instanceof Refusal) return { diagnostics: [...diagnostics, ...error.diagnostics] };
    throw error;
  }
}
