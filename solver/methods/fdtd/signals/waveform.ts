// The shape in time of every source. Each has a peak near 1.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { formatFrequency } from '../../../base/format.ts';
import { abs } from '../../../linalg/complex.ts';
import { type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import type { Band } from '../settings/band.ts';
import { mayExtrapolate } from '../settings/shortcuts.ts';
import { Trace } from './trace.ts';

export interface Waveform {
  /** When a pulse has ended, or a continuous wave has risen. */
  duration: number;
  /** Of a continuous wave. */
  steadyFrequency?: number;
  /** Above this frequency there is nothing that single precision could hold. */
  topFrequency: number;
  at(time: number): number;
  /** The same, 90° later at every frequency. */
  quadrature(time: number): number;
}

/** An envelope is cut off this many standard deviations from its peak, where it is 1e-7. */
const tail = 5.7;
/** Of a pulse's duration. Its envelope is then at a thousandth. */
export const drivenFraction = 0.83;
/** The default spectrum's least width, relative to its centre. A narrower one would only make the pulse longer. */
const minWidth = 0.3;
/** Where ringing outside the band need not be waited for, the pulse can be shorter. A plane wave's cost would rise. */
const minWidthIfExtrapolated = 0.6;
/** From a Gaussian's half-power width to its standard deviation. */
const sigmaPerBandwidth = 1 / (2 * Math.sqrt(Math.LN2));
const risePeriods = 10;
/** Of the spectrum's peak. A frequency that is driven more weakly drowns in rounding. */
const minLevel = 1e-3;
/** The modulated pulse falls as f² toward DC. In a band wider than this ratio it has under 1 % at the lowest frequency. */
const maxModulatedRatio = 25;

/** The derivative of envelope·exp(jωt), over jω. As a derivative it has no DC part, and so leaves no charge behind. */
function modulated(omega: number, delay: number, envelope: (t: number) => [value: number, slope: number]) {
  const part = (turn: number) => (time: number) => {
    const [value, slope] = envelope(time - delay);
    const phase = omega * (time - delay) - turn;
    return value * Math.cos(phase) + (slope / omega) * Math.sin(phase);
  };
  return { at: part(0), quadrature: part(Math.PI / 2) };
}

const gaussian = (sigma: number, t: number) => (Math.abs(t) < tail * sigma ? Math.exp(-0.5 * (t / sigma) ** 2) : 0);

/** `width` is the spectrum's standard deviation. */
export function modulatedPulse(centre: number, width: number): Waveform {
  const sigma = 1 / (2 * Math.PI * width);
  return {
    duration: 2 * tail * sigma,
    topFrequency: centre + (tail + 0.3) * width,
    ...modulated(2 * Math.PI * centre, tail * sigma, (t) => [
      gaussian(sigma, t),
      (-t / sigma ** 2) * gaussian(sigma, t),
    ]),
  };
}

function gaussianPulse(sigma: number): Waveform {
  const at = (time: number) => gaussian(sigma, time - tail * sigma);
  return { duration: 2 * tail * sigma, topFrequency: tail / (2 * Math.PI * sigma), at, quadrature: () => 0 };
}

/** The derivative of a Gaussian: it has no DC part, and falls only as f toward it. */
function monocycle(sigma: number): Waveform {
  const { duration, topFrequency, at, quadrature } = gaussianPulse(sigma);
  return {
    duration,
    topFrequency: 1.1 * topFrequency,
    at: (time) => Math.sqrt(Math.E) * (tail - time / sigma) * at(time),
    quadrature,
  };
}

function continuousWave(frequency: number): Waveform {
  const rise = risePeriods / frequency;
  const envelope = (t: number): [number, number] => {
    const turn = 2 * Math.PI * Math.min(1, t / rise);
    return [(turn - Math.sin(turn)) / (2 * Math.PI), (1 - Math.cos(turn)) / rise];
  };
  return {
    duration: rise,
    steadyFrequency: frequency,
    topFrequency: 3 * frequency,
    ...modulated(2 * Math.PI * frequency, 0, envelope),
  };
}

const hasPhases = ({ sources }: Scene) => sources.some(({ moment }) => Math.abs(moment[1]) > 1e-9 * abs(moment));

/** The band's ends lie 1.2 standard deviations from its centre, or nearer, unless something asks for a narrower pulse. */
export function defaultWidth(scene: Scene, { lowest, centre, highest }: Band, cutOff = 0, least = minWidth): number {
  const span = highest - lowest;
  // A wave at a guide's cut-off never leaves. A spectrum that reaches below zero folds back, and spoils a phase.
  const clearOfCutOff = cutOff > 0 ? Math.max(span / 5, Math.abs(centre - cutOff) / 4.5) : Infinity;
  const clearOfZero = hasPhases(scene) ? Math.sqrt((lowest * centre) / 4.6) : Infinity;
  return Math.min(Math.max(span / 2.4, least * centre), clearOfCutOff, clearOfZero);
}

/** An impressed current with a DC part leaves charge behind for ever. Behind a port's resistance it drains. */
const impressesCurrent = ({ sources, ports }: Scene) =>
  sources.length > 0 || ports.some(({ type }) => type === 'waveguide');

/** `cutOff` is the highest of the waveguide ports' modes. */
export function waveformFor(scene: Scene, band: Band, cutOff = 0): Waveform {
  const baseband = 1 / (Math.PI * band.highest);
  if (!scene.fdtd.waveform && band.highest > maxModulatedRatio * band.lowest && !hasPhases(scene)) {
    return impressesCurrent(scene) ? monocycle(baseband) : gaussianPulse(baseband);
  }
  const given = scene.fdtd.waveform ?? { type: 'modulated' };
  if (given.type === 'continuous') return continuousWave(given.frequency);
  if (given.type === 'gaussian') return gaussianPulse(given.width ?? baseband);
  const isLit = scene.planeWave || scene.outputs.some(({ type }) => type === 'rcsSweep');
  const least = mayExtrapolate(scene) && !isLit ? minWidthIfExtrapolated : minWidth;
  const width = given.bandwidth ? given.bandwidth * sigmaPerBandwidth : defaultWidth(scene, band, cutOff, least);
  return modulatedPulse(given.frequency ?? band.centre, width);
}

/** The waveform up to a time, sampled finely enough for any frequency that it holds. */
export function traceOfWaveform(waveform: Waveform, until: number): Trace {
  const trace = new Trace(0, 1 / (8 * waveform.topFrequency));
  const end = waveform.steadyFrequency ? until : Math.min(until, waveform.duration);
  for (let i = 0; i * trace.interval <= end; i++) trace.values.push(waveform.at(i * trace.interval));
  return trace;
}

/** Whether the waveform can give results at the scene's frequencies. */
export function checkWaveform(scene: Scene, band: Band): Diagnostic[] {
  const waveform = waveformFor(scene, band);
  const refuse = (message: string) => [errorAt(scene.fdtd.waveform ? 'fdtd.waveform' : 'frequencies', message)];
  const frequencies = solvedFrequencies(scene);
  const { steadyFrequency, topFrequency } = waveform;
  if (steadyFrequency) {
    const other = frequencies.find((frequency) => Math.abs(frequency / steadyFrequency - 1) > 1e-9);
    if (other === undefined) return [];
    return refuse(
      `A continuous wave gives nothing at ${formatFrequency(other)}. Ask only for its own frequency, or use a pulse.`,
    );
  }
  if (hasPhases(scene) && scene.fdtd.waveform?.type === 'gaussian') {
    return refuse('A Gaussian pulse has no phase. Use a modulated one, or give the sources phases of 0° or 180°.');
  }
  if (topFrequency > 12 * band.highest) {
    return refuse(
      `The pulse reaches ${formatFrequency(topFrequency, 3)}, far above the band for which the mesh is made. Lengthen it.`,
    );
  }
  const trace = traceOfWaveform(waveform, Infinity);
  const levelAt = (frequency: number) => (frequency < topFrequency ? abs(trace.spectrumAt(frequency)) : 0);
  const peak = trace.values.reduce((sum, value) => sum + Math.abs(value) * trace.interval, 0);
  const weak = [band.lowest, band.highest].find((frequency) => levelAt(frequency) < minLevel * peak);
  if (weak === undefined) return [];
  return refuse(
    `The pulse holds almost nothing at ${formatFrequency(weak)}. Narrow the band${scene.fdtd.waveform ? ', or widen the pulse' : ''}.`,
  );
}
