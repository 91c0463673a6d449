// A pattern's gain split by polarisation, along a cut. Gains are ratios of power, and angles are in degrees.

import type { Direction } from '../../../solver/post/pattern.ts';
import { circularParts, polarizationOf } from '../../../solver/post/polarization.ts';
import type { Pattern } from '../../../solver/results/run.ts';
import { nearestBy } from '../charts/chart.ts';
import type { Cut, Lobes } from './cuts.ts';

/** The gains along θ and φ, and the phase of Eφ less that of Eθ. */
export type Wave = [theta: number, phi: number, phase: number];

export interface Part {
  name: string;
  of(wave: Wave, toward: Direction): number;
}

export const splits = ['Total', 'θ and φ', 'Co and cross', 'Right and left'] as const;
export type Split = (typeof splits)[number];

const radians = Math.PI / 180;
/** In dB. A beam with a lower axial ratio counts as circular, so that its co-polar part is a hand and not a line. */
const roundest = 6;

/** The Stokes parameters are interpolated, as phases wrap round. */
export function waveToward({ step, gainTheta, gainPhi, phase }: Pattern, toward: Direction): Wave {
  const [y, x, columns] = [toward.theta / step, toward.phi / step, 360 / step];
  const [row, column] = [Math.min(Math.floor(y), 180 / step - 1), Math.floor(x)];
  let [theta, phi, re, im] = [0, 0, 0, 0];
  for (const i of [row, row + 1]) {
    for (const j of [column, column + 1]) {
      const [weight, at] = [(1 - Math.abs(y - i)) * (1 - Math.abs(x - j)), i * columns + (j % columns)];
      const [mixed, angle] = [weight * Math.sqrt(gainTheta[at] * gainPhi[at]), (phase?.[at] ?? 0) * radians];
      theta += weight * gainTheta[at];
      phi += weight * gainPhi[at];
      re += mixed * Math.cos(angle);
      im += mixed * Math.sin(angle);
    }
  }
  return [theta, phi, Math.atan2(im, re) / radians];
}

/** |Eθ cos τ + Eφ sin τ|² */
function linearPart([theta, phi, phase]: Wave, tilt: number): number {
  const [cos, sin] = [Math.cos(tilt * radians), Math.sin(tilt * radians)];
  const mixed = 2 * Math.sqrt(theta * phi) * Math.cos(phase * radians);
  return Math.max(0, theta * cos * cos + phi * sin * sin + mixed * sin * cos);
}

const hand = (side: 'right' | 'left', name: string): Part => ({ name, of: (wave) => circularParts(...wave)[side] });

/**
 * Co-polar is the polarisation of the beam, carried along the cut without turning. On a great circle through the beam,
 * and on a cone round it, that is Ludwig's third definition.
 */
function coAndCross(field: Lobes, cut: Cut): Part[] {
  const along = Array.from({ length: 360 }, (_, angle) => cut.directionAt(angle));
  const weakness = (toward: Direction) => {
    const [theta, phi] = waveToward(field.pattern, toward);
    return -theta - phi;
  };
  const beam = cut.isAroundBeam ? field : nearestBy(along, weakness);
  const { axialRatio, tilt, sense } = polarizationOf(...waveToward(field.pattern, beam));
  if (axialRatio < roundest && sense !== 'linear') {
    const other = sense === 'right' ? 'left' : 'right';
    return [hand(sense, `co (${sense})`), hand(other, 'cross')];
  }
  // Round a pole, θ̂ and φ̂ themselves turn with φ.
  const turn = cut.isAroundBeam ? Math.sign(beam.theta - 90) : 0;
  return ['co', 'cross'].map((name, i) => ({
    name,
    of: (wave, { phi }) => linearPart(wave, tilt + 90 * i + turn * (phi - beam.phi)),
  }));
}

export function partsOf(split: Split, field: Lobes, cut: Cut): Part[] {
  switch (split) {
    case 'Total':
      return [{ name: '', of: ([theta, phi]) => theta + phi }];
    case 'θ and φ':
      return ['θ', 'φ'].map((name, i) => ({ name, of: (wave) => wave[i] }));
    case 'Co and cross':
      return coAndCross(field, cut);
    case 'Right and left':
      return [hand('right', 'right'), hand('left', 'left')];
  }
}
