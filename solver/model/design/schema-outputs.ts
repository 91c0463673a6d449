import { z } from 'zod';
import { frequency, name, point, quantity } from './schema-fields.ts';

const plane = {
  name,
  normal: z.enum(['x', 'y', 'z']).meta({ title: 'Normal' }),
  at: quantity('length', 'Position', 'Along the normal.'),
  min: point('Min', 'With max, limits the plane to a box. Default: around the model.').optional(),
  max: point('Max', 'With min, limits the plane to a box. Default: around the model.').optional(),
};

const frequencyOrMiddle = quantity('frequency', 'Frequency', 'In Hz, or with a unit. Default: mid-sweep.').optional();

export const outputSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('farField'), frequency: frequencyOrMiddle }),
  z.strictObject({
    type: z.literal('sar'),
    frequency: frequencyOrMiddle,
    normalize: z
      .enum(['accepted', 'forward'])
      .meta({
        title: 'Normalise to',
        description: 'The power that the ports accept, or that is sent to them. Default accepted.',
      })
      .optional(),
    power: quantity('power', 'Power', 'Averaged over time, in watts. Default 1.').optional(),
  }),
  z.strictObject({ type: z.literal('rcs') }),
  z.strictObject({
    type: z.literal('rcsSweep'),
    theta: quantity('angle', 'θ', 'Of the radar, from +z.'),
    phi: z.array(quantity('angle', 'φ', 'Of the radar, from +x.')).meta({ title: 'φ' }),
  }),
  z.strictObject({ type: z.literal('reflection') }),
  z.strictObject({ type: z.literal('resonances') }),
  z.strictObject({ type: z.literal('bistaticRcs'), frequency }),
  z.strictObject({ type: z.literal('probe'), name, position: point('Position', 'Where E and H are recorded.') }),
  z.strictObject({ type: z.literal('fieldPlane'), ...plane, frequency }),
  z.strictObject({
    type: z.literal('movie'),
    ...plane,
    component: z
      .enum(['E', 'Ex', 'Ey', 'Ez', 'H', 'Hx', 'Hy', 'Hz'])
      .meta({ title: 'Component', description: 'E and H are magnitudes. Default E.' })
      .optional(),
  }),
  z.strictObject({ type: z.literal('surfaceCurrent'), frequency }),
  z.strictObject({
    type: z.literal('characteristicModes'),
    frequency,
    count: quantity('number', 'Modes', 'How many of the most significant are given. Default 6.').optional(),
  }),
]);

export type DesignOutput = z.infer<typeof outputSchema>;
