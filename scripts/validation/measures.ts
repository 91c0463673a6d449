// The figures that a reference can give: how each is read from a run, and how its error is counted.
import { abs, type Complex, subtract } from '../../solver/linalg/complex.ts';
import type { Run } from '../../solver/results/run.ts';

export type Values = number[] | Complex[];

interface Measure<T extends Values> {
  label: string;
  /** `%` prints a fraction as a percentage. */
  unit: '' | '%' | 'dB';
  read(run: Run): T;
  error(solved: T, reference: T): number;
}

const inDecibels = (power: number) => 10 * Math.log10(power);
const absolute = (a: number, b: number) => Math.abs(a - b);
const relative = (a: number, b: number) => Math.abs(a / b - 1);

/** A value that is missing or one too many, as a lost or a false resonance gives, is an infinite error. */
const pairwise = <T>(solved: T[], reference: T[], error: (a: T, b: T) => number) =>
  solved.length === reference.length ? solved.map((value, i) => error(value, reference[i])) : [Infinity];

function worstOf(label: string, unit: Measure<number[]>['unit'], read: (run: Run) => number[] | undefined) {
  const error = unit === '%' ? relative : absolute;
  return {
    label,
    unit,
    read: (run) => read(run) ?? [],
    error: (solved, reference) => Math.max(...pairwise(solved, reference, error)),
  } satisfies Measure<number[]>;
}

const magnitudes = (run: Run, row: number) => run.s.map((matrix) => abs(matrix[row][0]));

/** The mean over the angles, since the depth of a null says little. The reference is in dBsm. */
const sweptRcs = (polarization: 'vv' | 'hh'): Measure<number[]> => ({
  label: `RCS, ${polarization.toUpperCase()}`,
  unit: 'dB',
  read: (run) => run.rcsSweep?.map((point) => inDecibels(point[polarization])) ?? [],
  error: (solved, reference) => pairwise(solved, reference, absolute).reduce((a, b) => a + b) / reference.length,
});

/** The frequencies at which |S11| has a local minimum under −3 dB. */
function dipsOf(run: Run): number[] {
  const s11 = magnitudes(run, 0);
  return run.frequencies.filter((_, i) => s11[i] < 10 ** (-3 / 20) && s11[i] < s11[i - 1] && s11[i] <= s11[i + 1]);
}

function bestMatchOf(run: Run): number[] {
  const s11 = magnitudes(run, 0);
  return [run.frequencies[s11.indexOf(Math.min(...s11))]];
}

const impedance: Measure<Complex[]> = {
  label: 'Impedance',
  unit: '',
  read: (run) => run.ports[0].impedance,
  error: (solved, reference) =>
    Math.max(...pairwise(solved, reference, (a, b) => abs(subtract(a, b)) / (abs(a) + abs(b)))),
};

const rcs: Measure<number[]> = {
  ...worstOf('RCS', 'dB', (run) => run.rcs),
  error: (solved, reference) => Math.max(...pairwise(solved, reference, (a, b) => Math.abs(inDecibels(a / b)))),
};

/** A measured curve names its clear dips only, so each is held to the nearest that was solved. */
const dips: Measure<number[]> = {
  ...worstOf('Dips of S11', '%', dipsOf),
  error: (solved, reference) => Math.max(...reference.map((f) => Math.min(...solved.map((dip) => relative(dip, f))))),
};

export const measures = {
  impedance,
  gain: worstOf('Gain', 'dB', (run) => run.farField.map(({ maxGain }) => maxGain)),
  efficiency: worstOf('Efficiency', '', (run) => run.farField.map(({ efficiency }) => efficiency)),
  s11: worstOf('Magnitude of S11', '', (run) => magnitudes(run, 0)),
  s21: worstOf('Magnitude of S21', '', (run) => magnitudes(run, 1)),
  bestMatch: worstOf('Best match', '%', bestMatchOf),
  dips,
  reflectance: worstOf('Reflectance', '', (run) => run.reflectance),
  transmittance: worstOf('Transmittance', '', (run) => run.transmittance),
  resonances: worstOf('Resonances', '%', (run) => run.resonances?.map(({ frequency }) => frequency)),
  rcs,
  rcsVv: sweptRcs('vv'),
  rcsHh: sweptRcs('hh'),
  absorbedPower: worstOf('Absorbed power', '%', (run) => run.sar?.map(({ absorbedPower }) => absorbedPower)),
  peak1g: worstOf('Peak SAR, 1 g', '%', (run) => run.sar?.flatMap(({ peak1g }) => peak1g ?? [])),
  peak10g: worstOf('Peak SAR, 10 g', '%', (run) => run.sar?.flatMap(({ peak10g }) => peak10g ?? [])),
} satisfies Record<string, Measure<Values>>;

export type FigureName = keyof typeof measures;

export const measureOf = (name: FigureName): Measure<Values> => measures[name];
