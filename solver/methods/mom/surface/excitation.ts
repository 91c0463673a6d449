// The right-hand side of a plane wave.
import { acrossAxes, dot, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { scale, subtract } from '../../../linalg/complex.ts';
import type { Ground, PlaneWave } from '../../../model/scene/scene.ts';
import { writePhasor } from '../integrals/phasor.ts';
import { illumination } from '../outputs/plane-wave.ts';
import { exterior } from '../surface-mesh/types.ts';
import type { SurfaceModel } from './basis/model.ts';

/** a × b, where b is complex and given as x, y and z of (re, im). */
function crossed(a: Vec3, b: readonly number[]): number[] {
  return perAxis((axis) => {
    const [u, v] = acrossAxes(axis);
    return subtract(scale([b[2 * v], b[2 * v + 1]], a[u]), scale([b[2 * u], b[2 * u + 1]], a[v]));
  }).flat();
}

/** For 1 V/m: ⟨f, E⟩ in electric rows, −η₀⟨f, H⟩ in magnetic ones, and a multiple of η₀⟨f, n × H⟩ more in CFIE rows. */
export function planeWaveRhs(
  model: SurfaceModel,
  wave: PlaneWave,
  ground: Ground | undefined,
  k: number,
): Float64Array {
  const { basis, isCfie, mfieWeight } = model;
  const rhs = new Float64Array(2 * basis.unknowns);
  const phasor = new Float64Array(2);
  /** The means of the phase times ρ, and of the phase alone. */
  const means = new Float64Array(8);
  const field = new Float64Array(6);
  for (const ray of illumination(wave, ground, k)([0, 0, 0])) {
    const e = ray.e.flat();
    const h = crossed(ray.direction, e);
    const [dx, dy, dz] = ray.direction;
    for (const { element, region, pieces } of basis.facets) {
      if (region !== exterior) continue;
      const { centre, points } = basis.elements[element];
      const path = dot(ray.direction, centre);
      means.fill(0);
      for (let at = 0; at < 12; at += 4) {
        writePhasor(
          phasor,
          0,
          points[at + 3],
          -k * (path + dx * points[at] + dy * points[at + 1] + dz * points[at + 2]),
        );
        for (let i = 0; i < 8; i++) means[i] += phasor[i & 1] * (i < 6 ? points[at + (i >> 1)] : 1);
      }
      for (const { unknown, mean, spread } of pieces) {
        for (let i = 0; i < 6; i++) field[i] = basis.isMagnetic[unknown] ? -h[i] : e[i];
        for (let i = 0; i < 6 && isCfie[unknown]; i++) {
          const { normal } = basis.triangles[element];
          const u = ((i >> 1) + 1) % 3;
          const v = (u + 1) % 3;
          field[i] += mfieWeight * (normal[u] * h[2 * v + (i & 1)] - normal[v] * h[2 * u + (i & 1)]);
        }
        for (let at = 0; at < 6; at += 2) {
          const re = mean[at >> 1] * means[6] + spread * means[at];
          const im = mean[at >> 1] * means[7] + spread * means[at + 1];
          rhs[2 * unknown] += re * field[at] - im * field[at + 1];
          rhs[2 * unknown + 1] += re * field[at + 1] + im * field[at];
        }
      }
    }
  }
  return rhs;
}
