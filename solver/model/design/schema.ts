// The design format. It fixes structure only, so that an unfinished design can be edited and saved;
// `resolveDesign` judges the values.

import { z } from 'zod';
import { lengthUnitNames } from '../../base/units.ts';
import { accuracies } from './accuracy.ts';
import { circuitKeys } from './schema-circuits.ts';
import { corners, expression, frequency, name, quantity, triple } from './schema-fields.ts';
import { materialSchema } from './schema-materials.ts';
import { geometryKeys, meshSizeFields } from './schema-objects.ts';
import { outputSchema } from './schema-outputs.ts';
import { fdtdKeys } from './schema-time-domain.ts';

export * from './schema-circuits.ts';
export { directions } from './schema-fields.ts';
export * from './schema-materials.ts';
export * from './schema-objects.ts';
export * from './schema-outputs.ts';
export * from './schema-time-domain.ts';

const oneConfiguration = z.strictObject({
  format: z.literal(1).meta({ title: 'Format', description: 'The version of the design format.' }),
  name: name.optional(),
  notes: z.string().meta({ title: 'Notes', description: 'Free text, shown in reports.' }).optional(),
  unit: z.enum(lengthUnitNames).meta({ title: 'Unit', description: 'Of bare lengths. Default m.' }).optional(),
  parameters: z
    .record(z.string(), expression())
    .meta({ title: 'Parameters', description: 'Named values for use in expressions.' })
    .optional(),
  materials: z.record(z.string(), materialSchema).meta({ title: 'Materials' }).optional(),
  ...geometryKeys,
  ...circuitKeys,
  planeWave: z
    .strictObject({
      direction: triple('number').meta({ title: 'Direction', description: 'Of travel.' }),
      polarization: triple('number').meta({ title: 'Polarisation', description: 'The direction of E.' }),
      amplitude: quantity('field', 'Amplitude', 'Peak. Default 1 V/m.').optional(),
      ellipticity: quantity('number', 'Ellipticity', 'Minor over major axis: 1 is right-hand, −1 left.').optional(),
    })
    .meta({ title: 'Plane wave' })
    .optional(),
  frequencies: z
    .union([
      z.array(frequency),
      z.strictObject({
        from: quantity('frequency', 'From', 'The lowest frequency.'),
        to: quantity('frequency', 'To', 'The highest frequency.'),
        count: quantity('number', 'Points', 'Evenly spaced, both ends included.'),
      }),
    ])
    .meta({ title: 'Frequencies' })
    .optional(),
  outputs: z.array(outputSchema).meta({ title: 'Outputs' }).optional(),
  mesh: z
    .strictObject({
      accuracy: z.enum(accuracies).meta({ title: 'Accuracy', description: 'Default normal.' }).optional(),
      cell: quantity('length', 'Cell', 'The cell of a uniform Yee mesh. Default: a graded mesh.').optional(),
      ...meshSizeFields,
      refinements: z
        .array(z.strictObject({ ...corners, cell: quantity('length', 'Cell', 'The largest cell in this box.') }))
        .meta({ title: 'Refinements', description: 'Boxes in which the Yee mesh is finer.' })
        .optional(),
    })
    .meta({ title: 'Mesh' })
    .optional(),
  ...fdtdKeys,
});

const changesSchema = oneConfiguration.omit({ format: true, name: true, notes: true });
export const configurableKeys = changesSchema.keyof().options;

const configurationSchema = z.strictObject({
  name,
  changes: changesSchema.meta({ title: 'Changes', description: "Keys that replace the design's own." }).optional(),
  without: z.array(changesSchema.keyof()).meta({ title: 'Without', description: 'Keys that are left out.' }).optional(),
});

export const designSchema = oneConfiguration.extend({
  configurations: z
    .array(configurationSchema)
    .meta({ title: 'Configurations', description: 'Variants of the design. The one that changes nothing is shown.' })
    .optional(),
});

export type Configuration = z.infer<typeof configurationSchema>;
/** A number, or an expression with units such as `"L/2 + 3 mm"`. */
export type Quantity = number | string;
export type Design = z.infer<typeof designSchema>;
