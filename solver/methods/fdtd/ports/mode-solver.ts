// The modes of a cross-section with the largest β², by subspace iteration on the inverse of the shifted wave equation.
import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { seededRandom } from '../../../base/seeded-random.ts';
import { BandMatrix } from '../../../linalg/band-matrix.ts';
import type { Form, GuideSection } from './guide-section.ts';
import { InnerConductors } from './inner-conductors.ts';

export interface Mode {
  betaSquared: number;
  /** Of unit length. */
  electric: Float64Array;
  /** βk·η₀(H × w) at the same edges. */
  magnetic: Float64Array;
  /** The largest εμ of the cross-section, and whether it is the same all over. */
  maxIndexSquared: number;
  isUniform: boolean;
  /** Where it is one of several TEM modes of one speed: the conductors whose voltages tell them apart. */
  conductors?: InnerConductors;
}

interface Eigenmode {
  betaSquared: number;
  field: Float64Array;
}

/** Modes beyond the wanted one that are iterated too, which speeds its convergence. */
const spareModes = 4;
const maxIterations = 300;
/** Relative to k²εμ. Modes this close are two polarisations of one. */
const degeneracy = 1e-3;

export const inner = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

function combine(vectors: readonly Float64Array[], weights: readonly number[]): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (const [n, vector] of vectors.entries()) for (let i = 0; i < sum.length; i++) sum[i] += weights[n] * vector[i];
  return sum;
}

function orthonormal(vectors: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const rest = basis.reduce((left, unit) => combine([left, unit], [1, -inner(left, unit)]), vector);
    basis.push(combine([rest], [1 / Math.sqrt(inner(rest, rest))]));
  }
  return basis;
}

function shiftedMatrix(rows: readonly Form[], shift: number): BandMatrix {
  const reach = rows.reduce((most, form, row) => Math.max(most, ...form.map(([column]) => Math.abs(column - row))), 0);
  const matrix = new BandMatrix(rows.length, reach);
  rows.forEach((form, row) => {
    matrix.add(row, row, shift);
    for (const [column, weight] of form) matrix.add(row, column, -weight);
  });
  return matrix;
}

function alongLowerAxis(field: Float64Array, { edges }: GuideSection): Float64Array {
  const lower = edges.reduce((least: number, { axis }) => Math.min(least, axis), 2);
  return field.map((value, i) => (edges[i].axis === lower ? value : 0));
}

/** Of two polarisations, the one with the most of its E along the lower axis comes first. */
function polarised(pair: Float64Array[], section: GuideSection, which: number): Float64Array {
  const [a, b] = orthonormal(pair);
  const along = (vector: Float64Array) => alongLowerAxis(vector, section);
  const angle = Math.atan2(2 * inner(along(a), b), inner(along(a), a) - inner(along(b), b)) / 2 + (which * Math.PI) / 2;
  return combine([a, b], [Math.cos(angle), Math.sin(angle)]);
}

/**
 * Any sum of TEM modes of one speed is a mode too. Those are taken whose voltages are eigenvectors of the capacitance
 * matrix: they share no power, and for a symmetric pair they are the odd and the even mode. The largest capacitance
 * comes first, but two modes go in the order of two polarisations.
 */
function lineModes(
  modes: readonly Eigenmode[],
  section: GuideSection,
  conductors: InnerConductors,
  magneticOf: (electric: Float64Array) => Float64Array,
): Eigenmode[] {
  const fields = modes.map(({ field }) => field);
  const weighted = fields.map((field) => magneticOf(field).map((value, n) => value * section.edges[n].area));
  const power = new Matrix(fields.map((field) => weighted.map((magnetic) => inner(field, magnetic))));
  const perVolt = inverse(new Matrix(fields.map((field) => conductors.voltagesOf(field))).transpose());
  const capacitance = perVolt.transpose().mmul(power).mmul(perVolt);
  const symmetric = Matrix.add(capacitance, capacitance.transpose());
  const { eigenvectorMatrix } = new EigenvalueDecomposition(symmetric.div(symmetric.max()), { assumeSymmetric: true });
  const sums = perVolt.mmul(eigenvectorMatrix).transpose().to2DArray().reverse();
  const found = sums.map((weights) => {
    const powers = weights.map((weight, m) => weight * weight * power.get(m, m));
    const total = powers.reduce((sum, own) => sum + own, 0);
    return {
      betaSquared: powers.reduce((sum, own, m) => sum + (own / total) * modes[m].betaSquared, 0),
      field: orthonormal([combine(fields, weights)])[0],
    };
  });
  const [first, second] = found.map(({ field }) => inner(alongLowerAxis(field, section), field));
  return found.length === 2 && second > first + degeneracy ? found.reverse() : found;
}

/** `number` counts from 1. Undefined where the cross-section has too few cells. */
export function solveMode(
  section: GuideSection,
  number: number,
  frequency: number,
  k: number,
  report: () => void,
): Mode | undefined {
  const size = section.edges.length;
  if (size < number) return undefined;
  const { wave, magnetic, maxIndexSquared, isUniform } = section.equations(frequency, k);
  const shift = 1.05 * k * k * maxIndexSquared;
  const matrix = shiftedMatrix(wave, shift);
  matrix.factorise(report);

  const conductors = new InnerConductors(section);
  const lines = conductors.centres.length;
  const isOneOfLines = lines > 1 && number <= lines;
  const last = isOneOfLines ? lines : number;
  const random = seededRandom();
  let basis = orthonormal(
    Array.from({ length: Math.min(size, last + spareModes) }, () =>
      Float64Array.from({ length: size }, () => random() - 0.5),
    ),
  );
  let modes: Eigenmode[] = [];
  for (let iteration = 1, before = 0; iteration <= maxIterations; iteration++) {
    report();
    const images = basis.map((vector) => matrix.solve(vector));
    const ritz = new EigenvalueDecomposition(basis.map((unit) => images.map((image) => inner(unit, image))));
    const vectors = ritz.eigenvectorMatrix;
    modes = ritz.realEigenvalues
      .map((value, n) => ({ value, betaSquared: shift - 1 / value, field: combine(images, vectors.getColumn(n)) }))
      .sort((a, b) => b.value - a.value);
    basis = orthonormal(images);
    if (Math.abs(modes[last - 1].betaSquared - before) < 1e-10 * shift) break;
    before = modes[last - 1].betaSquared;
  }

  const magneticOf = (electric: Float64Array) =>
    Float64Array.from(magnetic, (form) => form.reduce((sum, [unknown, weight]) => sum + weight * electric[unknown], 0));
  const modeOf = (betaSquared: number, electric: Float64Array): Mode => ({
    betaSquared,
    electric,
    magnetic: magneticOf(electric),
    maxIndexSquared,
    isUniform,
  });
  // In one material the speeds differ only by the mesh's error.
  if (
    isOneOfLines &&
    (section.hasOneMaterial || modes[0].betaSquared - modes[last - 1].betaSquared < degeneracy * shift)
  ) {
    const { betaSquared, field } = lineModes(modes.slice(0, lines), section, conductors, magneticOf)[number - 1];
    return { ...modeOf(betaSquared, field), conductors };
  }

  const wanted = modes[number - 1];
  const twins = modes.filter(({ betaSquared }) => Math.abs(betaSquared - wanted.betaSquared) < degeneracy * shift);
  const [electric] = orthonormal([
    twins.length === 2
      ? polarised(
          twins.map(({ field }) => field),
          section,
          twins.indexOf(wanted),
        )
      : wanted.field,
  ]);
  return modeOf(wanted.betaSquared, electric);
}
