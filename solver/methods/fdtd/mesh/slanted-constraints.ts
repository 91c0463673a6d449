// The mesh constraints of gaps and necks in sheets, where their sides lie aslant and so have no facets.

import { boundsMeet, boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { type LineSegment, lineSegment, nearbyPairs, nearestPlace, pointOn } from '../../../geometry/line-segment.ts';
import { axes, distance, dot, lerp, type Vec3 } from '../../../geometry/vector.ts';
import { bordersOf } from '../../../model/shapes/sheet-borders.ts';
import { gapToMetal, type Part } from '../../../model/structure/assembly.ts';
import { type MeshConstraints, rangesOf } from './constraints.ts';

/** At normal accuracy. A slanted span refines two axes all along it, so it gets fewer than one along an axis. */
const cellsAcrossSpan = 2.5;
/** Sides within 18° of parallel face each other. */
const parallelCosine = 0.95;
/** Of a background cell. No mesh could afford a narrower span, and the check of connections tells if it matters. */
const minSpan = 0.01;

type Side = LineSegment & { part: Part; thickness: number };

function slantedSides(part: Part): Side[] {
  const { solid } = part;
  // The rims of discs are curves, with a rule of their own.
  if (solid.type === 'box' || solid.type === 'disc') return [];
  const isAlongAxis = (direction: Vec3) => direction.some((each) => Math.abs(each) > 1 - 1e-9);
  return bordersOf(solid).flatMap(({ from, to, normal, thickness }) => {
    const line = lineSegment(from, to);
    return isAlongAxis(line.tangent) && isAlongAxis(normal) ? [] : { ...line, part, thickness };
  });
}

export function constrainSlantedSpans(constraints: MeshConstraints, parts: readonly Part[]): void {
  const { background, density } = constraints;
  const sides = parts.filter(({ isMetal }) => isMetal).flatMap(slantedSides);
  const widest = cellsAcrossSpan * density * background;
  for (const [i, j] of nearbyPairs(sides, ({ length }) => Math.min(length, widest) / 2)) {
    const [a, b] = [sides[i], sides[j]];
    if (Math.abs(dot(a.tangent, b.tangent)) < parallelCosine) continue;
    const ends = [b.from, b.to].map((end) => pointOn(a, nearestPlace(a, end)));
    const facing = (point: Vec3) => pointOn(b, nearestPlace(b, point));
    const here = lerp(ends[0], ends[1], 0.5);
    const there = facing(here);
    const width = distance(here, there);
    const isSpan = width > minSpan * background && width < Math.min(widest, distance(ends[0], ends[1]));
    if (!isSpan || Math.max(a.thickness, b.thickness) > width) continue;
    // Metal must begin at one side and end at the other. Sheets that overlap have sides where it does neither.
    const [before, between, after] = [-0.25, 0.5, 1.25].map((fraction) => {
      const point = lerp(here, there, fraction);
      const vicinity = grown(boundsOfPoints([point]), width);
      const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, vicinity));
      return gapToMetal(near, point) < width / 16;
    });
    if (before === between || after === between) continue;
    const across = axes.filter((axis) => Math.abs(a.tangent[axis]) < 1 - 1e-9);
    const place = boundsOfPoints([...ends, ...ends.map(facing)]);
    constraints.features.push({
      kind: between ? 'strip' : 'gap',
      parts: between ? [b.part] : [b.part, a.part],
      place,
      width,
      length: distance(ends[0], ends[1]),
      cell: width / (cellsAcrossSpan * density),
      ranges: rangesOf(place, across),
    });
  }
}
