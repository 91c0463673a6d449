// The results of a run beyond its ports and its far field. Each is there only if an output asked for it.
//
// Fields are those of the plane wave and point sources, at their own amplitudes, with any ports terminated. Without
// these they are those of the ports' drive, as for the far field.
import type { Axis, Vec3 } from '../geometry/vector.ts';
import type { Complex } from '../linalg/complex.ts';
import type { MovieComponent } from '../model/scene/scene.ts';
import type { SarResult } from './sar-results.ts';

export type ComplexVector = readonly [x: Complex, y: Complex, z: Complex];

/** Samples `interval` seconds apart, from `start`. */
export interface TimeSignal {
  name: string;
  /** Such as V, A, V/m. */
  unit: string;
  start: number;
  interval: number;
  values: Float32Array;
}

export interface ProbeResult {
  name: string;
  position: Vec3;
  /** V/m and A/m at each of the run's frequencies. */
  e: ComplexVector[];
  h: ComplexVector[];
  /** Ex, Ey, Ez, Hx, Hy, Hz, from a solver in the time domain. */
  time?: TimeSignal[];
}

/** Points on a plane. `u` and `v` lie along the two axes that follow the normal cyclically, and `u` runs fastest. */
export interface PlaneGrid {
  name: string;
  normal: Axis;
  at: number;
  u: number[];
  v: number[];
}

export interface FieldPlane extends PlaneGrid {
  frequency: number;
  /** Six numbers a point: re and im of x, y and z. V/m and A/m. */
  e: Float32Array;
  h: Float32Array;
}

export interface Movie extends PlaneGrid {
  component: MovieComponent;
  /** Seconds between frames. The first is at `interval`. */
  interval: number;
  /** One number a point, frame after frame. V/m or A/m. */
  frames: Float32Array;
}

/** The current on metal surfaces, as flat pieces with three corners each. */
export interface SurfaceCurrent {
  frequency: number;
  /** Nine numbers a triangle. */
  corners: Float32Array;
  /** Six numbers a triangle: re and im of x, y and z, in A/m. On a sheet, the sum of both sides. */
  current: Float32Array;
}

/** A pattern in a 2D design's plane. Angles turn about the flat axis, from the axis that follows it cyclically. */
export interface PlanarPattern {
  frequency: number;
  flatAxis: Axis;
  /** Gain as a ratio to a line source, or under a plane wave, echo width in metres. */
  quantity: 'gain' | 'echoWidth';
  /** In degrees, from 0 up to but not including 360. */
  step: number;
  /** With E along the flat axis (TM), and with E in the plane (TE). */
  tm: number[];
  te: number[];
}

/** In m², on the grid of a `Pattern`. */
export interface BistaticRcs {
  frequency: number;
  /** Integrated over all directions. */
  scatteringCrossSection: number;
  max: number;
  theta: number;
  phi: number;
  pattern: { step: number; rcsTheta: Float32Array; rcsPhi: Float32Array };
}

export interface CharacteristicMode {
  /** λ: 0 at resonance, and positive where the mode stores more magnetic energy than electric. */
  eigenvalue: number;
  /** 1/|1 + jλ| */
  significance: number;
  /** 180° − atan λ */
  angle: number;
}

export interface CharacteristicModes {
  frequency: number;
  /** The most significant first. */
  modes: CharacteristicMode[];
  /** For each mode as it radiates 1 W, where there are metal surfaces. */
  surfaceCurrents?: SurfaceCurrent[];
}

export interface FieldResults {
  characteristicModes?: CharacteristicModes[];
  /** m² back toward the plane wave's source, at each frequency. In 2D, the echo width in metres. */
  rcs?: number[];
  rcsSweep?: { frequency: number; theta: number; phi: number; vv: number; hh: number }[];
  bistaticRcs?: BistaticRcs[];
  /** The voltage that the plane wave leaves across each port's reference impedance, at each frequency. */
  received?: { name: string; voltage: Complex[] }[];
  reflectance?: number[];
  transmittance?: number[];
  /** Ascending. `q` is null above 100,000, where no decay can be measured. */
  resonances?: { frequency: number; q: number | null }[];
  sar?: SarResult[];
  probes?: ProbeResult[];
  fieldPlanes?: FieldPlane[];
  movies?: Movie[];
  surfaceCurrents?: SurfaceCurrent[];
  planarPatterns?: PlanarPattern[];
  /** The waveform, and the voltage and current of each port and device. */
  signals?: TimeSignal[];
}
