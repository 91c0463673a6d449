// Solids laid over each other: which one is where.

import { boundsOfPoints, grown } from '../../geometry/bounds.ts';
import { normalized, unitVectors, type Vec3 } from '../../geometry/vector.ts';
import { isMetal } from '../materials/classify.ts';
import type { Form, Scene, SceneObject, Solid, Wire } from '../scene/scene.ts';
import { type Chord, type Shape, shapeOf } from '../shapes/shape.ts';
import { isSheet } from '../shapes/sheets.ts';

/** In a list of parts, a later one replaces an earlier one where they overlap. */
export interface Part {
  solid: Solid;
  shape: Shape;
  isMetal: boolean;
}

/** A length of a line that lies in one part, or in none. */
export interface Stretch {
  from: number;
  to: number;
  part?: Part;
}

export const isSolid = (object: SceneObject): object is Solid => object.type !== 'wire';
export { isSheet };

/** A perfect ground or a metal face of the domain, as a half-space. */
export const isWall = ({ shape, isMetal }: Part): boolean => isMetal && shape.bounds.min.includes(-Infinity);

export const wiresOf = (scene: Scene): Wire[] => scene.objects.filter((object) => object.type === 'wire');

export const boundsOfObject = (object: Form) =>
  object.type === 'wire' ? grown(boundsOfPoints(object.points), object.radius) : shapeOf(object).bounds;

export const partOf = (solid: Solid, frequency: number, skin = 0): Part => ({
  solid,
  shape: shapeOf(solid, skin),
  isMetal: isMetal(solid.material, frequency),
});

/** The scene's solids, then its sheets. Metal is told from dielectric at `frequency`. */
export function partsOf(scene: Scene, frequency: number): Part[] {
  const solids = scene.objects.filter(isSolid);
  return [...solids.filter((solid) => !isSheet(solid)), ...solids.filter(isSheet)].map((s) => partOf(s, frequency));
}

/** The lines along which to look for what is near a point: the three axes, then a cube's four diagonals. */
export const looks: readonly Vec3[] = [
  ...unitVectors,
  ...[1, -1].flatMap((x) => [1, -1].map((y) => normalized([x, y, 1]))),
];

function overlaid(stretches: readonly Stretch[], top: Stretch): Stretch[] {
  const laid: Stretch[] = [];
  for (const { from, to, part } of stretches)
    if (from < top.from) laid.push({ from, to: Math.min(to, top.from), part });
  laid.push(top);
  for (const { from, to, part } of stretches) if (to > top.to) laid.push({ from: Math.max(from, top.to), to, part });
  return laid;
}

/** What the line holds between `from` and `to`, in order and with no gaps. */
export function stretchesAlong(parts: readonly Part[], origin: Vec3, direction: Vec3, range: Chord): Stretch[] {
  // Meshing casts millions of lines, and most lie in one part. So no list is made until a second is met.
  const from = range[0];
  const to = range[1];
  let filler: Part | undefined;
  let stretches: Stretch[] | undefined;
  for (let p = 0; p < parts.length; p++) {
    const part = parts[p];
    const chords = part.shape.chords(origin, direction);
    for (let c = 0; c < chords.length; c++) {
      const enter = Math.max(from, chords[c][0]);
      const exit = Math.min(to, chords[c][1]);
      if (enter >= exit) continue;
      if (enter > from || exit < to) {
        stretches = overlaid(stretches ?? [{ from, to, part: filler }], { from: enter, to: exit, part });
      } else {
        filler = part;
        stretches = undefined;
      }
    }
  }
  return stretches ?? [{ from, to, part: filler }];
}

/** Where any of some parallel lines is in metal: ascending, and apart from each other. */
export function metalAlong(parts: readonly Part[], origins: readonly Vec3[], direction: Vec3, range: Chord): Stretch[] {
  const found = origins
    .flatMap((origin) => stretchesAlong(parts, origin, direction, range))
    .filter(({ part }) => part?.isMetal)
    .sort((a, b) => a.from - b.from);
  const joined: Stretch[] = [];
  for (const stretch of found) {
    const last = joined.at(-1);
    if (last && stretch.from <= last.to) last.to = Math.max(last.to, stretch.to);
    else joined.push({ ...stretch });
  }
  return joined;
}

/** The distance from a point to the metal that the parts leave, or less. It is negative in metal. */
export const gapToMetal = (parts: readonly Part[], point: Vec3): number =>
  parts.reduce(
    (gap, { shape, isMetal }) =>
      isMetal
        ? Math.min(gap, shape.signedDistance(point))
        : gap < Infinity
          ? Math.max(gap, -shape.signedDistance(point))
          : gap,
    Infinity,
  );
