// Twins whose outlines are redrawn: with jitter, or with steps, kinks and needles.
import { areaVector, sidesOf } from '../../../solver/geometry/outline.ts';
import { axes, lerp, minus, normalized, perAxis, type Vec3 } from '../../../solver/geometry/vector.ts';
import type { DesignObject } from '../../../solver/model/design/schema.ts';
import { faceOutline } from '../../../solver/model/shapes/transform.ts';
import type { Drawn, Point } from '../families/family.ts';
import { drawnAcross, drawnOffset, eachLeaf, moved, pointOf, type Roughness, sideOf } from './roughness.ts';

/** Of a sheet with straight sides. The families draw convex ones only. */
export function outlineOf(object: DesignObject): readonly Vec3[] | undefined {
  if (object.type === 'polygon') return object.points.map(pointOf);
  if (object.type !== 'box') return undefined;
  const [min, max] = [object.min, object.max].map(pointOf);
  const flat = axes.find((axis) => min[axis] === max[axis]);
  return flat === undefined ? undefined : faceOutline({ min, max }, flat);
}

export const normalOf = (outline: readonly Vec3[]): Vec3 => normalized(areaVector(outline));

function polygon(object: DesignObject, points: Point[]): DesignObject {
  const { min, max, ...rest } = object as Extract<DesignObject, { type: 'box' }>;
  return { ...rest, type: 'polygon', points };
}

/** Each corner moves out beyond both of its sides. */
function jitteredOutline(outline: readonly Vec3[], roughness: Roughness): Point[] {
  const directions = sidesOf(outline).map(([from, to]) => normalized(minus(to, from)));
  return outline.map((corner, i) =>
    moved(corner, [directions.at(i - 1) as Vec3, drawnOffset(roughness)], [directions[i], -drawnOffset(roughness)]),
  );
}

/** A part of each side stands out, with a square step at one end and a kink at the other. A needle follows it. */
function steppedOutline(outline: readonly Vec3[], roughness: Roughness): Point[] {
  const { random } = roughness;
  return sidesOf(outline).flatMap(([from, to]) => {
    const { along, outward } = sideOf(from, to, normalOf(outline));
    const [step, kink, needle] = [0.1, 0.55, 0.8].map((start) => lerp(from, to, start + random.between(0, 0.15)));
    const height = drawnOffset(roughness);
    const width = Math.abs(height);
    return [
      moved(from),
      ...[moved(step), moved(step, [outward, height])],
      ...[moved(kink, [outward, height]), moved(kink, [along, width * random.between(1, 3)])],
      ...[moved(needle), moved(needle, [outward, roughness.size]), moved(needle, [along, width / 5])],
    ];
  });
}

/** A wire keeps its corners, where it may be joined. Each piece gets the points that `between` gives. */
function rerouted(points: Point[], { random }: Roughness, between: (at: Vec3, across: Vec3) => Point[]): Point[] {
  const pieces = points.slice(1).flatMap((to, i) => {
    const across = drawnAcross(normalized(minus(to, points[i])), random);
    return [...between(lerp(points[i], to, random.between(0.15, 0.35)), across), to];
  });
  return [points[0], ...pieces];
}

function jitter(object: DesignObject, roughness: Roughness): DesignObject {
  const outline = outlineOf(object);
  if (outline) return polygon(object, jitteredOutline(outline, roughness));
  if (object.type === 'wire') {
    const bend = (at: Vec3, across: Vec3) => [moved(at, [across, drawnOffset(roughness)])];
    return { ...object, points: rerouted(object.points.map(pointOf), roughness, bend) };
  }
  if (object.type !== 'box') return object;
  const min = perAxis((axis) => Number(object.min[axis]) - drawnOffset(roughness));
  const max = perAxis((axis) => Number(object.max[axis]) + drawnOffset(roughness));
  return { ...object, min: [min[0], min[1], Math.max(min[2], roughness.floor)], max };
}

function step(object: DesignObject, roughness: Roughness): DesignObject {
  const outline = outlineOf(object);
  if (outline) return polygon(object, steppedOutline(outline, roughness));
  if (object.type === 'wire') {
    const jog = (at: Vec3, across: Vec3) => [moved(at), moved(at, [across, drawnOffset(roughness)])];
    return { ...object, points: rerouted(object.points.map(pointOf), roughness, jog) };
  }
  if (object.type !== 'box') return object;
  const { min, max, ...rest } = object;
  const points = steppedOutline(faceOutline({ min: pointOf(min), max: pointOf(max) }, 2), roughness);
  return { ...rest, type: 'extrude', points, along: [0, 0, Number(max[2]) - Number(min[2])] };
}

export const jittered = (design: Drawn, roughness: Roughness): Drawn => ({
  ...design,
  objects: eachLeaf(design.objects ?? [], roughness, jitter),
});

export const stepped = (design: Drawn, roughness: Roughness): Drawn => ({
  ...design,
  objects: eachLeaf(design.objects ?? [], roughness, step),
});
