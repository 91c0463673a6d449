// Real metal: films from direct current to the skin effect, the thickness of copper, and loss at edges and on curves.
import { expect, test } from 'vitest';
import { eps0, mu0 } from '../../base/constants.ts';
import { abs, divide, scale } from '../../linalg/complex.ts';
import { vacuum } from '../../model/materials/library.ts';
import { permeability } from '../../model/materials/response.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { box, cylinder, design, fdtd, layer, resources, root } from './designs.fixture.ts';
import { lineOf } from './media/lines.fixture.ts';
import { wallSkin } from './media/skin.ts';
import { planFdtd } from './plan/plan.ts';

const copper = 5.8e7;
const surfaceResistance = (f, sigma = copper) => Math.sqrt((Math.PI * f * mu0) / sigma);
const expectWithin = (got, wanted, fraction) => expect(Math.abs(got / wanted - 1)).toBeLessThan(fraction);

const band = [1e8, 3e8, 1e9, 3e9];
const inTheWay = (sigma, object) =>
  fdtd(
    design({
      materials: { m: { sigma } },
      objects: [object],
      domain: { min: [0, 0, -40], max: [0, 0, 40] },
      planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] },
      frequencies: band,
      outputs: [{ type: 'reflection' }],
      fdtd: { steps: 20_000 },
    }),
  );
const slab = (millimetres, surface = undefined) => ({ ...box('s', [-9, -9, 0], [9, 9, millimetres], 'm'), surface });

test.each([
  ['a drawn film', 6.7e5, 1e-5, slab(1e-5)],
  ['a drawn layer of a poor conductor', 100, 0.0265, slab(0.0265)],
  ['a sheet of ink', 100, 0.02, slab(0, { thickness: 0.02 })],
  ['a sheet resistance', 1e6, 1e-5, slab(0, { resistance: 100 })],
  ['a plate of ½ to 3 skin depths', 8e4, 0.1, slab(0.1)],
  ['a sheet of ½ to 3 skin depths', 8e4, 0.1, slab(0, { thickness: 0.1 })],
])('%s passes and absorbs as a slab does', async (_, sigma, millimetres, object) => {
  const { reflectance, transmittance, diagnostics } = await inTheWay(sigma, object);
  const said = diagnostics.map(({ message }) => message);
  expect(said).toEqual(sigma === 8e4 ? [expect.stringMatching(/passes about .* too little/)] : []);
  band.forEach((f, i) => {
    const index = root([1, -sigma / (2 * Math.PI * f * eps0)]);
    const { reflected, passed } = layer(
      divide([1, 0], index),
      scale(index, 2e-3 * Math.PI * f * Math.sqrt(mu0 * eps0) * millimetres),
    );
    const isEven = millimetres * 1e-3 * sigma * surfaceResistance(f, sigma) < 0.6;
    expectWithin(transmittance[i], abs(passed) ** 2, isEven ? 0.02 : 0.5);
    expect(Math.abs(reflectance[i] - abs(reflected) ** 2)).toBeLessThan(2e-4 + 0.005 * (1 - abs(reflected) ** 2));
  });
});

test.each([0, 1e-6])('the skin has its resistance over five decades, with a roughness of %d m', (roughness) => {
  const material = { ...vacuum, sigma: [copper, copper, copper] };
  const skin = wallSkin({ ...material, roughness }, Infinity, { lowest: 4e5, centre: 2e10, highest: 4e10 });
  for (let f = 4e5; f <= 4e10; f *= 1.5) {
    const smooth = surfaceResistance(f);
    const hammerstad = 1 + (2 / Math.PI) * Math.atan(1.4 * (roughness * copper * smooth) ** 2);
    expectWithin(-2 * Math.PI * f * mu0 * permeability(skin, 0, f)[1], smooth * hammerstad, 0.02);
  }
});

test('a resistive strip dipole has its heat in the power budget', async () => {
  const arm = (name, from, to) => ({ ...box(name, [from, -4, 0], [to, 4, 0]), surface: { resistance: 20 } });
  const run = await fdtd(
    design({
      objects: [arm('left', -35, -3), arm('right', 3, 35)],
      ports: [{ type: 'lumped', name: 'feed', min: [-3, -4, 0], max: [3, 4, 0], direction: '+x' }],
      frequencies: [2e9],
      outputs: [{ type: 'farField', frequency: 2e9 }],
      mesh: { accuracy: 'draft' },
    }),
  );
  expect(run.diagnostics).toEqual([]);
  expect(run.farField[0].efficiency).toBeLessThan(0.6);
});

test('a slanted film is refused by name, and thick slanted metal is not', () => {
  const points = [
    [0, 0, 0],
    [20, 0, 20],
    [20, 20, 20],
  ];
  const said = (surface) =>
    planFdtd(
      sceneOf(
        design({
          objects: [{ type: 'polygon', name: 'vane', material: 'copper', points, surface }],
          frequencies: [1e9],
        }),
      ),
      resources,
    ).diagnostics;
  expect(said({ resistance: 50 })).toMatchObject([{ severity: 'error', message: expect.stringContaining("'vane'") }]);
  expect(said({ thickness: 0.035 })).toEqual([]);
});

// The answers are from finite differences on a grid graded to the corners, with Wheeler's incremental inductance.
test.each([
  ['microstrip', { w: 1.1, h: 0.508, t: 0.035, epsR: 3.55 }, [49.41, 2.721, 0.99]],
  ['microstrip on alumina', { w: 0.6, h: 0.635, t: 0.005, epsR: 9.8 }, [49.86, 6.442, 1.897]],
  ['a coplanar line', { w: 1.7, h: 1.55, t: 0.05, gap: 0.5, epsR: 4.421 }, [51.34, 2.758, 0.842]],
])('%s has the impedance and loss of its thickness, in cells far thicker', (_, { w, h, t, gap, epsR }, wanted) => {
  const trace = (name, from, to) => box(name, [0, from, h], [2, to, h + t], 'copper');
  const objects = [
    box('board', [0, -6, 0], [2, 6, h], 'board'),
    box('ground', [0, -6, -0.035], [2, 6, 0], 'copper'),
    trace('strip', -w / 2, w / 2),
    ...(gap ? [trace('left', -6, -w / 2 - gap), trace('right', w / 2 + gap, 6)] : []),
  ];
  const line = lineOf(objects, 6, [-1, 6], ([, y, z]) => Math.abs(y) < 0.51 * w && z > h / 2 && z < 5, epsR);
  expectWithin(line.impedance, wanted[0], 0.01);
  expectWithin(line.epsEff, wanted[1], 0.01);
  expectWithin(line.resistance, wanted[2], 0.05);
  expect(line.smallestCell).toBeGreaterThan(2 * t);
});

test.each([0.2, 0.46, 1])('a coaxial line with a core of radius %d has the resistance Rs·(1/a + 1/b)/2π', (a) => {
  const rod = (name, radius, material) => cylinder(name, [0, 0, 0], [2, 0, 0], radius, material);
  const objects = [rod('shield', 2, 'copper'), rod('bore', 1.6, 'vacuum'), rod('core', a, 'copper')];
  const { resistance } = lineOf(objects, 2, [-2, 2], ([, y, z]) => Math.hypot(y, z) < 1.05 * a);
  expectWithin(resistance, (1 / a + 1 / 1.6) / (2 * Math.PI), 0.05);
});
