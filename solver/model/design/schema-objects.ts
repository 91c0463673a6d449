import { z } from 'zod';
import { lengthUnitNames } from '../../base/units.ts';
import { corners, name, onceOrPerAxis, point, quantity, triple } from './schema-fields.ts';
import { phantomFields } from './schema-phantoms.ts';

const direction = (title: string, description: string) => triple('number').meta({ title, description });
const pivot = point('Centre', 'A point that stays in place. Default: the origin.').optional();
const axis = direction('Axis', 'The direction about which it turns, right-handed.');

const transformSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('translate'), by: point('By', 'How far it moves.') }),
  z.strictObject({
    type: z.literal('rotate'),
    axis,
    angle: quantity('angle', 'Angle', 'Anticlockwise, seen from the tip of the axis.'),
    center: pivot,
  }),
  z.strictObject({
    type: z.literal('scale'),
    factor: onceOrPerAxis('number', 'Factor', 'Greater than zero.'),
    center: pivot,
  }),
  z.strictObject({ type: z.literal('mirror'), normal: direction('Normal', 'Of the mirror.'), center: pivot }),
]);

/** For the whole design, or for one object, each with its defaults. */
const meshSize = (minCell: string, cellsPerWavelength: string) => ({
  minCell: quantity(
    'length',
    'Smallest cell',
    `No cell or triangle is made smaller for the sake of detail. Default: ${minCell}.`,
  ).optional(),
  cellsPerWavelength: quantity(
    'number',
    'Cells per wavelength',
    `Of the Yee mesh, at normal accuracy. Triangles and segments follow in proportion. Default: ${cellsPerWavelength}.`,
  ).optional(),
});
export const meshSizeFields = meshSize('automatic', '22');

const placement = {
  mesh: z
    .strictObject(meshSize("the design's", "the design's"))
    .meta({ title: 'Mesh', description: "In place of the design's." })
    .optional(),
  transforms: z.array(transformSchema).meta({ title: 'Transforms', description: 'Applied in order.' }).optional(),
  hidden: z.boolean().meta({ title: 'Hidden', description: 'Not drawn, but still solved.' }).optional(),
  leftOut: z.boolean().meta({ title: 'Left out', description: 'Neither drawn nor solved.' }).optional(),
};
const material = z.string().meta({ title: 'Material', description: 'From `materials` or the library.' });

const body = <Type extends string, Fields extends z.ZodRawShape>(type: Type, description: string, fields: Fields) =>
  z.strictObject({ type: z.literal(type), name, material, ...fields, ...placement }).meta({ description });

const radius = quantity('length', 'Radius', 'Greater than zero.');
const center = point('Centre', 'Its middle.');
const ends = { from: point('From', 'The centre of one end.'), to: point('To', 'The centre of the other end.') };
const normal = direction('Normal', 'Of its plane. Default: +z.').optional();
const xAxis = direction(
  'X axis',
  'Where widths and angles start. Default: +x, or +y if that is the normal.',
).optional();
const outline = z
  .array(triple('length'))
  .meta({ title: 'Points', description: 'Three or more in one plane. The last joins the first.' });
const turns = quantity('number', 'Turns', 'Greater than zero. It need not be whole.');

const insulation = z
  .strictObject({
    epsR: quantity('number', 'Permittivity', 'Of the sleeve.'),
    thickness: quantity('length', 'Thickness', 'Of the sleeve.'),
  })
  .meta({ title: 'Insulation' })
  .optional();
const wirePath = {
  wireRadius: quantity('length', 'Wire radius', 'Of the conductor.'),
  xAxis,
  sides: quantity('number', 'Sides', 'The straight pieces that it is made of. Default: automatic.').optional(),
  insulation,
};

const wireSchemas = [
  body('wire', 'A thin wire through points.', {
    points: z.array(triple('length')).meta({ title: 'Points', description: 'Closed where the last is the first.' }),
    radius,
    endRadius: quantity('length', 'End radius', 'At the last point, for a wire that tapers evenly.').optional(),
    insulation,
  }),
  body('arc', 'A wire along part of a circle.', {
    center,
    normal,
    radius,
    startAngle: quantity('angle', 'Start angle', 'From the x axis, anticlockwise about the normal.'),
    endAngle: quantity('angle', 'End angle', 'Below the start angle, the arc runs clockwise.'),
    ...wirePath,
  }),
  body('loop', 'A circle of wire.', { center, normal, radius, ...wirePath }),
  body('helix', 'A wire wound around a cylinder or cone.', {
    ...ends,
    radius,
    endRadius: quantity('length', 'End radius', 'Of the last turn, for a conical helix.').optional(),
    turns,
    hand: z.enum(['right', 'left']).meta({ title: 'Hand', description: 'Default right.' }).optional(),
    ...wirePath,
  }),
  body('spiral', 'A flat spiral of wire, anticlockwise from the inside.', {
    center,
    normal,
    innerRadius: quantity('length', 'Inner radius', 'Where it starts.'),
    radius: quantity('length', 'Radius', 'Where it ends.'),
    turns,
    growth: z
      .enum(['archimedean', 'logarithmic'])
      .meta({ title: 'Growth', description: 'Default archimedean.' })
      .optional(),
    ...wirePath,
  }),
] as const;

const surfaceSchema = z
  .strictObject({
    thickness: quantity('length', 'Thickness', 'Of a sheet. Default: many skin depths.').optional(),
    resistance: quantity(
      'resistance',
      'Sheet resistance',
      "In Ω per square, in place of the material's own.",
    ).optional(),
    roughness: quantity('length', 'Roughness', 'The RMS height of the surface.').optional(),
  })
  .meta({ title: 'Surface', description: 'Of a conductor.' });
export type DesignSurface = z.infer<typeof surfaceSchema>;
const surface = surfaceSchema.optional();

const solid = <Type extends string, Fields extends z.ZodRawShape>(type: Type, description: string, fields: Fields) =>
  body(type, description, { ...fields, surface });

const solidSchemas = [
  solid('rectangle', 'A rectangular sheet.', {
    center,
    normal,
    width: quantity('length', 'Width', 'Along the x axis.'),
    height: quantity('length', 'Height', 'Across the x axis.'),
    xAxis,
  }),
  solid('disc', 'A round sheet.', {
    center,
    normal,
    radius,
    innerRadius: quantity('length', 'Inner radius', 'Of a hole, for a ring.').optional(),
  }),
  solid('polygon', 'A flat sheet with straight sides.', { points: outline }),
  solid('box', 'A box along the axes. With no thickness, a sheet.', corners),
  solid('sphere', 'A sphere.', { center, radius }),
  solid('ellipsoid', 'An ellipsoid along the axes.', { center, radii: point('Radii', 'Along x, y and z.') }),
  solid('cylinder', 'A cylinder.', { ...ends, radius }),
  solid('cone', 'A cone, pointed or cut short.', {
    ...ends,
    radius: quantity('length', 'Radius', 'At the first end.'),
    endRadius: quantity('length', 'End radius', 'At the other end. Default 0.').optional(),
  }),
  solid('extrude', 'An outline swept along a line.', {
    points: outline,
    along: point('Along', 'How far it is swept.'),
  }),
  solid('revolve', 'An outline swept about an axis in its plane.', {
    points: outline,
    center: point('Centre', 'A point on the axis.'),
    axis,
    angle: quantity('angle', 'Angle', 'Default 360°.').optional(),
  }),
  solid('mesh', 'An imported surface of triangles.', {
    file: z.string().meta({ title: 'File', description: 'STL, OBJ or STEP, in `files` or relative to the design.' }),
    part: z
      .string()
      .meta({ title: 'Part', description: 'Of the file, as in "bracket/bolt 2". Default: the whole file.' })
      .optional(),
    unit: z
      .enum(lengthUnitNames)
      .meta({ title: 'Unit', description: "Of the file. Default: the design's." })
      .optional(),
    keepHoles: z
      .boolean()
      .meta({ title: 'Keep holes', description: 'Small holes are meant, and are not filled.' })
      .optional(),
  }),
  body('voxels', 'An imported block of labelled voxels. The material is for any label that has none of its own.', {
    file: z.string().meta({ title: 'File', description: 'NIfTI or raw, in `files` or relative to the design.' }),
    labels: z
      .record(z.string(), z.string())
      .meta({ title: 'Labels', description: 'The material of each label. 0 is empty unless it is listed.' })
      .optional(),
    size: triple('number')
      .meta({ title: 'Size', description: 'Of a raw file: its voxels along each axis.' })
      .optional(),
    spacing: onceOrPerAxis('length', 'Spacing', 'Of a raw file: the size of a voxel.').optional(),
  }),
] as const;

const children: z.ZodType<DesignObject[]> = z
  .array(z.lazy(() => objectSchema))
  .meta({ title: 'Children', description: 'The objects that it is made of.' });
const count = quantity('number', 'Count', 'The original included.');

const parent = <Type extends string, Fields extends z.ZodRawShape>(type: Type, description: string, fields: Fields) =>
  z.strictObject({ type: z.literal(type), name, ...fields, ...placement }).meta({ description });

/** Without their children, so that their types can be inferred. */
const parentSchemas = [
  parent('group', 'Objects that move together.', {}),
  parent('union', 'All that is in any child.', { material, surface }),
  parent('subtract', 'The first child, less the others.', { material, surface }),
  parent('intersect', 'What is in every child.', { material, surface }),
  parent('linearArray', 'Copies along a line.', { count, step: point('Step', 'From one copy to the next.') }),
  parent('polarArray', 'Copies about an axis.', {
    count,
    axis,
    center: pivot,
    angle: quantity('angle', 'Angle', 'From one copy to the next. Default: a full turn shared evenly.').optional(),
  }),
] as const;

const phantom = <Type extends keyof typeof phantomFields>(type: Type, description: string) =>
  parent(type, description, phantomFields[type]);

const phantomSchemas = [
  phantom('flatPhantom', 'Tissue-simulating liquid on a flat shell.'),
  phantom('spherePhantom', 'A sphere with layers of tissue.'),
  phantom('headPhantom', 'A generic head, not the standard SAM. It faces +x.'),
  phantom('handPhantom', 'A generic hand, not a standard one. Its palm faces +y.'),
  phantom('torsoPhantom', 'A generic torso, not a standard one. It faces +x.'),
] as const;

export const objectSchema = z.discriminatedUnion('type', [
  ...wireSchemas,
  ...solidSchemas,
  ...phantomSchemas,
  ...parentSchemas.map((schema) => (schema as z.ZodObject).extend({ children }).meta({ ...schema.meta() })),
]) as z.ZodType as z.ZodType<DesignObject>;

export const geometryKeys = {
  objects: z
    .array(objectSchema)
    .meta({ title: 'Objects', description: 'A later solid replaces an earlier one where they overlap.' })
    .optional(),
  files: z
    .record(z.string(), z.string())
    .meta({ title: 'Files', description: 'The contents of the files that objects name, in base64.' })
    .optional(),
};

export type DesignTransform = z.infer<typeof transformSchema>;
export type DesignWire = z.infer<(typeof wireSchemas)[number]>;
/** Sheets too. */
export type DesignSolid = z.infer<(typeof solidSchemas)[number]>;
export type DesignParent = z.infer<(typeof parentSchemas)[number]> & { children: DesignObject[] };
export type DesignPhantom = z.infer<(typeof phantomSchemas)[number]>;
export type DesignObject = DesignWire | DesignSolid | DesignPhantom | DesignParent;

export const isDesignPhantom = (object: DesignObject): object is DesignPhantom => object.type in phantomFields;

const wireTypes: readonly string[] = wireSchemas.map(({ shape }) => shape.type.value);

/** Whether it resolves to a wire, which a port can name. */
export const isDesignWire = (object: DesignObject): object is DesignWire => wireTypes.includes(object.type);

/** So is a parent of which nothing remains. */
export function isLeftOut(object: DesignObject): boolean {
  if (object.leftOut) return true;
  if (!('children' in object) || object.children.length === 0) return false;
  return object.type === 'subtract' ? isLeftOut(object.children[0]) : object.children.every(isLeftOut);
}

/** Every object of a tree, each before its children. */
export function walkObjects(
  objects: readonly DesignObject[] = [],
  key = 'objects',
): { object: DesignObject; path: string }[] {
  return objects.flatMap((object, i) => {
    const path = `${key}[${i}]`;
    return [{ object, path }, ...('children' in object ? walkObjects(object.children, `${path}.children`) : [])];
  });
}
