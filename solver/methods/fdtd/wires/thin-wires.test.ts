import { expect, test } from 'vitest';
import { assessDesign, solveDesign } from '../../solve.ts';
import { antenna, box, dipole, fdtd, resources, wire } from '../designs.fixture.ts';

test.each([0.1, 1, 3])('a dipole of radius %s mm resonates within 0.15 %% of MoM', async (radius) => {
  const frequencies = [294e6, 300e6, 306e6];
  const given = antenna([dipole(475, radius)], 0.5, { frequencies, outputs: [] });
  const [own, peer] = [await fdtd(given), await solveDesign({ ...given, mesh: { accuracy: 'fine' } }, 'mom')].map(
    ({ ports }) => ports[0].impedance.map(([, x]) => x),
  );
  const slope = (peer[2] - peer[0]) / 0.04;
  expect(Math.abs(own[1] - peer[1]) / slope).toBeLessThan(0.0015);
});

test.each([
  [1, 0.5, [0, 0, 30]],
  [1, 1, [0, 0, 30]],
  [20, 0.5, [0, 0, 30]],
  [20, 0.5, [21, 0, 21]],
])('a whip on metal %s mm thick, of radius %s mm, to %j, gets no warning', (thickness, radius, tip) => {
  const objects = [wire('whip', [[0, 0, 0], tip], radius), box('base', [-60, -60, -thickness], [60, 60, 0])];
  const given = antenna(objects, 0, { frequencies: [2.4e9], outputs: [] });
  expect(assessDesign(given, ['fdtd'], resources).plans[0].diagnostics).toEqual([]);
});
