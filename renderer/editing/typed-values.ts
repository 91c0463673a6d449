// A typed value may move an object or change an array. Ports, loads and devices then follow, as they do a drag.

import { formatPath } from '../../solver/base/diagnostic.ts';
import { identity, mapPoint, mapVector, translation } from '../../solver/geometry/affine.ts';
import { diagonalOf } from '../../solver/geometry/bounds.ts';
import { distance, minus, norm, perAxis } from '../../solver/geometry/vector.ts';
import { resolveParameters } from '../../solver/model/design/parameters.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { followArrays } from './array-riders.ts';
import { carryAlong, remarkOn, snapshotOf } from './carry.ts';
import { keepForOtherObjects } from './configurations.ts';
import { axisOf, type Motion, readPoint } from './gaps.ts';
import { isWithin, itemPathOf, lineageOf } from './item-paths.ts';
import { setAt } from './items.ts';
import { gapLists, type Mounting, mountingsOf } from './mountings.ts';
import { displacementOf, objectAt, placementOf, pointsOf, transformsAlong } from './move.ts';
import { inUnit, negated, sumOf, type Triple } from './quantity.ts';
import type { Keys } from './schema-fields.ts';

const differenceOf = (to: Triple, from: Triple): Triple =>
  perAxis((axis) => (to[axis] === from[axis] ? 0 : sumOf(to[axis], negated(from[axis]))));

function followTransforms(design: Design, before: Design, path: string): string | undefined {
  // A parameter in a lone translation moves the ports too when it changes.
  const [from, to] = [before, design].map((each) => transformsAlong(each, lineageOf(path)));
  const written =
    from.length === 1 && to.length === 1 && from[0].type === 'translate' && to[0].type === 'translate'
      ? differenceOf(to[0].by, from[0].by)
      : undefined;
  return carryAlong(design, before, [path], { map: displacementOf(design, before, path), written });
}

/** Where each of an object's points was in the world, and how far it has gone. None where they cannot be paired. */
function shiftsOf(after: Design, before: Design, path: string) {
  const [from, to] = [before, after].map((each) => pointsOf(objectAt(each, path) ?? {}));
  const [{ scope }, placement] = [resolveParameters(after), placementOf(after, path)];
  if (from.length !== to.length) return [];
  return from.map(({ point }, i) => ({
    start: mapPoint(placement, readPoint(point, scope)),
    by: mapVector(placement, minus(readPoint(to[i].point, scope), readPoint(point, scope))),
    written: placement === identity ? differenceOf(to[i].point, point) : undefined,
  }));
}

/** Where all of an object's points have gone the same way. */
function motionBetween(after: Design, before: Design, path: string): Motion | undefined {
  const shifts = shiftsOf(after, before, path);
  const isAlike = shifts.every(({ by }) => distance(by, shifts[0].by) <= 1e-9 * norm(by));
  return shifts.length > 0 && isAlike ? { map: translation(shifts[0].by), written: shifts[0].written } : undefined;
}

/** The gap ends that lay on a face or a point that has moved along the gap go with it. */
function stretchGaps(design: Design, before: Design, path: string): string | undefined {
  const sitsOnIt = ({ conductors }: Mounting['ends'][number]) =>
    conductors.some(({ object }) => object && isWithin(object.path, path));
  const mountings = mountingsOf(before).filter(({ ends }) => ends.some(sitsOnIt));
  if (mountings.length === 0) return undefined;
  const after = snapshotOf(design);
  const endsIn = (each: Design, gap: Mounting) => mountingsOf(each).find((other) => other.path === gap.path)?.ends;
  const shifts = shiftsOf(after, before, path);
  function follow(gap: Mounting, side: number): boolean {
    const { list, index, item, bounds } = gap;
    const [axis, key] = [axisOf(item), side === 0 ? 'min' : 'max'] as const;
    const tolerance = 1e-6 * diagonalOf(bounds);
    const shift = shifts.find(({ start, by }) => by[axis] && Math.abs(start[axis] - bounds[key][axis]) <= tolerance);
    const isLoose = endsIn(after, gap)?.[side].conductors.length === 0;
    if (!shift || gap.ends.length !== 2) return !isLoose;
    const inward = side === 0 ? shift.by[axis] : -shift.by[axis];
    if ((!isLoose && inward < 0) || inward >= bounds.max[axis] - bounds.min[axis] - tolerance) return !isLoose;
    const value = sumOf(item[key][axis], shift.written?.[axis] ?? inUnit(shift.by[axis], design.unit ?? 'm'));
    const trial = { ...after, [list]: structuredClone(after[list]) };
    setAt(trial, [list, index, key, axis], value);
    const end = endsIn(trial, gap)?.[side];
    if (!end || !sitsOnIt(end)) return !isLoose;
    keepForOtherObjects(design, list);
    setAt(design, [list, index, key, axis], value);
    return true;
  }
  const torn = mountings.filter((gap) => gap.ends.filter((end, side) => sitsOnIt(end) && !follow(gap, side)).length);
  const names = torn.map(({ item }) => item.name);
  return remarkOn(names, 'left behind', 'Move the rest of the object too, or place it again.')[0];
}

function followPoints(design: Design, earlier: Design[], path: string): string | undefined {
  const after = snapshotOf(design);
  const placing = (each: Design) => JSON.stringify(transformsAlong(each, lineageOf(path)));
  // The corners of a box are typed one after the other, and only the last completes the move.
  for (const start of earlier) {
    if (placing(start) !== placing(after)) break;
    const motion = motionBetween(after, start, path);
    if (!motion) continue;
    const trial: Design = { ...after, configurations: undefined };
    for (const list of gapLists) Object.assign(trial, { [list]: structuredClone(start[list]) });
    if (carryAlong(trial, start, [path], motion)) break;
    for (const list of gapLists.filter((each) => JSON.stringify(trial[each]) !== JSON.stringify(after[each]))) {
      keepForOtherObjects(design, list);
      setAt(design, [list], trial[list]);
    }
    return undefined;
  }
  return stretchGaps(design, earlier[0], path);
}

/**
 * Sets a value, and gives a remark on what could not follow. `earlier` has the designs before the latest values that
 * were typed for the same item, the latest first.
 */
export function setCarrying(design: Design, keys: Keys, value: unknown, earlier: Design[] = []): string | undefined {
  const before = keys[0] === 'objects' || keys[0] === 'parameters' ? snapshotOf(design) : undefined;
  setAt(design, keys, value);
  if (!before) return undefined;
  if (keys[0] === 'parameters') return followArrays(design, before);
  if (keys.includes('transforms'))
    return followTransforms(design, before, formatPath(keys.slice(0, keys.indexOf('transforms'))));
  const path = itemPathOf(before, formatPath(keys));
  const [was, is] = [before, design].map((each) => objectAt(each, path));
  if (!path.endsWith(']') || !is) return undefined;
  if ('count' in was) return followArrays(design, before, path);
  const hasMoved = JSON.stringify(pointsOf(was)) !== JSON.stringify(pointsOf(is));
  return hasMoved ? followPoints(design, [before, ...earlier], path) : undefined;
}
