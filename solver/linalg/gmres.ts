// Restarted GMRES, the generalised minimal residual method (Saad and Schultz, SIAM J. Sci. Stat. Comput. 7, 1986).
// Arnoldi's process builds the Krylov basis, and Givens rotations keep its Hessenberg matrix triangular.
import { abs, add, type Complex, conjugate, divide, multiply, scale, subtract } from './complex.ts';
import { addMultiple, normOf, orthonormalise } from './complex-vector.ts';

export interface GmresResult {
  solution: Float64Array;
  /** Relative to the right-hand side. */
  residual: number;
  iterations: number;
}

export interface IterationLimits {
  tolerance: number;
  restart: number;
  iterations: number;
}

/** Solves R y = `rhs`, where `columns` hold the upper triangle R. */
export function backSubstitute(columns: readonly Complex[][], rhs: readonly Complex[]): Complex[] {
  const y = rhs.slice(0, columns.length);
  for (let j = columns.length - 1; j >= 0; j--) {
    y[j] = divide(y[j], columns[j][j]);
    for (let i = 0; i < j; i++) y[i] = subtract(y[i], multiply(columns[j][i], y[j]));
  }
  return y;
}

/** `apply` gives a new vector. `onResidual` is told each iteration's residual, and may throw to end the work. */
export function gmres(
  apply: (x: Float64Array) => Float64Array,
  rhs: Float64Array,
  limits: IterationLimits,
  onResidual: (residual: number) => void,
): GmresResult {
  const solution = new Float64Array(rhs.length);
  const rhsNorm = normOf(rhs);
  let [residual, iterations] = [rhsNorm > 0 ? 1 : 0, 0];
  const shouldContinue = () => residual > limits.tolerance && iterations < limits.iterations;
  while (shouldContinue()) {
    const basis: Float64Array[] = [rhs.slice()];
    if (iterations > 0) addMultiple(basis[0], apply(solution), -1, 0);
    const target = orthonormalise(basis[0], []);
    const [columns, rotations]: Complex[][][] = [[], []];
    for (let j = 0; j < limits.restart && shouldContinue(); j++, iterations++) {
      const next = apply(basis[j]);
      const column = orthonormalise(next, basis);
      basis.push(next);
      const rotate = (values: Complex[], i: number) => {
        const [[c, s], a, b] = [rotations[i], values[i], values[i + 1] ?? [0, 0]];
        values[i] = add(multiply(conjugate(c), a), multiply(conjugate(s), b));
        values[i + 1] = subtract(multiply(c, b), multiply(s, a));
      };
      for (let i = 0; i < j; i++) rotate(column, i);
      rotations.push(column.slice(j).map((entry) => scale(entry, 1 / Math.hypot(...column[j], ...column[j + 1]))));
      rotate(column, j);
      rotate(target, j);
      columns.push(column);
      residual = abs(target[j + 1]) / rhsNorm;
      onResidual(residual);
    }
    for (const [j, y] of backSubstitute(columns, target).entries()) addMultiple(solution, basis[j], ...y);
  }
  return { solution, residual, iterations };
}
