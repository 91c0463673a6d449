// The pairs of elements that are too close for the three-point rule, and their corrections.

import { distance, dot, minus, normalized } from '../../../../geometry/vector.ts';
import { defineJob, type Task } from '../../../../runtime/pool-job.ts';
import type { Element } from './elements.ts';
import { exchanged, mfieMoments, momentCount, reflected, singularCorrection } from './static-moments.ts';
import { exactPotential } from './triangle-potential.ts';

/** Element p's near sources, ascending, are `sources` from `starts[p]` up to `starts[p + 1]`. */
export interface NearPairs {
  starts: Int32Array;
  sources: Int32Array;
}

/** No drawn face is likely to lie across this, so the elements spread out along it. */
const sweepDirection = normalized([1, Math.SQRT2, Math.PI / 2]);

/** `elements` holds `count` of the model's own, and then their images if there is a ground. */
export function findNearPairs(elements: readonly Element[], count: number): NearPairs {
  const places = elements.map(({ centre }) => dot(centre, sweepDirection));
  const order = elements.map((_, i) => i).sort((a, b) => places[a] - places[b]);
  const table = Float64Array.from(order.flatMap((i) => [...elements[i].centre, places[i]]));
  const lists = Array.from({ length: count }, () => new Set<number>());
  for (const [rank, p] of order.entries()) {
    if (p >= count) continue;
    const { centre, reach } = elements[p];
    const [x, y, z] = centre;
    for (const step of [-4, 4]) {
      for (let at = 4 * rank; at >= 0 && at < table.length && Math.abs(table[at + 3] - places[p]) < reach; at += step) {
        if ((table[at] - x) ** 2 + (table[at + 1] - y) ** 2 + (table[at + 2] - z) ** 2 >= reach * reach) continue;
        const q = order[at / 4];
        lists[p].add(q);
        lists[q % count].add(q < count ? p : p + count);
      }
    }
  }
  const starts = new Int32Array(count + 1);
  for (const [p, list] of lists.entries()) starts[p + 1] = starts[p] + list.size;
  const sources = new Int32Array(starts[count]);
  for (const [p, list] of lists.entries()) sources.set(Int32Array.from(list).sort(), starts[p]);
  return { starts, sources };
}

interface NearPairParameters extends NearPairs {
  elements: readonly Element[];
  /** The elements that have CFIE rows. */
  cfieElements: ReadonlySet<number>;
  /** In shared memory. */
  values: Float64Array;
}

/**
 * A task for each of the model's own elements. Each pair is integrated once and entered both ways round. Were the two
 * to differ at all, a current that leaves no charge would meet a potential, which at low frequencies is all that it
 * would meet.
 */
export const nearPairsJob = defineJob('nearPairs', (parameters: NearPairParameters): Task => {
  const { elements, starts, sources, cfieElements, values } = parameters;
  const count = starts.length - 1;
  const potentials = elements.map((element) => (element.tube ? undefined : exactPotential(element)));
  const correction = (p: number, q: number) => singularCorrection(elements[p], elements[q], potentials[q]);
  const rankOf = (i: number) => (elements[i].tube ? 0 : elements[i].size);
  return (p) => {
    for (let at = starts[p]; at < starts[p + 1]; at++) {
      const [source, q] = [sources[at], sources[at] % count];
      if ((rankOf(p) - rankOf(q) || p - q) > 0) continue;
      const forward = correction(p, source);
      const swapped = exchanged(forward, minus(elements[p].centre, elements[source].centre));
      const [partner, back] = source < count ? [p, swapped] : [p + count, reflected(swapped)];
      if (q === p) for (let i = 0; i < momentCount; i++) back[i] = (back[i] + forward[i]) / 2;
      else if (cfieElements.has(q)) {
        const direct = correction(q, partner);
        for (const i of mfieMoments) back[i] = direct[i];
      }
      values.set(forward, at * momentCount);
      values.set(back, sources.indexOf(partner, starts[q]) * momentCount);
    }
  };
});

export const areNear = (a: Element, b: Element): boolean =>
  distance(a.centre, b.centre) < 1.01 * Math.max(a.reach, b.reach);
