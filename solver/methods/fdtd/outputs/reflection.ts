import { type Diagnostic, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../../../base/format.ts';
import { axes } from '../../../geometry/vector.ts';
import type { FieldResults } from '../../../results/field-results.ts';
import { boxSurface, outflow } from '../grid/box-surface.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import { guidedAxis } from '../sources/plane-wave.ts';
import type { Readout } from './readout.ts';

/** How far reflectance and transmittance together may be from 1 without loss, or above it with. */
const budgetTolerance = 0.01;

/** The power that leaves by the near and the far end, over that of the plane wave. */
export function reflectionReadouts({ scene, mesh, monitors }: BuildContext): Readout[] {
  const { planeWave, outputs, frequencies } = scene;
  const along = planeWave && guidedAxis(mesh, planeWave.direction);
  if (!planeWave || along === undefined || !outputs.some(({ type }) => type === 'reflection')) return [];
  const widthOn = ({ lines, isFlat }: (typeof mesh.axes)[number]) => (isFlat ? 1 : lines[lines.length - 1] - lines[0]);
  const incident = axes.reduce(
    (area: number, axis) => (axis === along ? area : area * widthOn(mesh.axes[axis])),
    planeWave.amplitude ** 2,
  );
  const near = planeWave.direction[along] > 0 ? 0 : 1;
  return (['reflectance', 'transmittance'] as const).map((key) => {
    const surface = boxSurface(mesh, 1, (_, side) => (side === near) === (key === 'reflectance'));
    const monitor = monitors.dft(surface.slots, frequencies);
    return ({ at }) => ({
      [key]: frequencies.map((frequency) => outflow(surface, at(frequency).fields(monitor)) / incident),
    });
  });
}

export function reflectionWarnings(
  { reflectance, transmittance }: FieldResults,
  frequencies: readonly number[],
  isLossless: boolean,
): Diagnostic[] {
  const totals = reflectance?.map((fraction, i) => fraction + (transmittance?.[i] ?? 0)) ?? [];
  const wrong = totals.findIndex((total) => (isLossless ? Math.abs(total - 1) : total - 1) > budgetTolerance);
  if (wrong < 0) return [];
  const cause = `at ${formatFrequency(frequencies[wrong])}, ${formatNumber(100 * totals[wrong])} % of the incident power leaves`;
  return [warningAt('outputs', `The power budget does not balance: ${cause}. Solve again with a finer 'accuracy'.`)];
}
