import { formatFrequency, formatNumber } from '../../base/format.ts';
import type { Material } from '../scene/scene.ts';
import { fitDebye, fitTolerance } from './debye-fit.ts';
import { materialFrom } from './library.ts';
import type { Tissue } from './tissues.ts';

/** For a design that has no frequencies yet. */
const typicalFrequency = 1e9;

/** A tissue as a conductivity and Debye poles, which hold from `lowest` to `highest`. */
export function tissueOver(name: string, tissue: Tissue, lowest = typicalFrequency, highest = lowest): Material {
  const { density, range, permittivity } = tissue;
  const [from, to] = [lowest, highest].map((f) => Math.max(range[0], Math.min(range[1], f)));
  const { error, ...fit } = fitDebye(permittivity, from, to);
  const material = { ...materialFrom(name, { ...fit, density }), tissue: true };
  if (from !== lowest || to !== highest) {
    const [first, last] = range.map((f) => formatFrequency(f));
    const caveat = `'${name}' is known only from ${first} to ${last}, and is a guess beyond. Keep to that band, or define your own.`;
    return { ...material, caveat };
  }
  if (error <= fitTolerance) return material;
  const caveat = `No real material meets the targets of '${name}' over all this band, so it is up to ${formatNumber(100 * error, 2)} % off. Solve a narrower band.`;
  return { ...material, caveat };
}
