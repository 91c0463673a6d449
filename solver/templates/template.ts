import type { Design, DesignObject, Quantity } from '../model/design/schema.ts';

/** An antenna in terms of two parameters that it is given: the frequency `f` and the wavelength `lambda`. */
export interface Template {
  title: string;
  /** One line, for a gallery. */
  summary: string;
  /** Half the width of the sweep, as a fraction of the frequency. */
  sweep: number;
  design: Omit<Design, 'format' | 'name' | 'unit' | 'frequencies' | 'outputs'>;
}

export type Point = [Quantity, Quantity, Quantity];

export function wire(name: string, points: Point[], radius = 'radius'): DesignObject {
  return { type: 'wire', name, material: 'pec', points, radius };
}

export function box(name: string, min: Point, max: Point, material = 'pec'): DesignObject {
  return { type: 'box', name, material, min, max };
}

/** A wire along y, with its middle on the x axis. */
export const element = (name: string, x: Quantity, length: string, radius?: string): DesignObject =>
  wire(
    name,
    [
      [x, `-${length}/2`, 0],
      [x, `${length}/2`, 0],
    ],
    radius,
  );
