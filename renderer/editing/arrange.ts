// Changes to the tree of objects: grouping, ungrouping, reordering, hiding and leaving out.

import { formatPath, splitPath } from '../../solver/base/diagnostic.ts';
import {
  type Design,
  type DesignObject,
  type DesignParent,
  isDesignPhantom,
  walkObjects,
} from '../../solver/model/design/schema.ts';
import type { DesignSurface } from '../../solver/model/design/schema-objects.ts';
import { embeddedParts } from '../../solver/model/readers/mesh/embed.ts';
import { partTree } from '../../solver/model/readers/mesh/part-tree.ts';
import { isWithin, lineageOf, outermost } from './item-paths.ts';
import { freshName, namesIn } from './items.ts';
import { isObjectPath, objectAt } from './move.ts';
import { valueAt } from './schema-fields.ts';

/** The list that holds an object, and its place there. */
function seatOf(design: Design, path: string) {
  const keys = splitPath(path);
  const list = keys.slice(0, -1);
  const pathTo = (index: number) => formatPath([...list, index]);
  return { siblings: valueAt(design, list) as DesignObject[], index: Number(keys.at(-1)), pathTo };
}

export const objectsAmong = (paths: readonly string[]): string[] => outermost(paths.filter(isObjectPath));

export const areSiblings = (paths: readonly string[]): boolean =>
  new Set(paths.map((path) => lineageOf(path).at(-2))).size === 1;

type Shell<T> = T extends unknown ? Omit<T, 'name' | 'children'> : never;

/** Puts siblings into a new parent, in the order given, where the first of them in the tree was. Gives its path. */
export function wrapObjects(
  design: Design,
  paths: readonly string[],
  stem: string,
  shell: Shell<DesignParent>,
): string {
  const seats = outermost(paths).map((path) => seatOf(design, path));
  const children = paths.map((path) => objectAt(design, path));
  const { type, ...fields } = shell;
  const parent = { type, name: freshName(stem, namesIn(design, 'objects')), ...fields, children } as DesignObject;
  for (const { siblings, index } of seats.toReversed()) siblings.splice(index, 1);
  const [{ siblings, index, pathTo }] = seats;
  siblings.splice(index, 0, parent);
  return pathTo(index);
}

/** Of the first object in it that has one. */
function materialOf(object: DesignObject): string {
  return walkObjects([object]).flatMap((each) => ('material' in each.object ? [each.object.material] : []))[0] ?? 'pec';
}

const surfacesIn = (objects: readonly DesignObject[]) =>
  walkObjects(objects).flatMap(({ object }) => ('surface' in object && object.surface ? [object] : []));

/** What is left of a Boolean is of these operands. The others only cut. */
const keptOperands = <T>(type: string, operands: T[]) => (type === 'union' ? operands : operands.slice(0, 1));

/** A Boolean has one material and one surface, which it takes from its first operand. Gives its path. */
export function makeBoolean(
  design: Design,
  paths: readonly string[],
  type: 'union' | 'subtract' | 'intersect',
): string {
  const operands = paths.map((path) => objectAt(design, path));
  const given = surfacesIn(type === 'subtract' ? operands.slice(0, 1) : operands).at(0)?.surface;
  const shell = { type, material: materialOf(operands[0]), ...(given && { surface: { ...given } }) };
  for (const object of surfacesIn(operands)) delete object.surface;
  return wrapObjects(design, paths, type, shell);
}

/** To the sheets, solids and Booleans among these, through any groups and arrays. */
function handDown(surface: DesignSurface, objects: DesignObject[]): void {
  for (const object of objects) {
    if ('children' in object && !('material' in object)) handDown(surface, object.children);
    else if (!isDesignPhantom(object)) Object.assign(object, { surface: { ...surface } });
  }
}

function pathsOf(design: Design, objects: readonly DesignObject[]): string[] {
  const wanted = new Set(objects);
  return walkObjects(design.objects).flatMap(({ object, path }) => (wanted.has(object) ? [path] : []));
}

/** Takes groups, Booleans and arrays apart. Their children stay where they were in space. */
export function unwrapObjects(design: Design, paths: readonly string[]): string[] {
  const freed: DesignObject[] = [];
  for (const path of objectsAmong(paths).reverse()) {
    const parent = objectAt(design, path);
    if (!('children' in parent)) continue;
    if ('surface' in parent && parent.surface) handDown(parent.surface, keptOperands(parent.type, parent.children));
    for (const child of parent.children) {
      const inherited = JSON.parse(JSON.stringify(parent.transforms ?? []));
      if (inherited.length > 0) child.transforms = [...(child.transforms ?? []), ...inherited];
      if (parent.hidden) child.hidden = true;
      if (parent.leftOut) child.leftOut = true;
      if (parent.mesh) child.mesh = { ...parent.mesh, ...child.mesh };
      freed.push(child);
    }
    const { siblings, index } = seatOf(design, path);
    siblings.splice(index, 1, ...parent.children);
  }
  return pathsOf(design, freed);
}

/** Moves an entry of any list to another place among its siblings. Gives its new path. */
export function reorder(design: Design, path: string, to: (index: number) => number): string {
  const { siblings, index, pathTo } = seatOf(design, path);
  const target = Math.max(0, Math.min(siblings.length - 1, to(index)));
  if (target !== index) siblings.splice(target, 0, ...siblings.splice(index, 1));
  return pathTo(target);
}

/** Its own, or a parent's. */
export const hasFlag = (design: Design, flag: 'hidden' | 'leftOut', path: string): boolean =>
  lineageOf(path).some((level) => objectAt(design, level)[flag]);

/** Clearing an object's flag clears its parents' too. Their other children then have it themselves. */
export function setFlag(design: Design, flag: 'hidden' | 'leftOut', paths: readonly string[], isOn: boolean): void {
  for (const { object, path } of walkObjects(design.objects)) {
    if (isOn && paths.includes(path)) object[flag] = true;
    if (isOn || !object[flag] || !paths.some((chosen) => isWithin(chosen, path))) continue;
    delete object[flag];
    if ('children' in object && !paths.includes(path)) for (const child of object.children) child[flag] = true;
  }
}

export const isWholeFile = (object: DesignObject): boolean => object.type === 'mesh' && object.part === undefined;

/** Makes an import a group of its parts. Gives false where it has only one. Throws a `Refusal`. */
export function splitIntoParts(design: Design, path: string): boolean {
  const whole = objectAt(design, path);
  const paths =
    whole.type === 'mesh' && isWholeFile(whole) ? embeddedParts(design, whole.file).map((part) => part.path) : [];
  if (paths.length < 2) return false;
  const { siblings, index } = seatOf(design, path);
  siblings[index] = partTree(JSON.parse(JSON.stringify(whole)), paths, namesIn(design, 'objects'));
  return true;
}
