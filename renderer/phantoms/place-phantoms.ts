// The tools that put a phantom or the handset where the user clicks.
import { current } from 'immer';
import { translation } from '../../solver/geometry/affine.ts';
import type { Vec3 } from '../../solver/geometry/vector.ts';
import type { Design, DesignObject } from '../../solver/model/design/schema.ts';
import { type PhantomType, phantomCaveat } from '../../solver/model/design/schema-phantoms.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import { transformed } from '../../solver/model/shapes/transform.ts';
import { handsetBands, handsetFor } from '../../solver/templates/handset.ts';
import { askForSar } from '../editing/ask-for-sar.ts';
import { addItem } from '../editing/items.ts';
import { edit } from '../state/project.ts';
import { notify } from '../state/workspace.ts';
import { pickNumber, pickPoint } from '../tools/picks.ts';
import { asWritten } from '../tools/typed.ts';
import { addHandset } from './placing.ts';

/** One undo step that ends with the design asking for SAR. The recipe gives the path to select. */
export function editForSar(label: string, recipe: (design: Design) => string, caveat?: string): void {
  edit(label, (design) => {
    const path = recipe(design);
    const remarks = [askForSar(design, resolveDesign(current(design)).scene), caveat].filter(Boolean);
    if (remarks.length > 0) notify(remarks.join(' '));
    return [path];
  });
}

/** The outside of what a design holds, following the pointer. */
function previewOf(contents: Partial<Design>) {
  const { objects } = resolveDesign({ format: 1, ...contents }).scene;
  const outside = objects.filter(({ type, material }) => type === 'box' || material === objects[0].material);
  return (point: Vec3) => outside.map((object) => transformed(object, translation(point)));
}

export const placePhantom = (type: PhantomType, stem: string, place: string, material?: string) => async () => {
  const fields = { type, ...(material && { material }) };
  const preview = previewOf({ objects: [{ ...fields, name: stem } as DesignObject] });
  const center = asWritten(await pickPoint(`Click ${place}`, { preview }));
  editForSar(`Place ${stem}`, (design) => addItem(design, 'objects', stem, { ...fields, center }), phantomCaveat);
};

export async function placeHandset(): Promise<void> {
  const [offered] = handsetBands;
  const earpiece = await pickPoint('Click where the earpiece is', { preview: previewOf(handsetFor(offered)) });
  const band = await pickNumber('Type its frequency', {
    dimension: 'frequency',
    offered,
    objection: ({ value }) =>
      value >= 700e6 && value <= 2700e6 ? undefined : 'Its antenna is sized for 700 MHz to 2.7 GHz.',
  });
  editForSar('Place handset', (design) => addHandset(design, `${band.value / 1e6} MHz`, earpiece));
}
