import { expect, test } from 'vitest';
import { eps0 } from '../../base/constants.ts';
import { sceneOf } from '../resolve/resolve.ts';
import { tissueOver } from './fitted-tissue.ts';
import { permittivity } from './response.ts';
import { tissueLibrary } from './tissues.ts';

const plain = ([re, im], f) => [re, -im * 2 * Math.PI * f * eps0];
const errorOf = (material, f) =>
  Math.max(
    ...permittivity(material, 0, f).map((part, i) =>
      Math.abs(part / tissueLibrary[material.name].permittivity(f)[i] - 1),
    ),
  );
const gabriel = Object.keys(tissueLibrary).filter((name) => !name.endsWith('liquid'));

// From the calculator of IFAC-CNR, at 899.5 MHz.
test.each([
  ['skin', 41.408, 0.86657],
  ['fat', 5.462, 0.051031],
  ['muscle', 55.033, 0.94277],
  ['cortical-bone', 12.454, 0.14325],
  ['cancellous-bone', 20.789, 0.33988],
  ['grey-matter', 52.728, 0.94206],
  ['white-matter', 38.888, 0.59064],
  ['csf', 68.639, 2.4124],
  ['blood', 61.362, 1.5377],
  ['vitreous-humour', 68.902, 1.636],
])('%s has its published permittivity and conductivity', (name, ...wanted) => {
  for (const [i, value] of plain(tissueLibrary[name].permittivity(899.5e6), 899.5e6).entries())
    expect(value / wanted[i]).toBeCloseTo(1, 3);
});

test.each([
  [900e6, 900e6, 0],
  [900e6, 1800e6, 1],
  [300e6, 6e9, 4],
  [1e6, 10e9, 8],
])('tissues hold within 2 %% from %d to %d Hz, with at most %d poles', (low, high, max) => {
  for (const name of gabriel) {
    const material = tissueOver(name, tissueLibrary[name], low, high);
    const errors = Array.from({ length: 101 }, (_, i) => errorOf(material, low * (high / low) ** (i / 100)));
    expect(Math.max(...errors)).toBeLessThan(0.02);
    expect(material.poles.length).toBeLessThanOrEqual(max);
    expect([material.epsR[0] >= 1, material.sigma[0] >= 0, material.caveat]).toEqual([true, true, undefined]);
  }
});

test("the fit reaches an output's frequency outside the sweep", () => {
  const objects = [{ type: 'sphere', name: 'ball', material: 'muscle', center: [0, 0, 0], radius: 1 }];
  const scene = sceneOf({ format: 1, objects, frequencies: [900e6], outputs: [{ type: 'sar', frequency: 2450e6 }] });
  expect(errorOf(scene.objects[0].material, 2450e6)).toBeLessThan(0.02);
});

test('a liquid meets its targets at one frequency, and says where it cannot', () => {
  const liquid = (low, high) => tissueOver('head-liquid', tissueLibrary['head-liquid'], low, high);
  expect(plain(permittivity(liquid(900e6), 0, 900e6), 900e6)).toEqual([
    expect.closeTo(41.5, 6),
    expect.closeTo(0.97, 6),
  ]);
  expect(liquid(300e6, 6e9).caveat).toMatch(/% off/);
  expect(liquid(10e9).caveat).toMatch(/known only from 30 MHz to 6 GHz/);
});
