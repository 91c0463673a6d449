// The refusal of the combinations that the method of moments cannot model, among what its description takes.

import { type Diagnostic, errorAt, warningAt } from '../../../base/diagnostic.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import { outputKind } from '../../../model/kinds/outputs.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import {
  type Domain,
  type Output,
  type Scene,
  type Solid,
  solvedFrequencies,
  type Wire,
} from '../../../model/scene/scene.ts';
import { boundsOfObject, isSolid, wiresOf } from '../../../model/structure/assembly.ts';
import { checkModes } from './mode-scope.ts';

function checkWire({ name, path, material }: Wire, frequency: number): Diagnostic[] {
  const subject = `Wire '${name}' is made of '${material.name}'`;
  if (!isMetal(material, frequency)) {
    const remedy = 'Choose a metal, or draw it as a cylinder and solve with FDTD.';
    return [errorAt(`${path}.material`, `${subject}, but MoM models metal wires only. ${remedy}`)];
  }
  const isIsotropic = [material.sigma, material.muR].every(([x, y, z]) => x === y && y === z);
  if (isIsotropic && material.poles.length === 0) return [];
  const remedy = 'Give it one conductivity, one permeability and no poles.';
  return [
    errorAt(`${path}.material`, `${subject}, which is anisotropic or dispersive. MoM cannot model that. ${remedy}`),
  ];
}

/** The mesher refuses the solids that it cannot take. */
function checkSurfaces({ ground, domain }: Scene, solids: readonly Solid[]): Diagnostic[] {
  const [{ name, path }] = solids;
  const errors: Diagnostic[] = [];
  if (ground?.type === 'real') {
    const cause = `MoM models a real ground under wires only, and '${name}' is not a wire.`;
    errors.push(errorAt('ground', `${cause} Make the ground perfect, or solve with FDTD.`, [path]));
  }
  for (const solid of domain ? solids : []) {
    const { min, max } = boundsOfObject(solid);
    if (domain && reachesWall(domain, [min, max], ground !== undefined))
      errors.push(endless(`'${solid.name}'`, solid.path));
  }
  return errors;
}

const reachesWall = ({ min, max }: Domain, points: readonly Vec3[], hasGround: boolean) =>
  points.some((point) =>
    point.some(
      (value, axis) => value >= max[axis] || (value <= min[axis] && !(hasGround && axis === 2 && min[axis] <= 0)),
    ),
  );

function endless(subject: string, path: string): Diagnostic {
  const cause = `${subject} reaches the domain's wall and so has no end, which only FDTD can model.`;
  return errorAt(path, `${cause} Enlarge the domain, or remove it.`, ['domain']);
}

/** Its walls all absorb, so a domain that holds every wire changes nothing. */
export function checkDomain(domain: Domain, wires: readonly Wire[], hasGround: boolean): Diagnostic[] {
  return wires
    .filter(({ points }) => reachesWall(domain, points, hasGround))
    .map(({ name, path }) => endless(`Wire '${name}'`, path));
}

function checkOutput(output: Output, scene: Scene): Diagnostic[] {
  const { ground, objects } = scene;
  const { type, path } = output;
  switch (type) {
    case 'characteristicModes':
      return checkModes(scene, output);
    case 'rcsSweep':
      return ground && Math.cos((output.theta * Math.PI) / 180) < -1e-9
        ? [errorAt(`${path}.theta`, 'The radar is under the ground. Give a θ of at most 90°.', ['ground'])]
        : [];
    case 'surfaceCurrent':
    case 'probe':
    case 'fieldPlane': {
      if (type === 'surfaceCurrent' && !objects.some(isSolid))
        return [
          errorAt(
            path,
            'There is no surface to carry a current. Remove the output: the currents on wires are always given.',
          ),
        ];
      if ((type !== 'probe' && type !== 'fieldPlane') || ground?.type !== 'real') return [];
      const top =
        type === 'probe' ? output.position[2] : output.normal === 2 ? output.at : (output.within?.max[2] ?? 0);
      if (top < 0)
        return [
          errorAt(path, `'${output.name}' is in the soil, where MoM gives no field. Raise it, or solve with FDTD.`),
        ];
      if (ground.method !== 'mininec' && !ground.radials && !ground.secondMedium) return [];
      const over = ground.method === 'mininec' ? 'a perfect ground' : 'the first medium alone, without any screen';
      return [
        warningAt(path, `'${output.name}' gives the field over ${over}. Only the pattern has the whole ground.`, [
          'ground',
        ]),
      ];
    }
    case 'farField':
    case 'rcs':
    case 'bistaticRcs':
    // The description refuses the rest.
    case 'sar':
    case 'movie':
    case 'reflection':
    case 'resonances':
      return [];
  }
}

export function checkScope(scene: Scene): Diagnostic[] {
  const { planeWave, ground, ports, outputs } = scene;
  const highest = solvedFrequencies(scene).at(-1) ?? 0;
  const solids = scene.objects.filter(isSolid);
  const errors = wiresOf(scene).flatMap((wire) => checkWire(wire, highest));
  if (solids.length > 0) errors.push(...checkSurfaces(scene, solids));
  const refuse = (path: string, message: string) => errors.push(errorAt(path, message));
  for (const { type, name, path } of ports) {
    if (type === 'lumped' && solids.length === 0)
      refuse(
        path,
        `Port '${name}' is a lumped port, but there is no surface for it. Use a wire port, or solve with FDTD.`,
      );
  }
  for (const { type, name, path } of scene.loads) {
    if (type !== 'wire' && solids.length === 0)
      refuse(path, `Load '${name}' is a lumped load, but there is no surface for it. Place it on a wire.`);
  }
  if (planeWave && ground && planeWave.direction[2] > 1e-9) {
    refuse('planeWave.direction', 'The plane wave comes from under the ground. Make it travel level or downward.');
  }
  if (scene.objects.length === 0)
    refuse('objects', 'There is nothing for MoM to solve. Draw a wire, a sheet or a solid.');
  else if (!planeWave && ports.length === 0 && !outputs.some((output) => outputKind(output).drive === 'own'))
    refuse('ports', 'Nothing drives the design. Add a port.');
  else errors.push(...outputs.flatMap((output) => checkOutput(output, scene)));
  if (scene.domain) errors.push(...checkDomain(scene.domain, wiresOf(scene), ground !== undefined));
  return errors;
}
