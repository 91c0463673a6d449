import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { sceneOf } from '../../solver/model/resolve/resolve.ts';
import { hasFlag, reorder, setFlag, unwrapObjects, wrapObjects } from './arrange.ts';
import { clippingOf, fittedTo, paste } from './clipping.ts';
import { moveVertex, verticesOf } from './handles.ts';
import { itemPathOf } from './item-paths.ts';
import { removeItems } from './items.ts';
import { moveItems, turnObjects } from './move.ts';
import { pointInUnit, sumOf } from './quantity.ts';
import { rename } from './rename.ts';

const arm = {
  type: 'wire',
  name: 'arm',
  material: 'pec',
  radius: 1,
  points: ['-half', 'half'].map((z) => [100, 0, z]),
};
const block = { type: 'box', name: 'block', material: 'board', min: [0, 0, 0], max: [10, 20, 30] };
const design = {
  format: 1,
  unit: 'mm',
  parameters: { L: 500, half: 'L/2', unused: 1 },
  materials: { board: { epsR: 4 } },
  objects: [arm, block],
  ports: [{ type: 'wire', name: 'feed', wire: 'arm', at: 0.5 }],
  frequencies: ['300 MHz'],
};
const quarterTurn = { type: 'rotate', axis: [0, 0, 1], angle: 90 };
const nested = {
  ...design,
  objects: [{ type: 'group', name: 'all', children: [arm, block], transforms: [quarterTurn] }],
};
const inner = 'objects[0].children[0]';

const changed = (given, recipe) => produce(given, (draft) => void recipe(draft));
const tipOf = (given, name = 'arm') =>
  pointInUnit(sceneOf(given).objects.find((o) => o.name === name).points[1], given.unit);

describe('moving', () => {
  it.each([
    [0.1, 0.2, 0.3],
    ['L/2', -5, 'L/2 - 5'],
    ['L/2 - 5', 5, 'L/2'],
    ['L + 3 mm', 2, 'L + 3 mm + 2'],
    ['L * - 3', 2, 'L * - 3 + 2'],
    ['a - b + 3', 2, 'a - b + 5'],
    [4, '-h + 1', '4 - h + 1'],
  ])('writes %s plus %s as %s', (a, b, sum) => expect(sumOf(a, b)).toBe(sum));

  it('adds to the expressions of an object', () => {
    const moved = changed(design, (draft) => moveItems(draft, ['objects[0]', 'ports[0]'], [0.01, 0, 0.02]));
    expect(moved.objects[0].points[1]).toEqual([110, 0, 'half + 20']);
    expect(moved.ports).toBe(design.ports);
  });

  it('moves, turns and drags in the frame of the world, inside a turned group too', () => {
    expect(tipOf(nested)).toEqual([0, 100, 250]);
    expect(tipOf(changed(nested, (draft) => moveItems(draft, [inner], [0.01, 0, 0])))).toEqual([10, 100, 250]);
    expect(tipOf(changed(nested, (draft) => moveItems(draft, [inner, 'objects[0]'], [0.01, 0, 0])))).toEqual([
      10, 100, 250,
    ]);
    const turn = { type: 'rotate', centre: [0, 0.1, 0], axis: [0, 1, 0], angle: 45 };
    const turned = changed(nested, (draft) => [0, 1].map(() => turnObjects(draft, [inner], turn)));
    expect(tipOf(turned)).toEqual([250, 100, 0]);
    expect(turned.objects[0].children[0].transforms).toHaveLength(1);
    const dragged = changed(nested, (draft) => moveVertex(draft, verticesOf(nested, inner)[1], [0.03, 0.1, 0.3]));
    expect(dragged.objects[0].children[0].points[1]).toEqual([100, -30, 'half + 50']);
  });

  it('keeps a box valid when one corner passes the other', () => {
    const dragged = changed(design, (draft) =>
      moveVertex(draft, verticesOf(design, 'objects[1]')[1], [-0.01, 0.02, 0.03]),
    );
    expect(dragged.objects[1]).toMatchObject({ min: [-10, 0, 0], max: [0, 20, 30] });
  });
});

describe('the tree of objects', () => {
  it('groups and takes apart without moving anything', () => {
    const grouped = changed(design, (draft) =>
      wrapObjects(draft, ['objects[1]', 'objects[0]'], 'group', { type: 'group' }),
    );
    expect(grouped.objects).toEqual([{ type: 'group', name: 'group1', children: [block, arm] }]);
    const apart = changed(nested, (draft) =>
      expect(unwrapObjects(draft, ['objects[0]'])).toEqual(['objects[0]', 'objects[1]']),
    );
    expect(tipOf(apart)).toEqual(tipOf(nested));
  });

  it('reorders and hides', () => {
    expect(changed(design, (draft) => reorder(draft, 'objects[0]', (i) => i + 5)).objects).toEqual([block, arm]);
    const hidden = changed(nested, (draft) => setFlag(draft, 'hidden', ['objects[0]'], true));
    expect(sceneOf(hidden).objects[0].hidden).toBe(true);
    const shown = changed(hidden, (draft) => setFlag(draft, 'hidden', [inner], false));
    expect(hasFlag(shown, 'hidden', inner)).toBe(false);
    expect(changed(hidden, (draft) => setFlag(draft, 'hidden', ['objects[0]'], false))).toEqual(nested);
  });

  it('follows references into groups and to the copies in an array', () => {
    const array = { type: 'linearArray', name: 'row', count: 2, step: [50, 0, 0], children: [arm] };
    const fed = { ...design, objects: [array], ports: [{ ...design.ports[0], wire: 'arm#2' }] };
    expect(itemPathOf(fed, `${inner}.points[1][2]`)).toBe(inner);
    expect(changed(fed, (draft) => rename(draft, ['objects', 0, 'children', 0], 'rod')).ports[0].wire).toBe('rod#2');
    expect(changed(fed, (draft) => removeItems(draft, ['objects[0]', inner])).ports).toEqual([]);
  });
});

describe('pasting', () => {
  it('names the copies apart, and puts a copied port on the copied wire', () => {
    const pasted = changed(nested, (draft) => paste(draft, clippingOf(nested, [inner, 'ports[0]'])));
    expect(pasted.ports[1]).toMatchObject({ name: 'feed1', wire: 'arm1' });
    expect(tipOf(pasted, 'arm1')).toEqual(tipOf(nested));
  });

  it('brings what the copies refer to into another design, in its unit', () => {
    const other = { format: 1, unit: 'cm', frequencies: [1e9] };
    const pasted = changed(other, (draft) =>
      paste(draft, fittedTo(other, clippingOf(design, ['objects[0]', 'objects[1]']))),
    );
    expect([Object.keys(pasted.parameters), pasted.materials]).toEqual([['L', 'half'], design.materials]);
    expect(tipOf(pasted)).toEqual([10, 0, 25]);
  });
});
