import { expect, test } from 'vitest';
import { eta0, mu0 } from '../../../base/constants.ts';
import { assessDesign, planScene } from '../../solve.ts';
import { context } from '../wires.fixture.ts';
import { box, decibels, draft, lumped, planeWave, sceneWith, solve } from './surfaces.fixture.ts';

const sigma = 5.8e7;
const materials = { metal: { sigma }, film: { sigma: 2 / (eta0 * 1e-6) } };
/** A flat ring, 1 mm wide, whose gap is 1 mm long. */
const ring = (thickness, more = {}) => ({
  type: 'subtract',
  name: 'ring',
  material: 'metal',
  children: [
    { type: 'cylinder', name: 'outer', from: [0, 0, 0], to: [0, 0, thickness], radius: 20.5 },
    { type: 'cylinder', name: 'inner', from: [0, 0, -1], to: [0, 0, 3], radius: 19.5 },
    box('gap', '-0.5 -22 -1', '0.5 -18 3'),
  ],
  ...more,
});
const ports = [lumped('feed', '-0.5 -20.45 0', '0.5 -19.55 0', { direction: '+x' })];
const squares = 40 * Math.PI - 1;

test('a thin ring has its resistance to direct current, and later that of a strip with square edges', async () => {
  const run = await solve([ring(0.035)], { materials, ports, frequencies: [1e3, 1e8], ...draft });
  const [[direct], [skin]] = run.ports[0].impedance;
  expect(direct / (squares / (sigma * 35e-6))).toBeCloseTo(1, 1);
  // Cockcroft's strip, with Rs/π²w · (π + ln(4πw/t)) for each unit of length.
  const cockcroft =
    (Math.sqrt((Math.PI * 1e8 * mu0) / sigma) / Math.PI ** 2) * (Math.PI + Math.log((4 * Math.PI) / 0.035));
  const radiation = 20 * Math.PI ** 2 * ((2 * Math.PI * 0.02) / 2.998) ** 4;
  expect(Math.abs((skin - radiation) / (squares * cockcroft) - 1)).toBeLessThan(0.1);
});

test('roughness far over the skin depth doubles the loss', async () => {
  const more = { materials, ports, frequencies: [1e8], ...draft };
  const [smooth, rough] = [
    await solve([ring(0.035)], more),
    await solve([ring(0.035, { surface: { roughness: 0.03 } })], more),
  ];
  expect(rough.z[0] / smooth.z[0]).toBeGreaterThan(1.6);
  expect(rough.z[0] / smooth.z[0]).toBeLessThan(2);
});

test('a port may end on a film of a poor conductor', () => {
  const design = { format: 1, unit: 'mm', materials: { metal: { sigma: 5000 } }, objects: [ring(0.02)], ports };
  const { diagnostics, plans } = assessDesign({ ...design, frequencies: [1e6], ...draft }, ['mom']);
  expect([...diagnostics, ...plans[0].diagnostics]).toEqual([]);
});

const lit = { materials, planeWave, frequencies: [3e9], outputs: [{ type: 'rcs' }], ...draft };
const plate = box('plate', '-75 -75 0', '75 75 0.001', 'film');

test('a film of η₀/2 reflects half of the field that metal does', async () => {
  const [film, metal] = [await solve([plate], lit), await solve([{ ...plate, material: 'pec' }], lit)];
  expect(Math.abs(decibels(film.rcs[0] / metal.rcs[0]) + 6.02)).toBeLessThan(0.7);
});

test('a film on a body of air scatters as a free one', async () => {
  const small = box('plate', '-25 -25 0', '25 25 0.001', 'film');
  const more = { ...lit, mesh: {}, materials: { ...materials, air: { epsR: 1.000001 } } };
  const [free, backed] = [
    await solve([small], more),
    await solve([box('b', '-30 -30 -20', '30 30 0', 'air'), small], more),
  ];
  expect(Math.abs(decibels(backed.rcs[0] / free.rcs[0]))).toBeLessThan(0.3);
});

test('physical optics refuses a film', () => {
  const sheet = { ...box('plate', '-75 -75 0', '75 75 0'), surface: { resistance: 100 } };
  const { diagnostics } = planScene('mom', sceneWith([sheet], { ...lit, mom: { method: 'physicalOptics' } }), context);
  expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringMatching(/surface impedance/) }]);
});

test('a thick solid warns only where it is not many skin depths thick', () => {
  const objects = [box('a', '-9 0 0', '-1 4 4', 'metal'), box('b', '1 0 0', '9 4 4', 'pec')];
  const more = { materials, ports: [lumped('feed', '-1 1 2', '1 3 2', { direction: '+x' })], ...draft };
  const plan = (frequency) => planScene('mom', sceneWith(objects, { ...more, frequencies: [frequency] }), context);
  expect(plan(1e3).diagnostics).toMatchObject([
    { path: 'objects[0]', message: expect.stringMatching(/1.9 skin depths/) },
  ]);
  expect(plan(1e6).diagnostics).toEqual([]);
});
