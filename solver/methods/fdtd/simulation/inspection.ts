// The warnings and refusals that show only when the design is laid on its mesh, found without the rest of a run's setup.
// They hang on the metal alone, so no dielectric is averaged and no cell is corrected, but for a waveguide's modes.

import { isDeepStrictEqual } from 'node:util';
import { type Diagnostic, infoAt, Refusal } from '../../../base/diagnostic.ts';
import { cornersOfTriangle, normalOfTriangle, type TriangleMesh } from '../../../geometry/triangles.ts';
import { vacuum } from '../../../model/materials/library.ts';
import type { Scene, Solid } from '../../../model/scene/scene.ts';
import { type Part, partsOf } from '../../../model/structure/assembly.ts';
import { carversOf } from '../../../model/structure/metal-facets.ts';
import type { Resources } from '../../../results/solver.ts';
import { cflSpectralRadius, cflTimeStep } from '../grid/time-step.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import { MediumStepper } from '../media/coefficients.ts';
import { voxelizeConnected } from '../media/connectivity.ts';
import type { Voxels } from '../media/voxels.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { placeParts } from '../mesh/placement.ts';
import { MonitorSet } from '../monitors/monitors.ts';
import { ResonanceSearch } from '../outputs/resonances.ts';
import { planFdtd } from '../plan/plan.ts';
import { withRepairs } from '../plan/repair.ts';
import { Circuitry } from '../ports/circuitry.ts';
import { soilParts } from '../settings/ground.ts';
import { PointSources } from '../sources/point-sources.ts';
import { layWires } from './discretize.ts';
import { buildSimulation } from './simulation.ts';

/** Nodes near a surface that must be looked at one by one. So many take a few seconds. */
const maxSurfaceNodes = 300_000;
/** A box is filled by whole rows, and its nodes cost this much less. */
const nodesInBoxPerSurfaceNode = 100;
/** A node costs twice as much in a solid of this many corners or children. */
const elementsPerSurfaceNode = 200;
/** An import costs as much as this many nodes for each face of a cell that its surface covers. */
const nodesPerImportedFace = 6;

interface Inspection {
  meshed: MeshedScene;
  diagnostics: Diagnostic[];
  /** Where they are all that a run needs. */
  voxels?: Voxels;
}

/** The choice of solver, the plan and the run follow each other on one design, each with a scene of its own. */
let latest: Inspection | undefined;

/** The metal, with vacuum in place of what carves it. */
function metalOf(parts: readonly Part[]): Part[] {
  const carvers = new Set(parts.flatMap(({ isMetal }, i) => (isMetal ? carversOf(parts, i, 0) : [])));
  return parts.flatMap((part) =>
    part.isMetal ? part : carvers.has(part) ? { ...part, solid: { ...part.solid, material: vacuum } } : [],
  );
}

const elementsOf = (solid: Solid): number =>
  'children' in solid
    ? solid.children.reduce((sum, child) => sum + elementsOf(child), 0)
    : 'points' in solid
      ? solid.points.length
      : 1;

/** Its walls and ribs may have many times the area of the box around it. */
function facesCovered(mesh: YeeMesh, triangles: TriangleMesh): number {
  let count = 0;
  for (let triangle = 0; 3 * triangle < triangles.indices.length; triangle++) {
    const normal = normalOfTriangle(cornersOfTriangle(triangles, triangle).map((corner) => mesh.coordinatesOf(corner)));
    count += normal.reduce((sum, part) => sum + Math.abs(part) / 2, 0);
  }
  return count;
}

function surfaceNodes(mesh: YeeMesh, { solid, shape: { bounds } }: Part): number {
  if (solid.type === 'mesh') return nodesPerImportedFace * facesCovered(mesh, solid);
  const [low, high] = [mesh.nearestNode(bounds.min), mesh.nearestNode(bounds.max)];
  const [a, b, c] = high.map((end, axis) => end - low[axis] + 1);
  if (solid.type === 'box') return (a * b * c) / nodesInBoxPerSurfaceNode;
  return Math.min(a * b * c, 2 * (a * b + b * c + c * a)) * (1 + elementsOf(solid) / elementsPerSurfaceNode);
}

function inspect(meshed: MeshedScene): Inspection {
  const { scene, band, mesh, region } = meshed;
  const parts = placeParts([...soilParts(scene, region), ...partsOf(scene, band.highest)], mesh, scene);
  const hasGuide = scene.ports.some(({ type }) => type === 'waveguide');
  const needed = hasGuide ? parts : metalOf(parts);
  if (needed.reduce((sum, part) => sum + surfaceNodes(mesh, part), 0) > maxSurfaceNodes) {
    const message = 'The FDTD mesh is large, so how its metal, wires and ports connect is checked when the run starts.';
    return { meshed, diagnostics: [infoAt('mesh', message)] };
  }
  const report = () => {};
  const ringing = scene.outputs.filter(({ type }) => type === 'resonances');
  if (hasGuide) {
    const { diagnostics } = buildSimulation({ ...meshed, scene: { ...scene, outputs: ringing } }, report);
    return { meshed, diagnostics };
  }
  const voxels = voxelizeConnected(meshed, needed, report);
  const { wiring, diagnostics } = layWires(meshed, parts, voxels, report);
  const monitors = new MonitorSet();
  const stepper = new MediumStepper(cflTimeStep(cflSpectralRadius(mesh, parts)));
  // Each refuses a place that the mesh cannot give it.
  new Circuitry(scene, band, { voxels, wiring, monitors });
  const sources = scene.sources.length > 0 ? new PointSources(scene.sources, voxels, stepper, monitors) : undefined;
  for (const { path } of ringing) new ResonanceSearch({ ...meshed, voxels, stepper, monitors }, path, sources);
  return { meshed, diagnostics, voxels: parts.every(({ isMetal }) => isMetal) ? voxels : undefined };
}

export function inspectMesh(scene: Scene, resources: Resources): Diagnostic[] {
  const { meshed, ...plan } = planFdtd(scene, resources);
  if (!meshed) return [];
  if (!latest || !isDeepStrictEqual(latest.meshed.scene, meshed.scene)) {
    try {
      const { laid, notes } = withRepairs(scene, resources, { ...plan, meshed }, (each) => inspect(each.meshed));
      // A run plans afresh, so it has no use for the voxels of a repaired mesh.
      latest = notes.length > 0 ? { meshed, diagnostics: [...notes, ...laid.diagnostics] } : laid;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      latest = { meshed, diagnostics: [...error.diagnostics] };
    }
  }
  return latest.diagnostics;
}

/** For a run: the voxels of the latest inspection, if it was of this scene, and the meshed scene that they belong to. */
export function takeInspected(meshed: MeshedScene): { meshed: MeshedScene; voxels?: Voxels } {
  const taken = latest;
  latest = undefined;
  return taken?.voxels && isDeepStrictEqual(taken.meshed.scene, meshed.scene) ? taken : { meshed };
}
