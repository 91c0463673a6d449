import { type Axis, axes, axisNames } from '../../geometry/vector.ts';
import type { DesignPort } from '../design/schema.ts';
import type { LumpedSite, Region } from '../scene/scene.ts';
import type { FieldReader } from './field-reader.ts';

type GivenRegion = Pick<Extract<DesignPort, { type: 'lumped' }>, 'name' | 'min' | 'max' | 'direction'>;

export function readRegion(site: GivenRegion, path: string, reader: FieldReader): Region {
  const axis = axisNames.indexOf(site.direction[1] as 'x') as Axis;
  const sign: 1 | -1 = site.direction[0] === '+' ? 1 : -1;
  return { name: site.name, path, ...reader.bounds(site, path), axis, sign };
}

export function readLumpedSite(site: GivenRegion, path: string, reader: FieldReader): LumpedSite {
  const region = readRegion(site, path, reader);
  const { min, max, axis, name } = region;
  if (min[axis] === max[axis]) {
    const remedy = 'Stretch it from one conductor to the other, or change its direction.';
    reader.fail(`${path}.direction`, `'${name}' has no length along ${axisNames[axis]}. ${remedy}`);
  } else if (axes.every((other) => min[other] < max[other])) {
    reader.fail(`${path}.max`, `'${name}' is a volume. Flatten it to a line or a rectangle.`);
  }
  return { type: 'lumped', ...region };
}
