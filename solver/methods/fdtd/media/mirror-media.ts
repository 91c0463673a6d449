// Sampling and tie-breaking leave the media of a symmetric design slightly asymmetric. The engine steps the positive
// side's, so ports, wires and outputs must find the same on the other.
import { type Axis, axes, perAxis } from '../../../geometry/vector.ts';
import type { Mirror } from '../../../model/scene/scene.ts';
import type { SampleMap } from '../grid/sample-map.ts';
import { type Index, isOnLine, nodeOfSlot, type Slot, type YeeMesh } from '../grid/yee-mesh.ts';
import type { Voxels } from './voxels.ts';

/** The corrections at a surface look this many nodes aside. */
const margin = 3;

/** The first node on each axis that the positive side's media depend on. */
export const firstNeeded = (mesh: YeeMesh, mirrors: readonly Mirror[]): Index =>
  perAxis((axis) => (mirrors[axis] ? Math.max(0, (mesh.axes[axis].cells >> 1) - margin) : 0));

/** The line or cell that is the image of `i`. */
const opposite = (mesh: YeeMesh, axis: Axis, slot: Slot, i: number) =>
  mesh.axes[axis].cells - i - (isOnLine(slot, axis) ? 0 : 1);

/** A sample and its images, each once. */
export function imagesOf(mesh: YeeMesh, mirrors: readonly Mirror[], slot: Slot): Slot[] {
  const index = mesh.indexOf(nodeOfSlot(slot));
  return axes.reduce(
    (slots, axis) => {
      const shift = mirrors[axis]
        ? 6 * mesh.strides[axis] * (opposite(mesh, axis, slot, index[axis]) - index[axis])
        : 0;
      return shift === 0 ? slots : slots.flatMap((own) => [own, own + shift]);
    },
    [slot],
  );
}

/** `field` is the component of the map's first sample: 0 for E, and 3 for H. */
function mirrorSamples(samples: SampleMap, field: 0 | 3, mesh: YeeMesh, axis: Axis): void {
  const [width] = mesh.shape;
  const rowStride = mesh.strides[axis] / width;
  for (const row of samples.rows.keys()) {
    if (axis === mesh.order[0]) {
      if (!samples.rows[row]) continue;
      const ids = samples.expandRow(row);
      for (const part of axes) {
        for (let i = 0, from = opposite(mesh, axis, field + part, 0); i < from; i++, from--) {
          ids[3 * i + part] = ids[3 * from + part];
        }
      }
      samples.setRow(row, ids);
      continue;
    }
    const own = Math.floor(row / rowStride) % mesh.axes[axis].nodes;
    const sources = perAxis((part) => row + rowStride * Math.max(0, opposite(mesh, axis, field + part, own) - own));
    if (sources.every((source) => source === row) || ![row, ...sources].some((each) => samples.rows[each])) continue;
    const ids = new Int32Array(3 * width);
    for (const part of axes) {
      const image = samples.expandRow(sources[part]);
      for (let i = part; i < ids.length; i += 3) ids[i] = image[i];
    }
    samples.setRow(row, ids);
  }
}

/** Copies the positive side over the negative. */
export function mirrorMedia({ mesh, edges, faces }: Voxels, mirrors: readonly Mirror[]): void {
  for (const axis of mesh.order.filter((each) => mirrors[each])) {
    mirrorSamples(edges.samples, 0, mesh, axis);
    mirrorSamples(faces.samples, 3, mesh, axis);
  }
}
