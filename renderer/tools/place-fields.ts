// Point sources, probes, field planes and mesh refinements.

import { formatFrequency } from '../../solver/base/format.ts';
import { boundsOfPoints } from '../../solver/geometry/bounds.ts';
import { axisNames, minus, type Vec3 } from '../../solver/geometry/vector.ts';
import { addItem, setAt } from '../editing/items.ts';
import { writtenDirection } from '../editing/move.ts';
import { inUnit, roundUp125 } from '../editing/quantity.ts';
import { planeRectangle } from '../editing/setup-shapes.ts';
import { centreFrequency } from '../editing/starting-values.ts';
import { edit, useProject } from '../state/project.ts';
import { cornersAround, pickHeight, pickRectangle } from './drawing.ts';
import { currentPlane, pickPoint } from './picks.ts';
import { longestAxis } from './snapping.ts';
import { asWritten, currentScene } from './typed.ts';

export async function placeProbe(): Promise<void> {
  const position = asWritten(await pickPoint('Click where E and H are to be recorded'));
  edit('Place probe', (design) => [addItem(design, 'outputs', 'probe', { type: 'probe', position })]);
}

export async function placeSource(): Promise<void> {
  const position = asWritten(await pickPoint('Click where the source is. It points out of the work plane'));
  const direction = writtenDirection(currentPlane().basis[2]);
  edit('Place source', (design) => [addItem(design, 'sources', 'source', { type: 'electric', position, direction })]);
}

async function pickPlane() {
  const normal = () => longestAxis(currentPlane().basis[2]);
  const point = await pickPoint('Click a point on the plane. It is parallel to the work plane', {
    preview: (at) => [{ type: 'box', ...planeRectangle(currentScene(), normal(), at[normal()]) }],
  });
  return { normal: axisNames[normal()], at: asWritten(point)[normal()] };
}

export async function placeFieldPlane(): Promise<void> {
  const plane = await pickPlane();
  const frequency = formatFrequency(centreFrequency(useProject.getState().design), 4);
  edit('Place field plane', (design) => [
    addItem(design, 'outputs', 'plane', { type: 'fieldPlane', ...plane, frequency }),
  ]);
}

export async function placeMovie(): Promise<void> {
  const plane = await pickPlane();
  edit('Place movie', (design) => [addItem(design, 'outputs', 'movie', { type: 'movie', ...plane })]);
}

/** Its cell starts at about a tenth of its longest side. */
export async function placeRefinement(): Promise<void> {
  const base = await pickRectangle();
  const boundsTo = (top: Vec3) => boundsOfPoints([...base, top]);
  const top = await pickHeight(base[1], { preview: (point) => [{ type: 'box', ...boundsTo(point) }] });
  const { min, max } = boundsTo(top);
  const cell = roundUp125(inUnit(Math.max(...minus(max, min)), currentScene().unit) / 15);
  edit('Refine the mesh', (design) => {
    setAt(design, ['mesh', 'refinements', design.mesh?.refinements?.length ?? 0], {
      ...cornersAround([...base, top]),
      cell,
    });
    return ['mesh'];
  });
}
