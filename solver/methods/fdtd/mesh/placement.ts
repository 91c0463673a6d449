// Fits solids to the mesh. A flat metal face goes to the nearest line, and whatever lies on it or in its way goes
// along, so that what touched still touches. Metal between two faces that go to one line is left as a skin on it.
// The rim of a plate stays where it is drawn, and cuts its cells.

import type { Bounds } from '../../../geometry/bounds.ts';
import { boundsMeet, diagonalOf, grown } from '../../../geometry/bounds.ts';
import type { Facet } from '../../../geometry/feature-types.ts';
import { meshPrecision } from '../../../geometry/mesh-features.ts';
import { type Axis, axes, perAxis } from '../../../geometry/vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { withFacesMoved } from '../../../model/shapes/move-faces.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { MeshAxis } from '../grid/mesh-axis.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import { withoutFreeRims } from './free-rims.ts';

/** A length far below any cell and far above rounding. What is within it of a line is on the line. */
export const meshTolerance = (mesh: YeeMesh): number => 1e-5 * Math.min(...mesh.axes.map((axis) => axis.smallestCell));

/** Without the absorbing layers. */
export const domainOf = ({ axes: meshAxes }: YeeMesh): Bounds => ({
  min: perAxis((axis) => meshAxes[axis].lines[meshAxes[axis].first]),
  max: perAxis((axis) => meshAxes[axis].lines[meshAxes[axis].last]),
});

/** `noise` is how far apart two faces may be that were meant to coincide. */
function moveAlong(
  meshAxis: MeshAxis,
  faces: readonly Facet[],
  tolerance: number,
  noise: number,
): (x: number) => number {
  const { lines, first, last } = meshAxis;
  const isInside = (x: number) => x >= lines[first] - tolerance && x <= lines[last] + tolerance;
  const byLine = Map.groupBy(
    faces.filter(({ at }) => isInside(at)),
    ({ at }) => meshAxis.nearest(at),
  );
  return (x) => {
    if (!isInside(x)) return x;
    const nearest = meshAxis.nearest(x);
    const [line, near] = [lines[nearest], byLine.get(nearest) ?? []];
    const isSwept = near.some(({ at }) => x >= Math.min(at, line) - noise && x <= Math.max(at, line) + noise);
    if (!isSwept) return Math.abs(line - x) < tolerance ? line : x;
    const start = Math.min(...near.filter(({ side }) => side < 0).map(({ at }) => at));
    const end = Math.min(...near.filter(({ side, at }) => side > 0 && at > start + noise).map(({ at }) => at));
    return end === Infinity ? line : line + (x < end - noise ? -2 : 2) * tolerance;
  };
}

/** On a flat axis a solid that ends on the plane is seen, so its ends go a little past it. */
function moveAcross(
  { lines: [plane] }: MeshAxis,
  { min, max }: Bounds,
  axis: Axis,
  tolerance: number,
): (x: number) => number {
  const isOnPlane = (x: number) => Math.abs(x - plane) < tolerance;
  const past = isOnPlane(min[axis]) === isOnPlane(max[axis]) ? 0 : isOnPlane(min[axis]) ? -3 : 3;
  return (x) => (isOnPlane(x) ? plane + past * tolerance : x);
}

export function placeParts(parts: readonly Part[], mesh: YeeMesh, scene: Scene): Part[] {
  const tolerance = meshTolerance(mesh);
  const domain = domainOf(mesh);
  const facets = withoutFreeRims(parts, mesh, scene, tolerance);
  const placed = parts.map((part) => {
    const { bounds } = part.shape;
    const cells = [bounds.min, bounds.max].flatMap((corner) =>
      mesh.axes.map((meshAxis, axis) => (meshAxis.isFlat ? 0 : meshAxis.sizeAt(meshAxis.coordinateOf(corner[axis])))),
    );
    const vicinity = grown(bounds, Math.max(...cells) / 2);
    const neighbours = [...parts.keys()].filter((i) => parts[i].isMetal && boundsMeet(vicinity, parts[i].shape.bounds));
    const near = neighbours.flatMap((i) => facets[i]).filter((facet) => boundsMeet(vicinity, facet.bounds));
    const imported = [part, ...neighbours.map((i) => parts[i])].filter(
      ({ solid }) => solid.type === 'mesh' && featuresOf(solid).facets.length > 0,
    );
    const noise = Math.max(tolerance, ...imported.map(({ shape }) => meshPrecision * diagonalOf(shape.bounds)));
    const moves = mesh.axes.map((meshAxis, axis) =>
      meshAxis.isFlat
        ? moveAcross(meshAxis, bounds, axis as Axis, tolerance)
        : moveAlong(
            meshAxis,
            near.filter((facet) => facet.axis === axis),
            tolerance,
            noise,
          ),
    );
    const skin = (part.isMetal ? 2 : 3) * tolerance;
    const solid = withFacesMoved(part.solid, (axis, x) => moves[axis](x), skin);
    return { ...part, solid, shape: shapeOf(solid, skin) };
  });
  return placed.filter(({ shape: { bounds } }) =>
    axes.every((a) => bounds.max[a] > domain.min[a] && bounds.min[a] < domain.max[a]),
  );
}
