// The wire models, loads, networks and grounds that only MoM has.
import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import type { Scene } from '../../../model/scene/scene.ts';

export function checkCircuitScope(scene: Scene): Diagnostic[] {
  const { objects, ports, loads, stretchLoads, networks, ground, planeWave } = scene;
  const errors: Diagnostic[] = [];
  const refuse = (path: string, what: string) => errors.push(errorAt(path, `FDTD cannot model ${what}. Use MoM.`));
  for (const object of objects) {
    if (object.type !== 'wire') continue;
    const { name, path, radius, endRadius = radius, insulation } = object;
    if (insulation) refuse(`${path}.insulation`, `the insulation of wire '${name}'`);
    if (endRadius !== radius) refuse(`${path}.endRadius`, `the taper of wire '${name}'`);
  }
  for (const { type, name, path } of ports) if (type === 'node') refuse(path, `port '${name}', at a network's node`);
  for (const { name, path, topology, x, q } of loads) {
    if (topology === 'trap') refuse(`${path}.topology`, `trap '${name}'`);
    if (x) refuse(`${path}.x`, `the fixed reactance of '${name}'`);
    if (q) refuse(`${path}.q`, `the fixed Q of '${name}'`);
  }
  for (const { type, name, path } of stretchLoads) refuse(path, `${type} load '${name}'`);
  for (const { type, name, path } of networks) refuse(path, `${type === 'line' ? 'line' : 'network'} '${name}'`);
  if (planeWave?.ellipticity) refuse('planeWave.ellipticity', 'an elliptically polarised wave');
  if (ground?.joinsWires === false) refuse('ground.joinsWires', 'a ground that wires touch without joining');
  if (ground?.type === 'real') {
    const { method = 'sommerfeld', radials, secondMedium } = ground;
    if (method !== 'sommerfeld') refuse('ground.method', `the ground by the ${method} approximation`);
    if (ground.electrodeRadius) refuse('ground.electrodeRadius', 'an earthing electrode that is not drawn');
    if (radials) refuse('ground.radials', 'a radial screen');
    if (secondMedium) refuse('ground.secondMedium', 'a second ground medium');
  }
  return errors;
}
