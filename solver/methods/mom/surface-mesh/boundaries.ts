// The surfaces that part the scene's materials, as conforming triangles of any shape. Remeshing follows these.
import { boundsOfPoints, diagonalOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { endsOfEdge, runsFrom, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import { TriangleSet } from '../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { distance, norm, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import { isMetal, isVacuum } from '../../../model/materials/classify.ts';
import { vacuum } from '../../../model/materials/library.ts';
import type { Item, Solid } from '../../../model/scene/scene.ts';
import { cutFacets } from './cut.ts';
import { type Facet, type Faceting, facetsOf } from './facets.ts';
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

/** Where surfaces failed to close. */
export interface Leak {
  point: Vec3;
  items: Item[];
}

/** In sizes of the model. The first covers single-precision imports. The others are for details of just that size. */
const tolerances = [1e-7, 1e-9, 3e-6];

/** Numbers the regions and faces as they are met. */
class Media {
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

/** About every edge above the ground, each region must be entered as often as it is left. */
function leakIn({ points, triangles, edges, hasGround }: Boundaries): Leak | undefined {
  for (const [key, sharing] of edges) {
    const [a, b] = endsOfEdge(key);
    if (hasGround && points[a][2] === 0 && points[b][2] === 0) continue;
    const turns = (region: number) =>
      sharing.reduce((sum, i) => {
        const { corners, face } = triangles[i];
        return (
          sum + (runsFrom(corners, a, b) ? 1 : -1) * (Number(face.front === region) - Number(face.back === region))
        );
      }, 0);
    if (sharing.some((i) => turns(triangles[i].face.front) !== 0 || turns(triangles[i].face.back) !== 0))
      return { point: points[a], items: [...new Set(sharing.map((i) => triangles[i].face.item))] };
  }
  return undefined;
}

function arrange(
  solids: readonly Solid[],
  faceting: Faceting,
  frequency: number,
  hasGround: boolean,
  tolerance: number,
) {
  const facets = new TriangleSet(faceting.points, faceting.facets);
  const stitched = stitch(faceting.points, cutFacets(facets, hasGround, tolerance), 2 * tolerance);
  const points = stitched.points.map((p): Vec3 => (hasGround && p[2] <= 2 * tolerance ? [p[0], p[1], 0] : p));
  const layering = new Layering(solids, facets, faceting.surfaces, 2 * tolerance);
  const media = new Media(frequency);
  const triangles = classify(points, stitched.triangles, layering, media);
  return { points, triangles, edges: trianglesByEdge(triangles), media, layering, hasGround, tolerance };
}

/** Of at least one solid. Metal is told from dielectric at `frequency`. */
export function findBoundaries(solids: readonly Solid[], frequency: number, hasGround: boolean): Boundaries | Leak {
  const faceting = facetsOf(solids);
  const size = diagonalOf(boundsOfPoints(faceting.points));
  const leaks: Leak[] = [];
  for (const tolerance of tolerances) {
    const boundaries = arrange(solids, faceting, frequency, hasGround, tolerance * size);
    const leak = leakIn(boundaries);
    if (!leak) return boundaries;
    leaks.push(leak);
  }
  return leaks[0];
}
