// The mesh constraints of solids, sheets and lumped ports. Counts of cells are for normal accuracy.

import { c0 } from '../../../base/constants.ts';
import type { Bounds } from '../../../geometry/bounds.ts';
import { boundsHold, boundsMeet, centreOf, diagonalOf, grown } from '../../../geometry/bounds.ts';
import type { Curve, Facet } from '../../../geometry/feature-types.ts';
import { meshPrecision } from '../../../geometry/mesh-features.ts';
import { type Axis, axes, distance, minus, perAxis } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import type { LumpedSite, Material } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import { metalFacets, spansBetween } from '../../../model/structure/metal-facets.ts';
import type { Band } from '../settings/band.ts';
import { lineTolerances, type MeshConstraints } from './constraints.ts';

const cellsAcrossMetal = 4;
const cellsAcrossDielectric = 2;
const cellsAcrossGap = 3;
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

/** `facets` are the part's own, and for metal also those that are carved into it. */
function constrainPart(
  constraints: MeshConstraints,
  { solid, shape: { bounds }, isMetal }: Part,
  facets: Facet[],
  band: Band,
  minForCurves: number,
): void {
  const { density, background } = constraints;
  const cell = isMetal ? background : background / maxRefractiveIndex(solid.material, band);
  // The waves and the curves of a body are constrained as a whole, by `constrainTissues`.
  if (!solid.material.tissue) constraints.sizeWithin(bounds, cell, solid.path);

  for (const { axis, at, bounds: face } of facets) {
    constraints.line(axis, at, isMetal ? lineTolerances.metalFace : lineTolerances.dielectricFace);
    // The rule for edges holds only where the edge is long beside a cell, which the tip of a strip is not.
    const atTip = Math.max(...minus(face.max, face.min)) / (cellsAlongEdge * density);
    if (isMetal) constraints.size(axis, at, at, Math.min(cell / edgeRefinement, atTip || Infinity), solid.path);
  }
  for (const { low, high, widths } of spansBetween(facets, facets, -1, 0)) {
    const { axis } = low;
    const extent = high.at - low.at;
    // A sheet's edges have one width only.
    const narrowest = Math.min(...widths.filter((width) => width > 0));
    const isPlate = extent < thinness * narrowest;
    const isStrip = isPlate || extent < Math.min(...widths) / cellsAcrossMetal;
    const isShell = isPlate && isMetal && facets.length > facesOfBox;
    if (isShell || (extent < thinness * Math.min(cell * density, Math.max(...widths)) && (!isMetal || isStrip))) {
      // The field around a strip varies as fast above it as across it.
      if (isMetal) constraints.size(axis, low.at, high.at, narrowest / (cellsAcrossMetal * density), solid.path);
    } else if (extent > 0) {
      constraints.size(
        axis,
        low.at,
        high.at,
        extent / ((isMetal ? cellsAcrossMetal : cellsAcrossDielectric) * density),
        solid.path,
      );
    }
  }
  const { curves, tips = [] } = featuresOf(solid);
  for (const tip of isMetal ? tips : [])
    for (const axis of axes) constraints.line(axis, tip[axis], lineTolerances.dielectricFace);
  for (const curve of solid.material.tissue ? [] : curves) {
    const [fine, coarse] = [cellsPerRadius, minCellsPerRadius].map((count) => curve.radius / (count * density));
    constraints.sizeWithin(
      curve.bounds,
      Math.max(minForCurves, fine, Math.min(coarse, cell / 3)),
      solid.path,
      curve.axes,
    );
    // As for a strip along an axis, the field varies as fast above a slanted one as across it.
    const isThin = (axis: Axis) => curve.bounds.max[axis] - curve.bounds.min[axis] < coarse;
    if (isMetal) constraints.sizeWithin(curve.bounds, coarse, solid.path, axes.filter(isThin));
  }
}

/** A gap in metal must stay open, and its fringing field needs cells as small along the edges. */
function constrainGap(constraints: MeshConstraints, p: Bounds, q: Bounds, path: string, tolerance: number): void {
  const low = perAxis((axis) => Math.max(p.min[axis], q.min[axis]));
  const high = perAxis((axis) => Math.min(p.max[axis], q.max[axis]));
  const gap = Math.hypot(...perAxis((axis) => Math.max(0, low[axis] - high[axis])));
  if (gap <= tolerance) return;
  const size = gap / (cellsAcrossGap * constraints.density);
  for (const axis of axes) {
    if (low[axis] > high[axis]) constraints.size(axis, high[axis], low[axis], size, path);
    else for (const edge of [low[axis], high[axis]]) constraints.size(axis, edge, edge, 2 * size, path);
  }
}

/** The wall that is left where one round surface lies inside another. */
function constrainWall(constraints: MeshConstraints, outer: Curve, inner: Curve, path: string, least: number): void {
  const wall = outer.radius - inner.radius;
  if (!(wall > 1e-6 * outer.radius) || !boundsHold(grown(outer.bounds, inner.radius), inner.bounds)) return;
  if (distance(centreOf(outer.bounds), centreOf(inner.bounds)) > Math.max(inner.radius, constraints.background)) return;
  // A thinner wall is averaged if dielectric, and stepped if metal.
  const size = Math.max(wall / cellsAcrossDielectric, outer.radius / (2 * cellsPerRadius)) / constraints.density;
  constraints.sizeWithin(outer.bounds, Math.max(least, size), path, inner.axes);
}

/** `parts` includes metal walls. No layer of a body gets cells finer than `anatomical`. */
export function constrainSolids(
  constraints: MeshConstraints,
  parts: readonly Part[],
  band: Band,
  tolerance: number,
  anatomical: number,
): void {
  const inMetal = metalFacets(parts, tolerance);
  const sizeOf = ({ solid, shape }: Part) => (solid.type === 'mesh' ? diagonalOf(shape.bounds) : 0);
  // A phantom's shell has the path of its liquid.
  const bodies = new Set(parts.flatMap(({ solid }) => (solid.material.tissue ? [solid.path] : [])));
  parts.forEach((part, i) => {
    const { facets, curves } = featuresOf(part.solid);
    const minOwn = bodies.has(part.solid.path) ? anatomical : 0;
    if (!isWall(part)) constrainPart(constraints, part, part.isMetal ? inMetal[i] : facets, band, minOwn);
    const vicinity = grown(part.shape.bounds, cellsAcrossGap * constraints.background);
    for (let j = 0; j <= i; j++) {
      const other = parts[j];
      if (!boundsMeet(vicinity, other.shape.bounds)) continue;
      const { path } = isWall(part) ? other.solid : part.solid;
      const least = bodies.has(part.solid.path) || bodies.has(other.solid.path) ? anatomical : 0;
      for (const outer of featuresOf(other.solid).curves)
        for (const inner of curves) constrainWall(constraints, outer, inner, path, least);
      if (!part.isMetal || !other.isMetal) continue;
      const noise = Math.max(tolerance, meshPrecision * sizeOf(part), meshPrecision * sizeOf(other));
      constrainGap(constraints, other.shape.bounds, part.shape.bounds, path, noise);
      // Parts whose bounds meet may still face each other, as may the sides of a slot.
      if (!boundsMeet(part.shape.bounds, other.shape.bounds)) continue;
      for (const { low, high } of [
        ...spansBetween(inMetal[i], inMetal[j], 1, noise),
        ...spansBetween(inMetal[j], inMetal[i], 1, noise),
      ]) {
        if (high.at - low.at < cellsAcrossGap * constraints.background)
          constrainGap(constraints, low.bounds, high.bounds, path, noise);
      }
    }
  });
}

export function constrainLumpedSite(constraints: MeshConstraints, { min, max, axis: along, path }: LumpedSite): void {
  const length = max[along] - min[along];
  for (const axis of axes) {
    constraints.line(axis, min[axis], lineTolerances.portFace);
    constraints.line(axis, max[axis], lineTolerances.portFace);
    const extent = max[axis] - min[axis] || length;
    constraints.size(axis, min[axis], max[axis], extent / (cellsAcrossPort * constraints.density), path);
  }
}
