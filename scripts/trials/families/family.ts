// A family draws ordinary designs of one kind. Each is drawn for a wavelength of about 1 m, and scaled afterwards.
import { c0 } from '../../../solver/base/constants.ts';
import type { Vec3 } from '../../../solver/geometry/vector.ts';
import type { Design, DesignObject, DesignPort } from '../../../solver/model/design/schema.ts';
import type { Random } from './random.ts';

/** A closed form's value for a figure, and how far the form itself may be off, in the figure's unit. */
export interface Answer {
  value: number;
  doubt: number;
}

export type Drawn = Omit<Design, 'format'>;

export interface Drawing {
  design: Drawn;
  /** The figures that a designer would read, by their names in a verification. */
  figures: string[];
  answers?: Record<string, Answer>;
}

export type Family = (random: Random) => Drawing;

export type Point = [number, number, number];

export const within = (value: number, fraction = 0): Answer => ({ value, doubt: fraction * Math.abs(value) });

/** In multiples of the frequency whose wavelength is 1 m. */
export const band = (from: number, to: number, count = 41) => ({ from: from * c0, to: to * c0, count });

export const pattern = (frequency = 1) => [{ type: 'farField' as const, frequency: frequency * c0 }];

export const wire = (name: string, radius: number, ...points: Point[]): DesignObject => ({
  type: 'wire',
  name,
  material: 'pec',
  radius,
  points,
});

export const box = (name: string, material: string, min: Point, max: Point): DesignObject => ({
  type: 'box',
  name,
  material,
  min,
  max,
});

export const wirePort = (name: string, at = 0.5): DesignPort => ({ type: 'wire', name: `on ${name}`, wire: name, at });

/** A lumped port that is a line along z, about which a design may be turned. */
export const linePort = ([x, y, z]: Vec3, length: number): DesignPort => ({
  type: 'lumped',
  name: 'feed',
  min: [x, y, z],
  max: [x, y, z + length],
  direction: '+z',
});

export const resonant = ['resonance', 'resistanceAtResonance'];
