import { cautionAt, type Diagnostic } from '../../base/diagnostic.ts';
import { formatFrequency } from '../../base/format.ts';
import type { Scene } from '../scene/scene.ts';
import { isFarOutside } from '../scene/sweep.ts';

/** Outputs that a change of the sweep has left behind. Beside one of its kind in the sweep, one is meant, as for a harmonic. */
export function checkStrayOutputs({ outputs, frequencies }: Scene): Diagnostic[] {
  const spots = outputs.filter((output) => 'frequency' in output);
  return [...Map.groupBy(spots, ({ type }) => type).values()].flatMap((alike) => {
    if (!alike.every(({ frequency }) => isFarOutside(frequency, frequencies))) return [];
    const [{ type, path, frequency }] = alike;
    const sorted = frequencies.toSorted((a, b) => a - b);
    const sweep = [...new Set([sorted[0], sorted[sorted.length - 1]])].map((end) => formatFrequency(end)).join(' to ');
    const cause = `The output '${type}' is at ${formatFrequency(frequency)}, far outside the sweep, which is ${sweep}.`;
    return cautionAt(`${path}.frequency`, `${cause} Change its frequency, or widen the sweep.`);
  });
}
