// What one excitation recorded, and phasors from it.

import type { Diagnostic } from '../../../base/diagnostic.ts';
import { add, type Complex, divide, multiply, polar } from '../../../linalg/complex.ts';
import { isMagnetic } from '../grid/yee-mesh.ts';
import type { Trace } from '../signals/trace.ts';
import type { Excitation } from './excitation.ts';
import type { DftMonitor, Probe } from './monitors.ts';

export interface Recording {
  excitation: Excitation;
  steps: number;
  timeStep: number;
  /** Of one of the traces, with the run's ending. */
  spectrumOf(trace: Trace, frequency: number): Complex;
  sourceAt(frequency: number): Complex;
  traces: Map<Probe, Trace>;
  /** Each monitor's sums at each of its frequencies, and the time between their samples. */
  sums: Map<DftMonitor, Float32Array[]>;
  sampleInterval: number;
  /** For each movie monitor, its frames. */
  frames: Float32Array[][];
  diagnostics: Diagnostic[];
}

function spectrumOf(probe: Probe, recording: Recording, frequency: number): Complex {
  const trace = recording.traces.get(probe);
  if (!trace) throw new Error('A probe was read that was never recorded.');
  return recording.spectrumOf(trace, frequency);
}

/** The steady state at one frequency of a weighted sum of excitations. */
export class Phasors {
  readonly frequency: number;
  private readonly parts: { recording: Recording; factor: Complex }[];

  constructor(recordings: readonly Recording[], frequency: number, weights: readonly Complex[] = [[1, 0]]) {
    this.frequency = frequency;
    this.parts = recordings.map((recording, i) => {
      const source = multiply(recording.sourceAt(frequency), recording.excitation.level(frequency));
      return { recording, factor: divide(weights[i], source) };
    });
  }

  of(probe: Probe): Complex {
    return this.parts
      .map(({ recording, factor }) => multiply(factor, spectrumOf(probe, recording, this.frequency)))
      .reduce(add);
  }

  /** Re and im for each slot in turn, of E and of η₀H. */
  fields(monitor: DftMonitor): Float32Array {
    const { slots, frequencies } = monitor;
    const fields = new Float32Array(2 * slots.length);
    for (const { recording, factor } of this.parts) {
      const sums = recording.sums.get(monitor)?.[frequencies.indexOf(this.frequency)];
      if (!sums) throw new Error('A monitor was read at a frequency that it does not have.');
      // H is sampled half a step before the time that the sums take it at.
      const [ofE, ofH] = [0, Math.PI * this.frequency * recording.timeStep].map((lead) =>
        multiply(factor, polar(recording.sampleInterval, lead)),
      );
      for (let i = 0; i < slots.length; i++) {
        const own = isMagnetic(slots[i]) ? ofH : ofE;
        fields[2 * i] += sums[2 * i] * own[0] - sums[2 * i + 1] * own[1];
        fields[2 * i + 1] += sums[2 * i] * own[1] + sums[2 * i + 1] * own[0];
      }
    }
    return fields;
  }
}
