import type { Complex } from '../../../linalg/complex.ts';

/** A weight in time: `before` until `from`, then `shape` of the fraction of the way to `to`, then 0. */
export interface Window {
  from: number;
  to: number;
  before: number;
  shape(fraction: number): number;
}

export const weightAt = ({ from, to, before, shape }: Window, time: number): number =>
  time <= from ? before : time < to ? shape((time - from) / (to - from)) : 0;

/** Everything up to a time. */
export const sharpWindow = (to: number): Window => ({ from: to, to, before: 1, shape: () => 0 });

/** A signal sampled at equal intervals from `start`. */
export class Trace {
  readonly values: number[];
  readonly start: number;
  readonly interval: number;

  constructor(start: number, interval: number, values: number[] = []) {
    this.values = values;
    this.start = start;
    this.interval = interval;
  }

  windowed(window: Window): Trace {
    const trace = new Trace(this.start, this.interval);
    for (let i = 0, time = this.start; i < this.values.length && time <= window.to; i++, time += this.interval) {
      trace.values.push(this.values[i] * weightAt(window, time));
    }
    return trace;
  }

  /** ∫ value·exp(−jωt) dt, over the first `count` samples. */
  spectrumAt(frequency: number, count = this.values.length): Complex {
    const { values, start, interval } = this;
    const omega = 2 * Math.PI * frequency;
    const [turnRe, turnIm] = [Math.cos(omega * interval), -Math.sin(omega * interval)];
    let cos = Math.cos(omega * start);
    let sin = -Math.sin(omega * start);
    let re = 0;
    let im = 0;
    for (let i = 0; i < count; i++) {
      re += values[i] * cos;
      im += values[i] * sin;
      const next = cos * turnRe - sin * turnIm;
      sin = cos * turnIm + sin * turnRe;
      cos = next;
    }
    return [re * interval, im * interval];
  }
}
