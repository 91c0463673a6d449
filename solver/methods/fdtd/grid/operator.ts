// Everything that a time step needs, as plain numbers. It is built once; an engine only multiplies and adds.
//
// Step n takes H from time n − ½ to n + ½, then E from n to n + 1. H is stored times η₀, so both are in V/m.
// Along a periodic axis the last line is the same place as the first: see `YeeMesh.ownSlot`.

import type { Vec3 } from '../../../geometry/vector.ts';
import type { Complex } from '../../../linalg/complex.ts';
import type { SampleMap } from './sample-map.ts';
import type { Slot, YeeMesh } from './yee-mesh.ts';

/**
 * Turns a difference d along one axis into c·Δt·∂: with s = inverse·d, the result is s + ψ, where ψ ← decay·ψ + gain·s
 * is the convolution of the absorbing layers (CPML). `gain` is zero elsewhere. One value for each line or cell.
 */
export interface Derivative {
  inverse: Float64Array;
  decay: Float64Array;
  gain: Float64Array;
}

/**
 * One pole's auxiliary differential equation (ADE), by the trapezoidal rule. With P its polarisation, K = Δt·dP/dt and
 * F̄ the mean of the old and new field: ΔP = gain·F̄ + fromRate·K − fromState·P, and K ← 2ΔP − K.
 */
export interface Relaxation {
  gain: number;
  fromRate: number;
  fromState: number;
}

/**
 * F ← keep·F + drive·(±c·Δt·curl − Σ weight·(fromRate·K − fromState·P)). Both are 1 in vacuum and 0 in metal.
 * They are the update coefficients Ca and Cb, the latter normalised, with the poles' gains folded in.
 */
export interface Coefficients {
  keep: number;
  drive: number;
  poles?: { relaxation: Relaxation; weight: number }[];
}

/** The half of a step that advances one field. */
export interface FieldUpdate {
  derivatives: readonly [Derivative, Derivative, Derivative];
  /** Gives each sample's place in `coefficients`. Place 0 is vacuum. */
  samples: SampleMap;
  coefficients: Coefficients[];
}

/** A digital filter: y = b0·x + s1, then s1 ← b1·x − a1·y + s2 and s2 ← b2·x − a2·y. */
export interface Biquad {
  b0: number;
  b1: number;
  b2: number;
  a1: number;
  a2: number;
}

/** Ties a current I to one edge: the edge adds `length`·E to the voltage along the current, and E −= `deposit`·I. */
export interface Tap {
  slot: Slot;
  length: number;
  deposit: number;
}

/** A voltage source, `fraction` times a signal, in series with a current that is recorded at each step. */
export interface Feed {
  signal: number;
  fraction: number;
  record: number;
}

interface Element {
  taps: Tap[];
  resistance: number;
  /** Further impedances in series, from current to voltage. */
  impedances: Biquad[];
  feeds: Feed[];
}

/**
 * A segment of thin wire, with its current at half steps. At time n, with Ī the mean of the old and new current:
 * inductance·(I⁺ − I⁻)/Δt = Σ length·E + V(from) − V(to) + sources − resistance·Ī − Σ impedances{Ī}.
 */
export interface Branch extends Element {
  from: number;
  to: number;
  inductance: number;
}

/** Where branches meet: V ← keep·V + charge·(the current that flows in). Both are zero on metal. */
export interface Junction {
  keep: number;
  charge: number;
}

/**
 * A circuit element across some edges, solved together with them. At time n + ½, with u = Σ length·E:
 * (u⁺ + u⁻)/2 + sources = resistance·I + Σ impedances{I}.
 */
export interface LumpedElement extends Element {
  /** In place of the impedance: I = saturation·(exp(ū / thermal) − 1). */
  diode?: { saturation: number; thermal: number };
  /** A further source: `gain` times the mean of the old and new u of other edges. */
  control?: { taps: Tap[]; gain: number };
}

/**
 * A ferrite's magnetisation at one node, as m = Mu + j·Mv. With h = scales·H likewise, and h̄ the mean of its old and
 * new value: Δm = gain·h̄ − decay·m, and each H falls by its feedback times its part of Δm.
 */
export interface Gyrator {
  slots: readonly [Slot, Slot];
  scales: readonly [number, number];
  feedback: readonly [number, number];
  gain: Complex;
  decay: Complex;
}

/** A node in a Kerr medium. Its three E obey E + N = (the linear update) + (the old N), where N = strength·|E|²·E. */
export interface KerrNode {
  slots: readonly [Slot, Slot, Slot];
  strength: Vec3;
}

/** At a slanted surface each stored F is F′ + Σ effect·s, where F′ takes the plain update and s = Σ sense·F′. */
export interface NormalTerm {
  /** The taps are the E that meet there, or the H on the faces of the cell that begins there. */
  node: number;
  isMagnetic: boolean;
  taps: { slot: Slot; sense: number; effect: number }[];
}

/** A weighted field sample. */
export interface Term {
  slot: Slot;
  weight: number;
}

/** Adds weight × signal to a sample in each step. Like the curl, it is taken at the middle of that sample's step. */
export interface Injection extends Term {
  signal: number;
}

/**
 * A field that is a sum over frequencies of a product of one factor for each axis and a phasor in time. Each tap
 * adds weight·Re Σ X·Y·Z·phasor to its sample.
 */
export interface SeparableWave {
  frequencies: number;
  /** For each axis a list of factors, each with re and im for every frequency in turn. */
  factors: readonly [Float64Array[], Float64Array[], Float64Array[]];
  taps: (Term & { factors: Vec3 })[];
}

/** Records a weighted sum of the new E, or the new H, at each step. */
export interface FieldProbe {
  terms: Term[];
  record: number;
}

/**
 * A running DFT. It sums window(t, f)·F·exp(−jωt) over every `stride`-th step, with t the time of the step's new E,
 * for H as well.
 */
export interface StridedDftMonitor {
  slots: Float64Array;
  frequencies: number[];
  stride: number;
}

export interface Operator {
  mesh: YeeMesh;
  timeStep: number;
  electric: FieldUpdate;
  magnetic: FieldUpdate;
  branches: Branch[];
  junctions: Junction[];
  lumped: LumpedElement[];
  gyrators: Gyrator[];
  kerr: KerrNode[];
  normalTerms: NormalTerm[];
  injections: Injection[];
  wave?: SeparableWave;
  fieldProbes: FieldProbe[];
  monitors: StridedDftMonitor[];
  /** How many signals and records the parts above refer to. */
  signals: number;
  records: number;
}

/** What varies in time, in seconds, from outside. */
export interface Drive {
  signal(signal: number, time: number): number;
  /** The separable wave's, as re and im for each frequency. Undefined while it is off. */
  phasors?(time: number): Float64Array | undefined;
  /** For the monitors. Default 1. */
  window?(time: number, frequency: number): Complex;
}

export interface Engine {
  readonly threads: number;
  /** Advances so many steps, and gives what each record held in them. */
  advance(steps: number, drive: Drive): Float64Array[];
  /** A monitor's sums so far at one of its frequencies: re and im for each slot in turn. */
  spectrum(monitor: number, frequency: number): Float32Array;
  valueAt(slot: Slot): number;
  /** Σ (E² + η₀²H²)·volume: a measure of the field's energy that takes no account of media. */
  fieldNorm(): number;
  /** Back to step 0 and no field. */
  reset(): void;
}
