// Closes the holes that collapses have narrowed to three short edges. It never cuts through a pin or a strip.
import { runsFrom, thirdOf } from '../../../../geometry/edge-keys.ts';
import { normalOfTriangle } from '../../../../geometry/triangles.ts';
import { distance, dot, lerp, minus, norm, normalized, plus, times, type Vec3 } from '../../../../geometry/vector.ts';
import { type EditableMesh, replacedIn, type Triangle } from './editable-mesh.ts';

/** In tolerances: the longest side of a hole that is closed. */
const maxSide = 3;

type Loop = readonly [number, number, number];

const meanOf = (points: readonly Vec3[]) => times(points.reduce(plus), 1 / points.length);

function isSmall(mesh: EditableMesh, loop: Loop): boolean {
  return loop.every((vertex, i) => {
    const { triangles, isInGap, isPinned } = mesh.vertices[vertex];
    const side = distance(mesh.points[vertex], mesh.points[loop[(i + 1) % 3]]);
    return !isInGap && !isPinned && triangles.every(({ face }) => !face.keepsHoles && side <= maxSide * face.tolerance);
  });
}

/** The triangles that touch a loop from its left. Undefined where the surface is pinched. */
function leftOf(mesh: EditableMesh, loop: Loop): Triangle[] | undefined {
  const found = new Set<Triangle>();
  for (const [i, vertex] of loop.entries()) {
    for (let last = loop[(i + 1) % 3], steps = 0; last !== loop[(i + 2) % 3]; steps++) {
      const next = mesh.trianglesOn(vertex, last).find(({ corners }) => runsFrom(corners, vertex, last));
      if (!next || steps > mesh.vertices[vertex].triangles.length) return undefined;
      found.add(next);
      last = thirdOf(next.corners, vertex, last);
    }
  }
  return [...found];
}

/** The surface is cut along the loop, and each side is drawn together into one vertex. */
function plug(mesh: EditableMesh, loop: Loop): boolean {
  const corners = loop.map((vertex) => mesh.points[vertex]);
  const [centre, axis] = [meanOf(corners), normalOfTriangle(corners)];
  const inward = loop.reduce((sum, a, i) => {
    const toCentre = minus(centre, lerp(corners[i], corners[(i + 1) % 3], 0.5));
    return mesh.trianglesOn(a, loop[(i + 1) % 3]).reduce((total, { normal }) => total + dot(normal, toCentre), sum);
  }, 0);
  const [left, right] = [leftOf(mesh, loop), leftOf(mesh, [loop[2], loop[1], loop[0]])];
  if (!(inward > 0 && norm(axis) > 0) || !left || !right) return false;
  const onLoop = (triangle: Triangle) => triangle.corners.filter((vertex) => loop.includes(vertex));
  const sides = [left, right].map((before) => {
    const kept = before.filter((triangle) => onLoop(triangle).length === 1);
    return { before, kept, rim: kept.flatMap((triangle) => triangle.corners.filter((v) => !loop.includes(v))) };
  });
  const isDisc = ({ before, kept, rim }: (typeof sides)[number]) =>
    kept.length === 0 ? before.length === 3 : kept.length > 2 && new Set(rim).size === kept.length;
  if (!sides.every(isDisc) || sides.every(({ kept }) => kept.length === 0)) return false;
  const along = normalized(axis);
  for (const { before, kept, rim } of sides) {
    const rise = rim.length > 0 ? dot(minus(meanOf(rim.map((v) => mesh.points[v])), centre), along) : 0;
    const apex = mesh.addVertex(plus(centre, times(along, rise / 2)), mesh.vertices[loop[0]].tolerance);
    const after = kept.map((triangle) => {
      const moved = replacedIn(triangle.corners, onLoop(triangle)[0], apex);
      const normal = normalized(normalOfTriangle(moved.map((vertex) => mesh.points[vertex])));
      return mesh.reshaped({ ...triangle, normal: Number.isNaN(normal[0]) ? triangle.normal : normal }, moved);
    });
    mesh.apply({ before, after });
  }
  return true;
}

/** A hole in a sheet gets a triangle. */
function patch(mesh: EditableMesh, [a, b, c]: Loop): boolean {
  const [beside, more] = mesh.trianglesOn(a, b);
  if (more || mesh.isOnGround(a, b) || thirdOf(beside.corners, a, b) === c) return false;
  const triangle = mesh.reshaped(
    { ...beside, slot: mesh.slots.length },
    runsFrom(beside.corners, a, b) ? [b, a, c] : [a, b, c],
  );
  if (triangle.shape === 0) return false;
  mesh.apply({ before: [], after: [triangle] });
  mesh.unlink(a, b);
  mesh.unlink(b, c);
  mesh.unlink(c, a);
  return true;
}

/** Gives the centre of each that it closed, with the number of a given triangle beside it. */
export function closeSmallHoles(mesh: EditableMesh): { point: Vec3; source: number }[] {
  const closed: { point: Vec3; source: number }[] = [];
  const isOnRim = (vertex: number, _: number, loop: readonly number[]) =>
    mesh.vertices[vertex].seams.length === 2 && mesh.vertices[vertex].seams.every((other) => loop.includes(other));
  mesh.forEachEdge((a, b) => {
    const [beside] = mesh.trianglesOn(a, b);
    if (!beside || distance(mesh.points[a], mesh.points[b]) > maxSide * beside.face.tolerance) return;
    for (const c of mesh.pinchesOf(a, b)) {
      const loop: Loop = [a, b, c];
      if (!isSmall(mesh, loop)) continue;
      const isClosed = loop.every((vertex) => mesh.isFree(vertex))
        ? plug(mesh, loop)
        : loop.every(isOnRim) && patch(mesh, loop);
      if (!isClosed) continue;
      closed.push({ point: meanOf(loop.map((vertex) => mesh.points[vertex])), source: beside.source });
      return;
    }
  });
  return closed;
}
