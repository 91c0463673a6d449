// Where the model meets a plane or a line, to draw over the fields there.

import { cornersOfTriangle, type TriangleMesh } from '../../../solver/geometry/triangles.ts';
import { type Axis, acrossAxes, lerp, perAxis, type Vec3 } from '../../../solver/geometry/vector.ts';
import type { Scene, Solid } from '../../../solver/model/scene/scene.ts';
import { shapeOf } from '../../../solver/model/shapes/shape.ts';
import { isSheet } from '../../../solver/model/shapes/sheets.ts';
import { readyTriangles } from '../../../solver/model/shapes/tessellate.ts';
import type { PlaneGrid } from '../../../solver/results/field-results.ts';
import type { Span } from '../charts/chart.ts';
import { trueBorders } from './outlines.ts';

export type Line = Vec3[];

export interface Section {
  /** What the plane cuts or holds. */
  cut: Line[];
  /** Wires, and sheets parallel to the plane, that lie off it. */
  beside: Line[];
  sources: Vec3[];
}

/** The segments where a plane cuts triangles, and the rim of those that lie in it. */
export function sliceOf(mesh: TriangleMesh, normal: Axis, at: number, noise: number): Line[] {
  const cuts: Line[] = [];
  const rim = new Map<string, Line>();
  for (let i = 0; i < mesh.indices.length / 3; i++) {
    const corners = cornersOfTriangle(mesh, i);
    const heights = corners.map((corner) => (Math.abs(corner[normal] - at) > noise ? corner[normal] - at : 0));
    const sides = [0, 1, 2].map((from) => [from, (from + 1) % 3]);
    if (heights.every((height) => height === 0)) {
      for (const [a, b] of sides) {
        const key = [corners[a], corners[b]].map(String).sort().join(' ');
        if (!rim.delete(key)) rim.set(key, [corners[a], corners[b]]);
      }
    } else {
      const crossings = sides
        .filter(([a, b]) => heights[a] > 0 !== heights[b] > 0)
        .map(([a, b]) => lerp(corners[a], corners[b], heights[a] / (heights[a] - heights[b])));
      if (crossings.length > 0) cuts.push(crossings);
    }
  }
  return [...cuts, ...rim.values()];
}

/** A Boolean whose triangles are not ready is drawn as its parts. */
function meshesOf(solid: Solid): TriangleMesh[] {
  const mesh = readyTriangles(solid);
  return mesh ? [mesh] : 'children' in solid ? solid.children.flatMap(meshesOf) : [];
}

/** Along a flat axis, the solver sees the model at the domain's place alone. */
const placeOf = ({ domain }: Scene, { normal, at }: PlaneGrid) =>
  domain && domain.min[normal] === domain.max[normal] ? domain.min[normal] : at;

const noiseOf = ({ u, v }: PlaneGrid) => 1e-6 * Math.max(u[u.length - 1] - u[0], v[v.length - 1] - v[0]);

export function sectionOf(scene: Scene, grid: PlaneGrid): Section {
  const [{ normal }, at, noise] = [grid, placeOf(scene, grid), noiseOf(grid)];
  const cut: Line[][] = [];
  const beside: Line[][] = [];
  for (const object of scene.objects) {
    if (object.type === 'wire') {
      const sideOf = (point: Vec3) =>
        Math.abs(point[normal] - at) > object.radius ? Math.sign(point[normal] - at) : 0;
      const pieces = object.points.slice(1).map((to, i) => [object.points[i], to]);
      const isHeld = object.points.every((point) => sideOf(point) === 0);
      (isHeld ? cut : beside).push([object.points]);
      const crossings = pieces
        .filter(([a, b]) => sideOf(a) !== sideOf(b))
        .map(([a, b]) => lerp(a, b, Math.max(0, Math.min(1, (at - a[normal]) / (b[normal] - a[normal])))));
      cut.push(crossings.map((point) => [point, point]));
      continue;
    }
    const { min, max } = shapeOf(object).bounds;
    const isParallel = isSheet(object) && max[normal] - min[normal] <= noise;
    const isMet = at >= min[normal] - noise && at <= max[normal] + noise;
    if (!isMet && !isParallel) continue;
    const lines = meshesOf(object).flatMap((mesh) => sliceOf(mesh, normal, isMet ? at : min[normal], noise));
    (isMet ? cut : beside).push(trueBorders(scene, object, lines, normal));
  }
  const sources = scene.sources.map(({ position }) => position);
  return { cut: cut.flat(), beside: beside.flat(), sources };
}

/** The stretches within solids, of a grid that is a line along `along`. */
export function spansOf(scene: Scene, grid: PlaneGrid, along: Axis): Span[] {
  const [first] = acrossAxes(grid.normal);
  const origin = perAxis((axis) =>
    axis === along ? 0 : axis === grid.normal ? placeOf(scene, grid) : (axis === first ? grid.u : grid.v)[0],
  );
  const direction = perAxis((axis) => Number(axis === along));
  return scene.objects.flatMap((object) =>
    object.type === 'wire'
      ? []
      : shapeOf(object, noiseOf(grid))
          .chords(origin, direction)
          .map(([from, to]) => ({ label: object.name, from, to, isShaded: true })),
  );
}
