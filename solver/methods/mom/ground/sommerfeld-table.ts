// The soil's kernels at one frequency, tabulated as multiples of the image's exp(−jkR)/R. Those ratios are bounded,
// and change ever more slowly away from the image, so a few thousand entries serve any model.
import { abs, type Complex, squareRoot } from '../../../linalg/complex.ts';
import { writePhasor } from '../integrals/phasor.ts';
import { kernelSize, sommerfeldIntegrals, spectralFactors } from './sommerfeld-integrals.ts';

/** The least and the greatest distance along the ground, and sum of two heights, in metres. */
export interface TableRange {
  rho: readonly [number, number];
  height: readonly [number, number];
  /** Beyond this kR the image is weighted as a plane wave, which leaves the ground wave out. */
  exactWithin: number;
}

/** Entries are a fifth of their distance apart, and 0.6 rad of the wave in the soil: cubics then hold 10⁻⁴. */
const entriesPerNeper = 5;
const entriesPerRadian = 1 / 0.6;
/** The wave that travels in the soil falls as 1/ρ², and is followed through at most so many radians. */
const longestRipple = 150;

/** Nodes at whole values of `coordinate`. */
class GradedAxis {
  readonly nodes: number[];
  /** Of the four nodes from the one that `locate` gave. */
  readonly weights = new Float64Array(4);
  readonly #start: number;
  readonly #scale: number;
  readonly #rippleRate: number;
  readonly #rippleReach: number;

  constructor([start, end]: readonly [number, number], scale: number, rippleRate = 0, rippleReach = 1) {
    [this.#start, this.#scale, this.#rippleRate, this.#rippleReach] = [start, scale, rippleRate, rippleReach];
    const count = Math.max(4, Math.ceil(this.#coordinate(end)) + 2);
    this.nodes = Array.from({ length: count }, (_, i) => {
      let [low, high] = [start, start + scale * Math.expm1(i / entriesPerNeper)];
      while (high - low > 1e-12 * high) {
        const middle = (low + high) / 2;
        if (this.#coordinate(middle) < i) low = middle;
        else high = middle;
      }
      return high;
    });
  }

  locate(value: number): number {
    const x = this.#coordinate(value);
    const first = Math.max(0, Math.min(this.nodes.length - 4, Math.floor(x) - 1));
    const t = x - first;
    this.weights[0] = ((1 - t) * (t - 2) * (t - 3)) / 6;
    this.weights[1] = (t * (t - 2) * (t - 3)) / 2;
    this.weights[2] = (t * (1 - t) * (t - 3)) / 2;
    this.weights[3] = (t * (t - 1) * (t - 2)) / 6;
    return first;
  }

  #coordinate(value: number): number {
    const x = value - this.#start;
    return entriesPerNeper * Math.log(1 + x / this.#scale) + (this.#rippleRate * x) / (1 + x / this.#rippleReach);
  }
}

function ratiosAt(epsilon: Complex, rho: number, heights: readonly number[], exactWithin: number): number[] {
  const near = heights.filter((height) => Math.hypot(rho, height) <= exactWithin);
  const kernels = near.length > 0 ? sommerfeldIntegrals(epsilon, rho, near) : [];
  return heights.flatMap((height, i) => {
    const r = Math.hypot(rho, height);
    if (i >= near.length) return spectralFactors(epsilon, [0, Math.max(1e-9, height / r)]);
    const [cos, sin] = [r * Math.cos(r), r * Math.sin(r)];
    return [0, 2, 4, 6].flatMap((j) => {
      const [re, im] = [kernels[i * kernelSize + j], kernels[i * kernelSize + j + 1]];
      return [re * cos - im * sin, re * sin + im * cos];
    });
  });
}

export class SommerfeldTable {
  readonly #k: number;
  readonly #rho: GradedAxis;
  readonly #height: GradedAxis;
  readonly #ratios: Float64Array;
  readonly #phasor = new Float64Array(2);

  /** `epsilon` is the soil's complex relative permittivity. `report` may throw to end the work. */
  constructor(epsilon: Complex, k: number, { rho, height, exactWithin }: TableRange, report: () => void) {
    const index = squareRoot(epsilon);
    const nearest = Math.hypot(rho[0], height[0]);
    const finest = Math.max(nearest / 2, Math.min(0.02 / (k * abs(index)), Math.hypot(rho[1], height[1]) / 50));
    const ripples = k * height[0] * squareRoot([epsilon[0] - 1, epsilon[1]])[0] < 7;
    const beat = k * Math.abs(index[0] - 1) + k * 1e-3;
    const reach = Math.min(longestRipple / beat, 6 / Math.abs(k * index[1]));
    this.#k = k;
    this.#rho = new GradedAxis(rho, finest, ripples ? entriesPerRadian * beat : 0, reach);
    this.#height = new GradedAxis(height, finest);
    const heights = this.#height.nodes.map((node) => k * node);
    this.#ratios = new Float64Array(kernelSize * heights.length * this.#rho.nodes.length);
    for (const [i, node] of this.#rho.nodes.entries()) {
      report();
      this.#ratios.set(ratiosAt(epsilon, k * node, heights, exactWithin), i * kernelSize * heights.length);
    }
  }

  /** Writes the kernels A, V, K and C, in 1/m. */
  read(rho: number, height: number, kernels: Float64Array): void {
    const [ratios, phasor] = [this.#ratios, this.#phasor];
    const stride = kernelSize * this.#height.nodes.length;
    const corner = this.#rho.locate(rho) * stride + this.#height.locate(height) * kernelSize;
    const across = this.#rho.weights;
    const up = this.#height.weights;
    const r = Math.sqrt(rho * rho + height * height);
    writePhasor(phasor, 0, 1 / r, -this.#k * r);
    for (let j = 0; j < kernelSize; j += 2) {
      let re = 0;
      let im = 0;
      for (let i = 0, at = corner + j; i < 4; i++, at += stride) {
        re +=
          across[i] * (up[0] * ratios[at] + up[1] * ratios[at + 8] + up[2] * ratios[at + 16] + up[3] * ratios[at + 24]);
        im +=
          across[i] *
          (up[0] * ratios[at + 1] + up[1] * ratios[at + 9] + up[2] * ratios[at + 17] + up[3] * ratios[at + 25]);
      }
      kernels[j] = re * phasor[0] - im * phasor[1];
      kernels[j + 1] = re * phasor[1] + im * phasor[0];
    }
  }
}
