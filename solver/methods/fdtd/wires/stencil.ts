// How a wire's charge and current are shared among mesh nodes and edges. Places are in fractional line numbers.
// Charge is shared trilinearly, and current by the line integrals of the matching edge functions (Villasenor and
// Buneman, 1992), so that the mesh conserves charge exactly for a wire in any direction.
import { acrossAxes, axes, lerp, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Index } from '../grid/yee-mesh.ts';

export type Stencil = { index: Index; weight: number }[];

/** The points over which a wire node's charge is spread evenly: one, or as many for every node that is spread. */
export type ChargePoints = readonly Vec3[];

function gatherer(): { stencil: Stencil; add(index: Index, weight: number): void } {
  const stencil: Stencil = [];
  const places = new Map<number, Stencil[number]>();
  return {
    stencil,
    add(index, weight) {
      if (Math.abs(weight) < 1e-12) return;
      // A stencil is far narrower than 1024 nodes.
      const key = (index[0] & 1023) | ((index[1] & 1023) << 10) | ((index[2] & 1023) << 20);
      const known = places.get(key);
      if (known) known.weight += weight;
      else places.set(key, stencil[stencil.push({ index, weight }) - 1]);
    },
  };
}

const hat = (side: number, fraction: number) => (side ? fraction : 1 - fraction);

export function chargeStencil(chargePoints: ChargePoints): Stencil {
  const { stencil, add } = gatherer();
  for (const point of chargePoints) {
    const cell = perAxis((axis) => Math.floor(point[axis]));
    for (let corner = 0; corner < 8; corner++) {
      const sides = perAxis((axis) => (corner >> axis) & 1);
      const [x, y, z] = perAxis((axis) => hat(sides[axis], point[axis] - cell[axis]));
      add(
        perAxis((axis) => cell[axis] + sides[axis]),
        (x * y * z) / chargePoints.length,
      );
    }
  }
  return stencil;
}

/** The parts of a straight path that each lie in one cell. */
function piecesOf(from: Vec3, to: Vec3): [Vec3, Vec3][] {
  const cuts = [0, 1];
  for (const axis of axes) {
    const high = Math.max(from[axis], to[axis]);
    for (let line = Math.floor(Math.min(from[axis], to[axis])) + 1; line < high; line++) {
      cuts.push((line - from[axis]) / (to[axis] - from[axis]));
    }
  }
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).map((t, i) => [lerp(from, to, cuts[i]), lerp(from, to, t)]);
}

/** For each axis, the fraction of a unit current that each edge carries. */
export function currentStencils(from: ChargePoints, to: ChargePoints): [Stencil, Stencil, Stencil] {
  const gatherers = perAxis(gatherer);
  const filaments = Math.max(from.length, to.length);
  for (let filament = 0; filament < filaments; filament++) {
    for (const [start, end] of piecesOf(from[filament % from.length], to[filament % to.length])) {
      const middle = lerp(start, end, 0.5);
      const cell = perAxis((axis) => Math.floor(middle[axis]));
      const step = perAxis((axis) => end[axis] - start[axis]);
      for (const axis of axes) {
        const [u, v] = acrossAxes(axis);
        for (let corner = 0; corner < 4; corner++) {
          const [p, q] = [corner & 1, corner >> 1];
          const twist = ((p === q ? 1 : -1) * step[u] * step[v]) / 12;
          const mean = hat(p, middle[u] - cell[u]) * hat(q, middle[v] - cell[v]) + twist;
          const index = perAxis((a) => cell[a] + (a === u ? p : a === v ? q : 0));
          gatherers[axis].add(index, (step[axis] * mean) / filaments);
        }
      }
    }
  }
  return perAxis((axis) => gatherers[axis].stencil);
}
