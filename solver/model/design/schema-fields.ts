// The kinds of field that the design format is made of. Titles, descriptions and dimensions feed the text editor
// and the panels.
import { z } from 'zod';
import type { Dimension } from '../../base/units.ts';

export const expression = () => z.union([z.number(), z.string()]);
export const quantity = (dimension: Dimension, title: string, description: string) =>
  expression().meta({ dimension, title, description });
export const triple = (dimension: Dimension) => {
  const along = (axis: string) => expression().meta({ dimension, title: axis });
  return z.tuple([along('x'), along('y'), along('z')]);
};
export const point = (title: string, description: string) => triple('length').meta({ title, description });
export const onceOrPerAxis = (dimension: Dimension, title: string, description: string) =>
  z.union([expression(), triple(dimension)]).meta({ dimension, title, description });
export const name = z.string().meta({ title: 'Name' });

export const corners = {
  min: point('Min', 'The corner with the lowest coordinates.'),
  max: point('Max', 'The corner with the highest coordinates.'),
};

export const frequency = quantity('frequency', 'Frequency', 'In Hz, or with a unit such as "2.4 GHz".');

export const directions = ['+x', '-x', '+y', '-y', '+z', '-z'] as const;
/** A line or rectangle, with a direction through it. */
export const region = { ...corners, direction: z.enum(directions).meta({ title: 'Direction' }) };
