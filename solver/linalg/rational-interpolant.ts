// Minimal rational interpolation of a long vector (Pradovera, SIAM J. Numer. Anal. 58, 2020):
//
//   x(z) ≈ Σ wⱼ xⱼ/(z − zⱼ) / Q(z),   Q(z) = Σ wⱼ/(z − zⱼ),   where Σ wⱼ = 1 and ‖Σ wⱼ xⱼ‖ is least.
//
// The error goes as 1/|Q|, which tells where the next sample is needed.
import { abs, add, type Complex, conjugate, divide, multiply, scale, subtract } from './complex.ts';
import { normOf, orthonormalise } from './complex-vector.ts';
import { backSubstitute } from './gmres.ts';

/** A sample that the others span to this share of its length is taken to stand out of them by so much. */
const leastNovelty = 1e-14;

export class RationalInterpolant {
  readonly #places: number[] = [];
  /** The samples are Q R. */
  readonly #q: Float64Array[] = [];
  readonly #r: Complex[][] = [];
  #weights: Complex[] = [];

  add(place: number, sample: Float64Array): void {
    const unit = sample.slice();
    const column = orthonormalise(unit, this.#q);
    const last = column.length - 1;
    // A second pass restores the orthogonality that cancellation took.
    const again = orthonormalise(unit, this.#q).map((part) => scale(part, column[last][0]));
    for (let i = 0; i < last; i++) column[i] = add(column[i], again[i]);
    column[last] = [Math.max(again[last][0], leastNovelty * normOf(sample), 1e-150), 0];
    this.#places.push(place);
    this.#q.push(unit);
    this.#r.push(column);
    // Rᴴ R w = 1, but for a factor that cancels.
    const y: Complex[] = [];
    for (const own of this.#r) {
      const rest = y.reduce<Complex>((sum, value, i) => subtract(sum, multiply(conjugate(own[i]), value)), [1, 0]);
      y.push(divide(rest, own[y.length]));
    }
    const weights = backSubstitute(this.#r, y);
    const largest = Math.max(...weights.map(abs));
    this.#weights = weights.map((weight) => scale(weight, 1 / largest));
  }

  /** Larger where the error is likely to be. */
  doubtAt(place: number): number {
    return 1 / abs(termsAt(this.#weights, this.#places, place).reduce(add));
  }

  /** Gives the share of each sample so far in the vector at a place between them. Later samples do not change it. */
  shares(): (place: number) => Complex[] {
    return sharesOf(this.#weights, this.#places);
  }
}

const termsAt = (weights: readonly Complex[], places: readonly number[], place: number) =>
  weights.map((weight, j) => scale(weight, 1 / (place - places[j])));

const sharesOf = (weights: readonly Complex[], places: readonly number[]) => (place: number) => {
  const terms = termsAt(weights, places, place);
  const sum = terms.reduce(add);
  return terms.map((term) => divide(term, sum));
};
