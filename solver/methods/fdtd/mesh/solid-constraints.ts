// The mesh constraints of solids, sheets and lumped ports. Counts of cells are for normal accuracy.

import { c0 } from '../../../base/constants.ts';
import {
  type Bounds,
  boundsBetween,
  boundsHold,
  boundsMeet,
  centreOf,
  grown,
  pointsAlong,
  sortedSizes,
} from '../../../geometry/bounds.ts';
import type { Curve, Facet } from '../../../geometry/feature-types.ts';
import { type Axis, axes, distance, perAxis } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import type { LumpedSite, Material } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { gapToMetal, isWall, type Part } from '../../../model/structure/assembly.ts';
import { spansBetween } from '../../../model/structure/metal-facets.ts';
import type { Band } from '../settings/band.ts';
import { type Feature, lineTolerances, type MeshConstraints, rangesOf } from './constraints.ts';
import { cellsAcrossGap } from './gap-constraints.ts';

const cellsAcrossMetal = 4;
const cellsAcrossDielectric = 2;
const cellsAcrossPort = 2;
const cellsAlongEdge = 1.5;
/** Where that would be under a third of a background cell, the radius gets fewer, down to the least. */
const cellsPerRadius = 12;
const minCellsPerRadius = 3;
/** Fields vary fastest at a metal edge. */
const edgeRefinement = 2;
/** A side shorter than this fraction of the others, and of a normal cell, is not resolved: the solid is a sheet. */
const thinness = 0.1;
/** Metal with more faces than this has walls, inside which there is no field to resolve. */
const facesOfBox = 6;

/** The largest |n|·f/f_max in the band: how far the material shortens the least wavelength, or decay length. */
export function maxRefractiveIndex(material: Material, { lowest, highest }: Band): number {
  const samples = Array.from({ length: 33 }, (_, i) => lowest + ((highest - lowest) * i) / 32);
  const most = (response: typeof permittivity, f: number) => Math.max(...perAxis((a) => abs(response(material, a, f))));
  return Math.max(1, ...samples.map((f) => (f / highest) * Math.sqrt(most(permittivity, f) * most(permeability, f))));
}

export function shortestWavelength(parts: readonly Part[], band: Band): number {
  const highestIndex = parts.reduce(
    (most, { solid, isMetal }) => (isMetal ? most : Math.max(most, maxRefractiveIndex(solid.material, band))),
    1,
  );
  return c0 / (band.highest * highestIndex);
}

/** Whether metal runs on from one side of a narrow place, which is then a rib, a fillet or a piece of a wider strip. */
function adjoinsMetal(parts: readonly Part[], place: Bounds, width: number): boolean {
  const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, grown(place, 2 * width)));
  const [points, [, , length]] = [pointsAlong(place, [0.2, 0.5, 0.8]), sortedSizes(place)];
  return axes.some(
    (axis) =>
      place.max[axis] - place.min[axis] < length &&
      [-1, 1].some((side) =>
        [0.1, 0.5, 1, 2].every((by) => {
          const at = (side < 0 ? place.min : place.max)[axis] + side * by * width;
          return points.every(
            (point) =>
              gapToMetal(
                near,
                perAxis((a) => (a === axis ? at : point[a])),
              ) < 0,
          );
        }),
      ),
  );
}

/** The strips, plates and layers that lie between a part's faces. `cell` is that of the wavelength. */
function spanFeatures(density: number, part: Part, facets: readonly Facet[], cell: number): Feature[] {
  const { isMetal } = part;
  return spansBetween(facets, facets, -1, 0).flatMap(({ low, high, widths }): Feature | [] => {
    const extent = high.at - low.at;
    // A sheet's edges have one width only.
    const narrowest = Math.min(...widths.filter((width) => width > 0));
    const isPlate = extent < thinness * narrowest;
    const isStrip = isPlate || extent < Math.min(...widths) / cellsAcrossMetal;
    const isShell = isPlate && isMetal && facets.length > facesOfBox;
    const isThin =
      isShell || (extent < thinness * Math.min(cell * density, Math.max(...widths)) && (!isMetal || isStrip));
    if (isThin ? !isMetal : extent === 0) return [];
    // The field around a plate varies as fast above it as across it. A narrow strip of sheet needs only its two lines.
    const isSheetStrip = isThin && widths.includes(0) && extent > 0;
    const width = isThin && !isSheetStrip ? narrowest : extent;
    const cells = isMetal && !isSheetStrip ? cellsAcrossMetal : cellsAcrossDielectric;
    const place = boundsBetween(low.bounds, high.bounds);
    return {
      kind: isMetal ? 'strip' : 'layer',
      parts: [part],
      place,
      width,
      length: Math.max(...widths),
      cell: width / ((isSheetStrip ? 1 : cells) * density),
      // A thick plate's field is that of its breadth.
      fieldCell: Math.max(width, Math.min(...widths)) / (cells * density),
      ranges: rangesOf(place, [low.axis]),
    };
  });
}

function curveFeature(
  part: Part,
  { bounds, radius, axes: varying }: Curve,
  cell: number,
  on: readonly Axis[],
): Feature {
  const [, breadth, length] = sortedSizes(bounds);
  const isRod = varying.every((axis) => bounds.max[axis] - bounds.min[axis] < length);
  return {
    kind: isRod ? 'rod' : 'curve',
    parts: [part],
    place: bounds,
    width: Math.min(2 * radius, breadth),
    length,
    cell,
    ranges: rangesOf(bounds, on),
  };
}

function roundFeature(density: number, part: Part, curve: Curve, cell: number, least: number): Feature {
  const [fine, coarse] = [cellsPerRadius, minCellsPerRadius].map((count) => curve.radius / (count * density));
  // As for a strip along an axis, the field varies as fast above a slanted one as across it.
  const thin = axes.filter((axis) => curve.bounds.max[axis] - curve.bounds.min[axis] < coarse);
  const size = Math.max(least, fine, Math.min(coarse, cell / 3));
  const feature = curveFeature(part, curve, size, curve.axes);
  const above = rangesOf(curve.bounds, part.isMetal ? thin : []).map((range) => ({ ...range, factor: coarse / size }));
  return { ...feature, ranges: [...feature.ranges, ...above] };
}

/** `facets` are the part's own, and for metal also those that are carved into it. */
function constrainPart(
  constraints: MeshConstraints,
  parts: readonly Part[],
  part: Part,
  facets: readonly Facet[],
  cell: number,
  minForCurves: number,
): void {
  const { solid, shape, isMetal } = part;
  const { density, features, faces } = constraints;
  // The waves and the curves of a body are constrained as a whole, by `constrainTissues`.
  if (!solid.material.tissue) constraints.sizeWithin(shape.bounds, cell, solid.path);

  for (const { axis, at, bounds: place } of facets) {
    const [, , length] = sortedSizes(place);
    faces.push({ axis, at, tolerance: lineTolerances[isMetal ? 'metalFace' : 'dielectricFace'], part, place, length });
    // The rule for edges holds only where the edge is long beside a cell, which the tip of a strip is not.
    const size = Math.min(cell / edgeRefinement, length / (cellsAlongEdge * density) || Infinity);
    if (!isMetal) continue;
    features.push({
      kind: 'edge',
      parts: [part],
      place,
      width: length,
      length,
      cell: size,
      ranges: rangesOf(place, [axis]),
    });
  }
  const { curves, tips = [] } = featuresOf(solid);
  for (const { point, length } of isMetal ? tips : []) {
    const place = { min: point, max: point };
    for (const axis of axes)
      faces.push({ axis, at: point[axis], tolerance: lineTolerances.dielectricFace, part, place, length });
  }
  const round = solid.material.tissue ? [] : curves;
  for (const feature of [
    ...spanFeatures(density, part, facets, cell),
    ...round.map((curve) => roundFeature(density, part, curve, cell, minForCurves)),
  ]) {
    const [, breadth] = sortedSizes(feature.place);
    const isIdle = (scale: number) => isMetal && breadth < scale && adjoinsMetal(parts, feature.place, breadth);
    features.push({ ...feature, isIdle });
  }
}

/** The wall that is left where one round surface lies inside another. */
function wallFeatures({ background, density }: MeshConstraints, part: Part, outer: Curve, inner: Curve, least: number) {
  const wall = outer.radius - inner.radius;
  if (!(wall > 1e-6 * outer.radius) || !boundsHold(grown(outer.bounds, inner.radius), inner.bounds)) return [];
  if (distance(centreOf(outer.bounds), centreOf(inner.bounds)) > Math.max(inner.radius, background)) return [];
  // A thinner wall is averaged if dielectric, and stepped if metal.
  const size = Math.max(wall / cellsAcrossDielectric, outer.radius / (2 * cellsPerRadius)) / density;
  return [{ ...curveFeature(part, outer, Math.max(least, size), inner.axes), kind: 'wall' as const, width: wall }];
}

/**
 * `parts` includes metal walls, and `inMetal` has the faces of each. `cellIn` gives the wavelength's cell in a part. No
 * layer of a body gets cells finer than `anatomical`.
 */
export function constrainSolids(
  constraints: MeshConstraints,
  parts: readonly Part[],
  inMetal: readonly Facet[][],
  cellIn: (part: Part) => number,
  anatomical: number,
): void {
  // A phantom's shell has the path of its liquid.
  const bodies = new Set(parts.flatMap(({ solid }) => (solid.material.tissue ? [solid.path] : [])));
  parts.forEach((part, i) => {
    if (isWall(part)) return;
    const { facets, curves } = featuresOf(part.solid);
    const minOwn = bodies.has(part.solid.path) ? anatomical : 0;
    constrainPart(constraints, parts, part, part.isMetal ? inMetal[i] : facets, cellIn(part), minOwn);
    const vicinity = grown(part.shape.bounds, cellsAcrossGap * constraints.background);
    for (const other of parts.slice(0, curves.length > 0 ? i + 1 : 0)) {
      if (!boundsMeet(vicinity, other.shape.bounds)) continue;
      const least = bodies.has(other.solid.path) ? anatomical : minOwn;
      for (const outer of featuresOf(other.solid).curves)
        for (const inner of curves) constraints.features.push(...wallFeatures(constraints, part, outer, inner, least));
    }
  });
}

export function constrainLumpedSite(constraints: MeshConstraints, site: LumpedSite): void {
  const { min, max, axis: along, path } = site;
  const sizes = perAxis((axis) => {
    constraints.line(axis, min[axis], lineTolerances.portFace);
    constraints.line(axis, max[axis], lineTolerances.portFace);
    return constraints.sizeAcross(axis, site, max[axis] - min[axis] || max[along] - min[along], cellsAcrossPort, path);
  });
  constraints.sites.push({ place: { min, max }, cell: Math.min(...sizes) });
}
