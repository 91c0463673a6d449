// The surfaces that part the scene's materials, as conforming triangles of any shape. Remeshing follows these.
import { type Bounds, boundsOfPoints, diagonalOf, grown } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { endsOfEdge, runsFrom, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import { TriangleSet } from '../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { distance, lerp, norm, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import { isMetal, isVacuum } from '../../../model/materials/classify.ts';
import { vacuum } from '../../../model/materials/library.ts';
import type { Item, Solid } from '../../../model/scene/scene.ts';
import { cutFacets } from './cut.ts';
import { regionsCloseAround } from './decimation/region-order.ts';
import { areaOfFacet, type Facet, facetsOf } from './facets.ts';
import { Layering, type Layers } from './layering.ts';
import { stitch } from './stitch.ts';
import { exterior, insideMetal, type MeshPart, type MeshRegion } from './types.ts';

/** A part, before the two halves of a lumped site are made one. */
export interface Face extends MeshPart {
  item: Solid;
}

export interface BoundaryTriangle extends Facet {
  face: Face;
}

export interface Boundaries {
  points: Vec3[];
  triangles: BoundaryTriangle[];
  edges: Map<number, number[]>;
  media: Media;
  layering: Layering;
  hasGround: boolean;
  tolerance: number;
}

/** Where surfaces fail to close, or cross. */
export interface Defect {
  point: Vec3;
  items: Item[];
}

/** In sizes of the model. The first covers single-precision imports. The others are for details of just that size. */
const tolerances = [1e-7, 1e-9, 3e-6];
/** Pairs of facets, over all the tolerances. Beyond this, sampling on a grid is quicker. */
const maxImportCuts = 30_000;
/** In squares of a triangle's perimeter. It is that of an angle of about 0.001°. */
const minArea = 2e-6;
/** In its widths. */
const minCrackLength = 10;

/** Numbers the regions and faces as they are met. */
export class Media {
  readonly regions: MeshRegion[] = [{ material: vacuum }];
  private readonly faces = new Map<Solid, Face[]>();
  private readonly frequency: number;

  constructor(frequency: number) {
    this.frequency = frequency;
  }

  regionOf(solid: Solid | undefined): number {
    if (!solid || isVacuum(solid.material)) return exterior;
    const { material } = solid;
    if (isMetal(material, this.frequency)) return insideMetal;
    const known = this.regions.findIndex((region, i) => i !== exterior && region.material.name === material.name);
    return known >= 0 ? known : this.regions.push({ material }) - 1;
  }

  /** Undefined where there is nothing to mesh. */
  faceOf(layers: Layers, order: readonly Solid[]): { face: Face; isTurned: boolean } | undefined {
    const sides = [this.regionOf(layers.front), this.regionOf(layers.back)];
    const isTurned = sides[0] === insideMetal || (sides[1] !== insideMetal && sides[1] < sides[0]);
    const [front, back] = isTurned ? sides.toReversed() : sides;
    if (front === insideMetal || (front === back && !layers.sheet)) return undefined;
    const conductor = back === insideMetal ? (isTurned ? layers.front : layers.back) : undefined;
    const metal = conductor?.material.name === layers.sheet?.material.name ? conductor : (layers.sheet ?? conductor);
    const item = metal ?? order.findLast((solid) => solid === layers.front || solid === layers.back);
    if (!item) return undefined;
    const faces = this.faces.get(item) ?? [];
    this.faces.set(item, faces);
    const known = faces.find((face) => face.front === front && face.back === back && face.metal === metal?.material);
    const face = known ?? { item, front, back, ...(metal && { metal: metal.material }) };
    if (!known) faces.push(face);
    return { face, isTurned };
  }
}

/** Triangles that no other surface parts are judged together, at the widest of them, far from any rounding. */
function classify(points: Vec3[], triangles: Facet[], layering: Layering, media: Media): BoundaryTriangle[] {
  const groups = new DisjointSets(triangles.length);
  for (const [key, [a, b, more]] of trianglesByEdge(triangles)) {
    if (b === undefined || more !== undefined || triangles[a].shell !== triangles[b].shell) continue;
    const ends = endsOfEdge(key);
    if (runsFrom(triangles[a].corners, ...ends) !== runsFrom(triangles[b].corners, ...ends)) groups.join(a, b);
  }
  const widest = new Map<number, { width: number; facet: Facet; centre: Vec3 }>();
  for (const [i, facet] of triangles.entries()) {
    const [a, b, c] = facet.corners.map((vertex) => points[vertex]);
    const width = norm(normalOfTriangle([a, b, c])) / (distance(a, b) + distance(b, c) + distance(c, a));
    if (width > (widest.get(groups.find(i))?.width ?? -1))
      widest.set(groups.find(i), { width, facet, centre: times(plus(a, plus(b, c)), 1 / 3) });
  }
  const classifications = new Map(
    [...widest].map(([group, { facet, centre }]) => {
      const layers = layering.at(centre, facet.normal);
      return [group, layers.shell > facet.shell ? undefined : media.faceOf(layers, layering.solids)];
    }),
  );
  return triangles.flatMap((facet, i): BoundaryTriangle[] => {
    const classification = classifications.get(groups.find(i));
    if (!classification) return [];
    const [a, b, c] = facet.corners;
    const { face, isTurned } = classification;
    return [isTurned ? { ...facet, face, corners: [a, c, b], normal: times(facet.normal, -1) } : { ...facet, face }];
  });
}

/** About every edge above the ground, each face must lead into the region that the next one ends. */
function leakIn({ points, triangles, edges, hasGround }: Boundaries): Defect | undefined {
  for (const [key, sharing] of edges) {
    const [a, b] = endsOfEdge(key);
    if (hasGround && points[a][2] === 0 && points[b][2] === 0) continue;
    const own = sharing.map((i) => triangles[i]);
    const [p, q] = own;
    if (own.length === 2 && p.face === q.face && runsFrom(p.corners, a, b) !== runsFrom(q.corners, a, b)) continue;
    if (!regionsCloseAround(points, a, b, own)) return { point: points[a], items: own.map(({ face }) => face.item) };
  }
  return undefined;
}

/** What would keep the triangles from being solved as they are: a leak, or one with no area. */
export function defectIn(boundaries: Boundaries): Defect | undefined {
  const { points, triangles } = boundaries;
  const flat = triangles.find((triangle) => {
    const [a, b, c] = triangle.corners.map((vertex) => points[vertex]);
    return !(areaOfFacet(points, triangle) > minArea * (distance(a, b) + distance(b, c) + distance(c, a)) ** 2);
  });
  return flat ? { point: points[flat.corners[0]], items: [flat.face.item] } : leakIn(boundaries);
}

/** Whether an open import has free edges that run within `reach` of each other, where its faces were meant to join. */
export function hasCracks({ points, triangles, edges }: Boundaries, reach: number): boolean {
  const free = [...edges]
    .filter(([, [only, more]]) => more === undefined && triangles[only].primitive.type === 'mesh')
    .map(([key, [only]]) => ({ ends: endsOfEdge(key), primitive: triangles[only].primitive }))
    .map(({ ends: [a, b], primitive }) => ({ corners: [a, b, b] as const, primitive }));
  const long = free.filter(({ corners: [a, b] }) => distance(points[a], points[b]) > minCrackLength * reach);
  if (long.length === 0) return false;
  const set = new TriangleSet(points, long);
  return long.some((own) => {
    const middle = lerp(points[own.corners[0]], points[own.corners[1]], 0.5);
    return set
      .within(grown({ min: middle, max: middle }, reach))
      .some(
        (other) =>
          other !== own && other.primitive === own.primitive && distance(middle, set.nearestOn(other, middle)) <= reach,
      );
  });
}

/** The triangles that hang together. */
export function bodiesOf({ points, triangles }: Boundaries): { triangles: BoundaryTriangle[]; bounds: Bounds }[] {
  const bodies = new DisjointSets(points.length);
  for (const { corners } of triangles) for (const vertex of corners) bodies.join(vertex, corners[0]);
  const members = Map.groupBy(points, (_, vertex) => bodies.find(vertex));
  return [...Map.groupBy(triangles, ({ corners }) => bodies.find(corners[0]))].map(([body, own]) => ({
    triangles: own,
    bounds: boundsOfPoints(members.get(body) ?? []),
  }));
}

/**
 * Of at least one solid. Metal is told from dielectric at `frequency`. Undefined where the surfaces fail to close, or
 * where imports cut each other in too many places.
 */
export function findBoundaries(
  solids: readonly Solid[],
  frequency: number,
  hasGround: boolean,
  faceting = facetsOf(solids),
): Boundaries | undefined {
  const size = diagonalOf(boundsOfPoints(faceting.points));
  const facets = new TriangleSet(faceting.points, faceting.facets);
  let cutsLeft = maxImportCuts;
  for (const tolerance of tolerances.map((fraction) => fraction * size)) {
    const cut = cutFacets(facets, hasGround, tolerance, cutsLeft);
    if (!cut) return undefined;
    cutsLeft -= cut.importCuts;
    const stitched = stitch(faceting.points, cut.pieces, 2 * tolerance);
    const points = stitched.points.map((p): Vec3 => (hasGround && p[2] <= 2 * tolerance ? [p[0], p[1], 0] : p));
    const layering = new Layering(solids, facets, faceting.surfaces, 2 * tolerance);
    const media = new Media(frequency);
    const triangles = classify(points, stitched.triangles, layering, media);
    const boundaries = { points, triangles, edges: trianglesByEdge(triangles), media, layering, hasGround, tolerance };
    if (!leakIn(boundaries)) return boundaries;
    if (cut.importCuts === 0 && facets.triangles.some(({ primitive }) => primitive.type === 'mesh')) break;
  }
  return undefined;
}
