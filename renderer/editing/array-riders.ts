// Each copy in an array has ports and loads of its own, like its original's. They follow its count and its spacing.

import { composed, identity, inverse, mapPoint } from '../../solver/geometry/affine.ts';
import { centreOf, diagonalOf } from '../../solver/geometry/bounds.ts';
import { distance, perAxis } from '../../solver/geometry/vector.ts';
import type { Scope } from '../../solver/model/design/expression.ts';
import { resolveParameters } from '../../solver/model/design/parameters.ts';
import { type Design, walkObjects } from '../../solver/model/design/schema.ts';
import { FieldReader } from '../../solver/model/fields/field-reader.ts';
import { ObjectFields } from '../../solver/model/fields/object-fields.ts';
import { readCopies } from '../../solver/model/resolve/placement.ts';
import { aslantCause, isInArray, remarkOn, ridersOfWires, snapshotOf } from './carry.ts';
import { keepForOtherObjects } from './configurations.ts';
import { boundsOfGap, type Gap, type Motion, movedGap } from './gaps.ts';
import { isWithin } from './item-paths.ts';
import { freshName, namesIn, originalOf, setAt, wireReferences } from './items.ts';
import { fateOf, mountingsOf } from './mountings.ts';
import { objectAt, placementOf } from './move.ts';
import { productOf } from './quantity.ts';
import { resolved } from './resolved.ts';

type List = 'ports' | 'loads' | 'networks' | 'devices';
type Item = { name: string; type?: string };

/** What sits on the original. */
interface Rider {
  list: List;
  item: Item;
  /** The fields that put it on the copy that a motion leads to, the `i`th. Undefined where it would lie aslant. */
  placed(motion: Motion, i: number, scope: Scope): object | undefined;
  /** Whether it would still reach what it joins. */
  reaches(motion: Motion): boolean;
}

/** On the objects at `paths`, which are an array of `count`, or are about to become one. */
function ridersOf(design: Design, paths: readonly string[], count: number, step?: Motion): Rider[] {
  const { objects } = resolved(design).scene;
  // Copies are numbered on from those that inner arrays made.
  const inner = new Map([...Map.groupBy(objects, ({ path }) => path)].map(([path, all]) => [path, all.length / count]));
  const wires = new Map(objects.map((object) => [object.name, object]));
  const isOriginal = (object?: (typeof objects)[number]) =>
    !object ||
    !paths.some((path) => isWithin(object.path, path)) ||
    (object.copy ?? 1) <= (inner.get(object.path) ?? 1);
  const onWires = ridersOfWires(design, paths)
    .filter(({ item }) => wireReferences(item).every(({ wire }) => isOriginal(wires.get(wire))))
    .map(({ list, item }): Rider => {
      function placed(_: Motion, i: number) {
        const copy = structuredClone(item);
        for (const site of wireReferences(copy)) {
          const wire = wires.get(site.wire);
          site.wire = `${originalOf(site.wire)}#${(i + 1) * (inner.get(wire?.path ?? '') ?? 0) + (wire?.copy ?? 1)}`;
        }
        return copy;
      }
      return { list, item, placed, reaches: () => true };
    });
  const inGaps = mountingsOf(design).flatMap((mounting): Rider[] => {
    const { list, item, bounds, ends } = mounting;
    // One feed on the axis serves all of a polar array.
    const isShared =
      step && distance(mapPoint(step.map, centreOf(bounds)), centreOf(bounds)) <= 1e-9 * diagonalOf(bounds);
    const isOnOriginal = ends.every(
      ({ conductors }) => !conductors.length || conductors.some(({ object }) => isOriginal(object)),
    );
    if (isShared || !isOnOriginal || fateOf(mounting, paths) !== 'goes') return [];
    const reaches = ({ map }: Motion) => fateOf(mounting, paths, map) === 'goes';
    return [{ list, item, placed: (motion, _, scope) => movedGap(item, motion, scope), reaches }];
  });
  return [...onWires, ...inGaps];
}

/** Alike for items of one type in one place. */
function siteOf(item: object, scope: Scope): string {
  const { type } = item as Item;
  if (!('min' in item))
    return JSON.stringify([type, wireReferences(item).map((site) => [site.wire, 'at' in site && site.at])]);
  const { min, max } = boundsOfGap(item as Gap, scope);
  const size = 10 ** Math.floor(Math.log10(1.5 * distance(min, max)) - 4);
  return JSON.stringify([type, [...min, ...max].map((metres) => Math.round(metres / size))]);
}

/** Copies that are there already keep their names and values. What only some of the `old` copies have is left alone. */
function equip(design: Design, before: Design, riders: Rider[], old: Motion[], motions: Motion[]): string | undefined {
  const [{ scope: oldScope }, { scope }] = [resolveParameters(before), resolveParameters(snapshotOf(design))];
  const [aslant, torn, uneven]: string[][] = [[], [], []];
  const itemsOf = (of: Design, list: List) => (of[list] ?? []) as Item[];
  for (const { list, item, placed, reaches } of riders) {
    const bySite = new Map(itemsOf(before, list).map((each) => [siteOf(each, oldScope), each]));
    const twins = old.map((motion, i) => bySite.get(siteOf({ ...item, ...placed(motion, i, oldScope) }, oldScope)));
    if (twins.some((twin) => !twin || twin === item)) {
      if (twins.some((twin) => twin && twin !== item)) uneven.push(item.name);
      continue;
    }
    const taken = new Set([...namesIn(design, list), item.name.replace(/\d*$/, '1')]);
    const indices = new Map(itemsOf(design, list).map(({ name }, i) => [name, i]));
    const surplus = twins.slice(motions.length);
    keepForOtherObjects(design, list);
    for (const [i, motion] of motions.entries()) {
      const [twin, place] = [twins.at(i), placed(motion, i, scope)];
      if (!place || !reaches(motion)) {
        (place ? torn : aslant).push(item.name);
        surplus.push(twin);
      } else if (!twin) {
        const name = freshName(item.name.replace(/\d+$/, ''), taken);
        taken.add(name);
        setAt(design, [list, itemsOf(design, list).length], { ...structuredClone({ ...item, ...place }), name });
      } else if (siteOf(twin, scope) !== siteOf({ ...item, ...place }, scope)) {
        setAt(design, [list, indices.get(twin.name) ?? 0], { ...twin, ...place });
      }
    }
    const doomed = surplus.flatMap((twin) => (twin ? (indices.get(twin.name) ?? []) : []));
    for (const index of doomed.sort((a, b) => b - a)) setAt(design, [list, index], undefined);
  }
  const remarks = [
    ...remarkOn(aslant, `not put on every copy, as ${aslantCause}`, 'Feed those copies through wires.'),
    ...remarkOn(torn, 'not put on every copy', 'Place it on the others yourself.'),
    ...remarkOn(
      uneven,
      'not on every copy, and so did not follow the array',
      'Check the ports and loads of the copies.',
    ),
  ];
  return remarks.join(' ') || undefined;
}

const nestedRemark = (riders: Rider[]): string | undefined =>
  remarkOn(
    riders.map(({ item }) => item.name),
    'not put on every copy',
    'Place it on the others yourself.',
  )[0];

/** Gives each new copy of the objects at `paths` what their originals carry. `before` has no array of them yet. */
export function equipCopies(design: Design, before: Design, paths: readonly string[], motions: Motion[]) {
  const riders = ridersOf(before, paths, 1, motions[0]);
  return paths.some((path) => isInArray(before, path))
    ? nestedRemark(riders)
    : equip(design, before, riders, [], motions);
}

/** From the original to each copy, in the world. Undefined where the array has an error. */
function motionsOf(design: Design, path: string): Motion[] | undefined {
  const array = objectAt(design, path);
  if (!('count' in array)) return undefined;
  const reader = new FieldReader(resolveParameters(design).scope);
  const placement = placementOf(design, path);
  const step = array.type === 'linearArray' && placement === identity ? array.step : undefined;
  return reader
    .whole(() => readCopies(array, new ObjectFields(array, path, reader)))
    ?.map((map, i) => ({
      map: composed(composed(inverse(placement), map), placement),
      written: step && perAxis((axis) => productOf(i + 1, step[axis])),
    }));
}

/** After a change of the array at `edited`, or of a parameter that may be any array's count. Gives a remark. */
export function followArrays(design: Design, before: Design, edited?: string): string | undefined {
  const arrays = walkObjects(before.objects).filter(
    ({ object, path }) => 'count' in object && path === (edited ?? path),
  );
  const remarks = arrays.flatMap(({ path }) => {
    const [old, motions] = [motionsOf(before, path), motionsOf(design, path)];
    if (!old || !motions) return [];
    if (edited ? JSON.stringify(old) === JSON.stringify(motions) : old.length === motions.length) return [];
    const riders = ridersOf(before, [path], old.length + 1, old[0] ?? motions[0]);
    return (isInArray(before, path) ? nestedRemark(riders) : equip(design, before, riders, old, motions)) ?? [];
  });
  return remarks.join(' ') || undefined;
}
