// What a study and a point must have, to be taken from a file.
import { z } from 'zod';
import { solverIds } from '../../../solver/methods/descriptions.ts';
import { designSchema } from '../../../solver/model/design/schema.ts';

export const headSchema = z.looseObject({
  id: z.string().regex(/^\w+$/),
  kind: z.enum(['sweep', 'optimization']),
  design: designSchema,
  solver: z.enum(solverIds),
  variables: z.array(z.looseObject({ name: z.string(), unit: z.string() })),
});

export const pointSchema = z.looseObject({
  values: z.array(z.number()),
  status: z.enum(['done', 'refused', 'failed']),
  figures: z.array(z.looseObject({ name: z.string(), value: z.number() })),
  remarks: z.array(z.string()),
});
