import { isNonlinear } from '../../../model/materials/classify.ts';
import { crossingTime } from '../grid/time-step.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import type { Excitation } from '../monitors/excitation.ts';

/** Steps between samples. */
export interface Strides {
  /** With nothing of the source aliased into the band. */
  spectral: number;
  /** For a signal that is plotted. It divides `spectral`. */
  fine: number;
  frame: number;
}

export const maxFrames = 160;
const samplesPerPeriod = { fine: 24, clipped: 200, frame: 10 };
/** A nonlinear part makes harmonics, which reach this much higher. */
const harmonics = 5;

/** Strides no longer than these, of which the fine one divides the other. */
function commensurate(spectral: number, fine: number): Pick<Strides, 'spectral' | 'fine'> {
  let own = fine;
  while (spectral % own > spectral / 10) own--;
  return { spectral: spectral - (spectral % own), fine: own };
}

export function stridesFor(
  { scene, band, mesh }: MeshedScene,
  excitations: readonly Excitation[],
  timeStep: number,
): Strides {
  const stepsIn = (seconds: number) => Math.max(1, Math.floor(seconds / timeStep));
  const top =
    Math.max(...excitations.map(({ waveform }) => waveform.topFrequency)) * (isNonlinear(scene) ? harmonics : 1);
  const spectral = stepsIn(1 / (1.25 * (top + band.highest)));
  const fine = stepsIn(1 / (samplesPerPeriod[isNonlinear(scene) ? 'clipped' : 'fine'] * band.highest));
  // The frames cover the pulse and its way across the domain, even if they are then too far apart to flow.
  const timeSpan = Math.max(...excitations.map(({ waveform }) => waveform.duration)) + crossingTime(mesh);
  return {
    ...commensurate(spectral, Math.min(spectral, fine)),
    frame: stepsIn(Math.max(1 / (samplesPerPeriod.frame * band.highest), timeSpan / maxFrames)),
  };
}
