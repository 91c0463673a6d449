// By the extinction theorem, a dielectric's own equivalent currents give no field outside it. What they do radiate is
// power that the mesh loses. It is largest under a patch on a thin substrate, whose fringing field is far narrower than
// a triangle.

import { eta0 } from '../../../base/constants.ts';
import { type Diagnostic, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../../../base/format.ts';
import { abs } from '../../../linalg/complex.ts';
import { gaussLegendre } from '../../../linalg/gauss-legendre.ts';
import type { PortResponse } from '../../../results/solver.ts';
import { degreeFor } from '../plan/mode-scope.ts';
import { exterior } from '../surface-mesh/types.ts';
import { mediumOf } from './basis/media.ts';
import type { SurfaceModel } from './basis/model.ts';
import { enclosingRadius, farFieldOf } from './far-field.ts';
import type { SampledSweep } from './sampling.ts';
import { statesOf } from './states.ts';

/** As a fraction of the accepted power. */
const maxLeak = 0.03;
/** A port that accepts less than this fraction of the power sent to it is as good as reflecting, leak or not. */
const minAccepted = 0.02;
/** In nepers over a body's radius. With more, its loss cannot be left out of its far field, but it damps the leak. */
const maxDecay = 0.1;
/** Under this fraction of the apparent power, what a port accepts tells nothing of its impedance. */
const minPowerFactor = 1e-6;
const maxChecks = 24;

function leakedPower(
  model: SurfaceModel,
  region: number,
  radius: number,
  frequency: number,
  solution: Float64Array,
): number {
  const { k, electric } = mediumOf(model.mesh.regions[region].material, frequency);
  if (Math.abs(k[1]) * radius > maxDecay) return 0;
  const impedance = abs(electric) / abs(k);
  const field = farFieldOf(model, k[0], solution, { region, impedance: impedance / eta0 });
  const count = degreeFor(abs(k) * radius) + 1;
  const { points, weights } = gaussLegendre(count);
  let mean = 0;
  for (const [i, cosine] of points.entries()) {
    for (let j = 0; j < 2 * count; j++) {
      const { theta, phi } = field(Math.acos(cosine), (Math.PI * j) / count);
      mean += (weights[i] * (abs(theta) ** 2 + abs(phi) ** 2)) / (2 * count);
    }
  }
  return ((model.hasGround ? 1 : 2) * Math.PI * mean) / impedance;
}

/** `responses` are those to 1 V behind each port's impedance, at all of the solved frequencies. */
export function checkLeaks(
  model: SurfaceModel,
  sweep: SampledSweep,
  responses: readonly PortResponse[],
  report: () => void,
): Diagnostic[] {
  const { mesh, basis, feed, hasGround } = model;
  const drives = responses
    .flatMap(({ frequency, voltages, currents }) =>
      feed.ports.map(({ impedance }, port) => {
        const [v, i] = [voltages[port][port], currents[port][port]];
        const accepted = (v[0] * i[0] + v[1] * i[1]) / 2;
        const isReactive = 2 * accepted <= minPowerFactor * abs(v) * abs(i);
        return { frequency, port, accepted, isReactive, fraction: 8 * impedance * accepted };
      }),
    )
    .filter(({ fraction, isReactive }) => fraction > minAccepted || (!isReactive && responses.length === 1))
    .filter((_, i, all) => i % Math.ceil(all.length / maxChecks) === 0);
  const leaks = [...mesh.regions.keys()].flatMap((region) => {
    const own = basis.facets.filter((facet) => facet.region === region).map(({ element }) => basis.elements[element]);
    if (region === exterior || own.length === 0) return [];
    const radius = enclosingRadius(own, hasGround);
    return drives.map(({ frequency, port, accepted }) => {
      report();
      const solution = statesOf(model, frequency, sweep.at(frequency)).driven[port].solution();
      return { region, frequency, fraction: leakedPower(model, region, radius, frequency, solution) / accepted };
    });
  });
  const [worst] = leaks.sort((a, b) => b.fraction - a.fraction);
  if (!(worst?.fraction > maxLeak)) return [];
  const { name } = mesh.regions[worst.region].material;
  const cause = `At ${formatFrequency(worst.frequency)} the mesh on '${name}' loses ${formatNumber(100 * worst.fraction, 2)} % of the accepted power, so the resistance and the gain there are out by as much.`;
  return [warningAt('mesh', `${cause} Solve with FDTD, which suits thin substrates, or with a finer 'accuracy'.`)];
}
