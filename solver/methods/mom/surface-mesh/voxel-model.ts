// The scene on a grid: a solid in each cell, and sheets on the faces between cells. However the shapes touch, overlap
// or cross themselves, this has an answer. Metal takes every cell that it reaches into, so that no wall or pin is lost.
import { boundsMeet, boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { piercing, TriangleSet } from '../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  distance,
  lerp,
  minus,
  norm,
  perAxis,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import type { Solid } from '../../../model/scene/scene.ts';
import { isSheet } from '../../../model/shapes/sheets.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import type { Media } from './boundaries.ts';
import { areaOfFacet, type Facet, type Faceting, freeSidesOf, movedFaceting, primitivesOf } from './facets.ts';
import { Layering } from './layering.ts';
import { Cells } from './sampling/cells.ts';
import { conductorsOf } from './sampling/conductors.ts';
import { choosePlanes, Grid, indexBelow, type WantedPlane } from './sampling/grid.ts';
import type { SiteStrip } from './site-strips.ts';
import { exterior, insideMetal } from './types.ts';

export interface Sampling {
  solids: readonly Solid[];
  faceting: Faceting;
  strips: readonly SiteStrip[];
  media: Media;
  hasGround: boolean;
  /** The full size of a triangle. */
  size: number;
  /** Faces that are nearer than this are one. */
  tolerance: number;
}

/** Cells along a triangle's edge. Between these, so many cells' faces cover the surfaces, which takes a few seconds. */
const [minPerSize, maxPerSize, wantedFaces] = [3, 12, 12_000];
const maxCells = 8e6;
/** The planes that are laid on faces: the most on an axis, and the most by which they may multiply the cells. */
const [maxPlanes, maxGrowth] = [64, 4];
/** The fraction of the cells on a sheet that may have none of its faces near, as at its sharp corners. */
const maxMissed = 0.02;
/** Free edges for each face, and the part of its area that does not cancel, up to which an open import is a solid with flaws. */
const maxFlaws = 0.02;

function wantedPlanes({ faceting: { points, facets }, strips, size, tolerance, hasGround }: Sampling): WantedPlane[] {
  const wanted: WantedPlane[] = hasGround ? [{ axis: 2, at: 0, weight: Infinity }] : [];
  function want(corners: Vec3[], weight: number): void {
    for (const axis of axes) {
      const at = corners[0][axis];
      if (corners.every((corner) => Math.abs(corner[axis] - at) <= tolerance / 2)) wanted.push({ axis, at, weight });
    }
  }
  for (const facet of facets)
    want(
      facet.corners.map((vertex) => points[vertex]),
      areaOfFacet(points, facet),
    );
  for (const [a, b] of freeSidesOf(facets)) want([points[a], points[b]], size * distance(points[a], points[b]));
  // Metal may take the cell at each end of a site.
  for (const { points: corners } of strips.flatMap(({ halves, leads }) => [...halves, ...leads.flat()]))
    for (const point of [...corners, lerp(corners[0], corners[2], 0.5)]) want([point], Infinity);
  return wanted;
}

export class VoxelModel {
  readonly cell: number;
  /** Their numbers, from 1, are the cells' fillings. */
  readonly solids: readonly Solid[];
  /** With the faces that were within the tolerance of a plane of the grid moved onto it. */
  readonly faceting: Faceting;
  readonly layering: Layering;
  readonly cells: Cells;
  readonly facetsBySolid: Map<Solid, Facet[]>;
  readonly conductors: Facet[][];
  /** The facets on which solid metal ends. */
  readonly metalFacets = new Set<Facet>();
  /** By 3 × a cell + an axis, the sheet on its lower face, and whether that faces up the axis. */
  readonly sheets = new Map<number, { solid: Solid; facesUp: boolean }>();
  /** The cells in which conductors that are apart could not be kept so. */
  readonly shorts: number[];
  private readonly regions: number[];
  private readonly numbers: Map<Solid | undefined, number>;

  constructor(sampling: Sampling) {
    const { solids, media, size, tolerance, hasGround } = sampling;
    const { points, facets } = sampling.faceting;
    const area = facets.reduce((sum, facet) => sum + areaOfFacet(points, facet), 0);
    const tight = boundsOfPoints(points);
    const volume = minus(tight.max, tight.min).reduce((product, side) => product * (side + size), 1);
    const byArea = Math.min(size / minPerSize, Math.max(size / maxPerSize, Math.sqrt(area / wantedFaces)));
    this.cell = Math.max(byArea, Math.cbrt(volume / maxCells));
    const wanted = wantedPlanes(sampling);
    const growthBy = (fixed: number[][]) =>
      axes.reduce(
        (product: number, axis) =>
          product * (1 + (fixed[axis].length * this.cell) / (tight.max[axis] - tight.min[axis] + size)),
        1,
      );
    let planes = choosePlanes(wanted, size ** 2 / 8, maxPlanes, tolerance);
    for (let count = maxPlanes / 2; count >= 2 && growthBy(planes) > maxGrowth; count /= 2)
      planes = choosePlanes(wanted, size ** 2 / 8, count, tolerance);
    const snapped = (at: number, axis: Axis) => planes[axis].find((plane) => Math.abs(plane - at) <= tolerance) ?? at;
    this.faceting = movedFaceting(
      sampling.faceting,
      points.map((point) => perAxis((axis) => snapped(point[axis], axis))),
    );
    const { min, max } = grown(tight, 2.5 * this.cell);
    const bounds = { min: hasGround && min[2] < 0 ? ([min[0], min[1], 0] as const) : min, max };
    this.cells = new Cells(new Grid(bounds, planes, this.cell));
    this.solids = solids;
    this.numbers = new Map(solids.map((solid, i) => [solid, i + 1]));
    this.regions = [exterior, ...solids.map((solid) => media.regionOf(solid))];
    const set = new TriangleSet(this.faceting.points, this.faceting.facets);
    this.layering = new Layering(solids, set, this.faceting.surfaces, tolerance / 10);
    const byPrimitive = Map.groupBy(this.faceting.facets, ({ primitive }) => primitive);
    this.facetsBySolid = new Map(solids.map((s) => [s, primitivesOf(s).flatMap((p) => byPrimitive.get(p) ?? [])]));
    const shells = solids
      .filter((solid) => !isSheet(solid) && this.regionOf(solid) === insideMetal)
      .flatMap((solid) => {
        const closed = (this.facetsBySolid.get(solid) ?? []).filter((facet) => !facet.isSheet);
        return [...Map.groupBy(closed, ({ shell }) => ('children' in solid ? 0 : shell)).values()];
      });
    this.conductors = conductorsOf(this.faceting.points, shells, tolerance);
    this.fillCentres();
    const atCentres = this.cells.fillings.slice();
    this.fillAlongSurfaces(set, tolerance / 100);
    for (const solid of solids) this.laySheets(solid, set);
    for (const region of new Set(this.regions))
      if (region !== exterior && (region === insideMetal || new Set(this.regions).size === 2))
        this.cells.mendDiagonals((filling) => this.regions[filling] === region, 'filling');
    const isMetal = (filling: number) => this.regions[filling] === insideMetal;
    const unmetalled = (cell: number) => (isMetal(atCentres[cell]) ? 0 : atCentres[cell]);
    this.shorts = this.conductors.length > 1 ? this.cells.partConductors(isMetal, unmetalled) : [];
  }

  private regionOf(solid: Solid | undefined): number {
    return this.regions[this.numbers.get(solid) ?? 0];
  }

  private fillCentres(): void {
    const { fillings, grid } = this.cells;
    const [xs, ys, zs] = grid.centres;
    for (const [i, x] of xs.entries()) {
      for (const [j, y] of ys.entries()) {
        const first = i * grid.strides[0] + j * grid.strides[1] + 1;
        for (const { from, to, solid } of this.layering.along([x, y, 0], 2))
          fillings.fill(this.numbers.get(solid) ?? 0, first + indexBelow(zs, from), first + indexBelow(zs, to));
      }
    }
  }

  /** Metal takes a cell from anything else. A dielectric takes one from vacuum, unless a sheet may lie on it. */
  private fillAlongSurfaces(set: TriangleSet<Facet>, depth: number): void {
    const { fillings, conductors, grid } = this.cells;
    const boxes = this.solids.map(boundsOfObject);
    const meeting = (i: number) =>
      this.solids.filter((_, j) => j !== i && boundsMeet(grown(boxes[i], depth), boxes[j]));
    const ranks = this.regions.map((region, filling): number => {
      if (region === exterior || region === insideMetal) return region === exterior ? 0 : 2;
      return meeting(filling - 1).some(isSheet) ? 0 : 1;
    });
    const conductorOf = new Map(this.conductors.flatMap((facets, i) => facets.map((facet) => [facet, i] as const)));
    for (const [i, solid] of this.solids.entries()) {
      if (isSheet(solid)) continue;
      const own = this.regionOf(solid);
      const others = meeting(i).filter((other) => !isSheet(other) && this.regionOf(other) !== own);
      const isWhole = !('children' in solid) && others.every((other) => (this.numbers.get(other) ?? 0) <= i);
      // Its faces also bound what it is cut out of.
      const sides = 'children' in solid || (own !== insideMetal && others.length > 0) ? [-depth, depth] : [-depth];
      for (const facet of this.facetsBySolid.get(solid) ?? []) {
        if (facet.isSheet) continue;
        const conductor = conductorOf.get(facet);
        grid.forEachPiece(set.cornersOf(facet), (centre) => {
          for (const side of sides) {
            const point = plus(centre, times(facet.normal, side));
            const cell = grid.cellAt(point);
            if (cell < 0) continue;
            const filling = isWhole && side < 0 ? i + 1 : (this.numbers.get(this.layering.solidAt(point)) ?? 0);
            const held = fillings[cell];
            if (ranks[filling] === 2 ? ranks[held] < 2 : ranks[filling] === 1 && this.regions[held] === exterior)
              fillings[cell] = filling;
            if (ranks[filling] < 2) continue;
            this.metalFacets.add(facet);
            if (conductor !== undefined) conductors.set(cell, Math.max(conductor, conductors.get(cell) ?? 0));
          }
        });
      }
    }
  }

  /** A strip or tube that slips between the cells' centres takes the cells that it passes through, as a solid would. So does a shell that is open only in cracks. */
  private laySheets(solid: Solid, set: TriangleSet<Facet>): void {
    const { grid, fillings } = this.cells;
    const own = (this.facetsBySolid.get(solid) ?? []).filter((facet) => facet.isSheet);
    for (const facets of Map.groupBy(own, ({ shell }) => shell).values()) {
      const faces = this.facesParting(solid, facets, set);
      const passed = new Set<number>();
      for (const facet of 'children' in solid ? [] : facets)
        grid.forEachPiece(set.cornersOf(facet), (centre) => passed.add(grid.cellAt(centre)));
      passed.delete(-1);
      const beside = new Set(
        [...faces.keys()].flatMap((key) => [0, grid.strides[key % 3]].map((step) => Math.floor(key / 3) - step)),
      );
      const isMissed = (cell: number) =>
        !beside.has(cell) && grid.strides.every((step) => !beside.has(cell - step) && !beside.has(cell + step));
      const normals = facets.map((facet) => normalOfTriangle(set.cornersOf(facet)));
      const cancels = norm(normals.reduce(plus)) < maxFlaws * normals.reduce((sum, normal) => sum + norm(normal), 0);
      const isClosed =
        solid.type === 'mesh' &&
        cancels &&
        !solid.material.thickness &&
        this.cells.countFreeEdges(faces.keys()) < maxFlaws * faces.size;
      if (!isClosed && [...passed].filter(isMissed).length <= maxMissed * passed.size) {
        for (const [key, facesUp] of faces) this.sheets.set(key, { solid, facesUp });
        continue;
      }
      for (const cell of passed) fillings[cell] = this.numbers.get(solid) ?? 0;
      for (const facet of facets) this.metalFacets.add(facet);
    }
  }

  /** The faces between any two cells whose centres a sheet parts, as in `sheets`. */
  private facesParting(solid: Solid, facets: readonly Facet[], set: TriangleSet<Facet>): Map<number, boolean> {
    const { centres, strides } = this.cells.grid;
    const faces = new Map<number, boolean>();
    for (const facet of facets) {
      const corners = set.cornersOf(facet);
      const { min, max } = boundsOfPoints(corners);
      for (const axis of axes.filter((along) => facet.normal[along] !== 0)) {
        const [u, v] = acrossAxes(axis);
        for (let i = indexBelow(centres[u], min[u]) + 1; centres[u][i] <= max[u]; i++) {
          for (let j = indexBelow(centres[v], min[v]) + 1; centres[v][j] <= max[v]; j++) {
            const line = plus(times(unitVectors[u], centres[u][i]), times(unitVectors[v], centres[v][j]));
            const [from, to] = [min[axis] - this.cell, max[axis] + this.cell].map((at) =>
              plus(line, times(unitVectors[axis], at)),
            );
            const fraction = piercing(from, to, corners, 1e-9);
            if (fraction === undefined) continue;
            const point = lerp(from, to, fraction);
            const k = indexBelow(centres[axis], point[axis]) + 1;
            if (k === 0 || ('children' in solid && this.layering.at(point, facet.normal).sheet !== solid)) continue;
            const cell = i * strides[u] + j * strides[v] + k * strides[axis];
            faces.set(3 * cell + axis, facet.normal[axis] > 0);
          }
        }
      }
    }
    return faces;
  }
}
