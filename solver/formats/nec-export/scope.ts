// What a NEC-2 deck can hold of a scene, and the refusal of all else.

import { type Diagnostic, errorAt } from '../../base/diagnostic.ts';
import { isMetal } from '../../model/materials/classify.ts';
import { type Ground, type Scene, solvedFrequencies, type Wire } from '../../model/scene/scene.ts';

const cannot = (path: string, what: string, remedy = 'Remove it.') =>
  errorAt(path, `NEC-2 cannot hold ${what}. ${remedy}`);

const heldOutputs = ['farField', 'rcs', 'bistaticRcs', 'probe', 'fieldPlane'];

function checkWire({ name, path, material, points, radius }: Wire, scene: Scene): Diagnostic[] {
  const { sigma, muR, poles } = material;
  const isPlain = sigma.every((value) => value === sigma[0]) && muR.every((value) => value === 1) && poles.length === 0;
  if (!isPlain || !isMetal(material, solvedFrequencies(scene).at(-1) ?? 0)) {
    return [
      cannot(
        `${path}.material`,
        `'${material.name}', the material of '${name}'`,
        'Choose a metal that is not magnetic.',
      ),
    ];
  }
  const isBuried = scene.ground && points.some(([, , z]) => z < -radius);
  return isBuried ? [cannot(path, `'${name}', which goes below the ground`, 'Raise it.')] : [];
}

function checkGround(ground?: Ground): Diagnostic[] {
  if (ground?.type !== 'real') return [];
  const remedy = "Make the ground's method 'reflection', or remove it.";
  return [
    ...(ground.radials && ground.method !== 'reflection'
      ? [cannot('ground.radials', 'a radial screen on this ground', remedy)]
      : []),
    ...(ground.secondMedium && ground.method === 'mininec'
      ? [cannot('ground.secondMedium', "a second medium beside MININEC's ground", remedy)]
      : []),
  ];
}

export function checkScope(scene: Scene): Diagnostic[] {
  const { objects, ports, loads, stretchLoads, networks, sources, devices, outputs, planeWave, domain } = scene;
  const errors = objects.flatMap((object) =>
    object.type === 'wire'
      ? checkWire(object, scene)
      : cannot(object.path, `the ${object.type} '${object.name}'`, 'Draw it as wires, or remove it.'),
  );
  if (objects.length === 0) errors.push(errorAt('objects', 'The design has no wire to write. Draw one first.'));
  for (const { type, name, path } of [...ports, ...loads]) {
    if (type !== 'wire' && type !== 'node')
      errors.push(cannot(path, `the ${type} port or load '${name}'`, 'Place it on a wire.'));
  }
  for (const load of stretchLoads) {
    if (load.type === 'conductivity' && load.muR !== 1)
      errors.push(cannot(load.path, `the magnetic metal of '${load.name}'`));
  }
  for (const { type, name, path } of networks) {
    if (type === 'transformer') errors.push(cannot(path, `the ideal transformer '${name}'`, 'Give it as admittances.'));
  }
  for (const [i, { type, name, path }] of sources.entries()) {
    if (type !== 'electric') errors.push(cannot(path, `the magnetic source '${name}'`));
    else if (i > 0 || planeWave)
      errors.push(cannot(path, `'${name}' together with another point source or a plane wave`));
  }
  for (const { name, path } of devices) errors.push(cannot(path, `the device '${name}'`));
  if (planeWave && planeWave.amplitude !== 1)
    errors.push(cannot('planeWave.amplitude', 'a plane wave of this strength', 'Make it 1 V/m.'));
  for (const output of outputs) {
    if (!heldOutputs.includes(output.type)) errors.push(cannot(output.path, `the output '${output.type}'`));
    else if (output.type === 'fieldPlane' && !output.within)
      errors.push(cannot(output.path, `'${output.name}' without limits`, 'Give it min and max.'));
  }
  const hasWalls = domain?.boundaries.flat().some((kind) => kind !== 'open' && kind !== 'mur');
  const clips = (point: readonly number[]) =>
    point.some((value, axis) => domain && (value < domain.min[axis] || value >= domain.max[axis]));
  if (hasWalls || objects.some((object) => object.type === 'wire' && object.points.some(clips))) {
    errors.push(cannot('domain', 'a domain that has walls or cuts a wire'));
  }
  return [...errors, ...checkGround(scene.ground)];
}
