import { expect, test } from 'vitest';
import { mu0 } from '../../../base/constants.ts';
import { box, cylinder } from '../designs.fixture.ts';
import { lineOf } from './lines.fixture.ts';

const copper = 5.8e7;
/** Of copper, in mm, at the 3 GHz of `lineOf`. */
const skinDepth = 1e3 / Math.sqrt(Math.PI * 3e9 * mu0 * copper);
const materials = { steel: { sigma: copper / 36 } };

/** Over copper's Rs, for x skin depths of it on steel: Re (1 + j)(1 + Γ)/(1 − Γ), with Γ = (5/7)·exp(−2(1 + j)x). */
function platedResistance(x) {
  const size = (5 / 7) * Math.exp(-2 * x);
  return (1 - size ** 2 + 2 * size * Math.sin(2 * x)) / (1 + size ** 2 - 2 * size * Math.cos(2 * x));
}

test.each([
  [0.9, 0.3],
  [0.05, 0.3],
])('a coaxial line with a core of radius %d and %d skin depths of plating has their resistance', (a, x) => {
  const rod = (name, radius, material) => cylinder(name, [0, 0, 0], [2, 0, 0], radius, material);
  const objects = [
    rod('shield', 2, 'steel'),
    rod('lining', 1.6 + x * skinDepth, 'copper'),
    rod('bore', 1.6, 'vacuum'),
    rod('coat', a, 'copper'),
    rod('core', a - x * skinDepth, 'steel'),
  ];
  const { resistance } = lineOf(objects, 2, [-2, 2], ([, y, z]) => Math.hypot(y, z) < 1.05 * a, 1, {
    materials,
    mesh: { cell: 0.2 },
  });
  expect(resistance / ((platedResistance(x) * (1 / a + 1 / 1.6)) / (2 * Math.PI))).toBeCloseTo(1, 1);
});

test.each([0.035, 0.6])('a plated bar %d thick has the loss of a solid one, times that of its plating', (height) => {
  const bar = (name, by, material) => box(name, [0, by - 0.5, by], [2, 0.5 - by, height - by], material);
  const resistanceOf = (objects) =>
    lineOf(objects, 2, [-2, 2], ([, y, z]) => Math.hypot(y, z) < 1, 1, { materials }).resistance;
  const solid = bar('coat', 0, 'copper');
  const ratio = resistanceOf([solid, bar('core', 0.3 * skinDepth, 'steel')]) / resistanceOf([solid]);
  expect(ratio / platedResistance(0.3)).toBeCloseTo(1, 1);
});
