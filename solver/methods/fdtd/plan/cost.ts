// What makes a mesh costly, and where.

import { cautionAt, type Diagnostic, errorAt, infoAt } from '../../../base/diagnostic.ts';
import { formatBytes, formatDuration, formatLength, formatNumber } from '../../../base/format.ts';
import { centreOf, overlapOf } from '../../../geometry/bounds.ts';
import { type Estimate, longRunSeconds, type Resources } from '../../../results/solver.ts';
import { kernelMemoryLimit } from '../../../runtime/kernel.ts';
import { backgroundCell, type Finest, type MeshedScene } from '../mesh/build-mesh.ts';

/** A run of some minutes is explained too, if one place shortens its time step by so much. */
const notable = { seconds: 300, stepRatio: 10 };

/** How many times shorter the time step is than on cells that the wavelength alone sets. */
function stepRatioOf({ mesh, scene, band }: MeshedScene): number {
  const cells = mesh.axes.map(({ smallestCell }) => smallestCell).filter(Number.isFinite);
  return (backgroundCell(scene, band) * Math.hypot(...cells.map((cell) => 1 / cell))) / Math.sqrt(cells.length);
}

export function checkCost(meshed: MeshedScene, estimate: Estimate, finest: Finest, resources: Resources): Diagnostic[] {
  const { mesh, scene, region } = meshed;
  const { path, size } = finest;
  const shown = (length: number) => formatLength(Math.abs(length) < 1e-3 * size ? 0 : length, scene.unit, 3);
  const place = finest.place && path !== 'frequencies' ? overlapOf(finest.place, region) : undefined;
  const name = scene.objects.find((object) => object.path === path)?.name;
  const where = place ? ` near (${centreOf(place).map(shown).join(', ')})` : '';
  const ratio = stepRatioOf(meshed);
  const isLocal = ratio > notable.stepRatio;
  const cause =
    `The smallest cells, of ${shown(size)}, are set by ${path}${name ? ` ('${name}')` : ''}${where}.` +
    (isLocal ? ` They make the time step ${formatNumber(ratio, 2)} times shorter than the wavelength needs.` : '');
  const remedy = scene.mesh.cell
    ? 'Use a larger cell, or a smaller domain.'
    : `${isLocal ? 'Simplify that, set mesh.minCell' : 'Lower the highest frequency'}, use 'draft' accuracy, or solve with MoM.`;
  const say = (at: typeof infoAt, effect: string) => [
    { ...at(path, `${effect}. ${cause} ${remedy}`), ...(place && { places: [place] }) },
  ];
  const limit = Math.min(resources.memoryBytes, kernelMemoryLimit);
  if (estimate.memoryBytes > limit) {
    const counts = mesh.axes.map(({ cells }) => cells).join(' × ');
    const need = `The mesh of ${counts} cells needs ${formatBytes(estimate.memoryBytes)} of memory`;
    return say(errorAt, `${need}, and a run can have ${formatBytes(limit)}`);
  }
  const duration = `The run may take ${formatDuration(estimate.seconds)}`;
  if (estimate.seconds >= longRunSeconds) return say(cautionAt, duration);
  return isLocal && estimate.seconds >= notable.seconds ? say(infoAt, duration) : [];
}
