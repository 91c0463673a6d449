// How a ground reflects a plane wave, as factors on the field of the perfect image. The radial screen and the second
// medium are those of NEC-2 (Burke and Poggio, 1981, part I): each acts where the ray meets the ground.

import { c0, eps0 } from '../../../base/constants.ts';
import { add, type Complex, divide, multiply, polar, scale, squareRoot, subtract } from '../../../linalg/complex.ts';
import type { Ground, RadialScreen, RealGround, Soil } from '../../../model/scene/scene.ts';

/** For E in the plane of incidence, and for E along the ground. Both are 1 for a perfect ground. */
export interface Reflection {
  vertical: Complex;
  horizontal: Complex;
}

export const soilPermittivity = ({ epsR, sigma }: Soil, k: number): Complex => [epsR, -sigma / (k * c0 * eps0)];

/** Relative to that of free space. */
const waveImpedance = (soil: Soil, k: number) => divide([1, 0], squareRoot(soilPermittivity(soil, k)));

/** Fresnel's coefficients, at an angle from the vertical with the given cosine. */
function fresnel(impedance: Complex, givenCosine: number): Reflection {
  const cosine = Math.max(1e-12, givenCosine);
  const squared = multiply(impedance, impedance);
  const inSoil = squareRoot(add(subtract([1, 0], squared), scale(squared, cosine * cosine)));
  const ratio = (a: Complex, b: Complex) => divide(subtract(a, b), add(a, b));
  return {
    vertical: ratio([cosine, 0], multiply(impedance, inSoil)),
    horizontal: ratio(inSoil, scale(impedance, cosine)),
  };
}

/** The soil in parallel with a grid of N wires of radius a, whose impedance at ρ is jk (ρ/N) ln(ρ/Na). */
function screened(soil: Complex, { count, radius }: RadialScreen, k: number, rho: number): Complex {
  const solid = count * radius;
  const reach = Math.sqrt(rho * rho + solid * solid);
  const grid: Complex = [0, ((k * reach) / count) * Math.log(reach / solid)];
  return divide(multiply(grid, soil), add(grid, soil));
}

/** The first medium with its screen, for a ray that meets it `rho` from the origin. */
export function surfaceReflection(ground: RealGround, k: number): (cosine: number, rho: number) => Reflection {
  const { radials } = ground;
  const soil = waveImpedance(ground, k);
  return (cosine, rho) => fresnel(radials && rho < radials.length ? screened(soil, radials, k, rho) : soil, cosine);
}

/**
 * For rays in one direction: the reflection of the one that leaves the point (x, y, z). `spread` is how far the ray's
 * foot moves over the source that the point stands for; a source astride a boundary sees each medium in proportion.
 */
export type RayReflection = (x: number, y: number, z: number, spread: number) => Reflection;

const perfect: Reflection = { vertical: [1, 0], horizontal: [1, 0] };

function blend(near: Reflection, far: Reflection, fraction: number): Reflection {
  const mix = (a: Complex, b: Complex) => add(scale(a, 1 - fraction), scale(b, fraction));
  return { vertical: mix(near.vertical, far.vertical), horizontal: mix(near.horizontal, far.horizontal) };
}

export const isUniform = (ground: Ground): boolean =>
  ground.type === 'perfect' || !(ground.radials || ground.secondMedium);

/** Toward the unit vector (dx, dy, dz), which points up. */
export function reflectionToward(ground: Ground, k: number, dx: number, dy: number, dz: number): RayReflection {
  if (ground.type === 'perfect') return () => perfect;
  const { radials, secondMedium } = ground;
  const soil = waveImpedance(ground, k);
  const bare = fresnel(soil, dz);
  if (isUniform(ground)) return () => bare;
  const second = secondMedium && fresnel(waveImpedance(secondMedium, k), dz);
  const delay = polar(1, -2 * k * (secondMedium?.depth ?? 0) * dz);
  const beyond = second && {
    vertical: multiply(second.vertical, delay),
    horizontal: multiply(second.horizontal, delay),
  };
  const slant = 1 / Math.max(dz, 1e-9);
  return (x, y, z, spread) => {
    const [footX, footY] = [x + z * slant * dx, y + z * slant * dy];
    const rho = Math.sqrt(footX * footX + footY * footY);
    const fractionPast = (distance: number) => Math.max(0, Math.min(1, 0.5 + distance / (spread || 1e-30)));
    const offScreen = radials ? fractionPast(rho - radials.length) : 1;
    const first =
      radials && offScreen < 1 ? blend(fresnel(screened(soil, radials, k, rho), dz), bare, offScreen) : bare;
    if (!beyond) return first;
    const fraction = fractionPast((secondMedium.boundary === 'linear' ? footX : rho) - secondMedium.distance);
    return fraction === 0 ? first : fraction === 1 ? beyond : blend(first, beyond, fraction);
  };
}
