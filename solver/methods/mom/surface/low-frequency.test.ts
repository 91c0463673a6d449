import { expect, test } from 'vitest';
import { mu0 } from '../../../base/constants.ts';
import { ground, site, wire } from '../wires.fixture.ts';
import { box, draft, lumped, solve } from './surfaces.fixture.ts';

/** A square loop of 1 mm strip, 9 mm a side along its middle, with a gap for `feed`. */
const coil = (material = 'pec', more = {}) => ({
  type: 'subtract',
  name: 'coil',
  material,
  children: [box('outer', '-5 -5 0', '5 5 0'), box('inner', '-4 -4 0', '4 4 0'), box('gap', '-0.5 -6 0', '0.5 -3 0')],
  ...more,
});
const feed = lumped('feed', '-0.5 -5 0', '0.5 -4 0', { direction: '+x' });
/** Grover's formula for a square of side s and of a strip's geometric mean radius, a quarter of its width. */
const inductance = ((2 * mu0 * 9e-3) / Math.PI) * (Math.log(9 / 0.25) - 0.774);
const materials = { board: { epsR: 4.4 } };
const at = (frequency, more = {}) => ({ ports: [feed], frequencies: [frequency], materials, ...draft, ...more });
const henries = ({ z }, frequency) => z[1] / (2 * Math.PI * frequency);

test('a loop of strip keeps its inductance down to 100 Hz', async () => {
  expect(henries(await solve([coil()], at(100)), 100) / inductance).toBeCloseTo(1, 1);
});

test.each([
  ['over', -0.5],
  ['on', 0],
])('a board leaves the inductance of a coil %s it, and a load in it adds its own', async (_, top) => {
  const objects = [box('board', '-7 -7 -5', `7 7 ${top}`, 'board'), coil()];
  objects[1].children.push(box('cut', '-0.5 3 0', '0.5 6 0'));
  const loads = [lumped('load', '-0.5 4 0', '0.5 5 0', { direction: '+x', r: 0.01 })];
  const run = await solve(objects, at(1e5, { loads }));
  expect(Math.abs(henries(run, 1e5) / inductance - 1)).toBeLessThan(0.06);
  expect(run.z[0]).toBeCloseTo(0.01, 3);
  expect(run.diagnostics).toEqual([]);
});

test('a loop of wire that stands on the ground beside a dielectric keeps its inductance', async () => {
  const loop = { ...wire('a', '-5 0 0, -5 0 5, 5 0 5, 5 0 0'), radius: 0.1 };
  const run = await solve([loop, box('b', '-4 1 0', '4 5 4', 'board')], at(1e5, { ground, ports: [site('a', 0)] }));
  expect(henries(run, 1e5) / (((mu0 * 10e-3) / Math.PI) * (Math.log(100) - 0.774))).toBeCloseTo(1, 1);
});

test('a gap on a board has the capacitance of the mean of the two permittivities', async () => {
  const pads = [box('left', '-2.5 -1 0', '-0.5 1 0'), box('right', '0.5 -1 0', '2.5 1 0')];
  const more = at(1e5, { mesh: {}, ports: [lumped('feed', '-0.5 -1 0', '0.5 1 0', { direction: '+x' })] });
  const [free, printed] = [
    await solve(pads, more),
    await solve([box('b', '-6 -6 -6', '6 6 0', 'board'), ...pads], more),
  ];
  expect(Math.abs(free.z[1] / printed.z[1] / 2.7 - 1)).toBeLessThan(0.03);
});

test('a film on a board has the resistance of its squares', async () => {
  const film = coil('pec', { surface: { resistance: 10 } });
  const { z } = await solve([box('board', '-7 -7 -5', '7 7 0', 'board'), film], at(1e6, { mesh: {} }));
  // Each corner counts 0.56 of a square.
  expect(Math.abs(z[0] / (10 * (31 + 4 * 0.56)) - 1)).toBeLessThan(0.03);
});
