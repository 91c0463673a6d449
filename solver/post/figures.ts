// The few numbers that sum up a run. A figure that the sweep does not show is left out.
import { abs, add, type Complex, scale, subtract } from '../linalg/complex.ts';
import type { FarField, Run } from '../results/run.ts';
import { decibels, type PortSample, portSweep, reflectionOf } from './sweep.ts';

export interface HeadlineFigures {
  /** Where the reactance passes through zero; of several, the best matched. */
  resonance?: { frequency: number; resistance: number };
  /** The least reflection, in dB. With `atEdge` it is at an end of the sweep, and a better one may lie beyond. */
  bestMatch?: { frequency: number; s11: number; atEdge: boolean };
  /** The band round the best match with reflection under −10 dB, where both its edges are in the sweep. */
  bandwidth?: { from: number; to: number; width: number };
  /** At the solved frequency nearest to the far field's, or with no far field, in the middle of the sweep. */
  impedance?: { frequency: number; value: Complex; s11: number };
  /** Gain and directivity are in dBi, toward (theta, phi). */
  radiation?: { frequency: number; gain: number; directivity: number; efficiency: number; theta: number; phi: number };
  /** Of the same far field. */
  beam?: Pick<FarField, 'frontToBack' | 'beamwidthTheta' | 'beamwidthPhi' | 'polarization'>;
  losses?: FarField['losses'];
}

/** The second run's figures less the first's. Figures at unlike frequencies are not compared. */
export interface FigureDifferences {
  /** These three are relative to the mean of the two. */
  resonance?: number;
  bestMatch?: number;
  bandwidth?: number;
  /** Ω */
  resistanceAtResonance?: number;
  impedance?: Complex;
  /** dB */
  bestS11?: number;
  s11?: number;
  gain?: number;
  directivity?: number;
  efficiency?: number;
}

export interface FigureChoice {
  /** An index into `run.ports`. Default 0. */
  port?: number;
  /** Default: that of the first far field. */
  farFieldFrequency?: number;
  /** Where to give the impedance, so that runs with unlike sweeps compare. It is interpolated where the sweep allows. */
  impedanceFrequency?: number;
}

const matchedDecibels = -10;
/** Across a wider step, such as from one band to the next, nothing is interpolated. */
const widestStep = 0.12;
/** Nor where Γ moves by more than this, about a quarter of the way across the Smith chart. */
const longestReflectionStep = 0.6;
const subdivisions = 64;

const isResolved = (a: PortSample, b: PortSample) =>
  b.frequency - a.frequency <= widestStep * b.frequency &&
  abs(subtract(a.reflection, b.reflection)) <= longestReflectionStep;

/**
 * The sample a fraction t of the way between two others. Impedance is nearly linear in frequency about a series
 * resonance, and admittance about a parallel one, which is the only place where reactance falls.
 */
function between(a: PortSample, b: PortSample, t: number, reference: number): PortSample {
  const isParallel = b.impedance[1] < a.impedance[1] && abs(a.impedance) * abs(b.impedance) > 0;
  const flip = (z: Complex): Complex => (isParallel ? scale([z[0], -z[1]], 1 / abs(z) ** 2) : z);
  const impedance = flip(add(scale(flip(a.impedance), 1 - t), scale(flip(b.impedance), t)));
  const frequency = a.frequency + t * (b.frequency - a.frequency);
  return { frequency, impedance, reflection: reflectionOf(impedance, reference) };
}

/** Fine steps from `a` to `b`, or the two alone where the sweep does not resolve what lies between. */
function refine(a: PortSample, b: PortSample, reference: number): PortSample[] {
  if (!isResolved(a, b)) return [a, b];
  return Array.from({ length: subdivisions + 1 }, (_, i) => between(a, b, i / subdivisions, reference));
}

/** Where `level` passes through zero between two neighbours. */
function crossing(a: PortSample, b: PortSample, reference: number, level: (sample: PortSample) => number) {
  if (level(a) * level(b) > 0 || level(a) === level(b) || !isResolved(a, b)) return undefined;
  const steps = refine(a, b, reference);
  const i = steps.findIndex((step, i) => i > 0 && level(steps[i - 1]) * level(step) <= 0);
  if (i < 0) return Math.abs(level(a)) < Math.abs(level(b)) ? a : b;
  const [low, high] = [steps[i - 1], steps[i]];
  return between(low, high, level(low) / (level(low) - level(high)), reference);
}

const bestMatched = (samples: PortSample[]) =>
  samples.reduce((a, b) => (abs(b.reflection) < abs(a.reflection) ? b : a));

function findResonance(sweep: PortSample[], reference: number): HeadlineFigures['resonance'] {
  const zeros = sweep.slice(1).flatMap((b, i) => crossing(sweep[i], b, reference, (s) => s.impedance[1]) ?? []);
  if (zeros.length === 0) return undefined;
  const { frequency, impedance } = bestMatched(zeros);
  return { frequency, resistance: impedance[0] };
}

function findMatch(sweep: PortSample[], reference: number): Pick<HeadlineFigures, 'bestMatch' | 'bandwidth'> {
  if (sweep.length < 2) return {};
  const nearest = sweep.indexOf(bestMatched(sweep));
  const around = sweep.slice(Math.max(0, nearest - 1), nearest + 2);
  const best = bestMatched([sweep[nearest], ...around.slice(1).flatMap((b, i) => refine(around[i], b, reference))]);
  const { frequency } = best;
  const atEdge = frequency === sweep[0].frequency || frequency === sweep[sweep.length - 1].frequency;
  const bestMatch = { frequency, s11: decibels(best.reflection), atEdge };

  const excess = (sample: PortSample) => decibels(sample.reflection) - matchedDecibels;
  function edge(outward: PortSample[]): number | undefined {
    const path = [best, ...outward];
    const i = path.findIndex((sample) => excess(sample) > 0);
    if (i < 1) return undefined;
    const pairs = path.slice(1, i + 1).map((b, j) => [path[j], b].sort((p, q) => p.frequency - q.frequency));
    if (!pairs.every(([a, b]) => isResolved(a, b))) return undefined;
    return crossing(pairs[i - 1][0], pairs[i - 1][1], reference, excess)?.frequency;
  }
  const from = edge(sweep.filter((sample) => sample.frequency < frequency).reverse());
  const to = edge(sweep.filter((sample) => sample.frequency > frequency));
  return { bestMatch, bandwidth: from && to ? { from, to, width: to - from } : undefined };
}

export function headlineFigures(run: Run, choice: FigureChoice = {}): HeadlineFigures {
  const { port = 0, farFieldFrequency, impedanceFrequency } = choice;
  const wanted = farFieldFrequency ?? run.farField[0]?.frequency;
  const field = run.farField.find(({ frequency }) => frequency === wanted);
  const radiation = field && {
    frequency: field.frequency,
    gain: field.maxGain,
    directivity: field.maxDirectivity,
    efficiency: field.efficiency,
    theta: field.theta,
    phi: field.phi,
  };
  const { frontToBack, beamwidthTheta, beamwidthPhi, polarization, losses }: Partial<FarField> = field ?? {};
  const radiated = {
    radiation,
    beam: polarization && { frontToBack, beamwidthTheta, beamwidthPhi, polarization },
    losses,
  };
  const sweep = portSweep(run, port);
  if (sweep.length === 0) return radiated;
  const reference = run.ports[port].referenceImpedance;
  const target = impedanceFrequency ?? wanted ?? sweep[Math.floor(sweep.length / 2)].frequency;
  let spot = sweep.reduce((a, b) => (Math.abs(b.frequency - target) < Math.abs(a.frequency - target) ? b : a));
  const after = sweep.findIndex(({ frequency }) => frequency > target);
  if (impedanceFrequency && spot.frequency !== target && after > 0 && isResolved(sweep[after - 1], sweep[after])) {
    const [a, b] = [sweep[after - 1], sweep[after]];
    spot = { ...between(a, b, (target - a.frequency) / (b.frequency - a.frequency), reference), frequency: target };
  }
  return {
    resonance: findResonance(sweep, reference),
    ...findMatch(sweep, reference),
    impedance: { frequency: spot.frequency, value: spot.impedance, s11: decibels(spot.reflection) },
    ...radiated,
  };
}

export function figureDifferences(first: HeadlineFigures, second: HeadlineFigures): FigureDifferences {
  const relative = (a: number, b: number) => (2 * (b - a)) / (a + b);
  const compare = <T>(a: T | undefined, b: T | undefined, differences: (a: T, b: T) => FigureDifferences | false) =>
    (a && b && differences(a, b)) || {};
  return {
    ...compare(first.resonance, second.resonance, (a, b) => ({
      resonance: relative(a.frequency, b.frequency),
      resistanceAtResonance: b.resistance - a.resistance,
    })),
    ...compare(
      first.bestMatch,
      second.bestMatch,
      (a, b) => !a.atEdge && !b.atEdge && { bestMatch: relative(a.frequency, b.frequency), bestS11: b.s11 - a.s11 },
    ),
    ...compare(first.bandwidth, second.bandwidth, (a, b) => ({ bandwidth: relative(a.width, b.width) })),
    ...compare(
      first.impedance,
      second.impedance,
      (a, b) => a.frequency === b.frequency && { impedance: subtract(b.value, a.value), s11: b.s11 - a.s11 },
    ),
    ...compare(
      first.radiation,
      second.radiation,
      (a, b) =>
        a.frequency === b.frequency && {
          gain: b.gain - a.gain,
          directivity: b.directivity - a.directivity,
          efficiency: b.efficiency - a.efficiency,
        },
    ),
  };
}
