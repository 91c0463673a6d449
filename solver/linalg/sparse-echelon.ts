// Gaussian elimination on sparse vectors whose entries are of order one, as those of an incidence matrix are.

export type SparseVector = Map<number, number>;

/** Less than this is what rounding leaves of a zero. */
const tolerance = 1e-9;

export function addTo(vector: SparseVector, index: number, value: number): void {
  const sum = (vector.get(index) ?? 0) + value;
  if (Math.abs(sum) > tolerance) vector.set(index, sum);
  else vector.delete(index);
}

export function addMultiple(vector: SparseVector, other: SparseVector, factor: number): void {
  for (const [index, value] of other) addTo(vector, index, factor * value);
}

/** Independent vectors, reduced until no two have the same pivot, which is the index of highest rank. */
export class SparseEchelon {
  readonly #rows = new Map<number, { vector: SparseVector; sum: SparseVector }>();
  readonly #rankOf: (index: number) => number;

  constructor(rankOf = (index: number) => index) {
    this.#rankOf = rankOf;
  }

  /**
   * Takes the vector in and gives its pivot, unless it depends on the earlier ones. `sum` undergoes the same steps. So
   * if each vector comes with a unit `sum` of its own, that of a dependent one ends as a combination that vanishes.
   */
  insert(given: SparseVector, sum: SparseVector = new Map()): number | undefined {
    const vector = new Map(given);
    while (vector.size > 0) {
      let pivot = -1;
      for (const index of vector.keys()) if (pivot < 0 || this.#rankOf(index) > this.#rankOf(pivot)) pivot = index;
      const row = this.#rows.get(pivot);
      if (!row) {
        this.#rows.set(pivot, { vector, sum });
        return pivot;
      }
      const factor = -(vector.get(pivot) ?? 0) / (row.vector.get(pivot) ?? 1);
      addMultiple(vector, row.vector, factor);
      vector.delete(pivot);
      addMultiple(sum, row.sum, factor);
    }
    return undefined;
  }
}

/** A basis of the combinations of the chosen columns that vanish. */
export function nullSpace(chosen: Iterable<number>, columnOf: (index: number) => SparseVector): SparseVector[] {
  const echelon = new SparseEchelon();
  return [...chosen].flatMap((index) => {
    const sum = new Map([[index, 1]]);
    return echelon.insert(columnOf(index), sum) === undefined ? [sum] : [];
  });
}
