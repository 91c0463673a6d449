// The unknown currents on surfaces and wires. Each is a sum of pieces, and a piece radiates into one region alone.
import { distance, dot, minus, normalized, perAxis, times, type Vec3 } from '../../../../geometry/vector.ts';
import type { SurfaceMesh } from '../../surface-mesh/types.ts';
import type { WireBasis } from '../../wires/wire-basis.ts';
import { type Element, segmentElement, spreadOf, type Triangle, triangleElement } from './elements.ts';
import { rwgFunctions } from './rwg.ts';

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

export interface SurfaceBasis {
  /** The mesh's triangles, and then the wires' elements. */
  elements: Element[];
  triangles: Triangle[];
  facets: Facet[];
  /** The wires' come first. */
  unknowns: number;
  /** A magnetic current's unknown is M/η₀, so that all are in amperes. */
  isMagnetic: boolean[];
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

export function buildSurfaceBasis(
  mesh: SurfaceMesh,
  wires: WireBasis,
  regionOf: (element: number) => number,
  junctions: readonly WireJunction[],
): SurfaceBasis {
  const triangles = trianglesOf(mesh);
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
  for (const { magnetic, halves } of rwgFunctions(mesh, triangles)) {
    const unknown = isMagnetic.push(magnetic) - 1;
    for (const { triangle: element, corner, region, flow } of halves) {
      const { centre, corners } = triangles[element];
      const mean = times(minus(centre, corners[corner]), flow / 2);
      pieces.push({ unknown, element, region, mean, spread: flow / 2, charge: flow });
    }
  }
  const facets: Facet[] = [];
  for (const piece of pieces.sort((a, b) => a.element - b.element || a.region - b.region)) {
    const { element, region } = piece;
    const last = facets.at(-1);
    if (last?.element === element && last.region === region) last.pieces.push(piece);
    else facets.push({ element, region, pieces: [piece] });
  }
  const elements = [...triangles, ...wires.elements.map(segmentElement)];
  return { elements, triangles, facets, unknowns: isMagnetic.length, isMagnetic };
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
