import { expect, test } from 'vitest';
import { isSheet } from '../../../model/shapes/sheets.ts';
import { momSolver } from '../solver.ts';
import { box, draft, lumped, sceneWith } from '../surface/surfaces.fixture.ts';
import { context } from '../wires.fixture.ts';
import { withThinMetalAsSheets } from './thin-walls.ts';

const rod = (name, radius, z, material = 'copper') => ({
  type: 'cylinder',
  name,
  material,
  radius,
  from: [0, 0, -z],
  to: [0, 0, z],
});
const cut = (...children) => ({ type: 'subtract', name: 'part', material: 'copper', children });
const hoop = (wall) =>
  cut(rod('outer', 100 + wall / 2, 10), rod('inner', 100 - wall / 2, 11), box('gap', '90 -2 -12', '110 2 12'));
const feed = { ports: [lumped('feed', '100 -2 -10', '100 2 10', { direction: '+y' })], frequencies: [14e6], ...draft };
const reduce = (objects, more = {}) => withThinMetalAsSheets(sceneWith(objects, { frequencies: [14e6], ...more }));

/** The largest distance of a sheet's vertices from the z axis, in millimetres. */
const radiusOf = ({ positions }) =>
  1e3 *
  Math.max(
    ...Array.from({ length: positions.length / 3 }, (_, i) => Math.hypot(positions[3 * i], positions[3 * i + 1])),
  );

test.each([
  ['a strap lies midway', [hoop(0.5)], 100],
  ['a tube lies outside', [cut(rod('outer', 10, 50), rod('inner', 9.5, 51))], 10],
  ['a tube that a later solid hollows lies outside', [rod('outer', 10, 50), rod('air', 9.5, 51, 'vacuum')], 10],
  ['a shield lies inside', [cut(rod('outer', 10, 50), rod('inner', 9.5, 51)), rod('core', 3, 50)], 9.5],
  ['a strap lies on its former', [hoop(0.5), rod('former', 99.75, 15, 'fr4')], 99.75],
])('the sheet of %s', (_, objects, radius) => {
  const [sheet] = reduce(objects).objects;
  expect(isSheet(sheet)).toBe(true);
  expect(sheet.material.thickness / 0.5e-3).toBeCloseTo(1, 2);
  expect(radiusOf(sheet)).toBeCloseTo(radius, 2);
});

test('a can keeps the thicknesses of its wall and its floor, and a wire follows to its sheet', () => {
  const hollow = { ...rod('hollow', 19.7, 0), from: [0, 0, -19], to: [0, 0, 21] };
  const probe = {
    type: 'wire',
    name: 'probe',
    material: 'pec',
    radius: 0.1,
    points: [
      [0, 0, -19],
      [0, 0, 0],
    ],
  };
  const { objects } = reduce([cut(rod('can', 20, 20), hollow), probe]);
  const microns = objects.slice(0, 2).map(({ material }) => Math.round(1e6 * material.thickness));
  expect(microns.sort((a, b) => a - b)).toEqual([300, 1000]);
  expect(objects[2].points[0][2]).toBeCloseTo(-0.02, 9);
});

test.each([
  ['a thick tube', cut(rod('outer', 10, 50), rod('inner', 7, 51))],
  [
    'a tube with a flange',
    cut(
      { type: 'union', name: 'u', material: 'copper', children: [rod('outer', 10, 50), rod('flange', 20, 4)] },
      rod('inner', 9.5, 51),
    ),
  ],
])('%s stays solid', (_, solid) => {
  expect(reduce([solid]).objects.some(isSheet)).toBe(false);
});

test('a hoop of foil, thinner than its facets are deep, keeps its port and draws no warning', () => {
  expect(momSolver.plan(sceneWith([hoop(0.1)], feed), context).diagnostics).toEqual([]);
});

test('a port may cut across the former that a hoop lies on', () => {
  const scene = sceneWith([rod('former', 99.75, 11, 'fr4'), hoop(0.5)], feed);
  expect(momSolver.plan(scene, context).diagnostics).toEqual([]);
});
