import { acrossAxes, axes } from '../../../geometry/vector.ts';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { partsOf } from '../../../model/structure/assembly.ts';
import { design, resources } from '../designs.fixture.ts';
import { shifted } from '../grid/yee-mesh.ts';
import { placeParts } from '../mesh/placement.ts';
import { planFdtd } from '../plan/plan.ts';
import { voxelizeAndCompare } from './connectivity.ts';

/** A cube of ±12 mm with magnetic walls, which touch nothing and need no layers. */
export const inCube = (objects, rest = {}) =>
  design({
    objects,
    materials: { faint: { epsR: 1.001 } },
    domain: { min: [-12, -12, -12], max: [12, 12, 12], boundaries: { x: 'pmc', y: 'pmc', z: 'pmc' } },
    frequencies: [3e9],
    ...rest,
  });

export function meshedOf(given) {
  const { meshed, diagnostics } = planFdtd(sceneOf(given), resources);
  if (!meshed) throw new Error(diagnostics[0].message);
  return meshed;
}

export function voxelized(given) {
  const meshed = meshedOf(given);
  const parts = placeParts(partsOf(meshed.scene, meshed.band.highest), meshed.mesh, meshed.scene);
  return { ...meshed, parts, ...voxelizeAndCompare(meshed, parts, () => {}) };
}

export const edgesOf = (mesh) =>
  Array.from({ length: mesh.nodes }, (_, node) => mesh.indexOf(node)).flatMap((index) =>
    axes.filter((axis) => mesh.hasEdge(axis, index)).map((axis) => ({ axis, index })),
  );

/** Whether a field in the cell at `point` could reach the mesh's corner: it passes any face that has an open edge. */
export function leaks(voxels, point) {
  const { mesh } = voxels;
  const cells = [mesh.coordinatesOf(point).map(Math.floor)];
  const seen = new Set([mesh.node(cells[0])]);
  for (const cell of cells) {
    for (const axis of axes) {
      for (const by of [-1, 1]) {
        const next = shifted(cell, axis, by);
        if (
          !mesh.hasEdge(axis, next) ||
          !acrossAxes(axis).every((a) => mesh.hasEdge(a, next)) ||
          seen.has(mesh.node(next))
        )
          continue;
        if (voxels.edgesAround(axis, by > 0 ? next : cell).every((edge) => voxels.isMetalEdge(edge.axis, edge.index)))
          continue;
        seen.add(mesh.node(next));
        cells.push(next);
      }
    }
  }
  return seen.has(0);
}
