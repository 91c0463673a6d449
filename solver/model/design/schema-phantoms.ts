// The fields of each phantom. `schema-objects.ts` adds those that every object has.
import { z } from 'zod';
import { directions, point, quantity } from './schema-fields.ts';

const length = (title: string, description: string) => quantity('length', title, description).optional();
const material = (description: string) => z.string().meta({ title: 'Material', description }).optional();
const center = (description: string) => point('Centre', `${description} Default: the origin.`).optional();
const size = quantity('number', 'Size', 'Relative to an adult. Layers keep their thickness. Default 1.').optional();
const skin = length('Skin', 'Its thickness. Default 2 mm.');
const solidFill = material('Makes it all of one material. Default: layers of tissue.');

const handset = z
  .strictObject({
    position: z
      .enum(['cheek', 'tilt'])
      .meta({ title: 'Position', description: 'Resting on ear and cheek, or turned 15° away from the cheek.' }),
    ear: z.enum(['right', 'left']).meta({ title: 'Ear', description: 'Default right.' }).optional(),
    distance: length('Distance', "From the plane of the handset's face to the head. Default 0."),
    earpiece: point('Earpiece', "The point of the handset's face that is at the ear. Default: the origin.").optional(),
    facing: z.enum(directions).meta({ title: 'Facing', description: 'Toward the head. Default +y.' }).optional(),
    top: z.enum(directions).meta({ title: 'Top', description: 'Away from the mouth. Default -x.' }).optional(),
  })
  .meta({ title: 'Handset', description: 'Turns the head about a handset, which stays square to the axes.' });

export const phantomFields = {
  flatPhantom: {
    center: center("The middle of the liquid's underside."),
    material: material('The liquid. Default head-liquid.'),
    length: length('Length', 'Along x. Default 360 mm.'),
    width: length('Width', 'Along y. Default 240 mm.'),
    depth: length('Depth', 'Of the liquid, along +z. Default 150 mm.'),
    shell: length('Shell', 'Its thickness, under the liquid. Default 2 mm.'),
  },
  spherePhantom: {
    center: center('Its middle.'),
    material: material('The core. Default grey-matter.'),
    radius: length('Radius', 'With its layers. Default 90 mm.'),
    layers: z
      .array(
        z.strictObject({
          material: z.string().meta({ title: 'Material' }),
          thickness: quantity('length', 'Thickness', 'Greater than zero.'),
        }),
      )
      .meta({ title: 'Layers', description: 'From the outside. Default: skin, fat, skull and CSF.' })
      .optional(),
  },
  headPhantom: {
    center: center('Between the ears. Leave it out where a handset places the head.'),
    material: material('Makes it a shell that is filled with this, such as head-liquid. Default: layers of tissue.'),
    handset: handset.optional(),
    size,
    skin: length('Skin', 'Its thickness, or that of the shell. Default 2 mm.'),
    fat: length('Fat', 'Its thickness. Default 3 mm.'),
    skull: length('Skull', 'Its thickness. Default 6 mm.'),
    csf: length('CSF', 'The thickness of the fluid around the brain. Default 2 mm.'),
  },
  handPhantom: {
    center: center('The middle of the palm.'),
    material: solidFill,
    size,
    curl: quantity('angle', 'Curl', 'Of each finger joint, from 0° to 60°. Default 25°.').optional(),
    skin,
  },
  torsoPhantom: {
    center: center('The middle of the trunk.'),
    material: solidFill,
    size,
    skin,
    fat: length('Fat', 'Its thickness. Default 10 mm.'),
  },
};

export type PhantomType = keyof typeof phantomFields;
export type PhantomFields<Type extends PhantomType> = z.infer<z.ZodObject<(typeof phantomFields)[Type]>>;
export type HandsetPose = z.infer<typeof handset>;

/** For every place where a phantom, or a figure from one, is shown. */
export const phantomCaveat =
  'The phantoms are generic shapes, not the standard SAM, and nothing here is a certification.';
