import { expect, test } from 'vitest';
import { Stopped } from '../../../results/solver.ts';
import { planScene } from '../../solve.ts';
import { context, dipole, ground, mismatch, site, soil, solve as solveWires, wire } from '../wires.fixture.ts';
import { surfaceSolver } from './solver.ts';
import { box, draft, lumped, sceneWith, solve, sphere } from './surfaces.fixture.ts';

const radiating = (ports, more = {}, frequency = 300e6) => ({
  ports,
  frequencies: [frequency],
  outputs: [{ type: 'farField', frequency }],
  ...more,
});
const strips = [box('upper', '-3 0 3', '3 0 235'), box('lower', '-3 0 -235', '3 0 -3')];
const feed = lumped('feed', '-3 0 -3', '3 0 3');
const whip = wire('a', '0 0 0, 0 0 240');
const plate = box('plate', '-300 -300 0', '300 300 0');
const accounted = ({ efficiency, losses }) =>
  Object.values(losses).reduce((sum, fraction) => sum + fraction, efficiency);

test('a strip dipole is a wire of a quarter of its width, and half of it on the ground has half the impedance', async () => {
  const whole = await solve(strips, radiating([feed]));
  // By nec2c 1.3.
  expect(mismatch(whole.z, [71.4, -1.9])).toBeLessThan(0.04);
  expect(whole.efficiency).toBeCloseTo(1, 3);
  const half = await solve([strips[0]], radiating([lumped('feed', '-3 0 0', '3 0 3')], { ground }));
  expect(
    mismatch(
      half.z.map((part) => 2 * part),
      whole.z,
    ),
  ).toBeLessThan(0.005);
  expect(half.maxGain - whole.maxGain).toBeCloseTo(3.01, 2);
});

test('a lumped load is a terminated port, and with lossy metal the budget balances', async () => {
  const objects = [box('a', '-3 0 3', '3 0 100', 'poor'), box('b', '-3 0 106', '3 0 235', 'poor')];
  const [port, gap] = [lumped('feed', '-3 0 0', '3 0 3'), lumped('gap', '-3 0 100', '3 0 106')];
  const more = { ground, materials: { poor: { sigma: 1e5 } } };
  const loaded = await solve(objects, radiating([port], { ...more, loads: [{ ...gap, r: 20 }] }));
  const terminated = await solve(objects, radiating([port, { ...gap, impedance: 20 }], more));
  expect(mismatch(loaded.z, terminated.z)).toBeLessThan(1e-6);
  expect(loaded.losses.conductor).toBeGreaterThan(0.01);
  expect(accounted(loaded)).toBeCloseTo(1, 3);
});

test('a whip on a thin pad is one on the ground, and on a sheet it radiates all that it takes', async () => {
  const bare = await solveWires([whip], { ground, ports: [site('a', 0)] });
  const pad = [wire('a', '0 0 0.2, 0 0 240.2'), box('pad', '-40 -40 0', '40 40 0.2')];
  expect(mismatch((await solve(pad, radiating([site('a', 0)], { ground, ...draft }))).z, bare.z)).toBeLessThan(0.02);
  const [dense, compressed] = await Promise.all(
    ['dense', 'compressed'].map((method) => solve([whip, plate], radiating([site('a', 0)]), { method })),
  );
  expect(dense.efficiency).toBeCloseTo(1, 3);
  expect(mismatch(dense.z, compressed.z)).toBeLessThan(1e-3);
});

test('current divides at a junction of three sheets as it does at one of three wires', async () => {
  const port = radiating([lumped('feed', '-2 0 0', '2 0 4')], { ground });
  const sheets = await solve([box('mast', '-2 0 4', '2 0 150'), box('top', '-2 -40 150', '2 90 150')], port);
  const wires = [wire('a', '0 0 0, 0 0 150'), wire('b', '0 -40 150, 0 90 150')];
  const twin = await solveWires(wires, { ground, ports: [site('a', 0, { gap: 4 })] });
  expect(mismatch(sheets.z, twin.z)).toBeLessThan(0.04);
});

test('a wire in a body of air is a free one, and in a lossy body the budget balances', async () => {
  const materials = { air: { epsR: 1.000001 }, wet: { epsR: 4, sigma: 0.02 } };
  const short = wire('a', '0 0 -70, 0 0 70');
  const inside = (material) =>
    solve([sphere(100, material), short], radiating([site('a', 0.5, { gap: 4 })], { materials, ...draft }, 400e6));
  const free = await solveWires([short], radiating([site('a', 0.5, { gap: 4 })], draft, 400e6));
  const [airy, wet] = [await inside('air'), await inside('wet')];
  expect(mismatch(airy.z, free.z)).toBeLessThan(0.01);
  expect(wet.losses.dielectric).toBeGreaterThan(0.3);
  expect(accounted(wet)).toBeCloseTo(1, 3);
});

test('the power that a coarse mesh loses under a patch is reported, and is what the budget lacks', async () => {
  const objects = [box('board', '-24 -14 0', '24 14 2', 'foam'), box('patch', '-20 -10 2', '20 10 2')];
  const more = { ground, materials: { foam: { epsR: 1.1 } }, ...draft };
  const { diagnostics, efficiency } = await solve(objects, radiating([lumped('feed', '5 -2 0', '5 2 2')], more, 3.4e9));
  const [, percent] = diagnostics[0].message.match(/'foam' loses (\S+) %.*FDTD/);
  expect(Math.abs(percent / 100 + efficiency - 1)).toBeLessThan(0.01);
});

test('an interpolated sweep agrees with solves of its own', async () => {
  const frequencies = Array.from({ length: 81 }, (_, i) => 200e6 + 10e6 * i);
  const swept = await solve(strips, { ports: [feed], frequencies });
  expect(swept.diagnostics[0].message).toMatch(/solved 1?\d of the 81/);
  for (const i of [7, 33, 71]) {
    const alone = await solve(strips, { ports: [feed], frequencies: [frequencies[i], frequencies[80]] });
    expect(mismatch(swept.ports[0].impedance[i], alone.z)).toBeLessThan(1e-3);
  }
});

test('progress only rises, and a run stops when asked', async () => {
  const fractions = [];
  const report = ({ fraction }) => {
    if (fractions.push(fraction) && fraction > 0.6) throw new Stopped();
  };
  const scene = sceneWith([whip, plate], { ports: [site('a', 0)], frequencies: [2e8, 3e8] });
  await expect(surfaceSolver().solve(scene, { ...context, report })).rejects.toThrow(Stopped);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

const raised = [wire('a', '0 0 100, 0 0 500'), box('b', '50 0 50', '90 40 90', 'stuff')];
test.each([
  ['ground', /real ground.*FDTD/, { ground: soil() }],
  ['objects[1].material', /anisotropic.*FDTD/, { materials: { stuff: { epsR: [2, 2, 3] } } }],
  ['objects[1]', /wall/, { domain: { min: [-80, -80, -80], max: [80, 80, 600] } }],
  ['outputs[0]', /resonances.*FDTD/, { outputs: [{ type: 'resonances' }] }],
  ['objects[0]', /crosses.*FDTD/, { objects: [dipole(), sphere(100, 'stuff')] }],
])('refuses %s: %s', (path, message, more) => {
  const scene = sceneWith(raised, { ...draft, ports: [site('a', 0.5)], materials: { stuff: { epsR: 2 } }, ...more });
  expect(planScene('mom', scene, context).diagnostics).toMatchObject([
    { severity: 'error', path, message: expect.stringMatching(message) },
  ]);
});

test('refuses what the memory cannot hold', () => {
  const { diagnostics } = surfaceSolver().plan(sceneWith(strips, { ports: [feed] }), { threads: 1, memoryBytes: 1e5 });
  expect(diagnostics).toMatchObject([{ severity: 'error', path: 'mesh', message: expect.stringMatching(/memory/) }]);
});

test.for([
  ['inside them', 0],
  ['on their face', 5],
])('a port that overlaps solid arms %s drives the gap alone', async ([, y]) => {
  const arms = [box('upper', '-5 -5 5', '5 5 225'), box('lower', '-5 -5 -225', '5 5 -5')];
  const impedanceWith = async (reach) =>
    (await solve(arms, { ...draft, ports: [lumped('feed', `-5 ${y} ${-reach}`, `5 ${y} ${reach}`)] })).ports[0]
      .impedance;
  expect(mismatch((await impedanceWith(8))[0], (await impedanceWith(5))[0])).toBeLessThan(0.005);
});
