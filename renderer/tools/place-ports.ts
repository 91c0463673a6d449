// Ports, loads, lines and devices.
import { current } from 'immer';
import { axisNames, minus, type Vec3 } from '../../solver/geometry/vector.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import { askForSar } from '../editing/ask-for-sar.ts';
import { applyFirstSweep } from '../editing/first-sweep.ts';
import { addItem, type NewItem } from '../editing/items.ts';
import { intoModel } from '../editing/setup-shapes.ts';
import { centreFrequency, trapFor } from '../editing/starting-values.ts';
import { edit, useProject } from '../state/project.ts';
import { notify } from '../state/workspace.ts';
import { cornersAround, pickRectangle } from './drawing.ts';
import { awayFrom, currentPlane, pickOnWire, pickPoint, strokeThrough } from './picks.ts';
import { longestAxis } from './snapping.ts';
import { currentScene } from './typed.ts';

function addPort(port: NewItem<'ports'>): void {
  edit('Place port', (design) => {
    const path = addItem(design, 'ports', 'port', port);
    const remark = applyFirstSweep(design, resolveDesign(current(design)).scene);
    const remarks = [remark, askForSar(design, resolveDesign(current(design)).scene)].filter(Boolean);
    if (remarks.length > 0) notify(remarks.join(' '));
    return [path];
  });
}

export async function placeWirePort(): Promise<void> {
  addPort({ type: 'wire', ...(await pickOnWire('Click a wire to feed it there')), impedance: 50 });
}

function directionOf(vector: Vec3) {
  const axis = longestAxis(vector);
  return `${vector[axis] > 0 ? '+' : '-'}${axisNames[axis]}` as const;
}

async function pickGap() {
  const from = await pickPoint('Click the first conductor');
  const to = await pickPoint('Click the second conductor', {
    from,
    keep: 'anyAxis',
    preview: (point) => [strokeThrough([from, point])],
    objection: awayFrom(from),
  });
  return { ...cornersAround([from, to]), direction: directionOf(minus(to, from)) };
}

export async function placeLumpedPort(): Promise<void> {
  addPort({ type: 'lumped', ...(await pickGap()), impedance: 50 });
}

export async function placeWaveguidePort(): Promise<void> {
  const corners = await pickRectangle();
  const direction = directionOf(intoModel(currentScene(), corners[0], currentPlane().basis[2]));
  addPort({ type: 'waveguide', ...cornersAround(corners), direction });
}

export async function placeLoad(): Promise<void> {
  const site = await pickOnWire('Click a wire to load it there');
  edit('Place load', (design) => [addItem(design, 'loads', 'load', { type: 'wire', ...site, r: 50 })]);
}

export async function placeTrap(): Promise<void> {
  const site = await pickOnWire('Click a wire to put a trap there');
  const circuit = trapFor(centreFrequency(useProject.getState().design));
  edit('Place trap', (design) => [addItem(design, 'loads', 'trap', { type: 'wire', ...site, ...circuit })]);
}

export async function placeLumpedLoad(): Promise<void> {
  const gap = await pickGap();
  edit('Place load', (design) => [addItem(design, 'loads', 'load', { type: 'lumped', ...gap, r: 50 })]);
}

export async function placeDiode(): Promise<void> {
  const gap = await pickGap();
  edit('Place diode', (design) => [addItem(design, 'devices', 'diode', { type: 'diode', ...gap })]);
}

export async function placeLine(): Promise<void> {
  const from = { type: 'wire', ...(await pickOnWire('Click the wire where the line starts')) } as const;
  const to = { type: 'wire', ...(await pickOnWire('Click the wire where the line ends')) } as const;
  edit('Place line', (design) => [addItem(design, 'networks', 'line', { type: 'line', from, to, impedance: 50 })]);
}
