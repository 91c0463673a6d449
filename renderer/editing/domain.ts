import { centreOf } from '../../solver/geometry/bounds.ts';
import { type Axis, axes, distance, perAxis } from '../../solver/geometry/vector.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { inUnit, roundUp125 } from './quantity.ts';
import { resolved } from './resolved.ts';
import { boundsOfModel } from './setup-shapes.ts';

export function domainAround(design: Design): NonNullable<Design['domain']> {
  const { scene } = resolved(design);
  const { min, max } = boundsOfModel(scene) ?? { min: [-0.1, -0.1, -0.1], max: [0.1, 0.1, 0.1] };
  const margin = roundUp125(inUnit(distance(min, max) / 3, scene.unit));
  const outward = (metres: number, sign: number) =>
    Number((margin * (Math.round(inUnit(metres, scene.unit) / margin) + sign)).toPrecision(12));
  return { min: perAxis((axis) => outward(min[axis], -1)), max: perAxis((axis) => outward(max[axis], 1)) };
}

/** The axes along which nothing varies: one in 2D, and two in 1D. */
export function flatAxesOf(design: Design): Axis[] {
  const { domain } = resolved(design).scene;
  return domain ? axes.filter((axis) => domain.min[axis] === domain.max[axis]) : [];
}

/** The domain cut flat along some axes, through the origin or else the middle, and opened out along the others. */
export function domainFlatAlong(design: Design, flat: readonly Axis[]): Design['domain'] {
  const around = domainAround(design);
  const domain = design.domain ?? around;
  const wasFlat = flatAxesOf(design);
  const { scene } = resolved(design);
  const box = boundsOfModel(scene) ?? scene.domain;
  const cut = (axis: Axis) => (box && box.min[axis] * box.max[axis] > 0 ? inUnit(centreOf(box)[axis], scene.unit) : 0);
  const corner = (end: 'min' | 'max') =>
    perAxis((axis) => {
      if (flat.includes(axis) === wasFlat.includes(axis)) return domain[end][axis];
      return flat.includes(axis) ? cut(axis) : around[end][axis];
    });
  return { ...domain, min: corner('min'), max: corner('max') };
}
