import { eta0 } from '../../../base/constants.ts';
import { axisNames, perAxis } from '../../../geometry/vector.ts';
import { scale } from '../../../linalg/complex.ts';
import type { TimeSignal } from '../../../results/field-results.ts';
import { termsAt } from '../media/sampling.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import type { Trace } from '../signals/trace.ts';
import type { Readout } from './readout.ts';

/** A longer record keeps its beginning, which holds the response to a pulse. */
const maxSamples = 20_000;

export function timeSignal(name: string, unit: string, trace: Trace | undefined, factor = 1): TimeSignal {
  const { start = 0, interval = 1, values = [] } = trace ?? {};
  return {
    name,
    unit,
    start,
    interval,
    values: Float32Array.from(values.slice(0, maxSamples), (value) => value * factor),
  };
}

export function probeReadouts({ scene, voxels, monitors }: BuildContext): Readout[] {
  return scene.outputs
    .filter((output) => output.type === 'probe')
    .map(({ name, position }) => {
      const [e, h] = [0, 3].map((first) =>
        perAxis((axis) => monitors.fieldProbe(termsAt(voxels, first + axis, position))),
      );
      monitors.outputProbes.push([...e, ...h]);
      return ({ at, recording: { traces } }) => {
        const sweep = scene.frequencies.map(at);
        const result = {
          name,
          position,
          e: sweep.map((phasors) => perAxis((axis) => phasors.of(e[axis]))),
          h: sweep.map((phasors) => perAxis((axis) => scale(phasors.of(h[axis]), 1 / eta0))),
          time: [
            ...e.map((probe, axis) => timeSignal(`E${axisNames[axis]}`, 'V/m', traces.get(probe))),
            ...h.map((probe, axis) => timeSignal(`H${axisNames[axis]}`, 'A/m', traces.get(probe), 1 / eta0)),
          ],
        };
        return { probes: [result] };
      };
    });
}
