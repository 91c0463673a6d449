// The inner loops of wires, in plain TypeScript. `kernels/wire.main.as.ts` has the same in SIMD.
//
// Every address counts doubles in one heap. Tables of tubes and of filaments hold their records in pairs: the first
// field of both, then the second, and so on.
import { columnOrigin } from '../../../linalg/ldl-kernels.ts';
import { instantiateKernel, kernelModule } from '../../../runtime/kernel.ts';
import { quadraticTerm } from './wire-basis.ts';

/**
 * The impedances between a unit `level` or `slope` on one element and on another, in the order of `Moments`, each as
 * (re, im).
 */
export const blockSize = 8;
/** A tube's two Gauss points, its tangent, its length and the square of its radius. */
export const tubeSize = 11;
/** In units of 1/k: a filament's centre and reach; its level and slope; a²/4; and 1/|reach|². */
export const filamentSize = 12;
/** A `Half`: its unknown and its element as two 32-bit integers, then its level and slope. */
export const halfSize = 3;

export const gaussPoint = 1 / Math.sqrt(3);

export interface WireKernels {
  /**
   * Adds to the blocks the two-point Gauss rule of `wire-coupling.ts`, with `factor` for ωµ/4π, between observer p and
   * each source in its pair or beyond. `blocks` and `scratch` each have room for an even number of blocks.
   */
  couple(
    observers: number,
    sources: number,
    count: number,
    p: number,
    k: number,
    factor: number,
    blocks: number,
    scratch: number,
  ): void;
  /**
   * Adds an element's blocks to the packed matrix at address 0. Its own halves lie from `from` up to `after`, and
   * those of later elements up to `end`.
   */
  scatter(size: number, from: number, after: number, end: number, blocks: number): void;
  /** Writes k/2 ∫ I t exp(jk r̂·r′) ds′ over the filaments from `from` up to `to`, as (re, im) for each axis. */
  radiate(from: number, to: number, x: number, y: number, z: number, out: number): void;
}

export const pairedLength = (records: number, size: number): number => size * (records + (records & 1));

const pairedAt = (table: number, record: number, size: number) => table + size * (record & ~1) + (record & 1);

export function writePaired(heap: Float64Array, table: number, record: number, fields: readonly number[]): void {
  const at = pairedAt(table, record, fields.length);
  for (let i = 0; i < fields.length; i++) heap[at + 2 * i] = fields[i];
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
/** Taylor's terms of a sine or cosine from the power `first` on. These many are right to 10⁻¹³ within a quarter turn. */
const taylor = (first: number, count: number) =>
  Array.from({ length: count }, (_, i) => (i % 2 ? 1 : -1) / factorial(first + 2 * i));

/** In the order that the SIMD kernels name them. */
const kernelConstants = [
  ...[1, Math.PI, 1 / Math.PI, 1.5 * 2 ** 52, ...taylor(3, 8), ...taylor(2, 9), gaussPoint, 1 / 3],
  ...[-1 / 6, 1 / 120, 1 / 3, -1 / 30, 1 / 840],
];
/** The doubles that `simdWireKernels` takes at `constants`. */
export const constantsSize = 32;

export function simdWireKernels(memory: WebAssembly.Memory, constants: number): WireKernels {
  const kernels = instantiateKernel<WireKernels & { configure(at: number): void }>(kernelModule('wire'), memory);
  new Float64Array(memory.buffer).set(kernelConstants, constants);
  kernels.configure(constants);
  return kernels;
}

/** Under this x, three terms give x − sin x to 10⁻¹². */
const smallPhase = 0.05;

const lessSine = (x: number) =>
  x > smallPhase ? x - Math.sin(x) : x ** 3 * (1 / 6 - x * x * (1 / 120 - (x * x) / 5040));

/** The means of f, ξ f, η f and ξ η f by the Gauss rule, from f at (−, −), (+, −), (−, +) and (+, +). */
export const gaussMoments = (a: number, b: number, c: number, d: number): number[] => [
  (a + b + c + d) / 4,
  ((b - a + d - c) * gaussPoint) / 4,
  ((c - a + d - b) * gaussPoint) / 4,
  (a - b - c + d) / 12,
];

/** What two elements' lengths and directions make of the kernel's moments. */
export interface PairShape {
  /** ωµ/4π times both lengths and the cosine between the elements, and 4/k² times ωµ/4π. */
  ofCurrent: number;
  ofCharge: number;
  betaP: number;
  betaQ: number;
}

/**
 * Adds the impedances that one part, real or imaginary, of the kernel's moments gives, at every other double from `at`.
 * The currents' term alone takes `constant` as well.
 */
export function addMoments(
  blocks: Float64Array,
  at: number,
  { ofCurrent, ofCharge, betaP, betaQ }: PairShape,
  [plain, xi, eta, both]: readonly number[],
  constant = 0,
): void {
  // With its quadratic term, a unit level has the mean 1 + ⅔β, and the derivative −2βξ.
  const [meanP, meanQ] = [1 + (2 / 3) * betaP, 1 + (2 / 3) * betaQ];
  blocks[at] += ofCurrent * meanP * meanQ * (plain + constant) - 4 * ofCharge * betaP * betaQ * both;
  blocks[at + 2] += ofCurrent * meanQ * xi + 2 * ofCharge * betaQ * eta;
  blocks[at + 4] += ofCurrent * meanP * eta + 2 * ofCharge * betaP * xi;
  blocks[at + 6] += ofCurrent * both - ofCharge * plain;
}

export function plainWireKernels(heap: Float64Array): WireKernels {
  const integers = new Uint32Array(heap.buffer);
  const read = (table: number, record: number, size: number) =>
    Array.from({ length: size }, (_, i) => heap[pairedAt(table, record, size) + 2 * i]);
  return {
    couple(observers, sources, count, p, k, factor, blocks) {
      const a = read(observers, p, tubeSize);
      for (let q = p & ~1; q < count; q++) {
        const b = read(sources, q, tubeSize);
        const distances = [0, 1, 2, 3].map((i) => {
          const apart = [0, 1, 2].map((axis) => a[3 * (i & 1) + axis] - b[3 * (i >> 1) + axis]);
          return Math.hypot(...apart, Math.sqrt(a[10] + b[10]));
        });
        const momentsOf = (f: (r: number) => number) =>
          gaussMoments(f(distances[0]), f(distances[1]), f(distances[2]), f(distances[3]));
        const shape = {
          ofCurrent: factor * a[9] * b[9] * (a[6] * b[6] + a[7] * b[7] + a[8] * b[8]),
          ofCharge: (4 * factor) / (k * k),
          betaP: quadraticTerm(k, a[9]),
          betaQ: quadraticTerm(k, b[9]),
        };
        // Z = j(…) takes the real part of the kernel to the reactance, and minus its imaginary part to the resistance.
        const at = blocks + q * blockSize;
        addMoments(
          heap,
          at + 1,
          shape,
          momentsOf((r) => Math.cos(k * r) / r),
        );
        addMoments(
          heap,
          at,
          shape,
          momentsOf((r) => -lessSine(k * r) / r),
          k,
        );
      }
    },
    scatter(size, from, after, end, blocks) {
      for (let test = from; test < after; test += halfSize) {
        for (let other = from; other < end; other += halfSize) {
          const [m, n] = [integers[2 * test], integers[2 * other]];
          // The pair (q, p) is never visited and counts twice on the diagonal; on one element, each entry is met twice.
          const times = (m === n ? 2 : 1) * (other < after ? 0.5 : 1);
          for (const part of [0, 1]) {
            const at = blocks + blockSize * integers[2 * other + 1] + part;
            const onLevel = heap[test + 1] * heap[at] + heap[test + 2] * heap[at + 2];
            const onSlope = heap[test + 1] * heap[at + 4] + heap[test + 2] * heap[at + 6];
            heap[columnOrigin(size, Math.min(m, n)) + 2 * Math.max(m, n) + part] +=
              times * (heap[other + 1] * onLevel + heap[other + 2] * onSlope);
          }
        }
      }
    },
    radiate(from, to, x, y, z, out) {
      heap.fill(0, out, out + 6);
      for (let i = 0; i < (to - from) / filamentSize; i++) {
        const own = read(from, i, filamentSize);
        const [phase, u] = [0, 3].map((at) => x * own[at] + y * own[at + 1] + z * own[at + 2]);
        // The means of exp(juξ) and ξ exp(juξ) are sin(u)/u and j·j₁(u). An element is short, so u < 0.32.
        const even = 1 - u * u * (1 / 6 - u * u * (1 / 120));
        const odd = u * (1 / 3 - u * u * (1 / 30 - u * u * (1 / 840)));
        // A tube radiates J₀(ka sin ψ) times as much as its axis would.
        const tube = 1 - own[10] * (1 - u * u * own[11]);
        const [re, im] = [tube * (even * own[6] - odd * own[9]), tube * (even * own[7] + odd * own[8])];
        for (const axis of [0, 1, 2]) {
          heap[out + 2 * axis] += own[3 + axis] * (re * Math.cos(phase) - im * Math.sin(phase));
          heap[out + 2 * axis + 1] += own[3 + axis] * (re * Math.sin(phase) + im * Math.cos(phase));
        }
      }
    },
  };
}
