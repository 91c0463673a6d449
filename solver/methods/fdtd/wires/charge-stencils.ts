// Where on the mesh a wire node's charge goes.
import { cornersOf } from '../../../geometry/bounds.ts';
import { axes, distance, minus, perAxis, plus, type Vec3 } from '../../../geometry/vector.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import type { Voxels } from '../media/voxels.ts';
import { chargeStencil, type Stencil } from './stencil.ts';

/**
 * The corners of a box around the node. A wire that is thick for its cells is spread like this, so that the mesh
 * sees a conductor thicker still, and the in-cell inductance stays positive.
 */
export function pointsAround(point: Vec3, halfWidths: Vec3): Vec3[] {
  if (halfWidths.every((width) => width === 0)) return [point];
  return cornersOf({ min: minus(point, halfWidths), max: plus(point, halfWidths) });
}

/** A point's fractional line numbers, which run on into the next cell along a periodic axis. */
export const latticeCoordinatesOf = (point: Vec3, mesh: YeeMesh): Vec3 =>
  perAxis((axis) => {
    const own = mesh.axes[axis];
    const period = own.lines[own.cells] - own.lines[0];
    const turns = own.isPeriodic ? Math.floor((point[axis] - own.lines[0]) / period) : 0;
    return turns === 0
      ? own.coordinateOf(point[axis])
      : own.coordinateOf(point[axis] - turns * period) + turns * own.cells;
  });

/** Brings what lies in the next periodic cell back into the mesh. */
export function wrapped(stencil: Stencil, { axes: meshAxes }: YeeMesh): Stencil {
  if (!meshAxes.some(({ isPeriodic }) => isPeriodic)) return stencil;
  return stencil.map(({ index, weight }) => ({
    index: perAxis((axis) => {
      const { isPeriodic, cells } = meshAxes[axis];
      return isPeriodic ? (index[axis] + cells) % cells : index[axis];
    }),
    weight,
  }));
}

/** The nearest place, within two cells, from which all charge goes to metal nodes. */
export function footOnMetal(point: Vec3, voxels: Voxels): Vec3 | undefined {
  const choices = perAxis((axis) => [point[axis], ...[-2, -1, 0, 1, 2].map((by) => Math.round(point[axis]) + by)]);
  const sizes = voxels.mesh.sizesAt(point);
  const gapTo = (place: Vec3) =>
    distance(
      perAxis((axis) => (place[axis] - point[axis]) * sizes[axis]),
      [0, 0, 0],
    );
  return choices[0]
    .flatMap((x) => choices[1].flatMap((y) => choices[2].map((z): Vec3 => [x, y, z])))
    .filter((place) => axes.every((axis) => place[axis] >= 0 && place[axis] <= voxels.mesh.axes[axis].cells))
    .sort((a, b) => gapTo(a) - gapTo(b))
    .find((place) => chargeStencil([place]).every(({ index }) => voxels.isMetalNode(index)));
}
