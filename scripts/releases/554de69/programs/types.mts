// Uses every exported type, and every member of each. It is type-checked, and never run.
import {
  type Assessment, assessDesign, type CheckpointRequest, type Complex, chooseSolver, type Design, designFromTemplate,
  type Diagnostic, type Estimate, type Plan, type Progress, parseDesign, Refusal, type Resources, type Run,
  readDesignJson, removeCheckpoint, runScript, type ScriptOptions, type SolveContext, type SolverId, solveDesign,
  type Verification, verifyDesign, writeDesignJson,
} from 'fieldwright';

// What a program reads. A list of choices is read as a string, so that it may grow.
type Pair = readonly [number, number];
type Point = readonly [number, number, number];
type Numbers<Key extends string> = Record<Key, number>;
type Remark = { severity: string; message: string; path: string; related?: string[] };
type Signal = { name: string; unit: string; start: number; interval: number; values: Float32Array };
type Grid = { name: string; normal: number; at: number; u: number[]; v: number[] };
type Frames = Grid & { component: string; interval: number; frames: Float32Array };
type Sheet = { frequency: number; corners: Float32Array; current: Float32Array };
type Cube = { center: Point; side: number; kind: string; background: number };
type Verified = {
  meshes: { accuracy: string; size: number; seconds: number }[];
  figures: {
    name: string; frequency?: number; values: (number | null)[]; value: number; error?: number; runError?: number;
    trend: string; order?: number;
  }[];
};
type Results = {
  solver: string;
  frequencies: number[];
  ports: { name: string; referenceImpedance: number; impedance: Pair[] }[];
  s: Pair[][][];
  farField: (Numbers<'frequency' | 'maxGain' | 'maxDirectivity' | 'theta' | 'phi' | 'efficiency'> & {
    losses?: Record<string, number>;
    polarization?: { axialRatio: number; tilt: number; sense: string };
    frontToBack?: number; beamwidthTheta?: number; beamwidthPhi?: number;
    pattern: { step: number; gainTheta: Float32Array; gainPhi: Float32Array; phase?: Float32Array };
  })[];
  currents: { wire: string; frequency: number; points: Point[]; positions: number[]; current: Pair[] }[];
  convergence?: { frequency: number; steps: { unknowns: number; impedance: Pair }[] };
  noise?: { frequency: number; minNoiseFigure: number; optimumReflection: Pair; noiseResistance: number }[];
  verification?: Verified;
  stats: Partial<Numbers<'cells' | 'steps' | 'unknowns' | 'threads' | 'memoryBytes'>> & {
    setupSeconds: number; solveSeconds: number; interpolation?: Numbers<'solved' | 'error'>;
  };
  diagnostics: Remark[];
  characteristicModes?: {
    frequency: number; modes: Numbers<'eigenvalue' | 'significance' | 'angle'>[]; surfaceCurrents?: Sheet[];
  }[];
  rcs?: number[];
  rcsSweep?: Numbers<'frequency' | 'theta' | 'phi' | 'vv' | 'hh'>[];
  bistaticRcs?: (Numbers<'frequency' | 'scatteringCrossSection' | 'max' | 'theta' | 'phi'> & {
    pattern: { step: number; rcsTheta: Float32Array; rcsPhi: Float32Array };
  })[];
  received?: { name: string; voltage: Pair[] }[];
  reflectance?: number[];
  transmittance?: number[];
  resonances?: { frequency: number; q: number | null }[];
  sar?: (Numbers<'frequency' | 'absorbedPower' | 'mass' | 'wholeBody' | 'peakLocal'> & {
    normalization: { to: string };
    method: string;
    peak1g?: number; peak10g?: number; cube1g?: Cube; cube10g?: Cube;
    tissues: { name: string; mass: number; absorbedPower: number; sar: number }[];
    balance?: Numbers<'accepted' | 'radiated' | 'unaccounted'> & {
      forward?: number; reflected?: number; absorbed: Record<string, number>;
    };
    volume: { lines: readonly [number[], number[], number[]]; sar: Float32Array; tissue: Uint16Array };
  })[];
  probes?: {
    name: string; position: Point; e: (readonly [Pair, Pair, Pair])[]; h: (readonly [Pair, Pair, Pair])[];
    time?: Signal[];
  }[];
  fieldPlanes?: (Grid & { frequency: number; e: Float32Array; h: Float32Array })[];
  movies?: Frames[];
  surfaceCurrents?: Sheet[];
  planarPatterns?: { frequency: number; flatAxis: number; quantity: string; step: number; tm: number[]; te: number[] }[];
  signals?: Signal[];
};
type Cost = Partial<Numbers<'cells' | 'steps' | 'unknowns' | 'triangles' | 'leastAngle'>> & Numbers<'memoryBytes' | 'seconds'>;
type Planned = { solver: string; diagnostics: Remark[]; estimate?: Cost };

/** With every key required, since a type that has lost an optional key is still assignable. */
type Whole<T> = T extends Float32Array | Uint16Array ? T : T extends object ? { [K in keyof T]-?: Whole<T[K]> } : T;
type Holds<Present extends Released, Released, _Whole extends Whole<Released>> = Present;
export type Read = [
  Holds<Run, Results, Whole<Run>>,
  Holds<Verification, Verified, Whole<Verification>>,
  Holds<Complex, Pair, Whole<Complex>>,
  Holds<Diagnostic, Remark, Whole<Diagnostic>>,
  Holds<Estimate, Cost, Whole<Estimate>>,
  Holds<Plan, Planned, Whole<Plan>>,
  Holds<Assessment, { diagnostics: Remark[]; plans: Planned[] }, Whole<Assessment>>,
  Holds<Progress, { stage: string; fraction: number; movies?: Frames[]; stopsSlowly?: boolean }, Whole<Progress>>,
];
export const scale = ({ sar = [] }: Run): number[] =>
  sar.map(({ normalization: by }) => (by.to === 'planeWave' ? by.amplitude : by.to === 'accepted' ? by.power : 0));

// What a program writes.
const solvers: SolverId[] = ['fdtd', 'mom', 'hallen'];
export const sources: Run['solver'][] = [...solvers, 'touchstone'];
export const severities: Diagnostic['severity'][] = ['error', 'warning', 'info'];
export const trends: Verification['figures'][number]['trend'][] = ['regular', 'settled', 'irregular', 'unsettled', 'incomplete'];
export const impedance: Complex = [50, 0];
const resources: Resources = { threads: 1, memoryBytes: 1e9 };
const checkpoint: CheckpointRequest = { path: 'a.state', intervalSeconds: 60, leastSeconds: 10 };
const context: SolveContext = { threads: 1, memoryBytes: 1e9, checkpoint, tell(_: Diagnostic) {}, report(_: Progress) {} };
export const leastContext: SolveContext = { ...resources, checkpoint: { path: 'a.state' }, report() {} };
const scriptOptions: ScriptOptions = { print(_: string) {}, set: { L: 1, f: '1 GHz' }, seconds: 5 };

const design: Design = parseDesign(JSON.parse('{}') as unknown);
export const designs: Design[] = [readDesignJson('{}'), designFromTemplate('yagi', '145 MHz'), designFromTemplate('yagi', 145e6)];
export const text: string = writeDesignJson(design);
export const scripted: Promise<Design>[] = [runScript(''), runScript('', design), runScript('', design, scriptOptions)];
export const chosen: SolverId[] = [chooseSolver(design), chooseSolver(design, resources)];
export const assessments: Assessment[] = [assessDesign(design, solvers), assessDesign(design, solvers, resources)];
export const runs: Promise<Run>[] = [solveDesign, verifyDesign].flatMap((solve) => [
  solve(design, 'mom'), solve(design, 'fdtd', { threads: 1 }), solve(design, 'fdtd', context),
]);
removeCheckpoint('a.state');
const refusal = new Refusal([{ severity: 'error', message: '', path: '' }]);
export const refused: [Error, Diagnostic[]] = [refusal, refusal.diagnostics];
