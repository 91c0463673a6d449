import { formatLength } from '../../../solver/base/format.ts';
import { unionOf } from '../../../solver/geometry/bounds.ts';
import { minus } from '../../../solver/geometry/vector.ts';
import { type Design, type DesignPhantom, isDesignPhantom, walkObjects } from '../../../solver/model/design/schema.ts';
import type { Scene, SceneObject } from '../../../solver/model/scene/scene.ts';
import { boundsOfObject } from '../../../solver/model/structure/assembly.ts';

/** The fields that were set, such as "skull 7, handset position cheek". */
const settingsOf = (fields: object, prefix = ''): string[] =>
  Object.entries(fields).flatMap(([key, value]) => {
    if (Array.isArray(value) && typeof value[0] !== 'object') return `${prefix}${key} (${value.join(', ')})`;
    return typeof value === 'object' ? settingsOf(value, `${prefix}${key} `) : `${prefix}${key} ${value}`;
  });

function phantomRow(phantom: DesignPhantom, solids: SceneObject[], { unit }: Scene): string[] {
  const {
    type,
    name,
    material: _material,
    hidden: _hidden,
    leftOut: _leftOut,
    mesh: _mesh,
    transforms: _transforms,
    ...fields
  } = phantom;
  const { min, max } = unionOf(solids.map(boundsOfObject));
  const size = minus(max, min).map((side) => formatLength(side, unit, 3));
  const notes = ['A generic shape, not the standard SAM', `${size.join(' × ')} overall`, ...settingsOf(fields)];
  return [name, type, [...new Set(solids.map(({ material }) => material.name))].join(', '), notes.join('; ')];
}

/** For the report's table of objects: a row for each, but just one for all the solids of a phantom. */
export function objectRows(design: Design, scene: Scene, rowOf: (object: SceneObject) => string[]): string[][] {
  const phantoms = new Map(
    walkObjects(design.objects).flatMap(({ object, path }) => (isDesignPhantom(object) ? [[path, object]] : [])),
  );
  return scene.objects.flatMap((object) => {
    const phantom = phantoms.get(object.path);
    if (!phantom) return [rowOf(object)];
    const solids = scene.objects.filter(({ path }) => path === object.path);
    return object === solids[0] ? [phantomRow(phantom, solids, scene)] : [];
  });
}
