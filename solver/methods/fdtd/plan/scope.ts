// The refusal of the combinations that FDTD cannot model, among what its description takes.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import type { Bounds } from '../../../geometry/bounds.ts';
import { type Axis, axes, axisNames } from '../../../geometry/vector.ts';
import { isMetal, isNonlinear } from '../../../model/materials/classify.ts';
import type { Scene, SceneObject } from '../../../model/scene/scene.ts';
import { boundsOfObject, isSheet } from '../../../model/structure/assembly.ts';
import { checkImports } from '../media/imports.ts';
import { placedItems } from '../mesh/region.ts';
import { checkSar } from '../outputs/sar-scope.ts';
import type { Band } from '../settings/band.ts';
import { checkWaveform } from '../signals/waveform.ts';
import { checkPlasmons } from './plasmons.ts';

function checkObject(object: SceneObject, band: Band): Diagnostic[] {
  const { name, path, material } = object;
  const refuse = (cause: string) => [errorAt(`${path}.material`, `'${name}' is made of '${material.name}', ${cause}`)];
  if (isMetal(material, band.highest)) {
    const isIsotropic = [material.sigma, material.muR].every(([x, y, z]) => x === y && y === z);
    return isIsotropic ? [] : refuse('an anisotropic metal. Give it one conductivity and one permeability.');
  }
  if (object.type === 'wire') return refuse('but a wire must be metal. Choose a metal, or draw a cylinder.');
  if (isSheet(object)) return refuse('but only metal can be a sheet. Give it a thickness.');
  return [];
}

/** What depends on the domain's flat and periodic axes. */
function checkDomain({ domain, objects, ports, loads, devices, ground }: Scene): Diagnostic[] {
  if (!domain) return [];
  const { min, max, boundaries } = domain;
  const flat = axes.filter((axis) => min[axis] === max[axis]);
  if (flat.length === 3)
    return [errorAt('domain.max', 'The domain is a point. Give it a size along one axis at least.')];
  const errors: Diagnostic[] = [];
  const refuse = (path: string, message: string) => errors.push(errorAt(path, message, ['domain']));
  for (const { type, name, path } of flat.length > 0 ? objects : []) {
    if (type === 'wire') refuse(path, `Wire '${name}' needs a domain in 3D. Draw it as a cylinder, or a sheet.`);
  }
  if (ground && flat.includes(2))
    refuse('ground', 'A ground needs a domain that has a size along z. Remove one of the two.');
  const wraps = (bounds: Bounds, axis: Axis) =>
    !flat.includes(axis) &&
    boundaries[axis][0] === 'periodic' &&
    (bounds.min[axis] <= min[axis] || bounds.max[axis] >= max[axis]);
  for (const object of objects) {
    const { ferrite } = object.material;
    if (!ferrite || !axes.some((axis) => axis !== ferrite.axis && wraps(boundsOfObject(object), axis))) continue;
    refuse(
      object.path,
      `Ferrite '${object.name}' reaches a periodic face across its bias. Move it inside, or make that axis flat.`,
    );
  }
  for (const site of [...ports, ...loads, ...devices]) {
    if (!('axis' in site)) continue;
    if (flat.includes(site.axis))
      refuse(
        site.path,
        `'${site.name}' points along ${axisNames[site.axis]}, which is flat. Turn it, or use a point source.`,
      );
    if (axes.some((axis) => wraps(site, axis))) {
      refuse(site.path, `'${site.name}' reaches a periodic face. Move it inside, or use pec and pmc walls.`);
    }
  }
  return errors;
}

function checkDrives(scene: Scene): Diagnostic[] {
  const { ports, sources, planeWave, outputs, ground, objects, drive } = scene;
  const errors: Diagnostic[] = [];
  const refuse = (path: string, message: string) => errors.push(errorAt(path, message));
  for (const { type, path } of outputs) {
    if (type === 'rcsSweep' && ground?.type === 'real')
      refuse(path, 'FDTD cannot model a radar over a real ground. Make it perfect.');
  }
  if (planeWave && sources.length > 0)
    refuse('planeWave', 'FDTD takes a plane wave or point sources, not both. Remove one.');
  if (planeWave && ground?.type === 'real')
    refuse('planeWave', 'FDTD cannot model a plane wave over a real ground. Make it perfect, or use MoM.');
  if (isNonlinear(scene) && drive === 'together' && ports.length > 1) {
    refuse(
      'drive',
      'With a diode or a Kerr medium, the runs of single ports do not add up. Drive the ports separately.',
    );
  }
  for (const wire of ground?.type === 'real' ? objects : []) {
    if (
      wire.type !== 'wire' ||
      ![wire.points[0], wire.points[wire.points.length - 1]].some(([, , z]) => Math.abs(z) <= wire.radius)
    )
      continue;
    refuse(
      wire.path,
      `Wire '${wire.name}' ends on a real ground, which FDTD cannot join it to. Carry it down as a stake, or use MoM.`,
    );
  }
  if (!scene.domain && placedItems(scene).length === 0)
    refuse('objects', 'There is nothing to mesh. Draw something, or give a domain.');
  return errors;
}

export function checkScope(scene: Scene, band: Band): Diagnostic[] {
  const objects = scene.objects.flatMap((object) => [...checkImports(object, band), ...checkObject(object, band)]);
  return [
    ...objects,
    ...checkDomain(scene),
    ...checkDrives(scene),
    ...checkSar(scene, band),
    ...checkWaveform(scene, band),
    ...checkPlasmons(scene, band),
  ];
}
