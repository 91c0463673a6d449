// When a run's spectra have settled: when they are the same whether or not its last fifth is counted.
//
// Ringing outside the band can go on long after the band itself has settled, and leaks into it only through the
// record's sudden end. So the test is also made with the end faded out, and a run that passes that way ends faded.
import { divide, multiply } from '../../../linalg/complex.ts';
import { farFieldFrequencies, outputFrequencies, type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import type { Excitation } from '../monitors/excitation.ts';
import { sharpWindow, type Trace, type Window } from '../signals/trace.ts';
import { traceOfWaveform } from '../signals/waveform.ts';

/** Of the field's peak. With more left, a reflection may yet be on its way. */
export const residualEnergy = 1e-4;
const lookBack = 0.2;
/** Of the run. */
const fadeFraction = 0.25;
/** A continuous wave is measured over so many periods. */
const steadyPeriods = 4;
/** Frequencies of the sweep that are watched. A resonance between them still rings in its neighbours. */
const watchedFrequencies = 48;

export class SpectrumConvergence {
  private readonly excitation: Excitation;
  private readonly traces: Trace[];
  private readonly period: number;
  private readonly frequencies: { frequency: number; isForGain: boolean }[];

  constructor(scene: Scene, excitation: Excitation, traces: Trace[], period: number) {
    const all = solvedFrequencies(scene);
    const every = Math.ceil(all.length / watchedFrequencies);
    this.excitation = excitation;
    this.traces = traces;
    this.period = period;
    this.frequencies = [
      ...all.filter((_, i) => i % every === 0).map((frequency) => ({ frequency, isForGain: false })),
      ...farFieldFrequencies(scene).map((frequency) => ({ frequency, isForGain: true })),
      ...outputFrequencies(scene, 'sar').map((frequency) => ({ frequency, isForGain: true })),
    ];
  }

  /** The soft window that ends at a time: a cosine (Tukey) taper for a pulse, a Hann window for a continuous wave. */
  fadedUntil(to: number): Window {
    if (this.excitation.waveform.steadyFrequency) {
      return {
        from: to - steadyPeriods * this.period,
        to,
        before: 0,
        shape: (fraction) => Math.sin(Math.PI * fraction) ** 2,
      };
    }
    return {
      from: (1 - fadeFraction) * to,
      to,
      before: 1,
      shape: (fraction) => Math.cos((Math.PI * fraction) / 2) ** 2,
    };
  }

  /** The soft window that begins at a time. */
  fadedFrom(from: number): Window {
    return this.fadedUntil(
      this.excitation.waveform.steadyFrequency ? from + steadyPeriods * this.period : from / (1 - fadeFraction),
    );
  }

  private phasors(window: Window) {
    const { waveform, level } = this.excitation;
    const source = traceOfWaveform(waveform, window.to).windowed(window);
    const traces = this.traces.map((trace) => trace.windowed(window));
    return this.frequencies.map(({ frequency }) => {
      const drive = multiply(source.spectrumAt(frequency), level(frequency));
      return traces.map((trace) => divide(trace.spectrumAt(frequency), drive));
    });
  }

  /** Infinite while the earlier windows would still cut into the source. */
  private change(time: number, windowUntil: (to: number) => Window): number {
    const back = Math.max(lookBack * time, this.period);
    // Two earlier ends, in a ratio that no beat can hide in.
    const [now, ...earlier] = [0, 0.618, 1].map((fraction) => windowUntil(time - fraction * back));
    if (earlier[1].from < 0.8 * this.excitation.waveform.duration) return Infinity;
    const latest = this.phasors(now);
    const errors = earlier.flatMap((window) =>
      this.phasors(window).map((values, i) => this.excitation.error(latest[i], values, this.frequencies[i].isForGain)),
    );
    return Math.max(0, ...errors);
  }

  sharpChange(time: number): number {
    return this.excitation.waveform.steadyFrequency ? Infinity : this.change(time, sharpWindow);
  }

  fadedChange(time: number): number {
    return this.change(time, (to) => this.fadedUntil(to));
  }
}
