import { expect, test } from 'vitest';
import { polylineLength } from '../../geometry/polyline.ts';
import { designHash } from '../design/hash.ts';
import { parseDesign } from '../design/parse.ts';
import { combined, made, objectsOf, outline, solidOf, turned } from '../shapes/objects.fixture.ts';
import { resolveDesign } from './resolve.ts';

const origin = [0, 0, 0];
const near = (point) => point.map((x) => expect.closeTo(x, 12));
const arm = made('wire', 'arm', {
  points: [
    [1, 0, 0],
    [1, 0, 1],
  ],
  radius: 0.001,
});
const brick = made('box', 'brick', { min: origin, max: [1, 2, 3] });
const sheet = made('disc', 'sheet', { center: origin, radius: 1 });
const curve = (type, fields) => made(type, 'a', { center: origin, radius: 1, wireRadius: 0.001, ...fields });
const resolve = (objects, rest) => resolveDesign({ format: 1, frequencies: [1e9], objects, ...rest });

test('curves become wires of their length and hand', () => {
  const loop = solidOf(curve('loop', { normal: [1, 0, 0] })).points;
  expect(loop.at(-1)).toEqual(loop[0]);
  expect(polylineLength(loop)).toBeCloseTo(72 * Math.sin(Math.PI / 36), 12);
  const arc = solidOf(curve('arc', { startAngle: 90, endAngle: -90, sides: 2 })).points;
  expect(arc).toEqual([near([0, 1, 0]), near([1, 0, 0]), near([0, -1, 0])]);
  const helix = (hand) => solidOf(curve('helix', { from: origin, to: [0, 0, 5], turns: 2.25, hand })).points;
  expect([helix('right').at(-1), helix('left').at(-1)]).toEqual([near([0, 1, 5]), near([0, -1, 5])]);
  const middle = (growth) => solidOf(curve('spiral', { innerRadius: 0.25, turns: 2, growth })).points[24];
  expect([middle('archimedean'), middle('logarithmic')]).toEqual([near([0.625, 0, 0]), near([0.5, 0, 0])]);
});

test('a transformed primitive that is still one stays one', () => {
  expect(solidOf(turned(brick, [0, 0, 1], 90))).toMatchObject({ type: 'box', min: near([-2, 0, 0]), max: [0, 1, 3] });
  expect(solidOf(turned(brick, [1, 0, 0], 30))).toMatchObject({ type: 'extrude', along: [1, 0, 0] });
  const rod = made('cylinder', 'rod', { from: origin, to: [0, 0, 1], radius: 1 });
  const scaled = (object, factor) => solidOf({ ...object, transforms: [{ type: 'scale', factor }] });
  expect(scaled(rod, [2, 2, 3])).toMatchObject({ type: 'cylinder', to: [0, 0, 3], radius: 2 });
  expect(scaled(rod, [1, 2, 3]).type).toBe('revolve');
  const ball = made('sphere', 'ball', { center: [1, 0, 0], radius: 1 });
  expect(solidOf(turned(ball, [1, 1, 1], 120))).toMatchObject({ type: 'sphere', center: near([0, 1, 0]) });
  expect(scaled(arm, 2).radius).toBeCloseTo(0.002, 15);
});

test('ports can name the copies in nested arrays', () => {
  const row = { type: 'linearArray', name: 'row', count: 'n', step: [1, 0, 0], children: [arm] };
  const star = { type: 'polarArray', name: 'star', count: 4, axis: [0, 0, 1], children: [row], hidden: true };
  const ports = [{ type: 'wire', name: 'feed', wire: 'arm#4', at: 0.5 }];
  const { scene, diagnostics } = resolve([star], { ports, parameters: { n: 2 } });
  expect(diagnostics).toEqual([]);
  expect(scene.objects.map(({ name }) => name)).toEqual(['arm', ...[2, 3, 4, 5, 6, 7, 8].map((n) => `arm#${n}`)]);
  expect(scene.ports[0].wire).toMatchObject({ path: 'objects[0].children[0].children[0]', hidden: true });
  expect(scene.ports[0].wire.points[0]).toEqual(near([0, 2, 0]));
});

test('an edit keeps the objects that it leaves alone, and no others', () => {
  const frozen = Object.freeze({ ...brick, max: [1, 2, 'h'] });
  const [first] = objectsOf([frozen], { parameters: { h: 3 } });
  expect(objectsOf([frozen, arm], { parameters: { h: 3 } })[0]).toBe(first);
  expect(objectsOf([arm, frozen], { parameters: { h: 3 } })[1].path).toBe('objects[1]');
  expect(objectsOf([arm, frozen], { parameters: { h: 4 } })[1].max[2]).toBe(4);
});

test('hiding an object does not make results stale, and changing a file does', () => {
  const hashOf = (hidden, text) =>
    designHash({
      format: 1,
      objects: [{ type: 'group', name: 'g', children: [{ ...arm, hidden }] }],
      files: { a: text },
    });
  expect(hashOf(true, 'AAAA')).toBe(hashOf(undefined, 'AAAA'));
  expect(hashOf(true, 'AAAA')).not.toBe(hashOf(true, 'AAAB'));
});

test('a group keeps its sound children', () => {
  const { scene, diagnostics } = resolve([{ type: 'group', name: 'g', children: [{ ...arm, radius: -1 }, brick] }]);
  expect(scene.objects.map(({ name }) => name)).toEqual(['brick']);
  expect(diagnostics.map(({ path }) => path)).toEqual(['objects[0].children[0].radius']);
});

const square = outline([0, 0, 1, 0, 1, 1, 0, 1]);
const array = (count, child) => ({
  type: 'linearArray',
  name: `of ${child.name}`,
  count,
  step: [1, 0, 0],
  children: [child],
});

test.each([
  [made('polygon', 'a', { points: outline([0, 0, 2, 2, 2, 0, 0, 1]) }), 'points[2]', /crosses itself/],
  [made('polygon', 'a', { points: [...square, [-1, 0.5, 0.3]] }), 'points[', /not flat/],
  [made('polygon', 'a', { points: outline([0, 0, 1, 1, 2, 2]) }), 'points', /no area/],
  [made('extrude', 'a', { points: square, along: [1, 0, 0] }), 'along', /no thickness/],
  [made('revolve', 'a', { points: square, center: [0.3, 0, 0], axis: [0, 1, 0] }), 'points', /both sides/],
  [made('revolve', 'a', { points: square, center: origin, axis: [0, 0, 1] }), 'axis', /plane/],
  [curve('loop', { xAxis: [0, 0, 2] }), 'xAxis', /in the plane/],
  [curve('spiral', { innerRadius: 0, turns: 1e9 }), 'turns', /fewer turns/],
  [{ ...brick, transforms: [{ type: 'scale', factor: [1, 0, 1] }] }, 'transforms[0].factor[1]', /greater than zero/],
  [combined('union', 'a', brick, arm), 'children[1]', /holds a wire/],
  [combined('union', 'a', brick, sheet), 'children[1]', /sheet with a solid/],
  [combined('subtract', 'a', brick, sheet), 'children[1]', /removes nothing/],
  [combined('union', 'brick', brick), 'children[0].name', /already names objects\[0\]/],
  [array(5000, array(5000, brick)), 'count', /fewer copies/],
  [made('mesh', 'a', { file: 'lost.stl' }), 'file', /does not hold that file/],
])('bad geometry is reported in its place: %#', (object, place, message) => {
  const { diagnostics } = resolve([object]);
  expect(diagnostics).toMatchObject([
    { path: expect.stringContaining(`objects[0].${place}`), message: expect.stringMatching(message) },
  ]);
});

test('a misspelt key deep in the tree is named', () => {
  const objects = [combined('union', 'a', { ...brick, hiden: true })];
  expect(() => parseDesign({ format: 1, objects })).toThrow(
    "objects[0].children[0].hiden: Unknown key. Did you mean 'hidden'?",
  );
});
