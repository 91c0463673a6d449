// The runs of the engine that a scene needs.

import type { PlaneWave } from '../../../model/scene/scene.ts';
import { radarWaves } from '../../../post/radar.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import { combineCriteria, fieldCriterion } from '../monitors/convergence-probes.ts';
import type { Excitation } from '../monitors/excitation.ts';
import type { Probe } from '../monitors/monitors.ts';
import { type PortDriver, portExcitation } from '../ports/port-drivers.ts';
import type { Waveform } from '../signals/waveform.ts';
import { planeWaveExcitation, pointSourceExcitation } from '../sources/field-excitations.ts';
import type { PointSources } from '../sources/point-sources.ts';

export interface Runs {
  ports: Excitation[];
  /** The plane wave or the point sources. */
  impressed?: Excitation;
  /** For each angle of a sweep, the vertical and the horizontal wave. */
  radar: { theta: number; phi: number; waves: { wave: PlaneWave; excitation: Excitation }[] }[];
}

export function planRuns(
  context: BuildContext,
  waveform: Waveform,
  drivers: readonly PortDriver[],
  convergenceProbes: readonly Probe[][],
  sources?: PointSources,
): Runs {
  const { planeWave, outputs } = context.scene;
  const sweeps = outputs.filter((output) => output.type === 'rcsSweep');
  const onlyRings = outputs.length > 0 && outputs.every(({ type }) => type === 'resonances');
  const { outputProbes } = context.monitors;
  const watched = [...outputProbes, ...convergenceProbes];
  const underWave = (wave: PlaneWave) => planeWaveExcitation(context, wave, waveform, watched);
  const impressed = onlyRings
    ? undefined
    : planeWave
      ? underWave(planeWave)
      : sources && pointSourceExcitation(sources, waveform, watched);
  return {
    ports: drivers.map((driver, i) => {
      const own = portExcitation(drivers, driver, waveform, i === 0 && !impressed);
      return impressed ? own : { ...own, ...combineCriteria(own, fieldCriterion(outputProbes)) };
    }),
    impressed,
    radar: sweeps.flatMap(({ theta, phi: angles }) =>
      angles.map((phi) => ({
        theta,
        phi,
        waves: radarWaves({ theta, phi }).map((wave) => ({
          wave,
          excitation: { ...underWave(wave), name: `φ = ${phi}°`, recordsMovies: false },
        })),
      })),
    ),
  };
}
