// The ellipse that E traces. Handedness is the IEEE's: right-hand turns clockwise, seen from behind the wave.
import type { Pattern, Polarization } from '../results/run.ts';

const degrees = 180 / Math.PI;
/** Stands for a straight line, since JSON has no infinity. */
const linearAxialRatio = 99;
/** An ellipse thinner than this, in dB, is called linear. */
const thinnestEllipse = 40;

/** The powers of the right-hand and left-hand parts, from those along θ and φ and the phase of Eφ less that of Eθ. */
export function circularParts(theta: number, phi: number, phase: number): { right: number; left: number } {
  const turning = Math.sqrt(theta * phi) * Math.sin(phase / degrees);
  const mean = (theta + phi) / 2;
  return { right: Math.max(0, mean - turning), left: Math.max(0, mean + turning) };
}

export function polarizationOf(theta: number, phi: number, phase: number): Polarization {
  const { right, left } = circularParts(theta, phi, phase);
  const [r, l] = [Math.sqrt(right), Math.sqrt(left)];
  const axialRatio =
    r === l ? linearAxialRatio : Math.min(linearAxialRatio, 20 * Math.log10((r + l) / Math.abs(r - l)));
  const tilt = (degrees * Math.atan2(2 * Math.sqrt(theta * phi) * Math.cos(phase / degrees), theta - phi)) / 2;
  return { axialRatio, tilt, sense: axialRatio > thinnestEllipse ? 'linear' : right > left ? 'right' : 'left' };
}

/** Gains as ratios and the axial ratio in dB, on the pattern's grid. Undefined for a pattern without phases. */
export function circularPattern({ gainTheta, gainPhi, phase }: Pattern) {
  if (!phase) return undefined;
  return {
    gainRight: phase.map((angle, i) => circularParts(gainTheta[i], gainPhi[i], angle).right),
    gainLeft: phase.map((angle, i) => circularParts(gainTheta[i], gainPhi[i], angle).left),
    axialRatio: phase.map((angle, i) => polarizationOf(gainTheta[i], gainPhi[i], angle).axialRatio),
  };
}
