// The true static field around a round wire, on a grid in ln r and θ. That map is conformal, so the cells are square
// and Laplace's equation keeps its form. The wire is an equipotential, and its charge crowds toward a dielectric.
import { add, type Complex, scale } from '../../../linalg/complex.ts';
import { type Capacitor, CapacitorNetwork, earth } from './capacitor-network.ts';
import { integralOf, inverseOf, type Profile } from './permittivity-profile.ts';

const [sectors, raysPerSector] = [32, 4];
const rayStep = (2 * Math.PI) / (sectors * raysPerSector);

export const rayAngles = Array.from({ length: sectors * raysPerSector }, (_, i) => (i + 0.5) * rayStep);

/** `rays` run at `rayAngles`, in ln(r/a): from 0 to the earthed circle at `reach`. */
export function wireElastance(rays: readonly Profile[], reach: number): Complex {
  const rings = Math.ceil((reach * sectors) / (2 * Math.PI));
  const step = reach / rings;
  const nodeAt = (ring: number, sector: number) =>
    ring === 0 ? 0 : ring === rings ? earth : 1 + (ring - 1) * sectors + (sector % sectors);
  const distanceOf = (ring: number) => Math.exp(ring * step - reach);
  function sumFrom(first: number, term: (ray: Profile) => Complex): Complex {
    let sum: Complex = [0, 0];
    for (let i = first; i < first + raysPerSector; i++) sum = add(sum, inverseOf(term(rays[i % rays.length])));
    return scale(sum, rayStep);
  }
  const capacitors: Capacitor[] = [];
  for (let ring = 0; ring < rings; ring++) {
    for (let sector = 0; sector < sectors; sector++) {
      const [from, first] = [nodeAt(ring, sector), sector * raysPerSector];
      const outward = sumFrom(first, (ray) => integralOf(ray, 'inverse', ring * step, (ring + 1) * step));
      capacitors.push({ from, to: nodeAt(ring + 1, sector), capacitance: outward, distance: distanceOf(ring + 0.5) });
      if (ring === 0) continue;
      const around = sumFrom(first + raysPerSector / 2, (ray) =>
        integralOf(ray, 'epsR', (ring - 0.5) * step, (ring + 0.5) * step),
      );
      capacitors.push({
        from,
        to: nodeAt(ring, sector + 1),
        capacitance: inverseOf(around),
        distance: distanceOf(ring),
      });
    }
  }
  const network = new CapacitorNetwork(1 + (rings - 1) * sectors, capacitors);
  return network.elastanceOf(new Float64Array(network.size).fill(1, 0, 1));
}
