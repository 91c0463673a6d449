// The impedance of metal faces and sheets, as entries of the matrix.

import { eta0, mu0 } from '../../../../base/constants.ts';
import { cross, distance, dot, minus, normalized, type Vec3 } from '../../../../geometry/vector.ts';
import { abs, add, type Complex, divide, logarithm, multiply, scale, subtract } from '../../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../../model/materials/classify.ts';
import { sheetImpedance, surfaceImpedance } from '../../../../model/materials/surface-impedance.ts';
import type { Material } from '../../../../model/scene/scene.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import { overlapOn, type Piece, type SurfaceBasis } from './basis.ts';
import type { Triangle } from './elements.ts';
import { edgesOf } from './rwg.ts';

/** Takes one entry of the matrix, which is `factor` times `value`. */
export type PutEntry = (row: number, column: number, value: Complex, factor: number) => void;

/** E = `even`·(J₁ + J₂) ± `odd`·(J₁ − J₂) on the two sides. */
function sheetParts(metal: Material, frequency: number): { even: Complex; odd: Complex } {
  const { self, transfer, odd } = sheetImpedance(metal, frequency);
  return { even: scale(add(self, transfer), 0.5), odd: scale(odd, 0.5) };
}

/** A sheet's impedance under this fraction of ωμ₀ times its narrowest triangle moves its loss by under 3 %. */
const maxPerturbation = 0.05;

/**
 * For each part, whether it is a sheet whose tangential E is too large to leave out of the magnetic current. Without
 * that current the impedance is right to first order only.
 */
export function resistiveParts(mesh: SurfaceMesh, triangles: readonly Triangle[], lowest: number): boolean[] {
  const byPart = Map.groupBy(triangles, (_, t) => mesh.partOf[t]);
  return mesh.parts.map(({ metal, back }, part) => {
    const own = byPart.get(part);
    if (!own || !metal || back === insideMetal) return false;
    const width = own.reduce((minimum, { area, size }) => Math.min(minimum, area / size), Infinity);
    return abs(sheetParts(metal, lowest).even) > maxPerturbation * 2 * Math.PI * lowest * mu0 * width;
  });
}

/** A triangle's side on a sheet's free edge. `depth` is how far from the edge its current is taken as even. */
export interface FreeSide {
  tangent: Vec3;
  length: number;
  depth: number;
}

/** By triangle, for the sheets that have an impedance. */
export function freeSidesOf(mesh: SurfaceMesh, triangles: readonly Triangle[]): Map<number, FreeSide[]> {
  const partAt = (place: number) => mesh.parts[mesh.partOf[Math.floor(place / 3)]];
  const sides = new Map<number, FreeSide[]>();
  if (mesh.parts.every(({ metal }) => !metal || isPerfectConductor(metal))) return sides;
  const free = edgesOf(mesh).flatMap(({ ends, places, onGround }) => {
    const [place, other] = places.filter((own) => partAt(own).metal);
    const isFree = place !== undefined && other === undefined && !onGround && partAt(place).back !== insideMetal;
    return isFree ? [{ ends, place }] : [];
  });
  const rim = new Set(free.flatMap(({ ends }) => ends));
  for (const { place } of free) {
    const t = Math.floor(place / 3);
    const [from, to] = [1, 2].map((i) => triangles[t].corners[(place + i) % 3]);
    const length = distance(from, to);
    // A triangle that spans a strip serves each edge with half of its height.
    const depth = ((rim.has(mesh.indices[place]) ? 1 : 2) * triangles[t].area) / length;
    sides.set(t, [...(sides.get(t) ?? []), { tangent: normalized(minus(to, from)), length, depth }]);
  }
  return sides;
}

/**
 * At a distance x from an edge the current is A/√x. Galerkin's method with even currents on rows of a strip gives the
 * outer row, of depth h, J² = `strength`·A²/h, and a loss as if the singular current stopped at `stop`·h. With two
 * rows across, these are π²/2 and 1/70. They change by under a tenth in the loss for more rows, even or graded.
 */
const outerRow = { strength: 4.7, stop: 1 / 70 };
/** The stopping distance of a square edge that is many skin depths thick, over its thickness (Lewin, Vainshtein). */
const stopPerThickness = 1 / 290;
/** That of a thin sheet over its penetration length 2Z/jωμ₀, from the Wiener–Hopf solution: exp(−1 − γ)/4. */
const stopPerPenetration = 0.05164;

/** What the singular current adds to a side, as a multiple of ∫ J² dl along it. It vanishes toward direct current. */
function edgeImpedance(even: Complex, thickness: number, depth: number, frequency: number): Complex {
  const spread = divide(scale(even, 2 * stopPerPenetration), [0, 2 * Math.PI * frequency * mu0]);
  const [meshed, real] = [outerRow.stop * depth, Math.min(stopPerThickness * thickness, depth / 10)];
  const missed = logarithm(divide(add(spread, [meshed, 0]), add(spread, [real, 0])));
  return scale(multiply(even, missed), depth / outerRow.strength);
}

/**
 * ∫ m·m′ dS with the part that varies taken as on an equilateral triangle of the same width. In a slender triangle an E
 * along it can change across it only with a far larger E across it, so the exact integral would lock the current even.
 */
const reducedOverlap = ({ area, size }: Triangle, a: Piece, b: Piece): number =>
  (dot(a.mean, b.mean) + (4 / 27) * (area / size) ** 2 * a.spread * b.spread) / area;

export interface MetalModel {
  mesh: SurfaceMesh;
  basis: SurfaceBasis;
  freeSides: ReadonlyMap<number, FreeSide[]>;
}

/**
 * A sheet within one region has the one current J₁ + J₂. A resistive sheet between two regions has a magnetic current
 * too, and each region's equations then give the mean of the true field and none. So E = Z J enters by halves: ½ Z in
 * the electric rows, and ½ η₀²/Z in the magnetic ones.
 */
export function putMetal({ mesh, basis, freeSides }: MetalModel, frequency: number, put: PutEntry): void {
  const { triangles, facets, isMagnetic, isResistive } = basis;
  const impedances = mesh.parts.map(({ metal, back }) => {
    if (!metal || isPerfectConductor(metal)) return undefined;
    const none: Complex = [0, 0];
    return back === insideMetal
      ? { even: surfaceImpedance(metal, frequency), odd: none }
      : sheetParts(metal, frequency);
  });
  for (const [t, own] of Map.groupBy(facets, ({ element }) => element)) {
    const part = mesh.partOf[t];
    const impedance = t < triangles.length && impedances[part];
    if (!impedance) continue;
    const [{ even, odd }, triangle, { front, back, metal }] = [impedance, triangles[t], mesh.parts[part]];
    const isTwoSided = front !== back && back !== insideMetal;
    const electric = own.flatMap(({ pieces }) => pieces).filter(({ unknown }) => !isMagnetic[unknown]);
    const weight = isTwoSided && isResistive[part] ? 0.5 : 1;
    // What each free side adds to the triangle's impedance along it.
    const edges = (freeSides.get(t) ?? []).map(({ tangent, length, depth }) => ({
      tangent,
      added: scale(edgeImpedance(even, metal?.thickness ?? 0, depth, frequency), length / triangle.area),
    }));
    const along = (way: Vec3, a: Piece, b: Piece) => (dot(a.mean, way) * dot(b.mean, way)) / triangle.area;
    for (const a of electric) {
      for (const b of electric) {
        const overlap = overlapOn(triangle, a, b);
        put(a.unknown, b.unknown, even, weight * overlap);
        if (isTwoSided) put(a.unknown, b.unknown, odd, a.region === b.region ? overlap : -overlap);
        for (const { tangent, added } of edges) put(a.unknown, b.unknown, added, weight * along(tangent, a, b));
      }
    }
    if (weight === 1) continue;
    const magnetic = own[0].pieces.filter(({ unknown }) => isMagnetic[unknown]);
    const admittanceOf = (z: Complex) => divide([-(eta0 ** 2) / 2, 0], z);
    for (const a of magnetic) {
      for (const b of magnetic) {
        put(a.unknown, b.unknown, admittanceOf(even), reducedOverlap(triangle, a, b));
        // Two free sides of one triangle share what it has to lose, so that it stays passive.
        for (const { tangent, added } of edges) {
          const change = subtract(admittanceOf(add(even, added)), admittanceOf(even));
          put(a.unknown, b.unknown, change, along(cross(triangle.normal, tangent), a, b) / edges.length);
        }
      }
    }
  }
}
