// The unknown currents on surfaces and wires. Each is a sum of pieces, and a piece radiates into one region alone.
import { cross, distance, dot, minus, normalized, perAxis, times, type Vec3 } from '../../../../geometry/vector.ts';
import type { SparseVector } from '../../../../linalg/sparse-echelon.ts';
import type { LumpedSite } from '../../../../model/scene/scene.ts';
import type { MeshedSite, SurfaceMesh } from '../../surface-mesh/types.ts';
import type { WireBasis } from '../../wires/wire-basis.ts';
import { type Element, segmentElement, spreadOf, type Triangle, triangleElement } from './elements.ts';
import { type RwgEdge, type RwgHalf, rwgEdges } from './rwg.ts';

/** Times the element's area or length, the current is `mean` + `spread`·ρ, and its divergence is `charge`. */
export interface Piece {
  unknown: number;
  element: number;
  region: number;
  mean: Vec3;
  spread: number;
  charge: number;
}

/** The pieces on one element that face one region. */
export interface Facet {
  element: number;
  region: number;
  pieces: Piece[];
}

export interface BasisEdge {
  ends: readonly [number, number];
  electric: number[];
  /** ∫ E·dl/η₀ from the first end to the second, as a sum of unknowns. Undefined where no face parts two regions. */
  voltage?: SparseVector;
}

/** Of a lumped site on a dielectric's face. Both count as magnetic: V/η₀, and a current whose pieces are empty. */
export interface SiteUnknowns {
  voltage: number;
  current: number;
}

/** A real entry of the matrix. */
export type Entry = readonly [row: number, column: number, value: number];

export interface Functions {
  /** The mesh's triangles, and then the wires' elements. */
  elements: Element[];
  triangles: Triangle[];
  facets: Facet[];
  /** The wires' come first. */
  unknowns: number;
  /** A magnetic current's unknown is M/η₀, so that all are in amperes. */
  isMagnetic: boolean[];
}

export interface SurfaceBasis extends Functions {
  /** For each of the mesh's parts, whether it is a sheet that may have a magnetic current. */
  isResistive: readonly boolean[];
  edges: BasisEdge[];
  sites: Map<LumpedSite, SiteUnknowns>;
}

/** A wire–surface junction: the wires' unknown that carries a unit current away from a vertex, into a region. */
export interface WireJunction {
  unknown: number;
  vertex: number;
  region: number;
}

export function trianglesOf({ positions, indices }: Pick<SurfaceMesh, 'positions' | 'indices'>): Triangle[] {
  const point = (corner: number) => perAxis((axis) => positions[3 * indices[corner] + axis]);
  return Array.from({ length: indices.length / 3 }, (_, t) =>
    triangleElement([point(3 * t), point(3 * t + 1), point(3 * t + 2)]),
  );
}

/**
 * A wire draws its current from the metal triangles around the junction, each by its angle there, and leaves an even
 * charge on them (Costa and Harrington, 1983). The current itself goes as 1/r. Here it is the linear one with the same
 * first two moments, which differs only in the inductance of those few small triangles.
 */
function junctionPieces(
  { unknown, vertex, region }: WireJunction,
  mesh: SurfaceMesh,
  triangles: readonly Triangle[],
): Piece[] {
  const fan = [...mesh.indices.keys()].flatMap((corner) => {
    if (mesh.indices[corner] !== vertex) return [];
    const element = Math.floor(corner / 3);
    const { metal, front, back } = mesh.parts[mesh.partOf[element]];
    if (!metal || (front !== region && back !== region)) return [];
    const [apex, ...others] = [0, 1, 2].map((i) => triangles[element].corners[(corner + i) % 3]);
    const [u, v] = others.map((other) => normalized(minus(other, apex)));
    return [{ element, apex, angle: Math.acos(dot(u, v)) }];
  });
  if (fan.length === 0) throw new Error('A wire ends on metal that does not face it.');
  const whole = fan.reduce((sum, { angle }) => sum + angle, 0);
  return fan.map(({ element, apex, angle }) => {
    const [triangle, charge] = [triangles[element], angle / whole];
    const spread = (charge * (distance(apex, triangle.centre) ** 2 / spreadOf(triangle) - 1)) / 2;
    return { unknown, element, region, mean: times(minus(apex, triangle.centre), charge), spread, charge };
  });
}

/** The sites that an edge lies in, each with its share of ∫ E·dl along the edge when its source gives 1 V. */
function siteShares({ ends, places }: RwgEdge, mesh: SurfaceMesh, siteOf: ReadonlyMap<number, MeshedSite>) {
  const sites = new Set(places.flatMap((place) => siteOf.get(Math.floor(place / 3)) ?? []));
  return [...sites].flatMap(({ site, length }) => {
    const [from, to] = ends.map((vertex) => mesh.positions[3 * vertex + site.axis]);
    const share = (site.sign * (from - to)) / length / sites.size;
    return Math.abs(share) > 1e-6 ? [{ site, share }] : [];
  });
}

export function buildSurfaceBasis(
  mesh: SurfaceMesh,
  triangles: Triangle[],
  isResistive: readonly boolean[],
  wires: WireBasis,
  regionOf: (element: number) => number,
  junctions: readonly WireJunction[],
): SurfaceBasis {
  const pieces = wires.elements.flatMap(({ tangent, length }, i) =>
    wires.halves[i].map(({ unknown, level, slope }): Piece => {
      const mean = times(tangent, level * length);
      return {
        unknown,
        element: triangles.length + i,
        region: regionOf(i),
        mean,
        spread: 2 * slope,
        charge: 2 * slope,
      };
    }),
  );
  for (const junction of junctions) pieces.push(...junctionPieces(junction, mesh, triangles));
  const isMagnetic = Array.from({ length: wires.unknowns }, () => false);
  const newUnknown = (magnetic: boolean) => isMagnetic.push(magnetic) - 1;
  function place(unknown: number, halves: readonly RwgHalf[], factor = 1): number {
    for (const { triangle: element, corner, region, flow } of halves) {
      const [{ centre, corners }, charge] = [triangles[element], factor * flow];
      const mean = times(minus(centre, corners[corner]), charge / 2);
      pieces.push({ unknown, element, region, mean, spread: charge / 2, charge });
    }
    return unknown;
  }
  const siteOf = new Map(mesh.sites.flatMap((site) => site.triangles.map((t) => [t, site] as const)));
  const sites = new Map<LumpedSite, SiteUnknowns>();
  const edges = rwgEdges(mesh, triangles).map((edge): BasisEdge => {
    const { ends, places, magnetic } = edge;
    const electric = edge.electric.map((halves) => place(newUnknown(false), halves));
    if (!magnetic) return { ends, electric };
    const voltage: SparseVector = new Map();
    const perfect = places
      .map((own) => Math.floor(own / 3))
      .filter((t) => mesh.parts[mesh.partOf[t]].metal && !isResistive[mesh.partOf[t]]);
    if (magnetic.length === 0 || perfect.some((t) => !siteOf.has(t))) return { ends, electric, voltage };
    if (perfect.length === 0) voltage.set(place(newUnknown(true), magnetic), 1);
    for (const { site, share } of siteShares(edge, mesh, siteOf)) {
      const own = sites.get(site) ?? { voltage: newUnknown(true), current: newUnknown(true) };
      sites.set(site, own);
      voltage.set(place(own.voltage, magnetic, share), share);
      place(own.current, magnetic, 0);
    }
    return { ends, electric, voltage };
  });
  const facets: Facet[] = [];
  for (const piece of pieces.sort((a, b) => a.element - b.element || a.region - b.region)) {
    const { element, region } = piece;
    const last = facets.at(-1);
    if (last?.element === element && last.region === region) last.pieces.push(piece);
    else facets.push({ element, region, pieces: [piece] });
  }
  const elements = [...triangles, ...wires.elements.map(segmentElement)];
  return { elements, triangles, facets, unknowns: isMagnetic.length, isMagnetic, isResistive, edges, sites };
}

/** ∫ f·f′ dS */
export const overlapOn = (triangle: Triangle, a: Piece, b: Piece): number =>
  (dot(a.mean, b.mean) + a.spread * b.spread * spreadOf(triangle)) / triangle.area;

/** `factor`·∫ f·(n × m) dS on each facet, between the chosen pairs of an electric function f and a magnetic one m. */
export function fieldOverlaps(
  mesh: SurfaceMesh,
  { facets, triangles, isMagnetic }: Functions,
  isChosen: (electric: number, magnetic: number) => boolean,
  factor: number,
): Entry[] {
  return facets.flatMap(({ element, region, pieces }) => {
    const { normal, area } = triangles[element];
    const weight = (region === mesh.parts[mesh.partOf[element]].front ? factor : -factor) / area;
    return pieces
      .filter(({ unknown }) => isMagnetic[unknown])
      .flatMap((m) =>
        pieces
          .filter(({ unknown }) => !isMagnetic[unknown] && isChosen(unknown, m.unknown))
          .map((f): Entry => [f.unknown, m.unknown, weight * dot(f.mean, cross(normal, m.mean))]),
      );
  });
}

/** The sum of a facet's electric or magnetic pieces: `mean` (three), `spread` and `charge`, each as (re, im). */
export function facetCurrent(
  { isMagnetic }: SurfaceBasis,
  { pieces }: Facet,
  solution: Float64Array,
  magnetic: boolean,
): Float64Array {
  const sum = new Float64Array(10);
  for (const { unknown, mean, spread, charge } of pieces) {
    if (isMagnetic[unknown] !== magnetic) continue;
    for (let part = 0; part < 2; part++) {
      const value = solution[2 * unknown + part];
      for (let axis = 0; axis < 3; axis++) sum[2 * axis + part] += value * mean[axis];
      sum[6 + part] += value * spread;
      sum[8 + part] += value * charge;
    }
  }
  return sum;
}
