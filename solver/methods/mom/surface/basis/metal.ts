// The impedance of metal faces and sheets, as entries of the matrix.

import { eta0, mu0 } from '../../../../base/constants.ts';
import { sidesOf } from '../../../../geometry/outline.ts';
import { distance, dot, lerp, minus, normalized, plus, times, type Vec3 } from '../../../../geometry/vector.ts';
import { abs, add, type Complex, divide, scale } from '../../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../../model/materials/classify.ts';
import { sheetImpedance, surfaceImpedance } from '../../../../model/materials/surface-impedance.ts';
import type { Material } from '../../../../model/scene/scene.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import { overlapOn, type Piece, type SurfaceBasis } from './basis.ts';
import { type EdgeSide, edgeImpedance, sideWallResistance, wedgeImpedance } from './edge-loss.ts';
import type { Triangle } from './elements.ts';

/** Takes one entry of the matrix, which is `factor` times `value`. */
export type PutEntry = (row: number, column: number, value: Complex, factor: number) => void;

/** E = `even`·(J₁ + J₂) ± `odd`·(J₁ − J₂) on the two sides. The metal is spread over `growth` times its area. */
export function sheetParts(metal: Material, frequency: number, growth = 1): { even: Complex; odd: Complex } {
  const { self, transfer, odd } = sheetImpedance(metal, frequency, metal.thickness && metal.thickness / growth);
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

/** A triangle is slender whose longest side is over so many times its shortest. */
const minAspect = 3;

/**
 * ∫ m·m′ dS. In a slender triangle, E along it can change across it only with a far larger E across it, so the exact
 * integral would lock the current even. There the E across is taken at the short side, as assumed-strain (MITC) plate
 * elements take their shear. A uniform field is still integrated exactly.
 */
function magneticOverlap(triangle: Triangle): (a: Piece, b: Piece) => number {
  const [short, , long] = sidesOf(triangle.corners).sort((p, q) => distance(...p) - distance(...q));
  if (distance(...long) <= minAspect * distance(...short)) return (a, b) => overlapOn(triangle, a, b);
  const way = normalized(minus(long[1], long[0]));
  const offset = times(way, dot(way, minus(lerp(...short, 0.5), triangle.centre)));
  const assumed = ({ mean, spread }: Piece) => plus(mean, times(offset, spread));
  const spreadAcross = ((2 * triangle.area) / distance(...long)) ** 2 / 18;
  return (a, b) => (dot(assumed(a), assumed(b)) + a.spread * b.spread * spreadAcross) / triangle.area;
}

export interface MetalModel {
  mesh: SurfaceMesh;
  basis: SurfaceBasis;
  edgeSides: ReadonlyMap<number, EdgeSide[]>;
  /** For each part that is a sheet within one region, |J₁ − J₂|² over |J₁ + J₂|² in the mean. Default: 0. */
  imbalance?: readonly number[];
}

/**
 * A sheet within one region has the one current J₁ + J₂. A resistive sheet between two regions has a magnetic current
 * too, and each region's equations then give the mean of the true field and none. So E = Z J enters by halves: ½ Z in
 * the electric rows, and ½ η₀²/Z in the magnetic ones.
 */
export function putMetal({ mesh, basis, edgeSides, imbalance }: MetalModel, frequency: number, put: PutEntry): void {
  const { triangles, facets, isMagnetic, isResistive } = basis;
  const impedances = mesh.parts.map(({ metal, back }) => {
    if (!metal || isPerfectConductor(metal)) return undefined;
    if (back !== insideMetal) return { metal, ...sheetParts(metal, frequency) };
    return { metal, even: surfaceImpedance(metal, frequency), odd: [0, 0] as const };
  });
  for (const [t, own] of Map.groupBy(facets, ({ element }) => element)) {
    const part = mesh.partOf[t];
    const impedance = t < triangles.length && impedances[part];
    if (!impedance) continue;
    const [{ metal }, triangle, { front, back }] = [impedance, triangles[t], mesh.parts[part]];
    const { even, odd } = mesh.growth[t] === 1 ? impedance : sheetParts(metal, frequency, mesh.growth[t]);
    const isTwoSided = front !== back && back !== insideMetal;
    const electric = own.flatMap(({ pieces }) => pieces).filter(({ unknown }) => !isMagnetic[unknown]);
    const weight = isTwoSided && isResistive[part] ? 0.5 : 1;
    const edges = (edgeSides.get(t) ?? []).map(({ tangent, length, depth, angle }) => {
      if (angle) return { tangent, added: scale(wedgeImpedance(even, angle, depth), length / triangle.area) };
      const singular = scale(edgeImpedance(even, metal.thickness ?? 0, depth, frequency), weight);
      const wall = sideWallResistance(even, metal, depth, frequency);
      return { tangent, added: scale(add(singular, [wall, 0]), length / triangle.area) };
    });
    const along = (way: Vec3, a: Piece, b: Piece) => (dot(a.mean, way) * dot(b.mean, way)) / triangle.area;
    for (const a of electric) {
      for (const b of electric) {
        const overlap = overlapOn(triangle, a, b);
        put(a.unknown, b.unknown, even, weight * overlap);
        if (isTwoSided) put(a.unknown, b.unknown, odd, a.region === b.region ? overlap : -overlap);
        else if (imbalance?.[part]) put(a.unknown, b.unknown, odd, imbalance[part] * overlap);
        for (const { tangent, added } of edges) put(a.unknown, b.unknown, added, along(tangent, a, b));
      }
    }
    if (weight === 1) continue;
    const magnetic = own[0].pieces.filter(({ unknown }) => isMagnetic[unknown]);
    // These rows take no edge term: their E is linear across the outer row, which holds the loss to about a tenth.
    const [overlap, admittance] = [magneticOverlap(triangle), divide([-(eta0 ** 2) / 2, 0], even)];
    for (const a of magnetic) for (const b of magnetic) put(a.unknown, b.unknown, admittance, overlap(a, b));
  }
}
