// Spectral interpolation and quadrature in one variable. The nodes for n are among those for 2n.

export interface Rule {
  nodes: number[];
  /** What each node's value adds to the interpolant at x. */
  weightsAt(x: number): Float64Array;
  /** What each node's value adds to the integral over the whole range. */
  quadrature: number[];
}

/** The second barycentric form (Berrut and Trefethen, SIAM Review 46, 2004). */
function barycentric(nodes: number[], x: number, term: (offset: number, j: number) => number): Float64Array {
  const weights = new Float64Array(nodes.length);
  let sum = 0;
  for (let j = 0; j < nodes.length; j++) {
    if (Math.abs(x - nodes[j]) < 1e-14) return weights.fill(0).fill(1, j, j + 1);
    weights[j] = (j % 2 ? -1 : 1) * term(x - nodes[j], j);
    sum += weights[j];
  }
  for (let j = 0; j < nodes.length; j++) weights[j] /= sum;
  return weights;
}

/** Polynomials of even degree n on [0, end], at Chebyshev points, with Clenshaw–Curtis quadrature. */
export function chebyshevRule(n: number, end: number): Rule {
  const nodes = Array.from({ length: n + 1 }, (_, j) => (end / 2) * (1 - Math.cos(Math.PI * (j / n))));
  const halvedAtEnds = (j: number) => (j === 0 || j === n ? 0.5 : 1);
  const quadrature = nodes.map((_, j) => {
    let sum = 0;
    for (let k = 0; k <= n; k += 2) sum += (halvedAtEnds(k) * Math.cos((Math.PI * j * k) / n)) / (1 - k * k);
    return (2 * end * halvedAtEnds(j) * sum) / n;
  });
  return { nodes, quadrature, weightsAt: (x) => barycentric(nodes, x, (offset, j) => halvedAtEnds(j) / offset) };
}

/** Trigonometric polynomials on [0, 2π), at an even number n of equal steps, with the trapezoidal rule. */
export function periodicRule(n: number): Rule {
  const nodes = Array.from({ length: n }, (_, j) => 2 * Math.PI * (j / n));
  return {
    nodes,
    quadrature: nodes.map(() => (2 * Math.PI) / n),
    weightsAt: (x) => barycentric(nodes, x, (offset) => 1 / Math.tan(offset / 2)),
  };
}

export function weightedSum(weights: Float64Array, values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * values[i];
  return sum;
}
