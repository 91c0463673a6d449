// Which designs have characteristic modes that MoM can find, and how many solutions that takes.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { formatNumber } from '../../../base/format.ts';
import { boundsOfPoints, centreOf, diagonalOf } from '../../../geometry/bounds.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import { isLossy, isMetal } from '../../../model/materials/classify.ts';
import type { Output, Scene } from '../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import { mirrored } from '../../../model/structure/wire-structure.ts';
import { wavenumber } from '../wires/wire-basis.ts';

/** In wavelengths. A structure of this size has some 200 modes that matter, and takes 1,200 solutions. */
const largestSize = 3;

/** The highest degree of spherical wave that a source of this ka radiates, to about 10⁻³. */
export const degreeFor = (size: number): number => Math.ceil(size + 2 * Math.cbrt(size) + 1);

/** A sphere that holds the objects and their images. */
export function sphereAround({ objects, ground }: Scene): { centre: Vec3; radius: number } {
  const corners = objects.map(boundsOfObject).flatMap(({ min, max }) => [min, max]);
  const bounds = boundsOfPoints(ground ? [...corners, ...corners.map(mirrored)] : corners);
  return { centre: centreOf(bounds), radius: diagonalOf(bounds) / 2 };
}

/** The most modes that any output wants at this frequency. */
export const modesWanted = ({ outputs }: Scene, frequency: number): number =>
  Math.max(
    0,
    ...outputs.map((output) =>
      output.type === 'characteristicModes' && output.frequency === frequency ? output.count : 0,
    ),
  );

/** Over all the outputs. */
export const wavesForModes = (scene: Scene): number =>
  scene.outputs.reduce(
    (sum, output) =>
      sum +
      (output.type === 'characteristicModes'
        ? 4 * (degreeFor(wavenumber(output.frequency) * sphereAround(scene).radius) + 1) ** 2
        : 0),
    0,
  );

export function checkModes(scene: Scene, { path, frequency }: Output & { frequency: number }): Diagnostic[] {
  const { objects, loads, stretchLoads, ground } = scene;
  const absorber =
    objects.find(({ material }) => isLossy(material) && !isMetal(material, frequency)) ??
    [...loads, ...stretchLoads].find((load) => load.type !== 'conductivity' && load.r);
  if (absorber || ground?.type === 'real') {
    const cause = `Characteristic modes are those of a lossless structure, but ${absorber ? `'${absorber.name}'` : 'the ground'} absorbs power.`;
    return [errorAt(path, `${cause} Take away its loss, or remove the output.`, [absorber?.path ?? 'ground'])];
  }
  const size = (wavenumber(frequency) * sphereAround(scene).radius) / Math.PI;
  if (size <= largestSize) return [];
  const cause = `The design is ${formatNumber(size, 2)} wavelengths across, and characteristic modes are found up to ${largestSize}.`;
  return [errorAt(`${path}.frequency`, `${cause} Lower the output's frequency.`)];
}
