// Solids that lie between two parallel planes and have the same section all the way through, and those sections.

import { type Affine, areSquare, axisAlong, cosSin, frameAt, mapPoint, tidied } from '../../geometry/affine.ts';
import { centreOf, diagonalOf } from '../../geometry/bounds.ts';
import { areaVector } from '../../geometry/outline.ts';
import { vertexOf } from '../../geometry/triangles.ts';
import {
  axes,
  cross,
  distance,
  dot,
  minus,
  norm,
  normalized,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../geometry/vector.ts';
import type { Form, Solid } from '../scene/scene.ts';
import { plainTriangles } from './plain-triangles.ts';
import { shapeOf } from './shape.ts';
import { isSheet } from './sheets.ts';
import { cylinderFrame, faceOutline, polygonForm } from './transform.ts';

/** Heights along a unit normal. */
export type Range = readonly [low: number, high: number];

export interface Slab {
  /** Its largest component is positive. */
  normal: Vec3;
  range: Range;
  /** The sheet that is the solid's section at a height. */
  sheetAt(height: number): Solid;
}

/** Of a slab's thickness: heights that are nearer than this are the same. */
export const toleranceOf = ([low, high]: Range): number => 1e-4 * (high - low);

export function rangeOfPoints(points: readonly Vec3[], normal: Vec3): Range {
  const heights = points.map((point) => dot(point, normal));
  return [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))];
}

/** Of a Boolean, it may be wider than what is left. */
export function rangeOf(solid: Solid, normal: Vec3): Range {
  const axis = axisAlong(normal);
  if (axis !== undefined) return [shapeOf(solid).bounds.min[axis], shapeOf(solid).bounds.max[axis]];
  if ('children' in solid) {
    const ranges = solid.children.map((child) => rangeOf(child, normal));
    const [lows, highs] = [0, 1].map((end) => ranges.map((range) => range[end]));
    if (solid.type === 'subtract') return ranges[0];
    return solid.type === 'union' ? [Math.min(...lows), Math.max(...highs)] : [Math.max(...lows), Math.min(...highs)];
  }
  const mesh = plainTriangles(solid);
  return rangeOfPoints(
    Array.from({ length: mesh.positions.length / 3 }, (_, i) => vertexOf(mesh, i)),
    normal,
  );
}

export const atHeight = (point: Vec3, normal: Vec3, height: number): Vec3 =>
  plus(minus(point, times(normal, dot(point, normal))), times(normal, height));

export const areAlike = (a: Slab, b: Slab): boolean =>
  distance(a.normal, b.normal) < 1e-9 && a.range.every((end, i) => Math.abs(end - b.range[i]) <= toleranceOf(a.range));

function swept(solid: Solid, base: Vec3, along: Vec3, formAt: (place: (point: Vec3) => Vec3) => Form<Solid>): Slab {
  const { name, path, material } = solid;
  const largest = along.reduce((a, b) => (Math.abs(b) > Math.abs(a) + 1e-9 * norm(along) ? b : a));
  const normal = normalized(tidied(times(along, Math.sign(largest))));
  return {
    normal,
    range: rangeOfPoints([base, plus(base, along)], normal),
    sheetAt: (height) => ({ ...formAt((point) => atHeight(point, normal, height)), name, path, material }),
  };
}

function prismSlab(solid: Solid, points: Vec3[], along: Vec3): Slab | undefined {
  const area = areaVector(points);
  if (norm(cross(area, along)) > 1e-6 * norm(area) * norm(along)) return undefined;
  return swept(solid, points[0], along, (place) => polygonForm(points.map(place)));
}

/** A parallelepiped is taken along its shortest edge. */
function extrusionSlab(solid: Solid, points: Vec3[], along: Vec3): Slab | undefined {
  const [a, b, c, d] = points;
  if (points.length !== 4 || distance(plus(a, c), plus(b, d)) > 1e-10 * distance(a, c))
    return prismSlab(solid, points, along);
  const [shortest, u, v] = [along, minus(b, a), minus(d, a)].sort((p, q) => norm(p) - norm(q));
  return prismSlab(solid, [a, plus(a, u), plus(plus(a, u), v), plus(a, v)], shortest);
}

/** The ring from `inner` to `outer` and from `low` to `high` in the frame. */
function ringSlab(solid: Solid, frame: Affine, [inner, outer]: number[], [low, high]: number[]): Slab | undefined {
  const [u, v, w] = frame.basis;
  if (!areSquare(u, w) || !areSquare(v, w)) return undefined;
  return swept(solid, mapPoint(frame, [0, 0, low]), times(w, high - low), (place) => ({
    type: 'disc',
    frame: { origin: place(frame.origin), basis: [times(u, outer), times(v, outer), normalized(w)] },
    hole: inner / outer,
  }));
}

/** The slab less the tools, or within them. Undefined if one of them ends inside it. */
export function carved(slab: Slab, type: 'subtract' | 'intersect', tools: readonly Solid[]): Slab | undefined {
  const [[low, high], tolerance] = [slab.range, toleranceOf(slab.range)];
  const reaches = tools.map((tool) => ({ tool, range: rangeOf(tool, slab.normal) }));
  const entering = reaches.filter(
    ({ range }) => type === 'intersect' || (range[0] < high - tolerance && range[1] > low + tolerance),
  );
  if (entering.some(({ range }) => range[0] > low + tolerance || range[1] < high - tolerance)) return undefined;
  if (entering.length === 0) return slab;
  function sheetAt(height: number): Solid {
    const base = slab.sheetAt(height);
    const { name, path, material } = base;
    return { type, name, path, material, children: [base, ...entering.map(({ tool }) => tool)] };
  }
  return { ...slab, sheetAt };
}

const thicknessOf = ({ range }: Slab) => range[1] - range[0];

export function slabOf(solid: Solid): Slab | undefined {
  if (isSheet(solid)) return undefined;
  switch (solid.type) {
    case 'box': {
      const sizes = minus(solid.max, solid.min);
      const axis = axes.reduce((a, b) => (sizes[b] < sizes[a] ? b : a));
      return prismSlab(solid, faceOutline(solid, axis), times(unitVectors[axis], sizes[axis]));
    }
    case 'extrude':
      return extrusionSlab(solid, solid.points, solid.along);
    case 'cylinder':
      return ringSlab(solid, cylinderFrame(solid), [0, 1], [0, 1]);
    case 'revolve': {
      const [radii, heights] = [0, 1].map((i) => [...new Set(solid.profile.map((p) => p[i]))].sort((a, b) => a - b));
      const isRing = solid.angle === 360 && solid.profile.length === 4 && radii.length === 2 && heights.length === 2;
      return isRing ? ringSlab(solid, solid.frame, radii, heights) : undefined;
    }
    case 'union': {
      const slabs = solid.children.flatMap((child) => slabOf(child) ?? []);
      if (slabs.length < solid.children.length || !slabs.every((slab) => areAlike(slab, slabs[0]))) return undefined;
      return { ...slabs[0], sheetAt: (height) => ({ ...solid, children: slabs.map((slab) => slab.sheetAt(height)) }) };
    }
    case 'subtract':
    case 'intersect': {
      const [base] = solid.children
        .slice(0, solid.type === 'subtract' ? 1 : undefined)
        .flatMap((child, i) => [slabOf(child) ?? []].flat().map((slab) => ({ slab, i })))
        .sort((a, b) => thicknessOf(a.slab) - thicknessOf(b.slab));
      return base && carved(base.slab, solid.type, solid.children.toSpliced(base.i, 1));
    }
    default:
      return undefined;
  }
}

const [probeDirections, probeLines] = [7, 12];

/** Twice its section's area over its perimeter, which is a strip's width. By Cauchy, that is 2/π of the mean chord. */
export function widthOf(solid: Solid, { normal, range }: Slab): number {
  const shape = shapeOf(solid);
  const centre = atHeight(centreOf(shape.bounds), normal, (range[0] + range[1]) / 2);
  const [u, v] = frameAt(centre, normal).basis;
  let [length, count] = [0, 0];
  for (let i = 0; i < probeDirections; i++) {
    const [cos, sin] = cosSin((180 * (i + 0.3)) / probeDirections);
    const [along, across] = [plus(times(u, cos), times(v, sin)), minus(times(v, cos), times(u, sin))];
    for (let j = 0; j < probeLines; j++) {
      const offset = ((j + (i + 0.5) / probeDirections) / probeLines - 0.5) * diagonalOf(shape.bounds);
      for (const [from, to] of shape.chords(plus(centre, times(across, offset)), along)) {
        length += to - from;
        count++;
      }
    }
  }
  return count > 0 ? (2 * length) / (Math.PI * count) : 0;
}
