// From a meshed scene to its media, its wires and the time step that they allow.

import type { Diagnostic } from '../../../base/diagnostic.ts';
import { type Part, partsOf } from '../../../model/structure/assembly.ts';
import type { NormalTerm } from '../grid/operator.ts';
import { cflSpectralRadius } from '../grid/time-step.ts';
import { voxelizeConnected } from '../media/connectivity.ts';
import { correctDenseSurfaces } from '../media/interfaces/dense-surfaces.ts';
import { correctSlantedInterfaces } from '../media/interfaces/slanted-interfaces.ts';
import { fitMetal } from '../media/metal.ts';
import { firstNeeded } from '../media/mirror-media.ts';
import { irregularSpectralFactor, stabilize } from '../media/stabilize.ts';
import type { Voxels } from '../media/voxels.ts';
import { addMurLoss, joinPeriodicFaces } from '../media/walls.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { placeParts } from '../mesh/placement.ts';
import type { Wiring } from '../ports/circuitry.ts';
import { soilParts } from '../settings/ground.ts';
import { crossSections } from '../wires/cross-section.ts';
import { segmentWires } from '../wires/segments.ts';
import { layThinWires } from '../wires/thin-wires.ts';
import { WireCircuit } from '../wires/wire-circuit.ts';

export interface Discretized {
  parts: Part[];
  voxels: Voxels;
  normalTerms: NormalTerm[];
  wiring: Wiring;
  /** A bound on ω² of the mesh without its wires. */
  spectralRadius: number;
  diagnostics: Diagnostic[];
}

export function layWires(
  { scene, band, mesh, metalwork, wires }: MeshedScene,
  parts: readonly Part[],
  voxels: Voxels,
  report: () => void,
): Pick<Discretized, 'wiring' | 'diagnostics'> {
  const segments = segmentWires(wires, metalwork, mesh, scene.symmetry);
  const thinWires = layThinWires(
    segments,
    voxels,
    (field) => crossSections(mesh, parts, metalwork, field, band.centre),
    report,
  );
  return {
    wiring: { layout: wires, segments, circuit: new WireCircuit(thinWires, voxels, band) },
    diagnostics: thinWires.diagnostics,
  };
}

/**
 * Throws a `Refusal` for what turns out not to fit the mesh. `report` is called often, with the fraction done. Voxels
 * that have been `inspected` are taken over.
 */
export function discretize(meshed: MeshedScene, report: (done: number) => void, inspected?: Voxels): Discretized {
  const { scene, band, mesh, region } = meshed;
  const drawn = [...soilParts(scene, region), ...partsOf(scene, band.highest)];
  const parts = placeParts(drawn, mesh, scene);
  // Metal is checked for its connections, which run through the mirror planes. All else is mirrored afterwards.
  const from = parts.some(({ isMetal }) => isMetal) ? undefined : firstNeeded(mesh, scene.symmetry);
  const voxels = inspected ?? voxelizeConnected(meshed, parts, report, from);
  correctDenseSurfaces(voxels, parts, band);
  const { voltages, touched } = fitMetal(voxels, meshed, drawn, parts);
  const normalTerms = correctSlantedInterfaces(voxels, parts, band.centre);
  joinPeriodicFaces(voxels);
  const plain = cflSpectralRadius(mesh, parts);
  const bound = stabilize(voxels, touched, plain, scene.symmetry, voltages);

  const wires = layWires(meshed, parts, voxels, () => report(1));
  addMurLoss(voxels);
  return {
    parts,
    voxels,
    normalTerms,
    ...wires,
    spectralRadius: Math.max(bound, normalTerms.length > 0 ? irregularSpectralFactor * plain : 0),
  };
}
