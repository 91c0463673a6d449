import { expect, test } from 'vitest';
import { previewDesign } from '../solve.ts';
import { antenna, box, dipole } from './designs.fixture.ts';
import { inCube } from './media/meshing.fixture.ts';

/** In millimetres: the area of each rectangle, or the length of each segment along an axis. */
function total(corners) {
  let sum = 0;
  for (let i = 0; i < corners.length; i += 6) {
    sum += [0, 1, 2].reduce((product, a) => product * (1000 * Math.abs(corners[i + 3 + a] - corners[i + a]) || 1), 1);
  }
  return Math.round(sum);
}

function previewVoxels(design) {
  const { mesh, diagnostics } = previewDesign(design, 'fdtd');
  return { ...mesh, diagnostics };
}

test('shows the faces of each material, and metal that is one edge thick', () => {
  const objects = [
    box('board', [-5, -5, 0], [5, 5, 2], 'ptfe'),
    box('patch', [-2, -2, 2], [2, 2, 2], 'copper'),
    box('block', [7, 7, 7], [9, 9, 9]),
    box('pin', [-9, -9, 0], [-8.9, -8.9, 5]),
  ];
  const { lines, surfaces, wires, isPartial } = previewVoxels(inCube(objects, { mesh: { cell: 1 } }));
  expect(lines.map(({ length }) => length)).toEqual([25, 25, 25]);
  expect(Object.fromEntries(surfaces.map(({ material, rectangles }) => [material, total(rectangles)]))).toEqual({
    ptfe: 280 - 16,
    copper: 16,
    pec: 24,
  });
  expect([total(wires), isPartial]).toEqual([5, false]);
});

test('shows wires, and gives errors in place of throwing', () => {
  expect(total(previewVoxels(antenna([dipole()], 0.5)).wires)).toBe(475);
  expect(previewVoxels(antenna([dipole(475, -1)], 0.5)).diagnostics).toMatchObject([{ path: 'objects[0].radius' }]);
});
