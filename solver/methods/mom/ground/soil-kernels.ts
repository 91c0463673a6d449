// The two ways in which soil acts on the currents: exactly, and by the reflection-coefficient approximation.
import { type Complex, multiply, polar } from '../../../linalg/complex.ts';
import type { RealGround } from '../../../model/scene/scene.ts';
import { surfaceReflection } from './reflection.ts';
import type { SoilKernel } from './soil-coupling.ts';
import { kernelSize } from './sommerfeld-integrals.ts';
import type { SommerfeldTable } from './sommerfeld-table.ts';

export function sommerfeldKernel(table: SommerfeldTable): SoilKernel {
  const kernels = new Float64Array(kernelSize);
  return (p, q, points, factors) => {
    const x = points[0] - points[3];
    const y = points[1] - points[4];
    table.read(Math.sqrt(x * x + y * y + p.radius * p.radius + q.radius * q.radius), points[2] + points[5], kernels);
    const level = p.tangent[0] * q.tangent[0] + p.tangent[1] * q.tangent[1];
    const upright = p.tangent[2] * q.tangent[2];
    factors[0] = level * kernels[0] + upright * kernels[2];
    factors[1] = level * kernels[1] + upright * kernels[3];
    for (let i = 2; i < 6; i++) factors[i] = kernels[i + 2];
  };
}

/** The whole field of the image's current element, with each polarisation weighted by its coefficient less 1. */
export function reflectionKernel(ground: RealGround, k: number): SoilKernel {
  const reflectionAt = surfaceReflection(ground, k);
  return (p, q, points, factors) => {
    const [x, y, z] = [points[0] - points[3], points[1] - points[4], points[2] + points[5]];
    const rhoSquared = x * x + y * y;
    const r = Math.sqrt(rhoSquared + z * z + p.radius * p.radius + q.radius * q.radius);
    const fraction = points[5] / z;
    const foot = Math.sqrt((points[3] + fraction * x) ** 2 + (points[4] + fraction * y) ** 2);
    const { vertical, horizontal } = reflectionAt(z / Math.sqrt(rhoSquared + z * z), foot);
    const [t, s] = [p.tangent, q.tangent];
    // The image's current runs along (−s_x, −s_y, s_z).
    const parallel = t[2] * s[2] - t[0] * s[0] - t[1] * s[1];
    const radial = ((t[0] * x + t[1] * y + t[2] * z) * (s[2] * z - s[0] * x - s[1] * y)) / (r * r);
    const sideways = rhoSquared > 0 ? ((t[1] * x - t[0] * y) * (s[0] * y - s[1] * x)) / rhoSquared : 0;
    const w = 1 / (k * r);
    const transverse: Complex = [1 - w * w, -w];
    const whole: Complex = [parallel * transverse[0] - radial * (1 - 3 * w * w), (3 * radial - parallel) * w];
    const first = multiply([vertical[0] - 1, vertical[1]], whole);
    const second = multiply([horizontal[0] - vertical[0], horizontal[1] - vertical[1]], transverse);
    const sum: Complex = [first[0] + sideways * second[0], first[1] + sideways * second[1]];
    [factors[0], factors[1]] = multiply(sum, polar(1 / r, -k * r));
  };
}
