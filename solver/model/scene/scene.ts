// A design with its expressions evaluated: SI units, angles in degrees. This is all that a solver reads.
// Every item keeps `path`, its place in the design, for diagnostics and selection.

import type { LengthUnit, Measure } from '../../base/units.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import type { Axis, Vec3 } from '../../geometry/vector.ts';
import type { Accuracy } from '../design/accuracy.ts';
import type { Circuits } from './circuits.ts';
import type { MeshSize, SceneObject } from './objects.ts';
import type { TimeDomain } from './time-domain.ts';

export type * from './base.ts';
export type * from './circuits.ts';
export type * from './objects.ts';
export type * from './time-domain.ts';

export interface Plane {
  name: string;
  normal: Axis;
  at: number;
  /** Left out, the solver chooses how far the plane reaches. */
  within?: Bounds;
}

export type MovieComponent = 'E' | 'Ex' | 'Ey' | 'Ez' | 'H' | 'Hx' | 'Hy' | 'Hz';

export type Output = { path: string } & (
  | { type: 'farField' | 'bistaticRcs' | 'surfaceCurrent'; frequency: number }
  | { type: 'sar'; frequency: number; normalize?: 'accepted' | 'forward'; power?: number }
  | { type: 'characteristicModes'; frequency: number; count: number }
  | { type: 'rcsSweep'; theta: number; phi: number[] }
  | { type: 'rcs' | 'reflection' | 'resonances' }
  | { type: 'probe'; name: string; position: Vec3 }
  | ({ type: 'fieldPlane'; frequency: number } & Plane)
  | ({ type: 'movie'; component: MovieComponent } & Plane)
);

/** Both vectors have unit length, and are at right angles. */
export interface PlaneWave {
  direction: Vec3;
  polarization: Vec3;
  amplitude: number;
  /** E is amplitude · (polarization − j · ellipticity · direction × polarization). */
  ellipticity?: number;
}

export interface Scene extends Circuits, TimeDomain {
  name: string;
  /** For display only. */
  unit: LengthUnit;
  parameters: ReadonlyMap<string, Measure>;
  objects: SceneObject[];
  planeWave?: PlaneWave;
  /** In the design's order. */
  frequencies: number[];
  outputs: Output[];
  mesh: MeshSize & { accuracy: Accuracy; cell?: number; refinements: (Bounds & { cell: number; path: string })[] };
}

/** The frequencies of the outputs of some kinds, each once. */
export function outputFrequencies(scene: Scene, ...types: Output['type'][]): number[] {
  const wanted = scene.outputs.filter(({ type }) => types.length === 0 || types.includes(type));
  return [...new Set(wanted.flatMap((output) => ('frequency' in output ? [output.frequency] : [])))];
}

const hasAntenna = ({ ports, sources }: Scene) => ports.length + sources.length > 0;

/** Where a gain is wanted. */
export const farFieldFrequencies = (scene: Scene): number[] =>
  hasAntenna(scene) ? outputFrequencies(scene, 'farField') : [];

/** Where a bistatic cross-section is wanted. Under a plane wave alone, a far-field output asks for one. */
export const scatteringFrequencies = (scene: Scene): number[] =>
  hasAntenna(scene) ? outputFrequencies(scene, 'bistaticRcs') : outputFrequencies(scene, 'bistaticRcs', 'farField');

/** Every frequency at which a solver must know the ports' response: ascending, each once. */
export function solvedFrequencies(scene: Scene): number[] {
  return [...new Set([...scene.frequencies, ...outputFrequencies(scene)])].sort((a, b) => a - b);
}

/** Where wire currents are kept: at the far-field outputs, or with none, in the middle of the sweep. */
export function currentFrequencies(scene: Scene): number[] {
  const atFarFields = farFieldFrequencies(scene);
  return atFarFields.length > 0 ? atFarFields : [scene.frequencies[Math.floor(scene.frequencies.length / 2)]];
}
