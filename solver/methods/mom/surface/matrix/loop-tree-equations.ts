// Equations in the RWG basis, solved in the loop–tree basis. With x = T y, the system is Tᵀ Z T y = Tᵀ b.

import type { LoopTree } from '../basis/loop-tree.ts';
import type { Equations } from './dense-equations.ts';

/** `inner` fills its matrix from the pieces of the tree. */
export function loopTreeEquations({ shares, entries }: LoopTree, inner: Equations): Equations {
  function transform(vector: Float64Array, isTransposed: boolean): void {
    const given = vector.slice();
    vector.fill(0);
    for (const [n, own] of shares.entries()) {
      for (const [unknown, factor] of own) {
        const [to, from] = isTransposed ? [unknown, n] : [n, unknown];
        vector[2 * to] += factor * given[2 * from];
        vector[2 * to + 1] += factor * given[2 * from + 1];
      }
    }
  }
  return {
    fill(terms, onProgress) {
      const own = entries.flatMap((entry) => [...entry, 0]);
      for (let at = 0; at < terms.length; at += 4) {
        for (const [m, u] of shares[terms[at]])
          for (const [n, v] of shares[terms[at + 1]]) own.push(m, n, u * v * terms[at + 2], u * v * terms[at + 3]);
      }
      inner.fill(Float64Array.from(own), onProgress);
    },
    factorise: inner.factorise,
    solve(rightHandSides, onProgress) {
      for (const rhs of rightHandSides) transform(rhs, true);
      inner.solve(rightHandSides, onProgress);
      for (const solution of rightHandSides) transform(solution, false);
    },
  };
}
