// Ports, loads, feed networks and the ground under them.
import { z } from 'zod';
import { name, quantity, region } from './schema-fields.ts';

const wire = z.string().meta({ title: 'Wire', description: 'The name of the wire.' });
const onWire = {
  type: z.literal('wire'),
  wire,
  at: quantity('number', 'Position', 'From 0 to 1 along the wire.'),
  gap: quantity('length', 'Gap', 'The width of the gap. Default: chosen by the solver.').optional(),
};
const atNode = {
  type: z.literal('node'),
  node: z.string().meta({ title: 'Node', description: 'Any name. All that name the same node are in parallel.' }),
};
const inRegion = { name, ...region };
const source = {
  impedance: quantity('resistance', 'Impedance', 'The reference impedance. Default 50 Ω.').optional(),
  voltage: quantity('voltage', 'Voltage', 'Peak, when the ports are driven together. Default 1 V.').optional(),
  current: quantity('current', 'Current', 'Peak. Drives the port by a current in place of a voltage.').optional(),
  phase: quantity('angle', 'Phase', 'When the ports are driven together. Default 0°.').optional(),
};

const portSchema = z.discriminatedUnion('type', [
  z.strictObject({ name, ...onWire, ...source }),
  z.strictObject({ type: z.literal('lumped'), ...inRegion, ...source }),
  z.strictObject({
    type: z.literal('waveguide'),
    ...inRegion,
    mode: quantity('number', 'Mode', '1 is the lowest cut-off.').optional(),
  }),
  z.strictObject({ name, ...atNode, ...source }),
]);

const circuit = {
  topology: z
    .enum(['series', 'parallel', 'trap'])
    .meta({ title: 'Topology', description: 'Default series. A trap has C across R, L and X in series.' })
    .optional(),
  r: quantity('resistance', 'R', 'Leave out for no resistor.').optional(),
  l: quantity('inductance', 'L', 'Leave out for no inductor.').optional(),
  c: quantity('capacitance', 'C', 'Leave out for no capacitor.').optional(),
  x: quantity('resistance', 'X', 'A reactance that is the same at every frequency.').optional(),
  q: quantity('number', 'Coil Q', 'Puts ωL/Q in series with the inductor. Default: no loss.').optional(),
};
const stretch = {
  name,
  wire,
  from: quantity('number', 'From', 'From 0 to 1 along the wire. Default 0.').optional(),
  to: quantity('number', 'To', 'From 0 to 1 along the wire. Default 1.').optional(),
};

const loadSchema = z.discriminatedUnion('type', [
  z.strictObject({ name, ...onWire, ...circuit }),
  z.strictObject({ type: z.literal('lumped'), ...inRegion, ...circuit }),
  z
    .strictObject({ type: z.literal('distributed'), ...stretch, ...circuit })
    .meta({ description: "The circuit's impedance is that of the whole stretch, and is spread evenly along it." }),
  z.strictObject({
    type: z.literal('conductivity'),
    ...stretch,
    sigma: quantity('conductivity', 'Conductivity', "Its skin-effect loss is added to the wire's own."),
    muR: quantity('number', 'Permeability', 'Relative. Default 1.').optional(),
  }),
]);

const terminal = z.discriminatedUnion('type', [
  z.strictObject(onWire),
  z.strictObject(atNode),
  z.strictObject({ type: z.literal('open') }),
  z.strictObject({ type: z.literal('short') }),
]);
const twoPort = {
  name,
  from: terminal.meta({ title: 'From', description: 'Across a gap in a wire, at a node, open or shorted.' }),
  to: terminal.meta({ title: 'To', description: 'Across a gap in a wire, at a node, open or shorted.' }),
};
const admittance = (title: string, description: string) =>
  z
    .strictObject({
      g: quantity('conductance', 'G', 'The real part. Default 0.').optional(),
      b: quantity('conductance', 'B', 'The imaginary part. Default 0.').optional(),
    })
    .meta({ title, description })
    .optional();

const networkSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('line'),
    ...twoPort,
    impedance: quantity('resistance', 'Impedance', 'The characteristic impedance.'),
    length: quantity('length', 'Length', 'Default: the straight distance between its two gaps.').optional(),
    velocityFactor: quantity('number', 'Velocity factor', 'Default 1.').optional(),
    crossed: z.boolean().meta({ title: 'Crossed', description: 'A half twist reverses the voltage.' }).optional(),
    loss: quantity('number', 'Loss', 'Of the whole line when matched, in dB. Default 0.').optional(),
    lossFrequency: quantity('frequency', 'Loss at', 'Where the loss holds; it goes as √f. Default: flat.').optional(),
    shuntFrom: admittance('Shunt at the start', 'An admittance across the line.'),
    shuntTo: admittance('Shunt at the end', 'An admittance across the line.'),
  }),
  z.strictObject({
    type: z.literal('admittance'),
    ...twoPort,
    y11: admittance('Y11', 'At the start, with the end shorted.'),
    y12: admittance('Y12', 'Y21 is the same.'),
    y22: admittance('Y22', 'At the end, with the start shorted.'),
  }),
  z
    .strictObject({ type: z.literal('circuit'), ...twoPort, ...circuit })
    .meta({ description: 'In series between its ends. With one end shorted, it is a shunt across the other.' }),
  z.strictObject({
    type: z.literal('transformer'),
    ...twoPort,
    ratio: quantity('number', 'Turns ratio', 'The voltage at the end over that at the start.'),
  }),
]);

const soil = {
  epsR: quantity('number', 'Permittivity', 'Relative permittivity of the soil.'),
  sigma: quantity('conductivity', 'Conductivity', 'Of the soil, in S/m.'),
};
const joinsWires = z
  .boolean()
  .meta({ title: 'Joins wires', description: 'Whether current flows into it from wires that end on it. Default yes.' })
  .optional();

const groundSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('perfect'), joinsWires }),
  z.strictObject({
    type: z.literal('real'),
    ...soil,
    method: z
      .enum(['sommerfeld', 'reflection', 'mininec'])
      .meta({
        title: 'Method',
        description:
          'sommerfeld (default) is exact. reflection weights the images as plane waves. mininec finds the currents over a perfect ground, and only the pattern over soil.',
      })
      .optional(),
    radials: z
      .strictObject({
        count: quantity('number', 'Count', 'Of wires, evenly spread around the origin.'),
        length: quantity('length', 'Length', 'Of each wire.'),
        radius: quantity('length', 'Wire radius', 'Of each wire.'),
      })
      .meta({ title: 'Radial screen', description: 'Lies on the ground, and changes its surface impedance.' })
      .optional(),
    secondMedium: z
      .strictObject({
        ...soil,
        boundary: z
          .enum(['linear', 'circular'])
          .meta({ title: 'Boundary', description: 'The line x = distance, or a circle around the origin.' }),
        distance: quantity('length', 'Distance', 'From the origin to the boundary.'),
        depth: quantity('length', 'Depth', 'Of its surface below z = 0. Default 0.').optional(),
      })
      .meta({ title: 'Second medium', description: 'Beyond a cliff or shore. It affects only the far field.' })
      .optional(),
    joinsWires,
    electrodeRadius: quantity(
      'length',
      'Electrode radius',
      'Of the hemisphere that earths a wire which ends on the soil.',
    ).optional(),
  }),
]);

export const circuitKeys = {
  ports: z.array(portSchema).meta({ title: 'Ports' }).optional(),
  drive: z
    .enum(['separately', 'together'])
    .meta({
      title: 'Drive',
      description: 'separately (default): each port in turn, the others matched. together: all at their voltages.',
    })
    .optional(),
  loads: z.array(loadSchema).meta({ title: 'Loads' }).optional(),
  networks: z
    .array(networkSchema)
    .meta({ title: 'Networks', description: 'Lines and two-ports that do not radiate. Each end is across its gap.' })
    .optional(),
  ground: groundSchema.meta({ title: 'Ground', description: 'Fills z < 0.' }).optional(),
  mom: z
    .strictObject({
      method: z
        .enum(['full', 'physicalOptics'])
        .meta({
          title: 'Method',
          description: 'Physical optics is a quick estimate of what a very large metal body scatters. Default full.',
        })
        .optional(),
    })
    .meta({ title: 'MoM' })
    .optional(),
  hallen: z
    .strictObject({
      pulses: quantity('number', 'Pulses', 'On each arm of the dipole. Default: chosen by the solver.').optional(),
    })
    .meta({ title: 'Hallén' })
    .optional(),
};

export type DesignPort = z.infer<typeof portSchema>;
export type DesignLoad = z.infer<typeof loadSchema>;
export type DesignNetwork = z.infer<typeof networkSchema>;
export type DesignTerminal = z.infer<typeof terminal>;
export type DesignGround = z.infer<typeof groundSchema>;
