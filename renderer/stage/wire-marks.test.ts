import { expect, it } from 'vitest';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import { wireMarks } from './wire-marks.ts';

const wire = (name, ...points) => ({ type: 'wire', name, material: 'pec', radius: 0.01, points });
const ball = (material, center) => ({ type: 'sphere', name: material, material, center, radius: 0.5 });

it('marks an end as free unless it meets a wire, the ground or metal, and leaves bends unmarked', () => {
  const objects = [
    wire('mast', [0, 0, 0], [0, 0, 2]),
    wire('hat', [-2, 0, 2], [2, 0, 2], [2, 0, 4]),
    ball('copper', [-2.5, 0, 2]),
    ball('ptfe', [2, 0, 4]),
  ];
  const marks = wireMarks(resolveDesign({ format: 1, objects, ground: { type: 'perfect' } }).scene);
  expect(Object.fromEntries(marks.map(({ point, isFree }) => [point, isFree]))).toEqual({
    '0,0,0': false,
    '0,0,2': false,
    '-2,0,2': false,
    '2,0,4': true,
  });
});
