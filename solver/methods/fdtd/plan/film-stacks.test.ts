import { expect, test } from 'vitest';
import { eta0 } from '../../../base/constants.ts';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { box, design, fdtd } from '../designs.fixture.ts';
import { bandOf } from '../settings/band.ts';
import { withStacksJoined } from './film-stacks.ts';

const film = (name, z, material) => box(name, [-1, -1, z], [1, 1, z + 1e-5], material);
const coating = (objects, rest = {}) =>
  design({
    materials: { silver: { sigma: 3e7 }, alloy: { sigma: 1e7 } },
    objects,
    domain: { min: [0, 0, -20], max: [0, 0, 20] },
    planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] },
    frequencies: [1e9, 1e10],
    outputs: [{ type: 'reflection' }],
    ...rest,
  });
const films = [film('a', 0, 'silver'), film('b', 5e-5, 'alloy'), film('c', 6e-5, 'silver')];

test('films that are apart or touch pass as much as the sum of their conductances', async () => {
  const { transmittance } = await fdtd(coating(films));
  for (const passed of transmittance) expect(passed * (1 + (eta0 * 0.7) / 2) ** 2).toBeCloseTo(1, 1);
});

test.each([
  ['are far apart', coating([films[0], film('b', 1e-2, 'silver')])],
  ['are touched one by one', coating([...films.slice(0, 2), box('lead', [1, -1, 0], [2, 1, 1e-5])])],
])('films that %s stay as they are', (_, given) => {
  const scene = sceneOf(given);
  expect(withStacksJoined(scene, bandOf(scene)).scene).toBe(scene);
});
