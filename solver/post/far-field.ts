import type { FarField } from '../results/run.ts';
import type { Radiator } from '../results/solver.ts';
import { beamFigures } from './beam.ts';
import { intensityToward, nodesOf, radiatedPower, ringAt, sampleIntensity } from './intensity.ts';
import { weightedSum } from './interpolation.ts';
import type { Direction } from './pattern.ts';
import { findPeak } from './peak.ts';
import { polarizationOf } from './polarization.ts';
import { tabulate } from './tabulate.ts';

const radians = Math.PI / 180;
/** Interpolation costs as much as the grid has nodes. Past this count, the radiator itself is the quicker. */
const maxNodesToClimb = 20_000;

/**
 * Gain, directivity and efficiency for a positive accepted power, with the sampling error relative to the peak.
 * Undefined where nothing is radiated.
 */
export function computeFarField(
  radiator: Radiator,
  frequency: number,
  acceptedPower: number,
  report: () => void,
): { farField: FarField; error: number } | undefined {
  const grid = sampleIntensity(radiator, frequency, report);
  const radiated = radiatedPower(grid);
  if (radiated === 0) return undefined;
  const lastTheta = radiator.halfSpace ? 90 : 180;
  const pattern = tabulate(grid, radiator, (4 * Math.PI) / acceptedPower, report);
  function total(direction: Direction): number {
    report();
    const intensity = intensityToward(radiator, direction.theta * radians, direction.phi * radians);
    return intensity[0] + intensity[1];
  }
  const { theta, phi } = findPeak(pattern, lastTheta, (theta, phi) => {
    if (nodesOf(grid) > maxNodesToClimb) return total({ theta, phi });
    report();
    const weights = grid.phi.weightsAt(phi * radians);
    return ringAt(grid, theta * radians, 2).reduce((sum, ring) => sum + weightedSum(weights, ring), 0);
  });
  const [alongTheta, alongPhi, crossRe, crossIm] = intensityToward(radiator, theta * radians, phi * radians);
  const isotropicPower = 4 * Math.PI * (alongTheta + alongPhi);
  const farField = {
    frequency,
    maxGain: 10 * Math.log10(isotropicPower / acceptedPower),
    maxDirectivity: 10 * Math.log10(isotropicPower / radiated),
    theta,
    phi,
    efficiency: radiated / acceptedPower,
    polarization: polarizationOf(alongTheta, alongPhi, Math.atan2(crossIm, crossRe) / radians),
    ...beamFigures(total, { theta, phi }, radiator.halfSpace, 2 * pattern.step),
    pattern,
  };
  return { farField, error: grid.error };
}
