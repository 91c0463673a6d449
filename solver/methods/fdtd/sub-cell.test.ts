// Edges, gaps, strips and layers that fall between the lines of a mesh.
import { expect, test } from 'vitest';
import { c0 } from '../../base/constants.ts';
import { turned } from '../../model/shapes/objects.fixture.ts';
import { solveDesign } from '../solve.ts';
import { box, design } from './designs.fixture.ts';
import { lineOf } from './media/lines.fixture.ts';
import { inCube, voxelized } from './media/meshing.fixture.ts';

const expectWithin = (got, wanted, fraction) => expect(Math.abs(got / wanted - 1)).toBeLessThan(fraction);

/** A line on a board of ε = 4.4 in a shield, with its middle at `y`. Its mask has ε = 3.8, and follows the copper. */
function printedLine({ w, h, t = 0, gap = 0, mask = 0 }, y, mesh) {
  const grounds = [
    [-6, y - w / 2 - gap],
    [y + w / 2 + gap, 6],
  ];
  const spans = [[y - w / 2, y + w / 2], ...(gap ? grounds : [])];
  const coats = spans.map(([from, to], i) =>
    box(`coat ${i}`, [0, Math.max(-6, from - mask), h], [2, Math.min(6, to + mask), h + t + mask], 'mask'),
  );
  const objects = [
    box('board', [0, -6, 0], [2, 6, h], 'board'),
    ...(mask ? [box('mask', [0, -6, h], [2, 6, h + mask], 'mask'), ...coats] : []),
    ...spans.map(([from, to], i) => box(`copper ${i}`, [0, from, h], [2, to, h + t], 'copper')),
  ];
  const isLive = ([, at, z]) => Math.abs(at - y) < Math.max(0.51 * w, mesh.cell / 2 || 0) && z > h / 2 && z < 5;
  return lineOf(objects, 6, [0, 6], isLive, 1, { materials: { board: { epsR: 4.4 }, mask: { epsR: 3.8 } }, mesh });
}

// The answers are from finite differences over the whole cross-section, on grids graded to 0.2 µm and extrapolated, with
// Wheeler's incremental inductance for the resistance.
test.each([
  ['a microstrip', { w: 1.1, h: 0.5 }, [45.66, 3.35, 0.854]],
  ['a strip narrower than a cell', { w: 0.15, h: 1 }, [138.06, 2.911, 4.96]],
  ['a microstrip under solder mask', { w: 1.1, h: 0.5, t: 0.035, mask: 0.02 }, [44.11, 3.386]],
  ['masked gaps narrower than a cell', { w: 1.2, h: 1, t: 0.035, gap: 0.2, mask: 0.02 }, [43.25, 2.896, 1.48]],
])('%s keeps its impedance and εeff wherever it lies on the mesh', (_, line, [impedance, epsEff, resistance]) => {
  for (const y of [0.07, 0.16]) {
    const got = printedLine(line, y, { cell: 0.5 });
    expectWithin(got.impedance, impedance, 0.01);
    expectWithin(got.epsEff, epsEff, 0.01);
    if (resistance) expectWithin(got.resistance, resistance, 0.07);
    expect(got.spectralFactor).toBeLessThan(2);
  }
});

test('a trace a third as thick as it is wide has its εeff', () => {
  const { impedance, epsEff } = printedLine({ w: 0.2, h: 0.2, t: 0.07 }, 0, {});
  expectWithin(impedance, 63.47, 0.01);
  expectWithin(epsEff, 2.913, 0.01);
});

test('a parallel-plate line has its impedance though its faces lie between lines', () => {
  const plates = [box('low', [0, -2, -2], [2, 2, -0.8]), box('high', [0, -2, 1.15], [2, 2, 1.6])];
  const domain = { min: [0, -2, -2], max: [2, 2, 2], boundaries: { x: 'pmc', y: 'pmc', z: 'pmc' } };
  const { impedance } = lineOf(plates, 2, [-2, 2], ([, , z]) => z > 0, 1, { mesh: { cell: 0.5 }, domain });
  expectWithin(impedance, (376.73 * 1.95) / 4, 1e-3);
});

test('a plane that shares a line with the ground of a microstrip, and lies behind it, changes nothing', () => {
  const plane = (name, from, to, z) => box(name, [0, from, z], [2, to, z]);
  const line = [box('board', [0, -6, -0.2], [2, 6, 0.5], 'board'), plane('strip', -0.55, 0.55, 0.5)];
  const [ground, behind] = [plane('ground', -6, 6, 0), plane('behind', -6, 6, -0.2)];
  const isLive = ([, y, z]) => Math.abs(y) < 1 && z > 0.25 && z < 5;
  // The node at the hairline lies on neither half.
  const halves = [plane('left', -6, 0.496, 0), plane('right', 0.504, 6, 0)];
  for (const planes of [
    [ground, behind],
    [behind, ground],
    [...halves, behind],
  ]) {
    const got = lineOf([...line, ...planes], 6, [-1, 6], isLive, 4.4, { mesh: { cell: 0.5 } });
    expectWithin(got.impedance, 45.66, 0.01);
    expectWithin(got.epsEff, 3.35, 0.01);
  }
});

const sheet = (name, from, to) => box(name, [-11, from, 0], [11, to, 0]);

test.each([
  ['strip', [sheet('strip', -0.05, 0.25)], 20],
  ['gap', [sheet('left', 0.35, 3.3), sheet('right', -3.3, -0.35)], 30],
])('a slanted %s that is narrower than a cell carries its waves at the speed of light', async (_, sheets, angle) => {
  const line = [box('cavity', [-10, -6, -3], [10, 6, 3], 'vacuum'), ...sheets];
  const wanted = c0 / 0.04;
  const shorted = design({
    objects: [box('block', [-13, -13, -4], [13, 13, 4]), ...line.map((part) => turned(part, [0, 0, 1], angle))],
    domain: { min: [-13, -13, -4], max: [13, 13, 4], boundaries: { x: 'pec', y: 'pec', z: 'pec' } },
    sources: [{ type: 'electric', name: 'kick', position: [-1, 2, 1.5], direction: [0, 0, 1] }],
    frequencies: { from: 0.8 * wanted, to: 1.1 * wanted, count: 3 },
    outputs: [{ type: 'resonances' }],
    mesh: { cell: 1 },
  });
  const { resonances = [] } = await solveDesign(shorted, 'fdtd', { threads: 1 });
  expect(resonances).toHaveLength(sheets.length);
  for (const { frequency } of resonances) expectWithin(frequency, wanted, 0.015);
});

test('a slanted strip that is too narrow for steps is refused on a uniform mesh', () => {
  const { errors } = voxelized(inCube([turned(sheet('hair', 0.1, 0.15), [0, 0, 1], 33)], { mesh: { cell: 1 } }));
  expect(errors).toMatchObject([{ message: expect.stringContaining('slanted strip') }]);
});
