// Radar cross-sections, from the field that a plane wave of 1 V/m scatters: σ = 4π·|r·E|².
import { eta0 } from '../base/constants.ts';
import type { BistaticRcs } from '../results/field-results.ts';
import type { Radiator } from '../results/solver.ts';
import { computeFarField } from './far-field.ts';

/** In W/m², of a wave of 1 V/m. Taken as the accepted power, it turns a gain into a cross-section. */
const incidentFlux = 1 / (2 * eta0);

/** Undefined where nothing is scattered. */
export function computeBistaticRcs(
  scatterer: Radiator,
  frequency: number,
  report: () => void,
): BistaticRcs | undefined {
  const result = computeFarField(scatterer, frequency, incidentFlux, report);
  if (!result) return undefined;
  const { maxGain, efficiency, theta, phi, pattern } = result.farField;
  return {
    frequency,
    scatteringCrossSection: efficiency,
    max: 10 ** (maxGain / 10),
    theta,
    phi,
    pattern: { step: pattern.step, rcsTheta: pattern.gainTheta, rcsPhi: pattern.gainPhi },
  };
}
