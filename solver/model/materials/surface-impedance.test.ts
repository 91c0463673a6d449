import { expect, test } from 'vitest';
import { parseDesign } from '../design/parse.ts';
import { resolveDesign } from '../resolve/resolve.ts';
import { isMetal } from './classify.ts';
import { sheetImpedance, skinDepth, surfaceImpedance } from './surface-impedance.ts';

const resolve = (surface, more = {}) =>
  resolveDesign(
    parseDesign({
      format: 1,
      materials: { metal: { sigma: 5.8e7 }, ink: { sigma: 2000 } },
      objects: [{ type: 'box', name: 'a', material: 'metal', min: [0, 0, 0], max: [1, 1, 0], surface, ...more }],
      frequencies: [1e9],
    }),
  );
const materialOf = (...args) => resolve(...args).scene.objects[0].material;

test('a sheet has 1/σt at direct current, and is opaque with √(πfμ/σ) when it is many skin depths thick', () => {
  const foil = materialOf({ thickness: '35 um' });
  const low = sheetImpedance(foil, 100);
  for (const [resistance] of [low.self, low.transfer]) expect(resistance * 5.8e7 * 35e-6).toBeCloseTo(1, 6);
  const high = sheetImpedance(foil, 1e10);
  for (const part of high.self) expect(part).toBeCloseTo(0.02609, 5);
  expect(Math.hypot(...high.transfer)).toBeLessThan(1e-20);
});

test('a sheet resistance holds at every frequency, whatever the material', () => {
  for (const frequency of [1e3, 1e12]) {
    const { self, transfer } = sheetImpedance(materialOf({ resistance: '377 ohm' }, { material: 'pec' }), frequency);
    for (const [re, im] of [self, transfer]) expect(Math.hypot(re - 377, im)).toBeLessThan(1e-4);
  }
  const ink = materialOf({ thickness: '10 um' }, { material: 'ink' });
  expect(isMetal(ink, 1e9)).toBe(true);
  expect(sheetImpedance(ink, 1e6).transfer[0]).toBeCloseTo(50, 6);
});

test.for([1e8, 3e9, 1e11])("roughness gives Hammerstad and Jensen's loss at %s Hz", (frequency) => {
  const [smooth, rough] = [materialOf({}), materialOf({ roughness: '1 um' })];
  const factor = 1 + (2 / Math.PI) * Math.atan(1.4 * (1e-6 / skinDepth(smooth, frequency)) ** 2);
  expect(surfaceImpedance(rough, frequency)[0] / surfaceImpedance(smooth, frequency)[0]).toBeCloseTo(factor, 9);
});

test.for([
  [{ thickness: 1e-3 }, { max: [1, 1, 1] }, /is a solid/],
  [{ resistance: 50, thickness: 1e-6 }, {}, /Remove one/],
  [{ roughness: 1e-6 }, { material: 'pec' }, /perfect conductor/],
  [{ roughness: 1e-6 }, { material: 'ptfe', max: [1, 1, 1] }, /no metal/],
])('refuses the surface %o', ([surface, more, message]) => {
  expect(resolve(surface, more).diagnostics).toMatchObject([{ message: expect.stringMatching(message) }]);
});
