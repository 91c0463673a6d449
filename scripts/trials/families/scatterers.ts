import { c0, eta0 } from '../../../solver/base/constants.ts';
import type { DesignObject } from '../../../solver/model/design/schema.ts';
import { mie } from '../../validation/mie.ts';
import { type Drawing, type Family, within } from './family.ts';

const lit = (object: DesignObject): Drawing['design'] => ({
  objects: [object],
  planeWave: { direction: [1, 0, 0], polarization: [0, 0, 1] },
  frequencies: [c0],
  outputs: [{ type: 'rcs' }, { type: 'bistaticRcs', frequency: c0 }],
});

function sphere(size: number, body?: { epsR: number; sigma: number; muR?: number }): Drawing {
  const radius = size / (2 * Math.PI);
  const { back, scattering } = mie(size, body && [body.epsR, (-body.sigma * eta0) / (2 * Math.PI)], [
    body?.muR ?? 1,
    0,
  ]);
  const area = Math.PI * radius ** 2;
  const ball: DesignObject = {
    type: 'sphere',
    name: 'ball',
    material: body ? 'body' : 'pec',
    center: [0, 0, 0],
    radius,
  };
  return {
    design: { ...lit(ball), ...(body && { materials: { body } }) },
    figures: ['rcs', 'scatteringCrossSection'],
    answers: { rcs: within(back * area), scatteringCrossSection: within(scattering * area) },
  };
}

export const metalSphere: Family = (random) => sphere(random.across(0.4, 1.5));

export const dielectricSphere: Family = (random) =>
  sphere(random.between(0.4, 0.9), { epsR: random.between(2, 6), sigma: random.oneOf(0, random.across(1e-3, 3e-2)) });

export const plate: Family = (random) => {
  const [y, z] = [random.between(0.15, 0.4), random.between(0.15, 0.4)];
  const surface = random.oneOf(undefined, { resistance: random.across(50, 500) });
  return {
    design: lit({ type: 'box', name: 'plate', material: 'pec', min: [0, -y, -z], max: [0, y, z], surface }),
    figures: ['rcs', 'scatteringCrossSection'],
  };
};

/** Where ε = μ a sphere sends nothing back, so μ is the larger by far. It stays below its first resonance. */
export const magneticSphere: Family = (random) => {
  const [epsR, muR] = [random.between(1, 3), random.across(6, 60)];
  return sphere(random.between(1, 2) / Math.sqrt(epsR * muR), { epsR, muR, sigma: 0 });
};
