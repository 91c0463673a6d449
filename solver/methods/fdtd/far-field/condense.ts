// A wave from any direction varies slowly across a panel, so a polynomial through a few Chebyshev nodes gives it. The
// sum over a panel's many samples is then one over those nodes, which makes a whole pattern many times quicker.
import type { Panel } from '../grid/box-surface.ts';

type Samples = Panel['rows'];

export interface Sources {
  panels: readonly Panel[];
  /** Re and im of E and of H, for each pair. */
  fields: Float32Array;
}

/** The nodes, and `[sample][node]` what each gets of a sample. Jₙ(x) is under 10⁻⁷ beyond the order that is taken. */
function nodesFor(samples: Samples, k: number): { nodes: Samples; weights: number[][] } {
  const [from, to] = [samples[0].at, samples[samples.length - 1].at];
  const size = (k * (to - from)) / 2;
  const count = Math.ceil(size + 7 * Math.cbrt(size) + 3);
  if (count >= samples.length) {
    return {
      nodes: samples.map(({ at }) => ({ at, width: 1 })),
      weights: samples.map(({ width }, i) => samples.map((_, j) => (i === j ? width : 0))),
    };
  }
  const places = Array.from(
    { length: count },
    (_, i) => from + (to - from) * Math.sin((Math.PI * i) / (2 * count - 2)) ** 2,
  );
  const weights = samples.map(({ at, width }) => {
    // Lagrange's polynomials in barycentric form. On a node, its own term swamps the others.
    const terms = places.map((place, i) => ((-1) ** i * (i % (count - 1) === 0 ? 0.5 : 1)) / (at - place || 1e-100));
    const total = terms.reduce((a, b) => a + b);
    return terms.map((term) => (width * term) / total);
  });
  return { nodes: places.map((at) => ({ at, width: 1 })), weights };
}

function addTimes(
  sums: Float64Array,
  at: number,
  weight: number,
  values: ArrayLike<number>,
  from: number,
  count: number,
) {
  for (let i = 0; i < count && weight !== 0; i++) sums[at + i] += weight * values[from + i];
}

/** Sources with the same far field, for waves whose wavenumber is at most `k`. */
export function condensed({ panels, fields }: Sources, k: number): Sources {
  const values: number[] = [];
  const few = panels
    .filter(({ rows, columns }) => rows.length * columns.length > 0)
    .map((panel) => {
      const [rows, columns] = [nodesFor(panel.rows, k), nodesFor(panel.columns, k)];
      const [long, short] = [4 * panel.columns.length, 4 * columns.nodes.length];
      const fewRows = new Float64Array(rows.nodes.length * long);
      rows.weights.forEach((weights, row) => {
        for (const [node, weight] of weights.entries())
          addTimes(fewRows, node * long, weight, fields, 4 * panel.offset + row * long, long);
      });
      const own = new Float64Array(rows.nodes.length * short);
      for (const row of rows.nodes.keys()) {
        columns.weights.forEach((weights, column) => {
          for (let node = 0; node < weights.length; node++)
            addTimes(own, row * short + 4 * node, weights[node], fewRows, row * long + 4 * column, 4);
        });
      }
      const offset = values.length / 4;
      for (const value of own) values.push(value);
      return { ...panel, rows: rows.nodes, columns: columns.nodes, offset };
    });
  return { panels: few, fields: Float32Array.from(values) };
}
