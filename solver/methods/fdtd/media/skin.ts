// The loss of a metal wall, by a surface impedance boundary condition (SIBC).
//
// Along the wall E = Zs·H, with Zs = √(sμ/σ), so a face beside it holds an extra flux of Zs·H/s for each length of
// wall. Since √s = (1/π)·∫ √p·s/(s + p) d(ln p), that is a sum of magnetic Debye poles.

import { mu0 } from '../../../base/constants.ts';
import type { Axis } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { vacuum } from '../../../model/materials/library.ts';
import type { Material, Pole } from '../../../model/scene/scene.ts';
import { type Slot, shifted } from '../grid/yee-mesh.ts';
import type { Medium } from './medium.ts';
import type { Sample, Voxels } from './voxels.ts';

/** In ln p. With these, Zs is within 2 % for a factor of ten either side of the middle. */
const poleStep = 2.2;
const polesEachSide = 2;

const skins = new WeakMap<Material, Map<number, Material>>();

/** The permeability that a unit of wall length for each unit of area adds. It keeps the metal's name. */
function skinOf(metal: Material, frequency: number): Material {
  const cornerAt = (n: number) => 2 * Math.PI * frequency * Math.exp(poleStep * n);
  const resistanceAt = (n: number) =>
    (poleStep / Math.PI) * Math.sqrt((cornerAt(n) * mu0 * metal.muR[0]) / metal.sigma[0]);
  const magneticPoles = Array.from({ length: 2 * polesEachSide + 1 }, (_, i): Pole => {
    const n = i - polesEachSide;
    return { type: 'debye', deltaEps: resistanceAt(n) / (cornerAt(n) * mu0), tau: 1 / cornerAt(n) };
  });
  // The poles beyond are two geometric series: a resistance below, and an inductance above.
  const [beyond, series] = [polesEachSide + 1, 1 / (1 - Math.exp(-poleStep / 2))];
  const [sigmaM, muR] = [series * resistanceAt(-beyond), (series * resistanceAt(beyond)) / (cornerAt(beyond) * mu0)];
  return { ...vacuum, name: metal.name, muR: [muR, muR, muR], sigmaM: [sigmaM, sigmaM, sigmaM], magneticPoles };
}

/** A face's medium with `density` of wall around it, as length over area. `frequency` is the band's middle. */
export function withWall(medium: Medium, metal: Material | undefined, density: number, frequency: number): Medium {
  if (!metal || density === 0 || isPerfectConductor(metal)) return medium;
  const known = skins.get(metal) ?? new Map<number, Material>();
  const skin = known.get(frequency) ?? skinOf(metal, frequency);
  skins.set(metal, known.set(frequency, skin));
  return {
    capacity: medium.capacity + density * skin.muR[0],
    loss: medium.loss + (density * (skin.sigmaM?.[0] ?? 0)) / mu0,
    open: medium.open,
    mixture: [...medium.mixture, [skin, density]],
  };
}

/** A face that stands for a piece of a slanted or curved wall, with the cosine between the two. */
export interface Step extends Sample {
  metal: Material;
  cosine: number;
}

/** Steps have more area than their wall, so each counts by its cosine. Each of its edges has half of it on either side. */
export function addStepLoss(voxels: Voxels, steps: readonly Step[], frequency: number): void {
  const { mesh, faces } = voxels;
  const walls = new Map<Slot, { metal: Material; density: number }>();
  for (const { axis: normal, index, metal, cosine } of steps.filter((step) => mesh.hasFace(step.axis, step.index))) {
    for (const edge of voxels.edgesAround(normal, index)) {
      const across = (3 - normal - edge.axis) as Axis;
      const fraction = mesh.edgeLength(across, index) / (2 * mesh.axes[across].dual(edge.index[across]));
      for (const beside of [edge.index, shifted(edge.index, normal, -1)].filter((at) => mesh.hasFace(across, at))) {
        const slot = mesh.face(across, beside);
        const density = (walls.get(slot)?.density ?? 0) + (cosine * fraction) / mesh.edgeLength(normal, beside);
        walls.set(slot, { metal, density });
      }
    }
  }
  const open = [...walls].filter(([slot]) => faces.at(slot).open > 0);
  faces.set(
    new Map(open.map(([slot, { metal, density }]) => [slot, withWall(faces.at(slot), metal, density, frequency)])),
  );
}
