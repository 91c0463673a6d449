// Conductor loss on slanted outlines and curved walls, by the Q of resonators.
import { expect, test } from 'vitest';
import { eta0, mu0 } from '../../base/constants.ts';
import { box, cylinder, design, fdtd } from './designs.fixture.ts';

const boundaries = { x: 'pec', y: 'pec', z: 'pec' };
const outputs = [{ type: 'resonances' }];

async function stripResonance(degrees, thickness) {
  const [c, s] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  const points = [
    [-5, -0.75],
    [5, -0.75],
    [5, 0.75],
    [-5, 0.75],
  ].map(([x, y]) => [c * x - s * y, s * x + c * y, 0.8]);
  const form = thickness ? { type: 'extrude', along: [0, 0, thickness] } : { type: 'polygon' };
  const { resonances } = await fdtd(
    design({
      materials: { board: { epsR: 4 } },
      objects: [
        box('board', [-8, -8, 0], [8, 8, 0.8], 'board'),
        { ...form, name: 'strip', material: 'copper', points },
      ],
      domain: { min: [-8, -8, 0], max: [8, 8, 2.5], boundaries },
      frequencies: [7.5e9, 9.5e9],
      outputs,
    }),
  );
  return resonances[0];
}

test.each([0, 0.05])(
  'a copper strip %d mm thick keeps its resonance and its Q when it is turned',
  async (thickness) => {
    const [square, turned] = [await stripResonance(0, thickness), await stripResonance(30, thickness)];
    expect(Math.abs(turned.frequency / square.frequency - 1)).toBeLessThan(0.01);
    expect(Math.abs(turned.q / square.q - 1)).toBeLessThan(0.06);
  },
);

test('TM₀₁₀ of a round copper cavity has Q = 1.2024·η/(Rs·(1 + a/L))', async () => {
  const { resonances } = await fdtd(
    design({
      materials: { wall: { sigma: 5.8e7 } },
      objects: [
        box('block', [-17, -17, -2], [17, 17, 22], 'wall'),
        cylinder('air', [0, 0, 0], [0, 0, 20], 15, 'vacuum'),
      ],
      domain: { min: [-17, -17, -2], max: [17, 17, 22], boundaries },
      frequencies: [7e9, 8.2e9],
      outputs,
    }),
  );
  const [{ frequency, q }] = resonances;
  const wanted = (1.2024 * eta0) / (Math.sqrt((Math.PI * frequency * mu0) / 5.8e7) * (1 + 15 / 20));
  expect(Math.abs(q / wanted - 1)).toBeLessThan(0.03);
});
