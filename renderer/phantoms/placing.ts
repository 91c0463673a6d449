// Changes to a design that add a handset, or turn a head about one.

import type { Bounds } from '../../solver/geometry/bounds.ts';
import { centreOf } from '../../solver/geometry/bounds.ts';
import { axes, axisNames, minus, perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import { type Design, type Quantity, walkObjects } from '../../solver/model/design/schema.ts';
import type { HandsetPose } from '../../solver/model/design/schema-phantoms.ts';
import { earpieceBelowTop, handsetFor } from '../../solver/templates/handset.ts';
import { addItem, namesIn } from '../editing/items.ts';
import { moveItems } from '../editing/move.ts';
import { pointInUnit } from '../editing/quantity.ts';

export type Heading = Required<Pick<HandsetPose, 'facing' | 'top'>>;

/** The first of the handset's names that the design already uses. */
export function handsetClash(design: Design): string | undefined {
  const namesOf = (each: Design) => [
    ...namesIn(each, 'objects'),
    ...namesIn(each, 'ports'),
    ...Object.keys(each.parameters ?? {}),
  ];
  const taken = new Set(namesOf(design));
  return namesOf({ format: 1, ...handsetFor(1) }).find((name) => taken.has(name));
}

/** With its earpiece at a point. A design keeps any frequencies that it has. Gives the handset's path. */
export function addHandset(design: Design, band: Quantity, earpiece: Vec3): string {
  const { parameters, objects, ports, frequencies, outputs } = handsetFor(band);
  const paths = [`objects[${design.objects?.length ?? 0}]`, `ports[${design.ports?.length ?? 0}]`];
  design.parameters = { ...design.parameters, ...parameters };
  design.objects = [...(design.objects ?? []), ...objects];
  design.ports = [...(design.ports ?? []), ...ports];
  if (!design.frequencies) Object.assign(design, { frequencies, outputs: [...(design.outputs ?? []), ...outputs] });
  moveItems(design, paths, earpiece);
  return paths[0];
}

/** A handset faces along its thinnest side, away from its feed, and its top is the end of its longest nearer the feed. */
export function likelyHeading(bounds: Bounds, feed?: Vec3): Heading {
  const sides = minus(bounds.max, bounds.min);
  const [thinnest, , longest] = axes.toSorted((a, b) => sides[a] - sides[b]);
  const offset = minus(feed ?? bounds.min, centreOf(bounds));
  return {
    facing: `${offset[thinnest] > 0 ? '-' : '+'}${axisNames[thinnest]}`,
    top: `${offset[longest] > 0 ? '+' : '-'}${axisNames[longest]}`,
  };
}

/** On the middle line of the face, a little below the top. */
export function earpieceOf(bounds: Bounds, { facing, top }: Heading): Vec3 {
  return perAxis((axis) => {
    const [low, high] = [bounds.min[axis], bounds.max[axis]];
    if (facing[1] === axisNames[axis]) return facing[0] === '+' ? high : low;
    if (top[1] !== axisNames[axis]) return (low + high) / 2;
    const inset = Math.min(1e-3 * earpieceBelowTop, (high - low) / 2);
    return top[0] === '+' ? high - inset : low + inset;
  });
}

export const headIn = (design: Design) =>
  walkObjects(design.objects).find(({ object }) => object.type === 'headPhantom');

/** Turns the design's head, or a new one, about a handset. Gives the head's path. */
export function poseHead(design: Design, pose: Omit<HandsetPose, 'earpiece'>, earpiece: Vec3): string {
  const handset = { ...pose, earpiece: pointInUnit(earpiece, design.unit ?? 'm') };
  const { object, path = '' } = headIn(design) ?? {};
  if (object?.type !== 'headPhantom') return addItem(design, 'objects', 'head', { type: 'headPhantom', handset });
  object.handset = handset;
  delete object.center;
  delete object.transforms;
  return path;
}
