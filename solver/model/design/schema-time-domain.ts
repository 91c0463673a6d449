// What only a solver in the time domain reads: its region, impressed sources, waveform and active devices.
import { z } from 'zod';
import { corners, frequency, name, point, quantity, region, triple } from './schema-fields.ts';

const boundaryKinds = ['open', 'mur', 'pec', 'pmc', 'periodic'] as const;
const boundary = z.enum(boundaryKinds);
const boundaryPair = z.union([boundary, z.tuple([boundary, boundary])]).optional();

const mirror = z.enum(['pec', 'pmc']).optional();

const direction = triple('number').meta({ title: 'Direction', description: 'Of the current.' });
const pointSource = { name, position: point('Position', 'Of the source.'), direction };
const phase = quantity('angle', 'Phase', 'Default 0°.').optional();

const sourceSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('electric'),
    ...pointSource,
    amplitude: quantity('number', 'Moment', 'Peak, in A·m; per metre of each flat axis. Default 1.').optional(),
    phase,
  }),
  z.strictObject({
    type: z.literal('magnetic'),
    ...pointSource,
    amplitude: quantity('number', 'Moment', 'Peak, in V·m; per metre of each flat axis. Default 1.').optional(),
    phase,
  }),
]);

const deviceSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('diode'),
    name,
    ...region,
    saturationCurrent: quantity('current', 'Saturation current', 'Default 1e-14 A.').optional(),
    ideality: quantity('number', 'Ideality', 'Default 1.').optional(),
  }),
  z.strictObject({
    type: z.literal('controlledSource'),
    name,
    ...region,
    control: z.strictObject(region).meta({ title: 'Control', description: 'The gap whose voltage sets the current.' }),
    transconductance: quantity('conductance', 'Transconductance', 'The current driven for each volt of control.'),
    r: quantity('resistance', 'Output resistance', 'Across the source. Leave out for none.').optional(),
  }),
]);

const waveformSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('gaussian'),
    width: quantity('time', 'Width', 'The standard deviation. Default: to cover the band.').optional(),
  }),
  z.strictObject({
    type: z.literal('modulated'),
    frequency: frequency.optional(),
    bandwidth: quantity('frequency', 'Bandwidth', 'Between the half-power points. Default: the band.').optional(),
  }),
  z.strictObject({ type: z.literal('continuous'), frequency }),
]);

export const fdtdKeys = {
  sources: z.array(sourceSchema).meta({ title: 'Point sources' }).optional(),
  devices: z
    .array(deviceSchema)
    .meta({ title: 'Devices', description: 'A diode conducts in its direction.' })
    .optional(),
  domain: z
    .strictObject({
      ...corners,
      boundaries: z
        .strictObject({ x: boundaryPair, y: boundaryPair, z: boundaryPair })
        .meta({ title: 'Boundaries', description: 'Per axis: one kind, or a [low, high] pair. Default open.' })
        .optional(),
    })
    .meta({ title: 'Domain', description: 'The FDTD region, without its absorbing layers. Derived if left out.' })
    .optional(),
  symmetry: z
    .strictObject({ x: mirror, y: mirror, z: mirror })
    .meta({ title: 'Symmetry', description: 'Mirror planes through the origin. FDTD solves the positive side only.' })
    .optional(),
  fdtd: z
    .strictObject({
      steps: quantity('number', 'Steps', 'Run exactly so many time steps. Default: until converged.').optional(),
      waveform: waveformSchema.meta({ title: 'Waveform', description: 'Default: modulated.' }).optional(),
      shortcuts: z
        .boolean()
        .meta({
          title: 'Shortcuts',
          description: 'Find mirror planes, measure the longest stable step and extrapolate ringing. Default yes.',
        })
        .optional(),
    })
    .meta({ title: 'FDTD' })
    .optional(),
};

export type BoundaryKind = (typeof boundaryKinds)[number];
