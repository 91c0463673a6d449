// Sums a spectrum to infinity from a record that still rings.
//
// Once the source has ended, every signal is a sum of the same damped sinusoids. A filter a₀…a_K with Σ aₖ·x[n − k] = 0
// for them all turns the partial sums S(n) = Σ x·exp(−jωt) into the whole one: S(∞) = Σ cₖ·S(n − k), with
// cₖ = aₖ·exp(−jωkΔ), scaled so that Σ cₖ = 1. For each ω the filter is the one that leaves least of the recorded
// ringing under that condition (Capon, 1969), a ∝ R⁻¹·e. It finds no poles, so none can be unstable or spurious.
import type { Complex } from '../../../linalg/complex.ts';

/** Added to R's diagonal, of its mean: ringing below about the root of this is rounding, and is not followed. */
const loading = 1e-12;

export class TailFilter {
  readonly taps: number;
  private readonly interval: number;
  /** The lower Cholesky factor of R, by rows. */
  private readonly factor: Float64Array;

  /** `signals` are equally long, have samples `interval` apart, and count by their size. */
  constructor(signals: readonly Float64Array[], taps: number, interval: number) {
    const r = new Float64Array(taps * taps);
    // R[i][j] = Σ x[n − i]·x[n − j]. Down a diagonal, the sum gains a term at its start and loses one at its end.
    for (const x of signals) {
      for (let lag = 0; lag < taps; lag++) {
        let sum = 0;
        for (let n = taps - 1; n < x.length; n++) sum += x[n] * x[n - lag];
        for (let j = 0; j + lag < taps; j++) {
          if (j > 0) sum += x[taps - 1 - j] * x[taps - 1 - j - lag] - x[x.length - j] * x[x.length - j - lag];
          r[(j + lag) * taps + j] += sum;
        }
      }
    }
    let trace = 0;
    for (let i = 0; i < taps; i++) trace += r[i * taps + i];
    for (let i = 0; i < taps; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = r[i * taps + j] + (i === j ? (loading * trace) / taps || 1 : 0);
        for (let k = 0; k < j; k++) sum -= r[i * taps + k] * r[j * taps + k];
        r[i * taps + j] = i === j ? Math.sqrt(sum) : sum / r[j * taps + j];
      }
    }
    this.taps = taps;
    this.interval = interval;
    this.factor = r;
  }

  /**
   * The weights that make a plain sum over the record into the whole spectrum. Entry k is for the k-th sample from
   * the end, and all earlier ones have 1. With fewer `taps` the filter is the best of that length.
   */
  weightsAt(frequency: number, taps = this.taps): Complex[] {
    const { factor, taps: pitch } = this;
    const [cos, sin, re, im] = [0, 1, 2, 3].map(() => new Float64Array(taps));
    let power = 0;
    for (let i = 0; i < taps; i++) {
      const angle = 2 * Math.PI * frequency * this.interval * i;
      cos[i] = Math.cos(angle);
      sin[i] = Math.sin(angle);
      let sumRe = cos[i];
      let sumIm = sin[i];
      for (let k = 0, at = i * pitch; k < i; k++, at++) {
        sumRe -= factor[at] * re[k];
        sumIm -= factor[at] * im[k];
      }
      re[i] = sumRe / factor[i * pitch + i];
      im[i] = sumIm / factor[i * pitch + i];
      power += re[i] * re[i] + im[i] * im[i];
    }
    for (let i = taps - 1; i >= 0; i--) {
      const ownRe = re[i] / factor[i * pitch + i];
      const ownIm = im[i] / factor[i * pitch + i];
      re[i] = ownRe;
      im[i] = ownIm;
      for (let k = 0, at = i * pitch; k < i; k++, at++) {
        re[k] -= factor[at] * ownRe;
        im[k] -= factor[at] * ownIm;
      }
    }
    const weights: Complex[] = [];
    for (let k = 0, sumRe = 0, sumIm = 0; k < taps; k++) {
      sumRe += (re[k] * cos[k] + im[k] * sin[k]) / power;
      sumIm += (im[k] * cos[k] - re[k] * sin[k]) / power;
      weights.push([sumRe, sumIm]);
    }
    return weights;
  }
}
