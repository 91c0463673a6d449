// The loss in the singular current at a sheet's free edge and at a solid's sharp one, which no mesh resolves.

import { mu0 } from '../../../../base/constants.ts';
import { distance, dot, minus, normalized, type Vec3 } from '../../../../geometry/vector.ts';
import { add, type Complex, divide, logarithm, multiply, scale } from '../../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../../model/materials/classify.ts';
import { skinDepth } from '../../../../model/materials/surface-impedance.ts';
import type { Material } from '../../../../model/scene/scene.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { Triangle } from './elements.ts';
import { edgesOf } from './rwg.ts';

/** A triangle's side on such an edge. `depth` is how far from the edge its current is taken as even. */
export interface EdgeSide {
  tangent: Vec3;
  length: number;
  depth: number;
  /** Around a solid's edge, through the space outside it. Undefined for a sheet. */
  angle?: number;
}

/** A lesser turn between two faces is a step of a curve, whose rod may have as few as six sides. */
const minTurn = (70 * Math.PI) / 180;

/** By triangle, for the metal that has an impedance. */
export function edgeSidesOf(mesh: SurfaceMesh, triangles: readonly Triangle[]): Map<number, EdgeSide[]> {
  const partAt = (place: number) => mesh.parts[mesh.partOf[Math.floor(place / 3)]];
  const sides = new Map<number, EdgeSide[]>();
  if (mesh.parts.every(({ metal }) => !metal || isPerfectConductor(metal))) return sides;
  const singular = edgesOf(mesh).flatMap(({ ends, places, onGround }) => {
    const own = places.filter((place) => partAt(place).metal);
    const solid = own.filter((place) => partAt(place).back === insideMetal).length;
    if (onGround) return [];
    if (own.length === 1 && solid === 0) return [{ ends, place: own[0], angle: undefined as number | undefined }];
    if (own.length !== 2 || solid !== 2) return [];
    const [a, b] = own.map((place) => triangles[Math.floor(place / 3)]);
    const turn = Math.acos(Math.min(1, dot(a.normal, b.normal)));
    const isSharp = turn > minTurn && dot(minus(b.centre, a.centre), a.normal) < 0;
    return isSharp ? own.map((place) => ({ ends, place, angle: Math.PI + turn })) : [];
  });
  const rim = new Set(singular.flatMap(({ ends }) => ends));
  for (const { place, angle } of singular) {
    const t = Math.floor(place / 3);
    const [from, to] = [1, 2].map((i) => triangles[t].corners[(place + i) % 3]);
    const length = distance(from, to);
    // A triangle that spans a strip serves each edge with half of its height.
    const depth = ((rim.has(mesh.indices[place]) ? 1 : 2) * triangles[t].area) / length;
    sides.set(t, [...(sides.get(t) ?? []), { tangent: normalized(minus(to, from)), length, depth, angle }]);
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
export function edgeImpedance(even: Complex, thickness: number, depth: number, frequency: number): Complex {
  const spread = divide(scale(even, 2 * stopPerPenetration), [0, 2 * Math.PI * frequency * mu0]);
  const [meshed, real] = [outerRow.stop * depth, Math.min(stopPerThickness * thickness, depth / 10)];
  const missed = logarithm(divide(add(spread, [meshed, 0]), add(spread, [real, 0])));
  return scale(multiply(even, missed), depth / outerRow.strength);
}

/** Galerkin's method on a square bar misses this fraction of what the true means would, with any number of rows. */
const missedAtWedge = 0.75;
/** Toward a knife edge the loss grows without bound, until the skin depth stops it. */
const maxWedgeAngle = (300 * Math.PI) / 180;

/**
 * As `edgeImpedance`, on a face of a solid. The current goes as x^(ν − 1) with ν = π/`angle`, so that over any depth its
 * mean square is ν²/(2ν − 1) times its squared mean.
 */
export function wedgeImpedance(face: Complex, angle: number, depth: number): Complex {
  const nu = Math.PI / Math.min(angle, maxWedgeAngle);
  return scale(face, missedAtWedge * (nu ** 2 / (2 * nu - 1) - 1) * depth);
}

/**
 * Metal a few skin depths thick also carries current in its side wall, which adds to the logarithm of the stopping
 * distance. These are t/δ and that addition, from filaments over the cross-section of a strip 1000 times as wide as thick.
 */
const sideWall = [
  [0.25, 0],
  [0.5, 0.22],
  [1, 0.67],
  [2, 1.82],
  [2.83, 2.17],
  [4, 1.75],
  [8, 0.95],
  [16, 0.5],
  [32, 0.21],
  [128, 0],
];

/** In the units of `edgeImpedance`. */
export function sideWallResistance(even: Complex, metal: Material, depth: number, frequency: number): number {
  const depths = (metal.thickness ?? 0) / skinDepth(metal, frequency);
  const above = sideWall.findIndex(([ratio]) => ratio > depths);
  if (above < 1) return 0;
  const [[x0, y0], [x1, y1]] = sideWall.slice(above - 1);
  const added = y0 + ((y1 - y0) * Math.log(depths / x0)) / Math.log(x1 / x0);
  return (even[0] * added * depth) / outerRow.strength;
}
