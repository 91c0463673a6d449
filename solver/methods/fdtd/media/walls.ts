// What Mur and periodic boundaries do to the media on the domain's faces.

import { c0 } from '../../../base/constants.ts';
import { type Axis, acrossAxes, axes, perAxis } from '../../../geometry/vector.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { type Index, type Slot, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import { type Medium, metal } from './mixing/medium.ts';
import type { Voxels } from './voxels.ts';

function* nodesOnLine(mesh: YeeMesh, axis: Axis, line: number): Generator<Index> {
  const [u, v] = acrossAxes(axis);
  for (let q = 0; q < mesh.axes[v].nodes; q++) {
    for (let p = 0; p < mesh.axes[u].nodes; p++) yield perAxis((a) => (a === axis ? line : a === u ? p : q));
  }
}

/** Two half cells side by side. */
function joined(a: Medium, b: Medium, fraction: number): Medium {
  if (a === b) return a;
  if (a.capacity === Infinity || b.capacity === Infinity) return metal;
  const weights = new Map<Material, number>();
  for (const [material, weight] of a.mixture) weights.set(material, fraction * weight);
  for (const [material, weight] of b.mixture)
    weights.set(material, (weights.get(material) ?? 0) + (1 - fraction) * weight);
  const mean = (key: 'capacity' | 'loss' | 'open') => fraction * a[key] + (1 - fraction) * b[key];
  return { capacity: mean('capacity'), loss: mean('loss'), open: mean('open'), mixture: [...weights] };
}

/** The first and last line of a periodic axis are one place, of which each has seen one side. */
export function joinPeriodicFaces({ mesh, edges, faces }: Voxels): void {
  for (const axis of axes.filter((a) => mesh.axes[a].isPeriodic)) {
    const along = mesh.axes[axis];
    const fraction = along.primal(0) / (2 * along.dual(0));
    for (const [media, components] of [
      [edges, acrossAxes(axis)],
      [faces, [3 + axis]],
    ] as const) {
      const changed = new Map<Slot, Medium>();
      for (const index of nodesOnLine(mesh, axis, 0)) {
        for (const component of components) {
          const [low, high] = [index, shifted(index, axis, along.cells)].map((at) => 6 * mesh.node(at) + component);
          const medium = joined(media.at(low), media.at(high), fraction);
          changed.set(low, medium).set(high, medium);
        }
      }
      media.set(changed);
    }
  }
}

/**
 * Mur's first-order condition says that the wave at the face is leaving, so that H = E/η there. That is a sheet of the
 * medium's own impedance across the half cell at the face, and in this form it needs no update of its own.
 */
export function addMurLoss({ mesh, edges, faces }: Voxels): void {
  const changed = new Map<Slot, Medium>();
  for (const axis of axes.filter((a) => !mesh.axes[a].isFlat)) {
    const { boundaries, cells } = mesh.axes[axis];
    for (const line of [0, cells].filter((_, side) => boundaries[side] === 'mur')) {
      for (const index of nodesOnLine(mesh, axis, line)) {
        for (const along of acrossAxes(axis)) {
          const slot = mesh.edge(along, index);
          const medium = changed.get(slot) ?? edges.at(slot);
          const inside = faces.at(mesh.face((3 - axis - along) as Axis, shifted(index, axis, line > 0 ? -1 : 0)));
          const loss = (c0 * Math.sqrt(medium.capacity / inside.capacity)) / mesh.axes[axis].dual(line);
          if (medium.open > 0) changed.set(slot, { ...medium, loss: medium.loss + loss });
        }
      }
    }
  }
  edges.set(changed);
}
