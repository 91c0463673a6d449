import { expect, test } from 'vitest';
import { c0 } from '../../../base/constants.ts';
import { box, design, fdtd } from '../designs.fixture.ts';
import { meshedOf, voxelized } from '../media/meshing.fixture.ts';

const frequency = 3e9;
const grating = (from, to, x, rest = {}, thickness = 0) =>
  design({
    objects: [box('strip', [from, -1, 0], [to, 1, thickness])],
    domain: { min: [-5, 0, -20], max: [5, 0, 20], boundaries: { x } },
    planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] },
    frequencies: [frequency],
    outputs: [{ type: 'reflection' }],
    ...rest,
  });

test.each([
  ['across a periodic face', grating(-4.95, 4.95, 'periodic')],
  ['to one side of a periodic face', grating(-6, 4.9, 'periodic')],
  ['at electric walls', grating(-4.95, 4.95, 'pec')],
])('a grating with its gap %s has the susceptance of the closed form', async (_, given) => {
  const susceptance = ((4 * 0.01 * frequency) / c0) * -Math.log(Math.sin((Math.PI * 0.1) / 20));
  const { transmittance } = await fdtd(given);
  expect(Math.abs(transmittance[0] - 1 / (1 + susceptance ** 2 / 4))).toBeLessThan(0.01);
});

test.each([
  ['a solid', grating(-4.95, 4.95, 'periodic', {}, 2)],
  ['a sheet under a larger minCell', grating(-4.95, 4.95, 'periodic', { mesh: { minCell: 0.5 } })],
  [
    'a sheet by a magnetic wall',
    grating(-4.95, 4.95, 'pmc', { planeWave: { direction: [0, 0, 1], polarization: [0, 1, 0] } }),
  ],
])('%s keeps a line on each side of the gap to its image', (_, given) => {
  const [x] = meshedOf(given).mesh.axes;
  for (const edge of [-4.95e-3, 4.95e-3]) expect(x.lines[x.nearest(edge)]).toBeCloseTo(edge, 8);
});

test('a uniform mesh that joins metal to the next period is refused', () => {
  const errorsOf = (half) => voxelized(grating(-half, half, 'periodic', { mesh: { cell: 1 } })).errors;
  expect(errorsOf(4.95)).toMatchObject([{ message: expect.stringContaining('next period') }]);
  expect([...errorsOf(4), ...errorsOf(5)]).toEqual([]);
});
