import { frameAt } from '../../solver/geometry/affine.ts';
import { polylineLength } from '../../solver/geometry/polyline.ts';
import { cross, distance, dot, minus, type Vec3 } from '../../solver/geometry/vector.ts';
import { isDesignWire, type Quantity, walkObjects } from '../../solver/model/design/schema.ts';
import { inUnit, readQuantity, roundUp125, sumOf } from '../editing/quantity.ts';
import { useProject } from '../state/project.ts';
import {
  addObject,
  inWorkPlane,
  material,
  type NewObject,
  pickHeight,
  pickPath,
  pickRadius,
  trying,
} from './drawing.ts';
import { currentPlane, pickNumber, pickPoint } from './picks.ts';
import { pick } from './session.ts';
import { snapPoint } from './snapping.ts';
import { asWritten, currentScene, readTyped, type Typed } from './typed.ts';

/** That of the last wire, expression and all. A first wire is some 500 radii long, which suits both solvers. */
function wireRadius(length: number): Quantity {
  const last = walkObjects(useProject.getState().design.objects)
    .map(({ object }) => object)
    .findLast(isDesignWire);
  if (last) return last.type === 'wire' ? last.radius : last.wireRadius;
  return roundUp125(inUnit(length, currentScene().unit) / 700) || 1;
}

/** However the tool ends, the points that were clicked are kept. */
export async function drawWire(): Promise<void> {
  const points = [await pickPoint('Click the first point of the wire')];
  try {
    if (await pickPath(points)) points.push(points[0]);
  } finally {
    const radius = wireRadius(polylineLength(points));
    if (points.length > 1) addObject({ type: 'wire', material, points: points.map(asWritten), radius });
  }
}

const curveOf = (radius: Quantity) => ({
  material,
  radius,
  wireRadius: wireRadius(2 * Math.PI * (readQuantity(radius, 'length', currentScene()).value ?? 0)),
});

const loopAt = (centre: Vec3) => (radius: Quantity) =>
  ({ type: 'loop', center: asWritten(centre), ...inWorkPlane(), ...curveOf(radius) }) as const;

export async function drawLoop(): Promise<void> {
  const centre = await pickPoint('Click the centre of the loop');
  addObject(loopAt(centre)((await pickRadius(centre, loopAt(centre))).radius));
}

/** In degrees from 0 up to 360, anticlockwise about the work plane's normal. */
function angleBetween(from: Vec3, to: Vec3): number {
  const degrees = (Math.atan2(dot(cross(from, to), currentPlane().basis[2]), dot(from, to)) * 180) / Math.PI;
  return Number(((degrees + 360) % 360).toFixed(4));
}

export async function drawArc(): Promise<void> {
  const centre = await pickPoint('Click the centre of the arc');
  const { radius, rim } = await pickRadius(centre, loopAt(centre), 'radius and the start');
  const start = minus(rim, centre);
  const startAngle = angleBetween(frameAt(centre, currentPlane().basis[2]).basis[0], start);
  const arc = ({ written }: Typed): NewObject => ({
    ...loopAt(centre)(radius),
    type: 'arc',
    startAngle,
    endAngle: sumOf(startAngle, written),
  });
  const { preview, objection } = trying(arc);
  const sweep = await pick<Typed>({
    prompt: 'Click the end of the arc',
    typedForm: 'angle in degrees',
    locate(pointer) {
      const snap = snapPoint(pointer, { from: centre, keep: 'inPlane' });
      const angle = distance(snap.point, centre) > 0 ? angleBetween(start, minus(snap.point, centre)) : 0;
      const value = { value: angle, written: angle };
      return { ...snap, from: centre, value, readout: `${angle.toFixed(1)}°`, preview: preview(value) };
    },
    show: (value) => ({ value, preview: preview(value) }),
    read: (text) => readTyped(text, 'angle'),
    objection,
  });
  addObject(arc(sweep));
}

const usualTurns = 5;

async function pickTurns(make: (turns: Quantity) => NewObject): Promise<void> {
  const options = {
    dimension: 'number',
    offered: String(usualTurns),
    ...trying(({ written }: Typed) => make(written)),
  } as const;
  addObject(make((await pickNumber('Type the number of turns', options)).written));
}

export async function drawHelix(): Promise<void> {
  const base = await pickPoint('Click the centre of the first turn');
  const { radius } = await pickRadius(base, loopAt(base));
  const helix = (top: Vec3, turns: Quantity = usualTurns): NewObject => ({
    type: 'helix',
    from: asWritten(base),
    to: asWritten(top),
    turns,
    ...curveOf(radius),
  });
  const top = await pickHeight(base, trying(helix));
  await pickTurns((turns) => helix(top, turns));
}

export async function drawSpiral(): Promise<void> {
  const centre = await pickPoint('Click the centre of the spiral');
  const inner = await pickRadius(centre, loopAt(centre), 'inner radius');
  const spiral = (radius: Quantity, turns: Quantity = usualTurns): NewObject => ({
    ...loopAt(centre)(radius),
    type: 'spiral',
    innerRadius: inner.radius,
    turns,
  });
  const { radius } = await pickRadius(centre, spiral, 'outer radius');
  await pickTurns((turns) => spiral(radius, turns));
}
