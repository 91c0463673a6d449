import { expect, test } from 'vitest';
import { sceneOf } from '../resolve/resolve.ts';
import { shapeOf } from '../shapes/shape.ts';
import { isSheet } from './assembly.ts';
import { Metalwork } from './metalwork.ts';
import { withThinConductorsAsSheets } from './thin-conductors.ts';

const box = (name, min, max, material = 'copper') => ({ type: 'box', name, material, min, max });
const foil = box('foil', [0, 0, 0], [20, 10, 0.035]);
const board = (name, low, high) => box(name, [-5, -5, low], [25, 15, high], 'fr4');
const planeWave = { direction: [0, 0, -1], polarization: [1, 0, 0] };
const reduce = (objects, more = { planeWave }) =>
  withThinConductorsAsSheets(sceneOf({ format: 1, unit: 'mm', objects, frequencies: [1e7], ...more }));
const heights = (solid) =>
  [shapeOf(solid).bounds.min[2], shapeOf(solid).bounds.max[2]].map((z) => +(1e3 * z).toFixed(9));

test('a foil goes to the face that lies on a board, or that is flush with it', () => {
  const [, on] = reduce([board('b', -1, 0), foil]).objects;
  expect(heights(on)).toEqual([0, 0]);
  expect(on.material.thickness).toBeCloseTo(35e-6, 12);
  expect(heights(reduce([board('b', -1, 0.035), foil]).objects[1])).toEqual([0.035, 0.035]);
});

test('boards on both faces close up', () => {
  const { objects } = reduce([board('b', -1, 0), foil, board('cover', 0.035, 1)]);
  expect(objects.map(heights)).toEqual([
    [-1, 0],
    [0, 0],
    [0, 1],
  ]);
});

test('a wire and a port that end on the other face follow', () => {
  const whip = {
    type: 'wire',
    name: 'whip',
    material: 'pec',
    radius: 0.01,
    points: [
      [5, 5, 0.035],
      [5, 5, 9],
    ],
  };
  const ports = [
    { type: 'wire', name: 'p', wire: 'whip', at: 0 },
    { type: 'lumped', name: 'q', min: [9, 4, 0.035], max: [9, 6, 2], direction: '+z' },
  ];
  const scene = reduce([board('b', -1, 0), foil, whip, box('top', [8, 3, 2], [10, 7, 2])], { ports });
  expect(scene.objects[2].points[0][2]).toBe(0);
  expect(scene.ports[0].wire).toBe(scene.objects[2]);
  expect(scene.ports[1].min[2]).toBe(0);
});

test('the members of a turned bracket stay joined', () => {
  const children = [foil, box('wall', [-0.035, 0, 0], [0, 10, 15])];
  const transforms = [{ type: 'rotate', axis: [1, 2, 3], angle: 40 }];
  const scene = reduce([{ type: 'union', name: 'bracket', material: 'copper', children, transforms }]);
  expect(scene.objects.map(isSheet)).toEqual([true, true]);
  const [floor, wall] = scene.objects;
  const metal = new Metalwork({ ...scene, objects: [wall] });
  expect(floor.points.filter((point) => metal.at(point))).toHaveLength(2);
});

test('a later solid still cuts its hole', () => {
  const [sheet] = reduce([foil, box('hole', [4, 4, -1], [6, 6, 1], 'vacuum')]).objects;
  expect(sheet).toMatchObject({ type: 'subtract', children: [{ type: 'box' }, { name: 'hole' }] });
});

test.each([
  ['a bar', [box('bar', [0, 0, 0], [20, 2, 1])]],
  ['a dielectric', [{ ...foil, material: 'fr4' }]],
  [
    'a pocket',
    [{ type: 'subtract', name: 's', material: 'copper', children: [foil, box('t', [1, 1, 0.02], [2, 2, 1])] }],
  ],
  [
    'a bar that is cut from a plate',
    [
      {
        type: 'subtract',
        name: 's',
        material: 'copper',
        children: [box('p', [0, 0, 0], [80, 80, 1]), box('t', [1, 1, -1], [79, 79, 2])],
      },
    ],
  ],
])('%s stays solid', (_, objects) => {
  expect(reduce(objects).objects.some(isSheet)).toBe(false);
});

test('a plate goes to the face that a wire runs over, and stays solid between two', () => {
  const plate = box('plate', [0, 0, 0], [100, 100, 1.5]);
  const wireAt = (z) => ({
    type: 'wire',
    name: `at ${z}`,
    material: 'pec',
    radius: 0.5,
    points: [
      [10, 50, z],
      [90, 50, z],
    ],
  });
  expect(heights(reduce([plate, wireAt(5)]).objects[0])).toEqual([1.5, 1.5]);
  expect(heights(reduce([plate, wireAt(-5)]).objects[0])).toEqual([0, 0]);
  expect(heights(reduce([plate, wireAt(5), wireAt(-5)]).objects[0])).toEqual([0, 1.5]);
});
