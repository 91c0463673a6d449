import { expect, test } from 'vitest';
import { planScene } from '../../solve.ts';
import { draft, frequencyOf, solve, sphere } from '../surface/surfaces.fixture.ts';
import { context, dipole, ground, sceneWith, site, solve as solveWires } from '../wires.fixture.ts';

const modesAt = (frequency, count) => ({
  frequencies: [frequency],
  outputs: [{ type: 'characteristicModes', frequency, count }],
});

// For a sphere, λ is −(x y₁)′/(x j₁)′ for the electric dipoles and −y₁/j₁ for the magnetic ones. Here x = 1.
const [sin, cos] = [Math.sin(1), Math.cos(1)];
const [electric, magnetic] = [-sin / cos, (cos + sin) / (sin - cos)];

test.each([
  ['anywhere', { center: [400, 100, 300] }, {}, [electric, electric, electric, magnetic, magnetic, magnetic]],
  ['half in the ground', {}, { ground }, [electric, magnetic, magnetic]],
])('a sphere %s has the modes of its dipoles', async (_, place, more, expected) => {
  const run = await solve([{ ...sphere(100), ...place }], {
    ...draft,
    ...modesAt(frequencyOf(1), expected.length),
    ...more,
  });
  const [{ modes, surfaceCurrents }] = run.characteristicModes;
  expect(modes.map(({ eigenvalue }, i) => eigenvalue / expected[i])).toEqual(
    expected.map(() => expect.closeTo(1, 1.7)),
  );
  expect(modes[0].significance).toBeCloseTo(cos, 2);
  // A mode's current is real.
  const [re, im] = [0, 1].map((part) => Math.hypot(...surfaceCurrents[0].current.filter((_, i) => i % 2 === part)));
  expect(im / re).toBeLessThan(0.01);
});

test("a thin dipole's first mode has nearly the X/R of its port", async () => {
  const { z, characteristicModes } = await solveWires([dipole(0.1)], modesAt(280e6, 2));
  expect(characteristicModes[0].modes[0].eigenvalue / (z[1] / z[0])).toBeCloseTo(1, 0.7);
});

test.each([
  [/lossless.*'a@0.2'/, { ...modesAt(3e8), loads: [site('a', 0.2, { r: 5 })] }],
  [/wavelengths across/, modesAt(3e9)],
])('refuses %s', (message, more) => {
  expect(planScene('mom', sceneWith([dipole()], more), context).diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringMatching(message) },
  ]);
});
