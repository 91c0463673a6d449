// Wires near faces and on metal.
import { expect, test } from 'vitest';
import { solveDesign } from '../../solve.ts';
import { antenna, box, dipole, fdtd, mismatch, wire } from '../designs.fixture.ts';

const impedanceOf = ({ ports }) => ports[0].impedance;

test('a dipole beside a slab resonates within 0.5 % of itself when both are turned', async () => {
  const objects = [dipole(400, 1.07), box('slab', [-26.3, -50, -230], [-2.47, 50, 230], 'slab')];
  const transforms = [
    { type: 'rotate', axis: [1, 0, 0], angle: 5 },
    { type: 'rotate', axis: [0, 0, 1], angle: 33 },
  ];
  const rest = { materials: { slab: { epsR: 3.8 } }, frequencies: [0.99 * 304e6, 1.01 * 304e6], outputs: [] };
  const turned = objects.map((object) => ({ ...object, transforms }));
  const reactancesOf = async (own) => impedanceOf(await fdtd(antenna(own, 0.5, rest))).map(([, x]) => x);
  const [[low, high], [turnedLow]] = [await reactancesOf(objects), await reactancesOf(turned)];
  expect((0.02 * Math.abs(turnedLow - low)) / (high - low)).toBeLessThan(0.005);
});

const corners = [
  [-15, -15],
  [15, -15],
  [15, 15],
  [-15, 15],
  [-15, -15],
].map((corner) => [...corner, 0.6]);
const whip = [0, 30].map((z) => [0, 0, z]);

test.each([
  [
    'a loop on a magnetic sheet',
    antenna([wire('loop', corners, 0.5), box('sheet', [-20, -20, -2], [20, 20, 0], 'ferrite')], 0.125, {
      materials: { ferrite: { muR: 20 } },
      frequencies: [5e8],
      outputs: [],
    }),
    0.01,
  ],
  [
    'a whip on a plate, over which the cells are graded steeply',
    antenna([wire('whip', whip, 0.5), box('plate', [-60, -60, -1], [60, 60, 0])], 0, {
      frequencies: [2.2e9, 2.4e9],
      outputs: [],
    }),
    0.03,
  ],
])("%s has MoM's impedance", async (_, given, bound) => {
  const run = await fdtd(given);
  expect(mismatch(impedanceOf(run), impedanceOf(await solveDesign(given, 'mom')))).toBeLessThan(bound);
  expect(run.diagnostics).toEqual([]);
});

/** A wire that lies on a board and is bent down to the ground at both ends, so that it is a shorted line. */
function lineOnBoard(epsR, board, radius, length, frequencies, groundWidth = 24) {
  const top = board + radius;
  const path = [
    [0, 0, 0],
    [0, 0, top],
    [length, 0, top],
    [length, 0, 0],
  ];
  const objects = [
    wire('line', path, radius),
    box('board', [-12, -12, 0], [length + 12, 12, board], 'board'),
    box('ground', [-12, -groundWidth / 2, 0], [length + 12, groundWidth / 2, 0]),
  ];
  return antenna(objects, 0, { materials: { board: { epsR } }, frequencies, outputs: [] });
}

// The effective permittivities, 2.33, 3.98 and 1.91, are from a boundary-element solution with the board's series of
// images. The posts' inductance adds 1.9, 0.8 and 0.2 mm to the lines.
test.each([
  [4.4, 1.6, 0.4, 100, 964e6],
  [9.8, 0.635, 0.15, 40, 1843e6],
  [3.5, 0.2, 0.5, 100, 1082e6],
])(
  'a wire on a grounded board of ε = %s, %s mm thick, resonates as its line does',
  async (epsR, board, radius, length, f) => {
    const run = await fdtd(lineOnBoard(epsR, board, radius, length, [0.985 * f, 1.015 * f]));
    expect(impedanceOf(run).map(([, x]) => Math.sign(x))).toEqual([-1, 1]);
    expect(run.diagnostics).toEqual([]);
  },
);

test('a thick wire on a board over a narrow strip gets a warning', async () => {
  const { diagnostics } = await fdtd(lineOnBoard(4.4, 0.8, 0.4, 50, [2e9], 1.6));
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('narrow or curved metal')]);
});
