// Unfolds the tree of objects into the scene's flat list.

import { Refusal, suggestName } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { metresPer } from '../../base/units.ts';
import { type Affine, composed, identity, scaling } from '../../geometry/affine.ts';
import { times } from '../../geometry/vector.ts';
import {
  type Design,
  type DesignObject,
  isDesignPhantom,
  isDesignWire,
  isLeftOut,
  walkObjects,
} from '../design/schema.ts';
import type { WireTable } from '../fields/circuit.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import { ObjectFields } from '../fields/object-fields.ts';
import { assemblyUnit, embeddedMesh } from '../readers/mesh/embed.ts';
import type { Form, Material, SceneObject, Wire } from '../scene/scene.ts';
import { mappedMesh, transformed } from '../shapes/transform.ts';
import { readBoolean } from './booleans.ts';
import type { MaterialTable } from './materials.ts';
import { readPhantom } from './phantoms/resolve.ts';
import { readCopies, readTransforms } from './placement.ts';
import { resolveMeshSize } from './setup.ts';
import { readSolid } from './solids.ts';
import { checkSurface, withSurface } from './surface.ts';
import { readVoxelModel } from './voxels.ts';
import { readWire } from './wires.ts';

/** What earlier edits resolved to. It holds while nothing that objects refer to has changed. */
interface Memory {
  key: string;
  files: Design['files'];
  materials: MaterialTable;
  known: WeakMap<DesignObject, { path: string; material?: Material; objects: SceneObject[]; weight: number }>;
}

let memory: Memory | undefined;

function memoryFor({ unit, parameters, files }: Design, materials: MaterialTable): Memory {
  const key = JSON.stringify([unit, parameters, materials.key]);
  if (memory?.key !== key || memory.files !== files) memory = { key, files, materials, known: new WeakMap() };
  return memory;
}

/** In fractions of the limits on objects and on points, of which each object takes the larger. */
function weightOf(object: SceneObject): number {
  if ('children' in object) return object.children.reduce((sum, child) => sum + weightOf(child), 0);
  const points = object.type === 'mesh' ? object.positions.length / 3 : 'points' in object ? object.points.length : 0;
  return Math.max(1 / limits.geometry.objects, points / limits.geometry.points);
}

/** With room for the rounding of a long sum. */
const fullWeight = 1 + 1e-9;

const weightOfAll = (objects: readonly SceneObject[]) => objects.reduce((sum, each) => sum + weightOf(each), 0);

/** The factors of nested groups can multiply to infinity. */
function isWithinRange(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) <= limits.expression.magnitude;
  if (typeof value !== 'object' || value === null) return true;
  if (Array.isArray(value) || value instanceof Float64Array) return value.every(isWithinRange);
  const isGeometry = (key: string) => !['material', 'region', 'indices'].includes(key);
  return Object.entries(value).every(([key, item]) => !isGeometry(key) || isWithinRange(item));
}

const originalName = ({ name, copy }: SceneObject) => (copy ? name.slice(0, name.lastIndexOf('#')) : name);

/** Copies are numbered on from those that inner arrays made. */
function withCopies(originals: SceneObject[], maps: Affine[]): SceneObject[] {
  const counts = new Map(originals.map(({ path, copy }) => [path, copy ?? 1]));
  const copies = maps.flatMap((map, i) =>
    originals.map((original) => {
      const copy = (i + 1) * (counts.get(original.path) ?? 1) + (original.copy ?? 1);
      return { ...transformed(original, map), name: `${originalName(original)}#${copy}`, copy };
    }),
  );
  return [...originals, ...copies];
}

class ObjectResolver {
  private readonly design: Design;
  private readonly reader: FieldReader;
  private readonly memory: Memory;
  /** Of all that has been unfolded. Past 1, nothing more is. */
  private weight = 0;

  constructor(design: Design, materials: MaterialTable, reader: FieldReader) {
    this.design = design;
    this.reader = reader;
    this.memory = memoryFor(design, materials);
  }

  /** `material` is that of the Boolean that it is in. Only a frozen object is sure to be what it was. */
  resolve(object: DesignObject, path: string, material?: Material): SceneObject[] {
    if (isLeftOut(object)) return [];
    if (this.weight > fullWeight) {
      this.reader.failQuietly();
      return [];
    }
    const known = this.memory.known.get(object);
    if (known?.path === path && known.material === material && this.weight + known.weight <= fullWeight) {
      this.weight += known.weight;
      return known.objects;
    }
    const before = this.weight;
    let objects: SceneObject[] = [];
    const isSound = this.reader.whole(() => {
      const fields = new ObjectFields(object, path, this.reader);
      objects = this.read(object, fields, material);
      if (!('children' in object) && !this.hasRoomFor(weightOfAll(objects), fields, 'objects')) objects = [];
      if (object.transforms?.some(({ type }) => type === 'scale') && !isWithinRange(objects)) {
        fields.fail('transforms', `is scaled beyond ${limits.expression.magnitude} m. Check the factors.`);
        objects = [];
      }
      if (object.hidden) objects = objects.map((shown) => ({ ...shown, hidden: true }));
      if (object.mesh) {
        const size = resolveMeshSize(object.mesh, `${path}.mesh`, this.reader);
        objects = objects.map((each) => ({ ...each, mesh: { ...size, ...each.mesh } }));
      }
      return true;
    });
    if (isSound && Object.isFrozen(object))
      this.memory.known.set(object, { path, material, objects, weight: this.weight - before });
    return objects;
  }

  /** Copies that would not fit are never made, and so leave room for later objects. */
  private hasRoomFor(weight: number, fields: ObjectFields, kind: 'copies' | 'objects'): boolean {
    const [fits, wasFull] = [this.weight + weight <= fullWeight, this.weight > fullWeight];
    if (fits || kind === 'objects') this.weight += weight;
    if (fits || wasFull) return fits;
    const { objects, points } = limits.geometry;
    const cause = `would bring the design to more than can be drawn or solved: ${objects} objects, or ${points} points.`;
    fields.fail(kind === 'copies' ? 'count' : 'type', `${cause} Make fewer ${kind}.`);
    return false;
  }

  private material(name: string, path: string, key = 'material'): Material | undefined {
    const { materials } = this.memory;
    if (!materials.names.includes(name)) {
      const remedy = `${suggestName(name, materials.names)} Or define it under 'materials'.`;
      this.reader.fail(`${path}.${key}`, `There is no material '${name}'. ${remedy}`);
    } else if (!materials.get(name)) this.reader.failQuietly();
    return materials.get(name);
  }

  private mesh(object: Extract<DesignObject, { type: 'mesh' }>, fields: ObjectFields, map: Affine): Form | undefined {
    const { file } = object;
    try {
      const unit = object.unit ?? assemblyUnit(this.design, file) ?? this.design.unit ?? 'm';
      const toMetres = scaling(times([1, 1, 1], metresPer[unit]), [0, 0, 0]);
      return mappedMesh({ type: 'mesh', file, ...embeddedMesh(this.design, object) }, composed(toMetres, map));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void fields.fail('file', `cannot use '${file}'. ${error.message}`);
    }
  }

  private read(object: DesignObject, fields: ObjectFields, inherited?: Material): SceneObject[] {
    const { reader, path } = fields;
    const map = object.transforms?.length
      ? reader.whole(() => readTransforms(object.transforms ?? [], fields))
      : identity;
    const placed = (objects: SceneObject[]) =>
      !map ? [] : map === identity ? objects : objects.map((each) => transformed(each, map));
    const resolveAll = (children: DesignObject[], material?: Material) =>
      children.map((child, i) => this.resolve(child, `${path}.children[${i}]`, material));

    if (object.type === 'group') return placed(resolveAll(object.children, inherited).flat());
    if (object.type === 'linearArray' || object.type === 'polarArray') {
      const originals = resolveAll(object.children, inherited).flat();
      const maps = reader.whole(() => readCopies(object, fields)) ?? [];
      // The copies of nothing take time too.
      const weight = Math.max(weightOfAll(originals), 0.01 / limits.geometry.objects) * maps.length;
      return placed(withCopies(originals, this.hasRoomFor(weight, fields, 'copies') ? maps : []));
    }
    if (object.type === 'voxels')
      return placed(readVoxelModel(this.design, object, fields, (name, key) => this.material(name, path, key)));
    if (isDesignPhantom(object))
      return placed(readPhantom(object, fields, (name, key) => inherited ?? this.material(name, path, key)));
    const surface = 'surface' in object ? object.surface : undefined;
    if (surface && inherited) fields.fail('surface', 'is in a Boolean, which has one surface for all. Give it there.');
    const plain = inherited ?? this.material(object.material, path);
    const material = plain && surface ? reader.whole(() => withSurface(plain, surface, fields)) : plain;
    const form = reader.whole(() => {
      if (isDesignWire(object)) return readWire(object, fields);
      if (object.type === 'mesh') return this.mesh(object, fields, map ?? identity);
      if (!('children' in object)) return readSolid(object, fields);
      const children = reader.whole(() => resolveAll(object.children, material));
      const operands = children?.map((each, i) => (isLeftOut(object.children[i]) ? undefined : each));
      return operands && readBoolean(object.type, operands, fields);
    });
    if (!form || !material || !map) return [];
    if (surface && !reader.whole(() => checkSurface(surface, form, material, fields))) return [];
    const resolved = [{ ...form, name: object.name, path, material }];
    return object.type === 'mesh' ? resolved : placed(resolved);
  }
}

/** Names at the top of the tree are checked with those of the other lists. */
function checkNestedNames(all: ReturnType<typeof walkObjects>, objects: SceneObject[], reader: FieldReader): void {
  const seen = new Map<string, string>();
  for (const { name, path } of [
    ...all.map(({ object, path }) => ({ name: object.name, path })),
    ...objects.filter(({ copy }) => copy),
  ]) {
    const first = seen.get(name);
    seen.set(name, first ?? path);
    if (!path.includes('.') && !first?.includes('.')) continue;
    if (name.trim() === '') reader.fail(`${path}.name`, 'The name is empty. Give it one.');
    else if (first) reader.fail(`${path}.name`, `'${name}' already names ${first}. Rename one.`);
  }
}

export function resolveObjects(
  design: Design,
  materials: MaterialTable,
  reader: FieldReader,
): { objects: SceneObject[]; wires: WireTable } {
  const resolver = new ObjectResolver(design, materials, reader);
  const objects = (design.objects ?? []).flatMap((object, i) => resolver.resolve(object, `objects[${i}]`));
  const all = walkObjects(design.objects);
  checkNestedNames(all, objects, reader);
  const wires = new Map<string, Wire | 'leftOut' | undefined>();
  for (const { object } of all) if (isDesignWire(object)) wires.set(object.name, undefined);
  for (const { object } of walkObjects(all.map((each) => each.object).filter(isLeftOut)))
    if (isDesignWire(object)) wires.set(object.name, 'leftOut');
  for (const object of objects) if (object.type === 'wire') wires.set(object.name, object);
  return { objects, wires };
}
