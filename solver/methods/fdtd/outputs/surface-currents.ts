// The current on the metal faces of the mesh: n × H on each side, from the H half a cell away. Inside metal H is zero.

import { eta0 } from '../../../base/constants.ts';
import { type Axis, acrossAxes, axes } from '../../../geometry/vector.ts';
import { outputFrequencies } from '../../../model/scene/scene.ts';
import type { Term } from '../grid/operator.ts';
import { type Index, shifted } from '../grid/yee-mesh.ts';
import { Sampler } from '../media/sampling.ts';
import type { Sample, Voxels } from '../media/voxels.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import type { Readout } from './readout.ts';

function exposedFaces(voxels: Voxels): Sample[] {
  const { mesh } = voxels;
  const isOpenCell = (index: Index) =>
    axes.every((axis) => index[axis] >= mesh.axes[axis].first && index[axis] < Math.max(1, mesh.axes[axis].last)) &&
    !voxels.isMetalCell(index);
  const faces: Sample[] = [];
  voxels.edges.visitWhere(
    ({ open }) => open === 0,
    (axis, node) => {
      // Each face is met once, by the edge along its first axis.
      const [normal, index] = [acrossAxes(axis)[1], mesh.indexOf(node)];
      if (mesh.axes[normal].isFlat || !voxels.isMetalFace(normal, index)) return;
      if (isOpenCell(index) || isOpenCell(shifted(index, normal, -1))) faces.push({ axis: normal, index });
    },
  );
  return faces;
}

function currentTerms({ mesh }: Voxels, { axis: normal, index }: Sample, along: Axis): Term[] {
  if (along === normal) return [];
  const across = (3 - normal - along) as Axis;
  const sign = along === acrossAxes(normal)[0] ? -1 : 1;
  return [0, -1].flatMap((side) => {
    const cell = shifted(index, normal, side);
    if (!mesh.hasEdge(normal, cell)) return [];
    return [cell, mesh.step(cell, across, 1)].map((at) => ({
      slot: mesh.face(across, at),
      weight: (sign * (side ? -1 : 1)) / 2,
    }));
  });
}

/** Two triangles. Along a flat axis a face is drawn one cell deep. */
function cornersOf({ mesh }: Voxels, { axis: normal, index }: Sample): number[] {
  const [u, v] = acrossAxes(normal);
  const side = (axis: Axis) => mesh.edgeLength(mesh.axes[axis].isFlat ? normal : axis, index);
  return [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 0],
    [1, 1],
    [0, 1],
  ].flatMap(([p, q]) =>
    mesh.pointOf(index).map((x, axis) => x + (axis === u ? p * side(u) : axis === v ? q * side(v) : 0)),
  );
}

export function surfaceCurrentReadouts({ scene, voxels, monitors }: BuildContext): Readout[] {
  const frequencies = outputFrequencies(scene, 'surfaceCurrent');
  if (frequencies.length === 0) return [];
  const faces = exposedFaces(voxels);
  const sampler = new Sampler(
    faces.flatMap((face) => [...axes, ...axes].map((axis) => currentTerms(voxels, face, axis))),
  );
  const monitor = monitors.dft(sampler.slots, frequencies);
  const corners = Float32Array.from(faces.flatMap((face) => cornersOf(voxels, face)));
  return frequencies.map((frequency) => ({ at }) => ({
    surfaceCurrents: [{ frequency, corners, current: sampler.apply(at(frequency).fields(monitor), 2, 1 / eta0) }],
  }));
}
