// A design that is costly because it was drawn, or imported, in the wrong unit.

import { c0 } from '../../base/constants.ts';
import { cautionAt, type Diagnostic } from '../../base/diagnostic.ts';
import { formatFrequency, formatLength, formatNumber } from '../../base/format.ts';
import { diagonalOf, overlapOf } from '../../geometry/bounds.ts';
import { type Scene, solvedFrequencies } from '../scene/scene.ts';
import { boundsOfObject } from './assembly.ts';

/** In wavelengths. Millimetres taken for metres, or the reverse, put a resonant antenna well outside these. */
const plausible = { least: 1e-3, most: 100 };

/** For a design that is refused or slow. The largest object counts, since objects may well lie far apart. */
export function askAboutUnit(scene: Scene): Diagnostic[] {
  const { objects, domain, unit } = scene;
  const frequency = solvedFrequencies(scene).at(-1);
  if (!frequency || objects.length === 0) return [];
  const { object, size } = objects
    .map((each) => {
      const bounds = boundsOfObject(each);
      return { object: each, size: diagonalOf(domain ? overlapOf(bounds, domain) : bounds) };
    })
    .reduce((a, b) => (b.size > a.size ? b : a));
  const wavelengths = (size * frequency) / c0;
  if (size === 0 || (wavelengths > plausible.least && wavelengths < plausible.most)) return [];
  const whose = 'file' in object ? "the file's unit" : `the design's unit, ${unit},`;
  const message =
    `The largest object, '${object.name}', is ${formatLength(size, unit, 3)} across, which is ` +
    `${formatNumber(wavelengths, 2)} wavelengths at ${formatFrequency(frequency)}. Are ${whose} and the frequency right?`;
  return [cautionAt('file' in object ? object.path : 'unit', message)];
}
