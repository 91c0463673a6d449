// Ports, loads and devices move, turn and are copied with what they sit on. Where one cannot be, a remark says so.

import { current, isDraft } from 'immer';
import { splitPath } from '../../solver/base/diagnostic.ts';
import { resolveParameters } from '../../solver/model/design/parameters.ts';
import { type Design, walkObjects } from '../../solver/model/design/schema.ts';
import { keepForOtherObjects } from './configurations.ts';
import { type Motion, movedGap } from './gaps.ts';
import { isWithin, lineageOf } from './item-paths.ts';
import { originalOf, setAt, wireReferences } from './items.ts';
import { fateOf, type Mounting, mountingsOf } from './mountings.ts';
import { valueAt } from './schema-fields.ts';

/** As it is now, whatever is done to a draft afterwards. */
export const snapshotOf = (design: Design): Design => (isDraft(design) ? current(design) : structuredClone(design));

export const aslantCause = 'a port or load between conductors must lie along an axis';

export function remarkOn(names: Iterable<string>, outcome: string, advice: string): string[] {
  const all = [...new Set(names)].map((name) => `'${name}'`);
  const listed = all.length > 3 ? `${all.slice(0, 3).join(', ')} and ${all.length - 3} more` : all.join(' and ');
  return all.length > 0 ? [`${listed} ${all.length > 1 ? 'were' : 'was'} ${outcome}. ${advice}`] : [];
}

export const isInArray = (design: Design, path: string) =>
  lineageOf(path)
    .slice(0, -1)
    .some((above) => 'count' in (valueAt(design, splitPath(above)) as object));

/** Each copy in an array turns and moves in a frame of its own, unless the whole array is moved. */
function isOnCopyOfPart(design: Design, { ends }: Mounting, paths: readonly string[]): boolean {
  const copies = ends.flatMap(({ conductors }) =>
    conductors.flatMap(({ object }) => (object?.copy ? object.path : [])),
  );
  return paths.some((path) => copies.some((copy) => isWithin(copy, path)) && isInArray(design, path));
}

/** `before` is the design before the items at `paths` made the motion. Gaps among those make it too. */
export function carryAlong(
  design: Design,
  before: Design,
  paths: readonly string[],
  motion: Motion,
): string | undefined {
  const { scope } = resolveParameters(before);
  const [aslant, torn]: string[][] = [[], []];
  for (const mounting of mountingsOf(before)) {
    const { list, index, path, item } = mounting;
    const isChosen = paths.includes(path);
    const fate = isChosen ? 'goes' : fateOf(mounting, paths, motion.map);
    if (fate === 'stays') continue;
    const moved = movedGap(item, motion, scope);
    if (fate === 'torn' || (!isChosen && isOnCopyOfPart(before, mounting, paths))) torn.push(item.name);
    else if (!moved) aslant.push(item.name);
    else if (JSON.stringify({ ...item, ...moved }) !== JSON.stringify(item)) {
      keepForOtherObjects(design, list);
      setAt(design, [list, index], { ...item, ...moved });
    }
  }
  const remarks = [
    ...remarkOn(
      aslant,
      `left behind, as ${aslantCause}`,
      'Turn by right angles, or turn the rest of the model instead.',
    ),
    ...remarkOn(torn, 'left behind', 'Move both the conductors that it joins, or place it again.'),
  ];
  return remarks.join(' ') || undefined;
}

/** The ports, loads and networks that lie wholly on the wires among the objects at `paths`. */
export function ridersOfWires(design: Design, paths: readonly string[]) {
  const names = new Set(
    walkObjects(design.objects).flatMap(({ object, path }) =>
      paths.some((each) => isWithin(path, each)) ? object.name : [],
    ),
  );
  const isOn = ({ wire }: { wire: string }) => names.has(wire) || names.has(originalOf(wire));
  return (['ports', 'loads', 'networks'] as const).flatMap((list) =>
    (design[list] ?? []).flatMap((item, index) => {
      const sites = wireReferences(item);
      const reachesNode = Object.values(item).some((part) => (part as { type?: string })?.type === 'node');
      return sites.length > 0 && sites.every(isOn) && !reachesNode ? [{ list, item, path: `${list}[${index}]` }] : [];
    }),
  );
}

/** These paths, and those of all that sits on the objects among them. */
export function withRiders(design: Design, paths: readonly string[]): string[] {
  const gaps = mountingsOf(design).filter((mounting) => fateOf(mounting, paths) === 'goes');
  return [...new Set([...paths, ...[...ridersOfWires(design, paths), ...gaps].map(({ path }) => path)])];
}
