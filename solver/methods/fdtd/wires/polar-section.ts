// The true static field around a round wire, on a grid in ln r and θ. That map is conformal, so the cells are square
// and Laplace's equation keeps its form. The wire is an equipotential, and its charge crowds toward a dielectric.
import type { Vec2 } from '../../../geometry/outline.ts';
import { add, type Complex, scale } from '../../../linalg/complex.ts';
import { type Capacitor, CapacitorNetwork, earth } from './capacitor-network.ts';
import { clippedBy, type GroundPlane, isClearOf } from './ground-planes.ts';
import { integralOf, inverseOf, type Profile } from './permittivity-profile.ts';

const rayCount = 128;
const rayStep = (2 * Math.PI) / rayCount;

/**
 * Where a face lies within this of the wire, in ln(r/a), the charge crowds into the wedge between them. That takes twice
 * the sectors, and further rings within the first step.
 */
const contactGap = 0.1;
const plainGrid = { sectors: 32, innerRings: [] };
const contactGrid = { sectors: 64, innerRings: [1 / 8, 1 / 4, 1 / 2] };

export const rayAngles = Array.from({ length: rayCount }, (_, i) => (i + 0.5) * rayStep);

/** `rays` run at `rayAngles`, in ln(r/a): from 0 to the earthed circle at `reach`. `planes` are in radii. */
export function wireElastance(rays: readonly Profile[], reach: number, planes: readonly GroundPlane[] = []): Complex {
  const { sectors, innerRings } = rays.some(([first]) => first.to < contactGap) ? contactGrid : plainGrid;
  const raysPerSector = rayCount / sectors;
  const steps = Math.ceil((reach * sectors) / (2 * Math.PI));
  const logs = [0, ...innerRings, ...Array.from({ length: steps }, (_, i) => i + 1)].map((n) => (n * reach) / steps);
  const rings = logs.length - 1;
  const beyond = (ring: number) => (logs[ring] + logs[ring + 1]) / 2;
  function pointAt(ring: number, sector: number): Vec2 {
    const [r, angle] = [Math.exp(logs[ring]), (2 * Math.PI * (sector + 0.5)) / sectors];
    return [r * Math.cos(angle), r * Math.sin(angle)];
  }
  let size = 1;
  const nodes = Array.from({ length: rings + 1 }, (_, ring) =>
    Array.from({ length: sectors }, (_, sector) =>
      ring === 0 ? 0 : ring < rings && isClearOf(planes, pointAt(ring, sector)) ? size++ : earth,
    ),
  );
  const distanceAt = (log: number) => Math.exp(log - reach);
  function sumFrom(first: number, term: (ray: Profile) => Complex): Complex {
    let sum: Complex = [0, 0];
    for (let i = first; i < first + raysPerSector; i++) sum = add(sum, inverseOf(term(rays[i % rays.length])));
    return scale(sum, rayStep);
  }
  const capacitors: Capacitor[] = [];
  for (let ring = 0; ring < rings; ring++) {
    for (let sector = 0; sector < sectors; sector++) {
      const [from, first, here] = [nodes[ring][sector], sector * raysPerSector, pointAt(ring, sector)];
      // An edge that crosses a plane ends on it.
      if (from !== earth) {
        const end =
          logs[ring] + Math.log(clippedBy(planes, [0, 0], here, [1, Math.exp(logs[ring + 1] - logs[ring])])[1]);
        const capacitance = sumFrom(first, (ray) => integralOf(ray, 'inverse', logs[ring], end));
        capacitors.push({ from, to: nodes[ring + 1][sector], capacitance, distance: distanceAt(beyond(ring)) });
      }
      const to = nodes[ring][(sector + 1) % sectors];
      if (from === to) continue;
      const next = pointAt(ring, sector + 1);
      const [start, end] = clippedBy(planes, here, [next[0] - here[0], next[1] - here[1]], [0, 1]);
      const around = sumFrom(first + raysPerSector / 2, (ray) =>
        integralOf(ray, 'epsR', beyond(ring - 1), beyond(ring)),
      );
      capacitors.push({
        from,
        to,
        capacitance: inverseOf(scale(around, end - start)),
        distance: distanceAt(logs[ring]),
      });
    }
  }
  return new CapacitorNetwork(size, capacitors).elastanceOf(new Float64Array(size).fill(1, 0, 1));
}
