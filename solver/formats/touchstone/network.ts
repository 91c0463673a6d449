// A network as a Touchstone file holds it, and its other parameters.
import { type Complex, scale } from '../../linalg/complex.ts';
import { driveSeparately, driveTogether, impedanceAt, scatteringMatrix } from '../../post/network.ts';
import { ascendingIndices } from '../../post/sweep.ts';
import type { NoisePoint, Run } from '../../results/run.ts';
import type { PortResponse } from '../../results/solver.ts';

export type Matrix = Complex[][];

export interface Network {
  /** Ascending, each once. */
  frequencies: number[];
  names: string[];
  references: number[];
  /** `[frequency][row][column]` */
  s: Matrix[];
  noise: NoisePoint[];
}

export type Parameter = 'S' | 'Y' | 'Z' | 'H' | 'G';

/** Whether a port's current is the independent variable, and not its voltage. */
const takesCurrent = (parameter: Parameter, port: number) =>
  parameter === 'Z' || (parameter === 'H' && port === 0) || (parameter === 'G' && port === 1);

const unit = (i: number, j: number): Complex => [i === j ? 1 : 0, 0];
const square = (size: number, entry: (i: number, j: number) => Complex): Matrix =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));

/** With a unit wave into each port in turn: V = (a + b)·√R and I = (a − b)/√R. */
function responseOf(s: Matrix, references: number[]): PortResponse {
  const waves = (sign: 1 | -1) =>
    square(s.length, (e, p) =>
      scale([unit(e, p)[0] + sign * s[p][e][0], sign * s[p][e][1]], references[p] ** (sign / 2)),
    );
  return { frequency: 0, voltages: waves(1), currents: waves(-1) };
}

const scatteringOf = (response: PortResponse, references: number[]) =>
  scatteringMatrix(driveSeparately(response, references), references);

/** Like the two that follow, it throws where the matrix that is asked for does not exist. */
export function toScattering(matrix: Matrix, parameter: Parameter, references: number[]): Matrix {
  if (parameter === 'S') return matrix;
  const part = (isCurrent: boolean) =>
    square(matrix.length, (e, p) => (takesCurrent(parameter, p) === isCurrent ? unit(e, p) : matrix[p][e]));
  return scatteringOf({ frequency: 0, voltages: part(false), currents: part(true) }, references);
}

export function fromScattering(s: Matrix, parameter: 'S' | 'Y' | 'Z', references: number[]): Matrix {
  if (parameter === 'S') return s;
  const response = responseOf(s, references);
  const columns = s.map((_, e) => {
    const sources = s.map((_, p) => ({ voltage: unit(e, p), current: parameter === 'Z' ? unit(e, p) : undefined }));
    return driveTogether(response, sources)[parameter === 'Z' ? 'voltages' : 'currents'];
  });
  return square(s.length, (i, j) => columns[j][i]);
}

export const renormalised = (s: Matrix, from: number[], to: number[]): Matrix =>
  from.every((reference, p) => reference === to[p]) ? s : scatteringOf(responseOf(s, from), to);

export function networkOf(run: Run): Network {
  const order = ascendingIndices(run);
  return {
    frequencies: order.map((i) => run.frequencies[i]),
    names: run.ports.map(({ name }) => name),
    references: run.ports.map(({ referenceImpedance }) => referenceImpedance),
    s: order.map((i) => run.s[i]),
    noise: run.noise ?? [],
  };
}

/** Each port's impedance is that with the others terminated in their references. */
export function runOfNetwork({ frequencies, names, references, s, noise }: Network): Run {
  const impedanceOf = (matrix: Matrix, p: number) => {
    const { voltages, currents } = responseOf([[matrix[p][p]]], [references[p]]);
    return impedanceAt({ weights: [], voltages: voltages[0], currents: currents[0] }, 0);
  };
  return {
    solver: 'touchstone',
    frequencies,
    ports: names.map((name, p) => ({
      name,
      referenceImpedance: references[p],
      impedance: s.map((matrix) => impedanceOf(matrix, p)),
    })),
    s,
    ...(noise.length > 0 && { noise }),
    farField: [],
    currents: [],
    stats: { setupSeconds: 0, solveSeconds: 0 },
    diagnostics: [],
  };
}
