// A board whose layers, pads and vias fall between the lines of a mesh.
import { expect, test } from 'vitest';
import { solveDesign } from '../solve.ts';
import { box, cylinder, design } from './designs.fixture.ts';

const [height, prepreg] = [1.4, 0.12];
const plane = (name, from, to, z) => box(name, [-4.2, from, z], [4.2, to, z]);

function pad(name, x, z) {
  const angles = Array.from({ length: 16 }, (_, i) => (i * Math.PI) / 8);
  const points = angles.map((angle) => [x + 0.275 * Math.cos(angle), 0.05 + 0.275 * Math.sin(angle), z]);
  return { type: 'polygon', name, points, material: 'pec' };
}

/** A finger of an interdigital filter in a shield, with two vias to its ground at z = 0. */
async function resonanceOf(layers, cell) {
  const vias = [-0.41, 0.29].flatMap((x, i) => [
    cylinder(`via ${i}`, [x, 0.05, -prepreg], [x, 0.05, height], 0.1),
    pad(`pad ${i}`, x, height),
    pad(`inner pad ${i}`, x, height - prepreg),
  ]);
  const shielded = design({
    materials: { board: { epsR: 4.2 } },
    objects: [
      box('board', [-4.2, -2.8, -prepreg], [4.2, 14, height], 'board'),
      box('finger', [-0.8, 0.05, height], [0.8, 10.9, height]),
      plane('ground', -2.8, 14, 0),
      plane('guard', 13.15, 14, height - prepreg),
      ...vias,
      ...layers,
    ],
    domain: { min: [-4.2, -2.8, -0.35], max: [4.2, 14, 4.9], boundaries: { x: 'pec', y: 'pec', z: 'pec' } },
    sources: [{ type: 'electric', name: 'kick', position: [1.4, 9.1, 0.7], direction: [0, 0, 1] }],
    frequencies: { from: 2e9, to: 5e9, count: 3 },
    outputs: [{ type: 'resonances' }],
    mesh: { cell },
  });
  const { resonances = [] } = await solveDesign(shielded, 'fdtd', { threads: 1 });
  expect(resonances).toHaveLength(1);
  return resonances[0].frequency;
}

test('a grounded resonator on four layers, which share two lines, resonates as on a mesh that parts them', async () => {
  const coarse = await resonanceOf([plane('bottom', -2.8, 14, -prepreg)], 0.35);
  const fine = await resonanceOf([], 0.35 / 3);
  expect(Math.abs(coarse / fine - 1)).toBeLessThan(0.01);
});
