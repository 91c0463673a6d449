// Places at which drawn metal faces metal across about a cell or less, at any angle. They are found by looking straight out
// from each face of a solid and each border of a sheet, about once to a cell.

import { type Bounds, boundsHold, boundsMeet, grown } from '../../../geometry/bounds.ts';
import { cornersOfTriangle, normalOfTriangle } from '../../../geometry/triangles.ts';
import {
  cross,
  distance,
  lerp,
  minus,
  norm,
  normalized,
  perAxis,
  plus,
  times,
  type Vec3,
} from '../../../geometry/vector.ts';
import type { Form, Solid } from '../../../model/scene/scene.ts';
import { plainTriangles } from '../../../model/shapes/plain-triangles.ts';
import { bordersOf } from '../../../model/shapes/sheet-borders.ts';
import { isSheet, isWall, metalAlong, type Part } from '../../../model/structure/assembly.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import { domainOf } from './placement.ts';

export interface GapSample {
  /** On its two sides. They are the same for a slot. */
  parts: [Part, Part];
  /** Halfway between them. */
  middle: Vec3;
  normal: Vec3;
  width: number;
}

type Look = (point: Vec3, normal: Vec3) => void;

/** Only some of a child's face may be left in a Boolean, so each of its triangles is divided up to this many times. */
const maxDivisions = 8;
/** Of a cell: how far a face may lie from the place that stands for it. */
const faceTolerance = 0.01;

/** The largest size of the cell at a point. */
export const cellAt = (mesh: YeeMesh, point: Vec3): number =>
  Math.max(...mesh.sizesAt(mesh.coordinatesOf(point)).filter((_, axis) => !mesh.axes[axis].isFlat));

/** `step` is the distance between the places on a face. Curved solids that are given by a formula have none. */
function lookFrom(solid: Form<Solid>, step: number, look: Look): void {
  if ('children' in solid) {
    for (const child of solid.children) lookFrom(child, step, look);
  } else if (isSheet(solid)) {
    for (const { from, to, normal } of bordersOf(solid)) look(lerp(from, to, 0.5), cross(minus(to, from), normal));
  } else if (['mesh', 'extrude', 'box', 'revolve'].includes(solid.type)) {
    const triangles = plainTriangles(solid);
    for (let triangle = 0; 3 * triangle < triangles.indices.length; triangle++) {
      const [a, b, c] = cornersOfTriangle(triangles, triangle);
      const normal = normalOfTriangle([a, b, c]);
      const count = Math.min(maxDivisions, 1 + Math.floor(Math.max(distance(a, b), distance(a, c)) / step));
      for (let i = 0; i < count; i++)
        for (let j = 0; i + j < count; j++)
          look(plus(lerp(a, b, (i + 1 / 3) / count), times(minus(c, a), (j + 1 / 3) / count)), normal);
    }
  }
}

const clampedTo = ({ min, max }: Bounds, point: Vec3): Vec3 =>
  perAxis((axis) => Math.max(min[axis], Math.min(max[axis], point[axis])));

export function sampleGaps({ parts, tolerance }: Metalwork, mesh: YeeMesh): GapSample[] {
  const domain = domainOf(mesh);
  const samples: GapSample[] = [];
  for (const { solid, shape } of parts.filter((part) => part.isMetal && !isWall(part) && part.solid.type !== 'box')) {
    const inner = grown(shape.bounds, -tolerance / 2);
    const isBoolean = 'children' in solid;
    const coarsest = Math.max(...[inner.min, inner.max].map((corner) => cellAt(mesh, clampedTo(domain, corner))));
    const vicinity = grown(shape.bounds, 2 * coarsest);
    const near = parts.filter((other) => boundsMeet(vicinity, other.shape.bounds));
    const seen = new Set<string>();
    lookFrom(solid, isBoolean ? coarsest / 2 : Infinity, (onFace, direction) => {
      // A tool may reach past the sheet that it cuts, and a solid past the plane of a flat domain.
      const point = clampedTo(domain, isBoolean && isSheet(solid) ? clampedTo(inner, onFace) : onFace);
      if (!(norm(direction) > 0) || !boundsHold(vicinity, { min: point, max: point })) return;
      const normal = normalized(direction);
      if (mesh.axes.some(({ isFlat }, axis) => isFlat && Math.abs(normal[axis]) > 1e-3)) return;
      const key = `${mesh.node(mesh.nearestNode(point))} ${normal.map((cosine) => Math.round(2 * cosine))}`;
      if (!isBoolean && seen.has(key)) return;
      seen.add(key);
      const cell = cellAt(mesh, point);
      const met = metalAlong(near, [point], normal, [-1.5 * cell, 1.5 * cell]);
      for (const [i, { from: to, part: after }] of met.slice(1).entries()) {
        const { to: from, part: before } = met[i];
        const isAtFace = Math.min(Math.abs(from), Math.abs(to)) < faceTolerance * cell;
        if (before && after && isAtFace && to - from > 10 * tolerance)
          samples.push({
            parts: [before, after],
            middle: plus(point, times(normal, (from + to) / 2)),
            normal,
            width: to - from,
          });
      }
    });
  }
  return samples;
}
