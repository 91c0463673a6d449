// The two cuts through a pattern that say most about it. Angles are in degrees.

import { type Direction, gainToward } from '../../../solver/post/pattern.ts';
import type { FarField } from '../../../solver/results/run.ts';

export type CutKind = 'elevation' | 'azimuth';

/** What a cut needs of a far field, or of a cross-section in its guise. */
export type Lobes = Pick<FarField, 'frequency' | 'maxGain' | 'theta' | 'phi' | 'pattern'>;

export interface Cut {
  /** "φ = 0°" */
  plane: string;
  /** The direction at an angle clockwise from the top of the plot, from 0 to 360. */
  directionAt(angle: number): Direction;
  /** The angle's name on the rim. */
  rimLabel(angle: number): number;
  /** It circles a beam along the z axis, and does not pass through it. */
  isAroundBeam?: boolean;
}

/** 0.1 dB: where the maximum is a ring or a broad top, a cut along an axis shows it as well as any. */
const asGood = 0.977;
/** A cone closer than this to a pole shows next to nothing. */
const nearPole = 15;

const highest = (field: Lobes, cut: Cut, sign = 1) =>
  Math.max(...Array.from({ length: 72 }, (_, i) => sign * gainToward(field.pattern, cut.directionAt(5 * i))));

const elevationAt = (phi: number): Cut => ({
  plane: `φ = ${phi}°`,
  directionAt: (angle) => (angle <= 180 ? { theta: angle, phi } : { theta: 360 - angle, phi: (phi + 180) % 360 }),
  rimLabel: (angle) => Math.min(angle, 360 - angle),
});

/** Seen from above, with +x to the right. */
const azimuthAt = (theta: number): Cut => ({
  plane: `θ = ${theta}°`,
  directionAt: (angle) => ({ theta, phi: (450 - angle) % 360 }),
  rimLabel: (angle) => (450 - angle) % 360,
});

export function cutThroughMaximum(field: Lobes, kind: CutKind): Cut {
  const peak = 10 ** (field.maxGain / 10);
  const holdsPeak = (cut: Cut) => highest(field, cut) >= asGood * peak;
  if (kind === 'elevation') {
    const depth = (cut: Cut) => Math.round((20 * highest(field, cut, -1)) / peak);
    const principal = [elevationAt(0), elevationAt(90)].filter(holdsPeak).sort((a, b) => depth(b) - depth(a));
    return principal[0] ?? elevationAt(Math.round(field.phi * 10) / 10);
  }
  const horizon = azimuthAt(90);
  if (holdsPeak(horizon)) return horizon;
  if (Math.min(field.theta, 180 - field.theta) >= nearPole) return azimuthAt(Math.round(field.theta * 10) / 10);
  // Along a ground the field is no sample of the beam: one polarisation vanishes there.
  const isOverGround = highest(field, azimuthAt(135)) === 0;
  const cone = !isOverGround && highest(field, horizon) > peak / 100 ? horizon : azimuthAt(field.theta < 90 ? 45 : 135);
  return { ...cone, isAroundBeam: true };
}
