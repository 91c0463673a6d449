import { expect, test } from 'vitest';
import { solveDesign } from '../../solve.ts';
import { box, planeWave, sphere } from '../surface/surfaces.fixture.ts';
import { dipole } from '../wires.fixture.ts';

/** At a wavelength of 100 mm. */
const estimate = (objects, more) =>
  solveDesign(
    { format: 1, unit: 'mm', objects, frequencies: [2.99792458e9], mom: { method: 'physicalOptics' }, ...more },
    'mom',
  );
const plate = box('plate', '0 0 0', '600 400 0');
const broadside = (4 * Math.PI * 0.24 ** 2) / 0.1 ** 2;

test('a plate has 4πA²/λ² cos²θ sinc²(ka sin θ) from either side, labelled as an estimate', async () => {
  const outputs = [7, 173].map((theta) => ({ type: 'rcsSweep', theta, phi: [0] }));
  const { rcsSweep, diagnostics } = await estimate([plate], { outputs });
  const theta = (7 * Math.PI) / 180;
  const u = 12 * Math.PI * Math.sin(theta);
  for (const { vv } of rcsSweep) expect(vv / broadside / ((Math.cos(theta) * Math.sin(u)) / u) ** 2).toBeCloseTo(1, 6);
  expect(diagnostics).toMatchObject([
    { severity: 'warning', path: 'mom.method', message: expect.stringMatching(/estimate/) },
  ]);
});

test('what lies in a shadow adds nothing', async () => {
  const hidden = box('hidden', '100 100 200', '400 300 300');
  const { rcs } = await estimate([plate, hidden], {
    planeWave: { ...planeWave, ellipticity: 1 },
    outputs: [{ type: 'rcs' }],
  });
  expect(rcs[0] / broadside).toBeCloseTo(1, 6);
});

test('wires and dielectrics are refused by name', async () => {
  const more = { planeWave, outputs: [{ type: 'rcs' }] };
  await expect(estimate([plate, dipole()], more)).rejects.toThrow(/the wire 'a'/);
  await expect(estimate([sphere(100, 'ptfe')], more)).rejects.toThrow(/the dielectric 'r100'/);
});
