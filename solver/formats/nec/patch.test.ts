import { expect, test } from 'vitest';
import { meshSurfaces } from '../../methods/mom/surface-mesh/mesh-surfaces.ts';
import { areaOf, edgesOf, volumeOf } from '../../methods/mom/surface-mesh/meshes.fixture.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { configurationsOf, notesOn, read, sceneFrom } from './deck.fixture.ts';

const meshFrom = (cards, set = {}) => meshSurfaces(sceneFrom(`${cards} | FR 0 1 0 0 1`, set)).mesh;
const squareMetres = (mesh) => areaOf(mesh) / 1e6;
const freeEdges = (mesh) => [...edgesOf(mesh).values()].filter((sharing) => sharing.length === 1);
const plate = 'SM 2 3 0 0 1 2 0 1 | SC 0 0 2 3 1';

test.each([
  ['a surface', plate, 6],
  ['a triangle', 'SP 0 2 0 0 0 2 0 0 | SC 0 0 0 3 0', 3],
  ['a string of rectangles', 'SP 0 1 0 0 0 1 0 0 | SC 0 0 1 2 0 | SC 0 1 1 2 3', 5],
  ['a string of quadrilaterals', 'SP 0 3 0 0 0 4 0 0 | SC 0 0 3 1 0 1 1 0 | SC 0 3 3 2 0 1 2 0', 5],
  ['a lone patch', 'SP 0 0 1 2 3 20 30 4', 4],
  ['copies', `${plate} | GM 0 2 0 0 0 0 0 1 | GX 0 001 | GR 0 2 | GS 0 0 .5`, 18],
])('%s has its area', (_, cards, area) => {
  expect(squareMetres(meshFrom(cards))).toBeCloseTo(area, 6);
});

test('corners that are typed to four digits meet, so that a prism closes', () => {
  const side = 'SP 0 1 1 -.5774 0 1 .5774 0 | SC 0 0 1 .5774 2';
  const lids = 'SP 0 2 0 0 0 1 -.5773 0 | SC 0 0 1 .5773 0 | SP 0 2 0 0 2 1 -.5773 2 | SC 0 0 1 .5773 2';
  expect(volumeOf(meshFrom(`${side} | ${lids} | GR 0 6`), 'pec') / 1e9).toBeCloseTo(4 * Math.sqrt(3), 2);
});

test('patches without corners become a box on the ground, and a wire joins the centre of one', () => {
  const cards = 'SP 0 0 1 0 .5 0 0 2 | GR 0 4 | SP 0 0 0 0 1 90 0 4 | GW 1 3 0 0 1 0 0 3 .01 | GE 1 | GN 1 | EX 0 1 1';
  const mesh = meshFrom(cards);
  expect([squareMetres(mesh), volumeOf(mesh, 'pec') / 1e9]).toEqual([expect.closeTo(12, 6), expect.closeTo(4, 6)]);
  expect(mesh.attachments).toMatchObject([{ end: 'first', position: [0, 0, 1].map((x) => expect.closeTo(x, 9)) }]);
});

test('patches without corners cover the hole that they lie in', () => {
  const mesh = meshFrom('SM 1 1 1 -1 0 1 1 0 | SC 0 0 1 1 1 | GR 0 4 | SP 0 0 0 0 0 -90 30 4');
  expect(freeEdges(mesh).every(([{ corners }]) => corners.some(([, , z]) => z > 0.999))).toBe(true);
  expect(squareMetres(mesh)).toBeCloseTo(12, 6);
});

test('symbols stay live in corners', () => {
  expect(squareMetres(meshFrom('SY w=2 | SM 2 2 0 0 1 w 0 1 | SC 0 0 w 3 1 | GX 0 100', { w: 4 }))).toBeCloseTo(24, 6);
  expect(notesOn('SY a=2 | SP 0 0 0 0 0 0 0 a').join()).toContain('may not follow the parameters');
});

test('each structure of a deck keeps its own patches', () => {
  const designs = configurationsOf(`${plate} | GE | FR 0 1 0 0 1 | NX | ${plate} | GS 0 0 2 | GE | FR 0 1 0 0 1`);
  const areas = designs.map((design) => squareMetres(meshSurfaces(sceneOf(design)).mesh));
  expect(areas).toEqual([expect.closeTo(6, 6), expect.closeTo(24, 6)]);
});

test.each([
  ['SM 2 2 0 0 0 1 0 0 | GE', /line 1: SM lacks/],
  [`${plate} | SC 0 1 2 4 1`, /line 3: SC must follow/],
  ['SP 0 4', /line 1: .*Give 0 to 3/],
  ['SP 0 0 1 1 1 0 0 0', /line 1: .*the area/],
  ['SP 0 2 0 0 0 1 0 0 | SC 0 0 2 0 0', /line 2: .*no area/],
  [`${plate} | GM 0 0 0 0 0 0 0 -1 | GX 0 001`, /line 4: .*onto itself/],
  [`${plate} | GM 0 20000 0 0 0 0 0 1`, /line 3: .*Keep it to/],
  ['SP 0 0 0 0 0 90 0 1 | SP 0 0 .7 .2 0 90 0 1', /line 1: .*do not fit together/],
])('refuses %s', (cards, cause) => {
  expect(() => read(cards)).toThrow(cause);
});
