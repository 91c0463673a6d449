// Minimal rational interpolation of a long vector, in barycentric form (Pradovera, SIAM J. Numer. Anal. 58, 2020):
//
//   x(z) ≈ Σ wⱼ xⱼ/(z − zⱼ) / Q(z),   Q(z) = Σ wⱼ/(z − zⱼ),   where Σ wⱼ = 1 and ‖Σ wⱼ xⱼ‖ is least.
//
// The error goes as 1/|Q|, which tells where the next sample is needed.
//
// Once the samples are more than the directions that they span, many w make that sum vanish, and rounding would pick
// one. The freedom is then spent on lowering the degrees of numerator and denominator by d each: with polynomials Tᵢ,
// Σ wⱼ Tᵢ(zⱼ) xⱼ is least for i ≤ d, and Σ wⱼ Tᵢ(zⱼ) is 0 for i < d and 1 for i = d. The last degrees thus go to
// the part of x that has no poles.
import { abs, add, type Complex, conjugate, divide, multiply, scale, subtract } from './complex.ts';
import { addMultiple, normOf, orthonormalise, packed } from './complex-vector.ts';
import { backSubstitute } from './gmres.ts';

/** The floor of a column's residual, relative to its length. It keeps R invertible when the other columns span it. */
const minResidual = 1e-14;
/** A relative residual under this is too near rounding to place a pole by. */
const roundingResidual = 1e-12;

/** A QR factorisation that grows by columns. */
class QrFactors {
  readonly r: Complex[][] = [];
  /** Each column's distance from the span of those before it, as a fraction of its length. */
  readonly residuals: number[] = [];
  readonly #q: Float64Array[] = [];

  add(vector: Float64Array): void {
    const unit = vector.slice();
    const column = orthonormalise(unit, this.#q);
    const last = column.length - 1;
    // A second pass restores the orthogonality that cancellation took.
    const again = orthonormalise(unit, this.#q).map((part) => scale(part, column[last][0]));
    for (let i = 0; i < last; i++) column[i] = add(column[i], again[i]);
    const length = normOf(vector);
    column[last] = [Math.max(again[last][0], minResidual * length, 1e-150), 0];
    // What is left of a column that the others span is rounding, and need not be at right angles to them.
    this.#q.push(again[last][0] > minResidual * length ? unit : unit.fill(0));
    this.r.push(column);
    this.residuals.push(column[last][0] / length);
  }

  /** The w that minimises ‖R w‖ for a given Σ aⱼ wⱼ. Up to a factor, it solves Rᴴ R w = a. */
  minimiser(a: readonly number[]): Complex[] {
    const y: Complex[] = [];
    for (const [j, own] of this.r.entries()) {
      const rest = y.reduce<Complex>((sum, value, i) => subtract(sum, multiply(conjugate(own[i]), value)), [a[j], 0]);
      y.push(divide(rest, own[j]));
    }
    const weights = backSubstitute(this.r, y);
    const largest = Math.max(...weights.map(abs));
    return weights.map((weight) => scale(weight, 1 / largest));
  }
}

export class RationalInterpolant {
  readonly #places: number[] = [];
  readonly #samples = new QrFactors();
  #weights: Complex[] = [];
  /** The d of the equations above. */
  #degreeReduction = 0;

  add(place: number, sample: Float64Array): void {
    this.#places.push(place);
    this.#samples.add(sample);
    const isUnderdetermined = ({ residuals }: QrFactors) =>
      residuals.filter((residual) => residual < roundingResidual).length > 1;
    let factors = this.#conditions();
    while (isUnderdetermined(factors) && 2 * (this.#degreeReduction + 1) < this.#places.length) {
      this.#degreeReduction++;
      factors = this.#conditions();
    }
    this.#weights = factors.minimiser(this.#polynomial(this.#degreeReduction));
  }

  /** The Chebyshev polynomial over the range of the places, at each of them. */
  #polynomial(degree: number): number[] {
    const [low, high] = [Math.min(...this.#places), Math.max(...this.#places)];
    return this.#places.map((z) => Math.cos(degree * Math.acos((2 * (z - low)) / (high - low || 1) - 1)));
  }

  /** Factorises the sums that should vanish, with a column for each sample. */
  #conditions(): QrFactors {
    const [d, { r }] = [this.#degreeReduction, this.#samples];
    if (d === 0) return this.#samples;
    const polynomials = Array.from({ length: d + 1 }, (_, i) => this.#polynomial(i));
    const factors = new QrFactors();
    const block = 2 * r.length + 2;
    for (const [j, coordinates] of r.entries()) {
      const [column, sample] = [new Float64Array((d + 1) * block), packed(coordinates)];
      for (const [i, values] of polynomials.entries()) {
        addMultiple(column.subarray(i * block, i * block + sample.length), sample, values[j], 0);
        if (i < d) column[(i + 1) * block - 2] = values[j] * r[0][0][0];
      }
      factors.add(column);
    }
    return factors;
  }

  /** 1/|Q|, which is large where the error is likely to be. */
  errorIndicator(place: number): number {
    return 1 / abs(termsAt(this.#weights, this.#places, place).reduce(add));
  }

  /** Gives each sample's coefficient in the interpolant at a place between them. Later samples do not change it. */
  coefficients(): (place: number) => Complex[] {
    return coefficientsOf(this.#weights, this.#places);
  }
}

const termsAt = (weights: readonly Complex[], places: readonly number[], place: number) =>
  weights.map((weight, j) => scale(weight, 1 / (place - places[j])));

const coefficientsOf = (weights: readonly Complex[], places: readonly number[]) => (place: number) => {
  const terms = termsAt(weights, places, place);
  const sum = terms.reduce(add);
  return terms.map((term) => divide(term, sum));
};
