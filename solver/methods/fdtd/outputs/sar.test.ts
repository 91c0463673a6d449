import { expect, test } from 'vitest';
import { writeCsv } from '../../../formats/csv.ts';
import { rawModel } from '../../../model/readers/voxels/voxels.fixture.ts';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { layeredSphere, sphereDesign } from '../../../post/sar/layered-sphere.fixture.ts';
import { solveDesign } from '../../solve.ts';
import { box, design, dipole, resources, simulationOf, sphere } from '../designs.fixture.ts';
import { planFdtd } from '../plan/plan.ts';

const solve = (given) => solveDesign(given, 'fdtd', { threads: 1 });
const sarAt = (rest) => ({ type: 'sar', frequency: 1.8e9, ...rest });
const beside = (objects, rest) =>
  design({
    objects: [dipole(72, 0.5), ...objects],
    ports: [{ type: 'wire', name: 'feed', wire: 'arm', at: 0.5, impedance: 100 }],
    frequencies: [1.8e9],
    outputs: [sarAt()],
    ...rest,
  });
const planOf = (given) => planFdtd(sceneOf(given), resources);

test("a lossy sphere absorbs as in Mie's series, and has its peaks", async () => {
  const layers = [{ radius: 0.04, epsR: 41.5, sigma: 0.97, density: 1000 }];
  const [sar] = (await solve(sphereDesign(layers, 900e6))).sar;
  const exact = layeredSphere(layers, 900e6);
  const [peak1g, peak10g] = exact.peaksOn(sar.volume.lines);
  expect(sar.mass / (1000 * (4 / 3) * Math.PI * 0.04 ** 3)).toBeCloseTo(1, 3);
  for (const [key, wanted] of Object.entries({ absorbedPower: exact.absorbedPower, peak1g, peak10g }))
    expect(Math.abs(sar[key] / wanted - 1)).toBeLessThan(0.03);
}, 120_000);

test('beside a dipole the power is all accounted for, and scales to what is sent', async () => {
  const rest = {
    symmetry: { y: 'pmc', z: 'pec' },
    mesh: { accuracy: 'draft' },
    outputs: [sarAt(), sarAt({ normalize: 'forward', power: '250 mW' })],
  };
  const board = box('board', [-14, -10, -10], [-10, 10, 10], 'fr4');
  const drawn = await solve(
    beside(
      [board, box('skin', [10, -15, -15], [16, 15, 15], 'skin'), box('muscle', [16, -15, -15], [40, 15, 15], 'muscle')],
      rest,
    ),
  );
  const [accepted, forward] = drawn.sar;
  const { balance, tissues, volume } = accepted;
  expect(drawn.diagnostics).toEqual([]);
  expect(Math.abs(balance.unaccounted)).toBeLessThan(0.02);
  expect(Object.keys(balance.absorbed).sort()).toEqual(['fr4', 'muscle', 'skin']);
  expect(Object.fromEntries(tissues.map(({ name, mass }) => [name, mass]))).toEqual({
    skin: expect.closeTo(1109 * 6 * 30 * 30e-9, 5),
    muscle: expect.closeTo(1090 * 24 * 30 * 30e-9, 5),
  });
  const [x, y, z] = volume.lines;
  const inCells = volume.sar.reduce((sum, sar, cell) => {
    const [i, j, k] = [
      cell % (x.length - 1),
      Math.floor(cell / (x.length - 1)) % (y.length - 1),
      Math.floor(cell / ((x.length - 1) * (y.length - 1))),
    ];
    const density = tissues[volume.tissue[cell] - 1]?.name === 'skin' ? 1109 : 1090;
    return sum + sar * density * (x[i + 1] - x[i]) * (y[j + 1] - y[j]) * (z[k + 1] - z[k]);
  }, 0);
  expect(inCells / accepted.absorbedPower).toBeCloseTo(1, 3);

  const reflected = Math.hypot(...drawn.s[0][0][0]) ** 2;
  expect(forward.balance.reflected).toBeCloseTo(0.25 * reflected, 6);
  expect(forward.peak10g / accepted.peak10g).toBeCloseTo(0.25 * (1 - reflected), 6);
  expect(writeCsv([drawn])).toMatch(/sar_peak_1g_w_kg.*sar2_peak_1g_w_kg/);
}, 120_000);

test('a voxel model is meshed as the solids that it fills', () => {
  const { objects, files } = rawModel([10, 10, 10], (i) => (i < 2 ? 1 : 2), {
    labels: { 1: 'skin' },
    spacing: 3,
    transforms: [{ type: 'translate', by: [25.3, 0, 0] }],
  });
  // Bare boxes have a rule of their own.
  const solid = (name, from, to) => ({
    type: 'union',
    name,
    material: name,
    children: [box(`${name} box`, [from, -15, -15], [to, 15, 15])],
  });
  const [voxels, solids] = [objects, [solid('skin', 10.3, 16.3), solid('muscle', 16.3, 40.3)]].map((body) => {
    const domain = { min: [0, -22, -22], max: [48, 22, 22] };
    const { edges } = simulationOf(
      design({
        objects: body,
        files,
        domain,
        frequencies: [900e6],
        mesh: { cell: 4 },
        outputs: [{ type: 'resonances' }],
      }),
    ).voxels;
    const sums = [0, 0];
    edges.visitWhere(
      ({ loss }) => loss > 0,
      (_axis, _node, { capacity, loss }) => {
        sums[0] += capacity;
        sums[1] += loss;
      },
    );
    return sums;
  });
  for (const [i, sum] of voxels.entries()) expect(Math.abs(sum / solids[i] - 1)).toBeLessThan(0.02);
});

test('the heat next to a bare wire in tissue is counted', async () => {
  const objects = [dipole(20, 0.2), box('tank', [-18, -18, -18], [18, 18, 18], 'muscle')];
  const given = beside([], { objects, symmetry: { x: 'pmc', y: 'pmc', z: 'pec' }, mesh: { accuracy: 'draft' } });
  const [{ balance }] = (await solve(given)).sar;
  expect(Math.abs(balance.unaccounted)).toBeLessThan(0.02);
}, 120_000);

const ball = (material) => sphere('ball', [40, 0, 0], 20, material);
const brine = { materials: { brine: { epsR: 70, sigma: 2 } } };

test.each([
  [beside([ball('brine')], brine), 'error', /'brine' absorbs power but has no density/],
  [beside([ball('brine'), sphere('eye', [-40, 0, 0], 9, 'muscle')], brine), 'warning', /'brine' .* left out of SAR/],
  [beside([ball('fr4')]), 'error', /no tissue/],
  [
    beside([ball('fat')], {
      planeWave: { direction: [1, 0, 0], polarization: [0, 0, 1] },
      outputs: [sarAt({ power: 2 })],
    }),
    'error',
    /its own amplitude/,
  ],
  [beside([ball('body-liquid')], { frequencies: [100e6] }), 'warning', /known only from 150 MHz/],
])('what SAR would miss is named (%#)', (given, severity, message) => {
  expect(planOf(given).diagnostics).toContainEqual(
    expect.objectContaining({ severity, message: expect.stringMatching(message) }),
  );
});

test('a big body is meshed finely only where an antenna lights it', () => {
  const { mesh } = planOf(beside([sphere('head', [110, 0, 0], 100, 'head-liquid')])).meshed;
  const cellAt = (x) => mesh.axes[0].primal(Math.floor(mesh.axes[0].coordinateOf(x)));
  expect(cellAt(0.012)).toBeLessThan(1.3e-3);
  expect(cellAt(0.15)).toBeGreaterThan(4e-3);
  expect(mesh.cells).toBeLessThan(1e6);
});
