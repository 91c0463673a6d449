// The runs that no port drives: a plane wave, or the point sources.

import { polar } from '../../../linalg/complex.ts';
import type { PlaneWave } from '../../../model/scene/scene.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import { fieldCriterion } from '../monitors/convergence-probes.ts';
import type { Excitation } from '../monitors/excitation.ts';
import type { Probe } from '../monitors/monitors.ts';
import type { Waveform } from '../signals/waveform.ts';
import { launchPlaneWave } from './plane-wave.ts';
import type { PointSources } from './point-sources.ts';

/** Of a plane wave. A weaker field is settled when its change is small beside this. */
const faintField = 3e-3;

export function pointSourceExcitation({ signals }: PointSources, waveform: Waveform, outputs: Probe[][]): Excitation {
  return {
    name: 'point sources',
    waveform,
    drive: {
      signal: (id, time) => (id === signals[0] ? waveform.at(time) : id === signals[1] ? waveform.quadrature(time) : 0),
    },
    level: () => [1, 0],
    ...fieldCriterion(outputs),
    recordsMovies: true,
  };
}

/** Its phase is zero at the origin. */
export function planeWaveExcitation(
  { mesh, stepper }: BuildContext,
  planeWave: PlaneWave,
  waveform: Waveform,
  outputs: Probe[][],
): Excitation {
  const { wave, phasors, lead } = launchPlaneWave(mesh, planeWave, waveform, stepper.timeStep);
  return {
    name: 'plane wave',
    waveform,
    drive: { signal: () => 0, phasors },
    wave,
    level: (frequency) => polar(1, 2 * Math.PI * frequency * lead),
    ...fieldCriterion(outputs, faintField * planeWave.amplitude),
    recordsMovies: true,
  };
}
