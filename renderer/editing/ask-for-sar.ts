import { formatFrequency } from '../../solver/base/format.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { Scene } from '../../solver/model/scene/scene.ts';
import { middleOf } from '../../solver/model/scene/sweep.ts';

/** Gives a design with tissue and frequencies a SAR output, if it has none, and says what it did. */
export function askForSar(design: Design, { objects, frequencies, outputs }: Scene): string | undefined {
  const isAsked = design.outputs?.some(({ type }) => type === 'sar');
  if (isAsked || frequencies.length === 0 || !objects.some(({ material }) => material.tissue)) return undefined;
  // A far field is at the frequency that matters, and may follow a parameter or the sweep.
  const pattern = design.outputs?.find((output) => output.type === 'farField');
  const [hertz = middleOf(frequencies)] = outputs.flatMap((output) =>
    output.type === 'farField' ? output.frequency : [],
  );
  const frequency = pattern?.frequency;
  design.outputs = [...(design.outputs ?? []), { type: 'sar', ...(frequency !== undefined && { frequency }) }];
  const power = design.planeWave ? '' : ', for 1 W accepted';
  return `A run will give SAR at ${formatFrequency(hertz)}${power}. Change that under Outputs.`;
}
