// Transforms, and where an array puts its copies.

import { limits } from '../../base/limits.ts';
import { type Affine, composed, identity, mirroring, rotation, scaling, translation } from '../../geometry/affine.ts';
import { norm, perAxis, times } from '../../geometry/vector.ts';
import type { DesignParent, DesignTransform } from '../design/schema.ts';
import type { ObjectFields } from '../fields/object-fields.ts';

function readTransform(transform: DesignTransform, key: string, fields: ObjectFields): Affine {
  if (transform.type === 'translate') return translation(fields.point(`${key}.by`, transform.by));
  const centre = fields.point(`${key}.center`, transform.center);
  if (transform.type === 'mirror') return mirroring(fields.direction(`${key}.normal`, transform.normal), centre);
  if (transform.type === 'rotate') {
    return rotation(
      fields.direction(`${key}.axis`, transform.axis),
      fields.angle(`${key}.angle`, transform.angle),
      centre,
    );
  }
  const { factor } = transform;
  const read = (given: number | string, at = '') =>
    fields.reader.positive(given, 'number', `${fields.path}.${key}.factor${at}`, 'The scale factor');
  if (Array.isArray(factor))
    return scaling(
      perAxis((axis) => read(factor[axis], `[${axis}]`)),
      centre,
    );
  return scaling(times([1, 1, 1], read(factor)), centre);
}

/** All of an object's transforms as one map. */
export function readTransforms(transforms: readonly DesignTransform[], fields: ObjectFields): Affine {
  const { scale } = limits.geometry;
  let map = identity;
  for (const [i, transform] of transforms.entries()) {
    map = composed(map, fields.reader.whole(() => readTransform(transform, `transforms[${i}]`, fields)) ?? identity);
    if (!map.basis.map(norm).some((factor) => factor > scale || factor < 1 / scale)) continue;
    fields.fail(`transforms[${i}]`, `is scaled up or down by over ${scale}, which is the limit. Check the factors.`);
    return identity;
  }
  return map;
}

/** The map to each copy after the original. */
export function readCopies(array: Extract<DesignParent, { count: unknown }>, fields: ObjectFields): Affine[] {
  const count = fields.count('count', array.count, limits.geometry.copies);
  const copies = (mapTo: (i: number) => Affine) => Array.from({ length: count - 1 }, (_, i) => mapTo(i + 1));
  if (array.type === 'linearArray') {
    const step = fields.point('step', array.step);
    if (count > 1 && norm(step) === 0) fields.fail('step', 'puts all its copies in one place. Give it a step.');
    return copies((i) => translation(times(step, i)));
  }
  const [axis, centre] = [fields.direction('axis', array.axis), fields.point('center', array.center)];
  const angle = array.angle === undefined ? undefined : fields.angle('angle', array.angle);
  if (count > 1 && angle !== undefined && angle % 360 === 0) {
    fields.fail('angle', 'puts all its copies in one place. Give the angle from one to the next, or leave it out.');
  }
  return copies((i) => rotation(axis, angle === undefined ? (360 * i) / count : angle * i, centre));
}
