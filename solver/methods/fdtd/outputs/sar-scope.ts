// What stands in the way of SAR, or would be left out of it unseen.

import { type Diagnostic, errorAt, warningAt } from '../../../base/diagnostic.ts';
import { axes } from '../../../geometry/vector.ts';
import { isLossy, isMetal, isNonlinear } from '../../../model/materials/classify.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import type { Band } from '../settings/band.ts';

export function checkSar(scene: Scene, band: Band): Diagnostic[] {
  const { objects, domain, planeWave, sources } = scene;
  const users = new Map(objects.toReversed().map((object) => [object.material, object]));
  const diagnostics = [...users].flatMap(([{ caveat }, { path }]) =>
    caveat ? [warningAt(`${path}.material`, caveat)] : [],
  );
  const outputs = scene.outputs.filter((output) => output.type === 'sar');
  if (outputs.length === 0) return diagnostics;

  const refuse = (path: string, message: string) => diagnostics.push(errorAt(path, message));
  const [{ path }] = outputs;
  if (domain && axes.some((axis) => domain.min[axis] === domain.max[axis]))
    refuse(path, 'SAR is averaged over cubes, so it needs a domain in 3D. Give the domain a size along each axis.');
  if (isNonlinear(scene))
    refuse(path, 'With a diode or a Kerr medium, SAR cannot be scaled to a power. Remove those, or this output.');
  for (const { path, normalize, power } of outputs) {
    if (planeWave && (normalize || power !== undefined)) {
      const message =
        "SAR is for the plane wave at its own amplitude. Leave out 'normalize' and 'power', or remove the wave.";
      refuse(`${path}.${normalize ? 'normalize' : 'power'}`, message);
    } else if (sources.length > 0 && normalize === 'forward') {
      refuse(`${path}.normalize`, "Point sources have no forward power. Normalise to 'accepted'.");
    }
  }
  const materials = [...users.keys()];
  for (const { name } of materials.filter((material) => material.tissue && isMetal(material, band.highest)))
    refuse(`materials.${name}.tissue`, `'${name}' is a metal, which holds no field. Do not count it as tissue.`);
  const hasTissue = materials.some(({ tissue }) => tissue);
  const unweighed = materials.filter(
    (each) => each.tissue === undefined && isLossy(each) && !isMetal(each, band.highest),
  );
  for (const { name } of unweighed) {
    const message = `'${name}' absorbs power but has no density, so it is left out of SAR. Give it one if it is tissue, or set 'tissue' to false.`;
    diagnostics.push((hasTissue ? warningAt : errorAt)(`materials.${name}`, message, [path]));
  }
  if (!hasTissue && unweighed.length === 0)
    refuse(path, 'There is no tissue to give SAR for. Add a phantom, or a lossy material with a density.');
  return diagnostics;
}
