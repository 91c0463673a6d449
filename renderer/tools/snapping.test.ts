import { expect, it } from 'vitest';
import { cross, normalized } from '../../solver/geometry/vector.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import { pointInUnit } from '../editing/quantity.ts';
import { project } from '../editing/view.ts';
import { axisPlanes } from '../editing/work-plane.ts';
import { snapPoint, snapToWire } from './snapping.ts';

const arm = { type: 'wire', name: 'arm', material: 'pec', radius: 1, points: [0, 250].map((z) => [203, 7, z]) };
const { scene } = resolveDesign({ format: 1, unit: 'mm', objects: [arm] });
const metres = (point) => point.map((value) => value / 1000);

/** The pointer 3 pixels to the right of a point, in a view whose grid is 20 mm. */
function pointerNear(point, { forward = normalized([-0.6, 1, -0.6]), ...rest } = {}) {
  const right = normalized(cross(forward, [0, 0, 1]));
  const view = {
    centre: [0, 0, 0],
    forward,
    right,
    up: cross(right, forward),
    metresPerPixel: 1e-3,
    width: 900,
    height: 900,
  };
  const [x, y] = project(view, metres(point));
  return { view, at: [x + 3, y], scene, workPlane: axisPlanes[2], ...rest };
}
const snapped = (...args) => pointInUnit(snapPoint(...args).point, 'mm');
const from = metres([-100, 60, 0]);

it('snaps to the grid, or to a vertex off it', () => {
  expect(snapped(pointerNear([-103, 62, 0]))).toEqual([-100, 60, 0]);
  expect(snapped(pointerNear([203, 7, 250]))).toEqual([203, 7, 250]);
});

it('leaves the work plane along an axis', () => {
  expect(snapped(pointerNear([-100, 60, 183]), { from })).toEqual([-100, 60, 180]);
});

it('takes one coordinate from a vertex while an axis is locked', () => {
  expect(snapped(pointerNear([203, 7, 250], { lock: 2 }), { from })).toEqual([-100, 60, 250]);
});

it('uses the plane that faces the viewer when the work plane is edge-on', () => {
  expect(snapped(pointerNear([-103, 0, 62], { forward: [0, 1, 0] }))).toEqual([-100, 0, 60]);
});

it('snaps to the middle and the ends of a wire, and finds nothing beside it', () => {
  const fractionNear = (point) => snapToWire(pointerNear(point))?.fraction;
  expect([135, 50, 247].map((z) => fractionNear([203, 7, z]))).toEqual([0.5, 0.2, 1]);
  expect(fractionNear([260, 7, 100])).toBeUndefined();
});

it('snaps to the middle of one side of a loop', () => {
  const points = [
    [0, 0, 0],
    [200, 0, 0],
    [200, 0, 200],
    [0, 0, 200],
    [0, 0, 0],
  ];
  const loop = resolveDesign({ format: 1, unit: 'mm', objects: [{ ...arm, points }] }).scene;
  expect(snapToWire(pointerNear([102, 0, 0], { scene: loop })).fraction).toBe(1 / 8);
});

it('snaps to a face, and from there down to the sheet under it', () => {
  const sheet = (name, z) => ({ type: 'box', name, material: 'pec', min: [-200, -200, z], max: [200, 200, z] });
  const board = resolveDesign({ format: 1, unit: 'mm', objects: [sheet('ground', 7), sheet('patch', 93)] }).scene;
  expect(snapped(pointerNear([-103, 62, 93], { scene: board }))).toEqual([-100, 60, 93]);
  const down = { from: metres([-100, 60, 93]), keep: 'anyAxis' };
  expect(snapped(pointerNear([-100, 60, 4], { scene: board }), down)).toEqual([-100, 60, 7]);
});

it('snaps to the grid in perspective', () => {
  const { view, ...pointer } = pointerNear([0, 0, 0]);
  const lens = { ...view, eyeDistance: 1.5 };
  expect(snapped({ ...pointer, view: lens, at: project(lens, metres([-303, -258, 0])) })).toEqual([-300, -260, 0]);
});
