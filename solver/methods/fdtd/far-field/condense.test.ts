import { expect, test } from 'vitest';
import { c0 } from '../../../base/constants.ts';
import { seededRandom } from '../../../base/seeded-random.ts';
import { apart } from '../designs.fixture.ts';
import { boxSurface } from '../grid/box-surface.ts';
import { MeshAxis } from '../grid/mesh-axis.ts';
import { YeeMesh } from '../grid/yee-mesh.ts';
import { condensed } from './condense.ts';
import { boxRadiator } from './radiator.ts';

test.each([0.1, 1, 4])('condensed currents on a box %f wavelengths wide radiate as the whole', (size) => {
  const lines = (count) => Array.from({ length: count }, (_, i) => (i / count) ** 1.3);
  const mesh = new YeeMesh([70, 45, 12].map((count) => new MeshAxis(lines(count), ['open', 'open'], 2)));
  const surface = boxSurface(mesh, 1);
  const random = seededRandom();
  const whole = { ...surface, fields: Float32Array.from({ length: 2 * surface.slots.length }, () => random() - 0.5) };
  const few = condensed(whole, 2 * Math.PI * size);
  expect(few.fields.length).toBeLessThan(whole.fields.length / 1.5);
  const [plain, quick] = [whole, few].map((sources) => boxRadiator({ ...surface, ...sources }, mesh, c0 * size));
  for (let i = 0; i < 20; i++) {
    const [a, b] = [plain, quick].map((radiator) => radiator.field(0.16 * i, 0.7 * i));
    const level = Math.hypot(...a.theta, ...a.phi);
    expect(apart(a.theta, b.theta) + apart(a.phi, b.phi)).toBeLessThan(1e-5 * level);
  }
});
