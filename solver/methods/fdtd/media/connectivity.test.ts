import { expect, test } from 'vitest';
import { combined, made, outline, turned } from '../../../model/shapes/objects.fixture.ts';
import { box, cylinder, simulationOf, sphere } from '../designs.fixture.ts';
import { inCube, voxelized } from './meshing.fixture.ts';

const errorsOf = (objects, rest = { mesh: { cell: 1 } }) => voxelized(inCube(objects, rest)).errors;
const rod = (name, radius, material = 'pec') => cylinder(name, [0, 0, -8], [0, 0, 8], radius, material);
const pads = (height) => [box('left', [-6, -3, 0], [-0.2, 3, height]), box('right', [0.2, -3, 0], [6, 3, height])];
const slotted = (height) =>
  combined('subtract', 'plate', box('a', [-8, -8, 0], [8, 8, height]), box('b', [-5, -0.1, 0], [5, 0.2, height]));
const walled = { min: [-12, -12, 0], max: [12, 12, 12], boundaries: { x: 'pmc', y: 'pmc', z: ['pec', 'pmc'] } };

test.each([
  ['blocks with a gap under a cell', pads(3), /'left' and 'right' are apart, but the mesh shorts them near \(0 mm/],
  ['a bead between the nodes', [sphere('bead', [0.5, 0.3, 0.3], 0.1)], /'bead' is too small .* draw it as a wire/],
  ['a slanted rod under a cell thick', [turned(rod('rod', 0.2), [1, 2, 0], 30)], /'rod' .* breaks into pieces/],
  [
    'balls that barely meet',
    [sphere('a', [-3.5, 0.5, 0.5], 4.01), sphere('b', [4.5, 0.5, 0.5], 4.01)],
    /'a' and 'b' touch, but come apart/,
  ],
  ['a deep slot under a cell wide', [slotted(3)], /gap of 0.3 mm in 'plate' is closed/],
  [
    'a coax whose filling is under a cell',
    [
      box('outer', [-5, -5, -8], [5, 5, 8]),
      box('filling', [-2.2, -2.2, -8], [2.2, 2.2, 8], 'ptfe'),
      box('inner', [-1.9, -1.9, -8], [1.9, 1.9, 8]),
    ],
    /'outer' and 'inner' are apart/,
  ],
])('%s', (_, objects, message) => {
  expect(errorsOf(objects).map((error) => error.message)).toEqual([expect.stringMatching(message)]);
});

test('a patch that the mesh lays on a metal wall is blamed, and the run is refused', () => {
  const given = inCube([box('patch', [-5, -5, 0.3], [5, 5, 0.3])], { mesh: { cell: 1 }, domain: walled });
  expect(voxelized(given).errors).toMatchObject([{ path: 'objects[0]', related: ['domain'] }]);
  expect(() => simulationOf(given)).toThrow(/'patch' and 'wall' are apart.*Use a smaller cell/);
});

const tube = combined('subtract', 'tube', rod('a', 6), rod('b', 5));

test.each([
  ['pads with a gap under a cell', pads(0)],
  ['a slot under a cell wide', [slotted(0)]],
  ['a slanted strip under a cell wide', [turned(box('strip', [-9, -0.2, 0], [9, 0.2, 0]), [0, 0, 1], 30)]],
  ['a carved coax', [rod('outer', 6), rod('filling', 5, 'ptfe'), rod('inner', 1.5)]],
  [
    'a coax with a cap that shorts it',
    [tube, rod('inner', 1.5), made('disc', 'cap', { center: [0, 0, 8], radius: 6 })],
  ],
  ['a slanted coax', [turned({ type: 'group', name: 'coax', children: [tube, rod('inner', 1.5)] }, [1, 1, 0], 25)]],
  ['a plate sawn in two', [box('plate', [-8, -3, -1], [8, 3, 1]), box('cut', [-1, -4, -2], [1, 4, 2], 'vacuum')]],
  [
    'a speck inside a block, and one that is carved away',
    [
      sphere('a', [0.5, 0.3, 0.3], 0.1),
      box('b', [-3, -3, -3], [3, 3, 3]),
      sphere('c', [7.5, 0.3, 0.3], 0.1),
      sphere('d', [7, 0, 0], 2, 'ptfe'),
    ],
  ],
  [
    'a bow tie whose tips meet',
    [-1, 1].map((x) => made('polygon', `wing ${x}`, { points: outline([0, 0, 9 * x, -4, 9 * x, 4]) })),
  ],
  ['blocks that share an edge', [box('a', [-5, -5, -2], [0, 0, 2]), box('b', [0, 0, -2], [5, 5, 2])]],
])('no alarm for %s', (_, objects) => {
  expect([errorsOf(objects), errorsOf(objects, { mesh: { cell: 1.2 } })]).toEqual([[], []]);
});

test('the automatic mesh keeps a gap between pads, and a contact between tips', () => {
  const wings = [-1, 1].map((x) => made('polygon', `wing ${x}`, { points: outline([0.3, 0.7, 9 * x, -4, 9 * x, 4]) }));
  for (const objects of [pads(0), wings]) expect(errorsOf(objects, { mesh: { accuracy: 'draft' } })).toEqual([]);
});
