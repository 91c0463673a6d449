// Whether the meshed domain leaves room for a plane wave's TF/SF box and the far field's NTFF box.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { type Axis, axes, axisNames } from '../../../geometry/vector.ts';
import type { PlaneWave, Scene } from '../../../model/scene/scene.ts';
import { radarWaves } from '../../../post/radar.ts';
import { ntffInset } from '../far-field/ntff.ts';
import { insetCorners, isOpenSide } from '../grid/box-surface.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import { placedItems } from '../mesh/region.ts';
import { needsOf } from '../settings/outputs.ts';
import { guidedAxis, tfsfInset } from '../sources/plane-wave.ts';

const enlarge = 'Enlarge the domain, or leave it out to have it derived.';
const isNegligible = (part: number) => Math.abs(part) < 1e-9;

function crowding(
  scene: Scene,
  mesh: YeeMesh,
  inset: number,
  path: string,
  reason: string,
  counts = (_axis: Axis, _side: 0 | 1) => true,
): Diagnostic[] {
  const [min, max] = insetCorners(mesh, inset + 1);
  const sides = axes
    .flatMap((axis) => ([0, 1] as const).map((side) => [axis, side] as const))
    .filter(([axis, side]) => isOpenSide(mesh, axis, side) && counts(axis, side));
  const narrow = sides.find(([axis]) => min[axis] > max[axis]);
  if (narrow)
    return [
      errorAt(
        'domain',
        `The domain is too few cells wide along ${axisNames[narrow[0]]} for the surface where ${reason}. ${enlarge}`,
        [path],
      ),
    ];
  return placedItems(scene)
    .filter((item) =>
      sides.some(([axis, side]) =>
        side ? item.max[axis] > mesh.pointOf(max)[axis] : item.min[axis] < mesh.pointOf(min)[axis],
      ),
    )
    .map((item) =>
      errorAt(
        item.path,
        `'${item.name}' is within ${inset + 1} cells of the domain's edge, where ${reason}. ${enlarge}`,
        ['domain', path],
      ),
    );
}

function checkNtff(scene: Scene, mesh: YeeMesh, path: string): Diagnostic[] {
  const spatial = axes.filter((axis) => !mesh.axes[axis].isFlat);
  const isOpen = (axis: Axis) =>
    isOpenSide(mesh, axis, 1) && (isOpenSide(mesh, axis, 0) || (axis === 2 && mesh.axes[2].boundaries[0] === 'pec'));
  if (spatial.length < 2) return [errorAt(path, 'A design in 1D has no far field. Ask for reflection, or a probe.')];
  if (!spatial.every(isOpen)) {
    return [
      errorAt(path, 'A far field needs open boundaries, but for a metal floor. Open them, or remove this output.', [
        'domain',
      ]),
    ];
  }
  return crowding(scene, mesh, ntffInset, path, 'the far field is gathered');
}

function checkWaveOnAxis(mesh: YeeMesh, { direction, polarization }: PlaneWave, axis: Axis): string | undefined {
  const { isFlat, isPeriodic, boundaries } = mesh.axes[axis];
  const name = axisNames[axis];
  if (!isNegligible(direction[axis])) {
    if (isFlat || isPeriodic)
      return `The wave travels along ${name}, which is ${isFlat ? 'flat' : 'periodic'}. Give it no part along ${name}.`;
    return isOpenSide(mesh, axis, direction[axis] > 0 ? 0 : 1)
      ? undefined
      : `The wave comes out of a wall on ${name}. Open that face, or turn the wave.`;
  }
  if (isFlat) return undefined;
  if (boundaries.includes('pec') && !isNegligible(Math.abs(polarization[axis]) - 1))
    return `Along a metal wall on ${name}, the wave's E must point along ${name}.`;
  return boundaries.includes('pmc') && !isNegligible(polarization[axis])
    ? `Along a magnetic wall on ${name}, the wave's E must have no part along ${name}.`
    : undefined;
}

function checkWave(scene: Scene, mesh: YeeMesh, wave: PlaneWave, path: string): Diagnostic[] {
  const [problem] = axes.flatMap((axis) => checkWaveOnAxis(mesh, wave, axis) ?? []);
  if (problem) return [errorAt(path, problem, ['domain'])];
  const guided = guidedAxis(mesh, wave.direction);
  return crowding(
    scene,
    mesh,
    tfsfInset,
    path,
    'the plane wave enters',
    (axis, side) => guided === undefined || side === (wave.direction[axis] > 0 ? 0 : 1),
  );
}

export function checkClearance(scene: Scene, mesh: YeeMesh): Diagnostic[] {
  const { outputs, planeWave } = scene;
  const far = outputs.find((output) => needsOf(output).ntff);
  const reflection = outputs.find(({ type }) => type === 'reflection');
  const waves = outputs.flatMap((output) =>
    output.type === 'rcsSweep'
      ? output.phi.flatMap((phi) =>
          radarWaves({ theta: output.theta, phi }).map((wave) => ({ wave, path: output.path })),
        )
      : [],
  );
  if (planeWave) waves.unshift({ wave: planeWave, path: 'planeWave' });
  for (const { wave, path } of waves) {
    const errors = checkWave(scene, mesh, wave, path);
    if (errors.length > 0) return errors;
  }
  if (reflection && planeWave && guidedAxis(mesh, planeWave.direction) === undefined) {
    const message =
      'Reflection needs a wave along one open axis, with the other two flat, periodic or walled. Set the domain so.';
    return [errorAt(reflection.path, message, ['domain'])];
  }
  return far ? checkNtff(scene, mesh, far.path) : [];
}
