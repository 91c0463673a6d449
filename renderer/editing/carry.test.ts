import { readFileSync } from 'node:fs';
import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { rotation, translation } from '../../solver/geometry/affine.ts';
import { assessDesign } from '../../solver/methods/solve.ts';
import { expandConfigurations } from '../../solver/model/design/configurations.ts';
import { sceneOf } from '../../solver/model/resolve/resolve.ts';
import { wrapObjects } from './arrange.ts';
import { equipCopies } from './array-riders.ts';
import { clippingOf, paste } from './clipping.ts';
import { junctionAt, moveVertex, verticesOf } from './handles.ts';
import { moveItems, turnObjects } from './move.ts';
import { setCarrying } from './typed-values.ts';

const sheet = (name, min, max) => ({ type: 'box', name, material: 'pec', min, max });
const wire = (name, ...points) => ({ type: 'wire', name, material: 'pec', radius: 0.5, points });
const designOf = (parts) => ({ format: 1, unit: 'mm', frequencies: [1e9], ...parts });
const patch = designOf({
  parameters: { h: 2, d: 7 },
  objects: [sheet('ground', [-100, -100, 0], [100, 100, 0]), sheet('patch', [10, -10, 'h'], [30, 10, 'h'])],
  ports: [{ type: 'lumped', name: 'feed', min: [15, 0, 0], max: [15, 0, 'h'], direction: '+z' }],
});
const handset = JSON.parse(readFileSync('resources/examples/handset-and-head.json', 'utf8'));
const phone = { ...handset, objects: handset.objects.slice(1), outputs: [], configurations: undefined };
const turn = (axis, angle) => ({ type: 'rotate', centre: [0, 0, 0], axis, angle });

function edited(given, recipe) {
  let remark: unknown;
  const design = produce(given, (draft) => {
    remark = recipe(draft);
  });
  return { design, remark, problems: assessDesign(design, []).diagnostics };
}

const placeOf = (design, i = 0) => {
  const { min, max } = sceneOf(design).ports[i];
  return [...min, ...max].map((metres) => Number((1000 * metres).toFixed(6)) + 0);
};

/** Types values one after another, as in the properties pane. */
function typed(start, ...entries) {
  const earlier = [];
  let last = edited(start, () => {});
  for (const [keys, value] of entries) {
    const { design } = last;
    last = edited(design, (draft) => setCarrying(draft, keys, value, earlier));
    earlier.unshift(design);
  }
  return last;
}

describe('a port between conductors', () => {
  it('moves with a handset, and keeps its expressions', () => {
    const { design, remark } = edited(phone, (draft) => moveItems(draft, ['objects[0]'], [0.005, 0, 0]));
    expect(design.ports[0].min).toEqual(['-10 mm + 5', ...phone.ports[0].min.slice(1)]);
    expect(remark).toBeUndefined();
    const both = edited(phone, (draft) => moveItems(draft, ['objects[0]', 'ports[0]'], [0.005, 0, 0]));
    expect(both.design).toEqual(design);
  });

  it.each([
    [turn([0, 0, 1], 90), '+x', ([x, y, z]) => [-y, x, z]],
    [turn([1, 0, 0], 180), '+y', ([x, y, z]) => [x, -y, -z]],
    [{ type: 'mirror', centre: [0, 0.01, 0], normal: [0, 1, 0] }, '+y', ([x, y, z]) => [x, 20 - y, z]],
    [{ type: 'scale', centre: [0, 0, 0], factor: 2 }, '-y', (point) => point.map((each) => 2 * each)],
  ])('follows %j, whatever the parameters become', (motion, direction, map) => {
    const { design, problems } = edited(phone, (draft) => turnObjects(draft, ['objects[0]'], motion));
    expect([design.ports[0].direction, problems]).toEqual([direction, []]);
    const parameters = { ...phone.parameters, pifaHeight: '6 mm' };
    const was = placeOf({ ...phone, parameters });
    const [a, b] = [map(was.slice(0, 3)), map(was.slice(3))];
    const expected = [Math.min, Math.max].flatMap((pick) => a.map((each, i) => expect.closeTo(pick(each, b[i]), 4)));
    expect(placeOf({ ...design, parameters })).toEqual(expected);
  });

  it('stays in a configuration that has objects of its own', () => {
    for (const paths of [['objects[1]'], ['objects[1]', 'ports[0]']]) {
      const { design } = edited(handset, (draft) => moveItems(draft, paths, [0.005, 0, 0]));
      expect(expandConfigurations(design).map((each) => placeOf(each)[0])).toEqual([-5, -10, -5, -10]);
    }
  });

  it('says so where a turn would leave it aslant', () => {
    const { design, remark } = edited(phone, (draft) => turnObjects(draft, ['objects[0]'], turn([0, 0, 1], 30)));
    expect(design.ports).toBe(phone.ports);
    expect(remark).toMatch(/'PIFA feed' was left behind.*along an axis/);
  });

  it('belongs to a patch rather than to its ground plane', () => {
    const moved = (path, by) => edited(patch, (draft) => moveItems(draft, [path], by));
    expect(placeOf(moved('objects[1]', [0.002, 0, 0]).design)).toEqual([17, 0, 0, 17, 0, 2]);
    expect(moved('objects[0]', [0.002, 0, 0])).toMatchObject({ design: { ports: patch.ports }, remark: undefined });
    expect(moved('objects[1]', [0, 0, 0.001]).remark).toMatch(/'feed' was left behind/);
    const turned = edited(patch, (draft) => turnObjects(draft, ['objects[1]'], turn([0, 0, 1], 60)));
    expect(placeOf(turned.design)).toEqual([7.5, 12.990381, 0, 7.5, 12.990381, 2]);
  });

  it('follows a transform that is typed, and its parameter', () => {
    const keys = ['objects', 1, 'transforms', 0];
    const first = edited(patch, (draft) => setCarrying(draft, keys, { type: 'translate', by: [3, 0, 0] })).design;
    const { design } = edited(first, (draft) => setCarrying(draft, [...keys, 'by', 0], 'd'));
    expect(placeOf({ ...design, parameters: { h: 2, d: 40 } })[0]).toBe(55);
  });

  it('follows coordinates that are typed', () => {
    const corner = (key, axis, value) => [['objects', 1, key, axis], value];
    expect(typed(patch, corner('max', 0, 40)).design.ports).toBe(patch.ports);
    expect(typed(patch, corner('min', 0, 20)).remark).toMatch(/'feed' was left behind/);
    const moved = typed(patch, corner('min', 0, 20), corner('max', 0, 40));
    expect([placeOf(moved.design), moved.remark, moved.problems]).toEqual([[25, 0, 0, 25, 0, 2], undefined, []]);
    for (const [z, first, second] of [
      [3, 'max', 'min'],
      [1, 'min', 'max'],
    ]) {
      const { design, remark, problems } = typed(patch, corner(first, 2, z), corner(second, 2, z));
      expect([placeOf(design), remark, problems]).toEqual([[15, 0, 0, 15, 0, z], undefined, []]);
    }
    const disc = { type: 'disc', name: 'patch', material: 'pec', center: [20, 0, 'h'], radius: 10 };
    const round = typed({ ...patch, objects: [patch.objects[0], disc] }, [['objects', 1, 'center', 1], 'd']).design;
    expect(placeOf({ ...round, parameters: { h: 2, d: 40 } })[1]).toBe(40);
  });

  it("follows an array's count and step", () => {
    const array = { type: 'linearArray', name: 'row', count: 1, step: [0, 25, 0], children: [patch.objects[1]] };
    const set = (value, ...keys) => [['objects', 1, ...keys], value];
    const four = typed({ ...patch, objects: [patch.objects[0], array] }, set(4, 'count')).design;
    const phased = { ...four, ports: four.ports.map((port, i) => ({ ...port, phase: 30 * i })) };
    const { design, problems } = typed(phased, set(3, 'count'), set(30, 'step', 1));
    expect(design.ports.map(({ name, phase }, i) => [name, phase, placeOf(design, i)[1]])).toEqual([
      ['feed', 0, 0],
      ['feed2', 30, 30],
      ['feed3', 60, 60],
    ]);
    expect(problems).toEqual([]);
  });

  it('is copied, and the copy leaves with its own conductors', () => {
    const copied = edited(patch, (draft) => paste(draft, clippingOf(patch, ['objects[1]']))).design;
    for (const paths of [['objects[2]'], ['objects[2]', 'ports[1]']]) {
      const { design } = edited(copied, (draft) => moveItems(draft, paths, [0, 0.05, 0]));
      expect([placeOf(design, 0)[1], placeOf(design, 1)[1]]).toEqual([0, 50]);
    }
    expect(clippingOf(patch, ['objects[0]']).ports).toBeUndefined();
  });

  it('is put on each copy of an array', () => {
    const { design, problems } = edited(patch, (draft) => {
      const motions = [120, 240].map((angle) => ({ map: rotation([0, 0, 1], angle, [0, 0, 0]) }));
      equipCopies(draft, patch, ['objects[1]'], motions);
      wrapObjects(draft, ['objects[1]'], 'array', { type: 'polarArray', count: 3, axis: [0, 0, 1] });
    });
    expect([design.ports.map(({ name }) => name), problems]).toEqual([['feed', 'feed2', 'feed3'], []]);
    const four = typed(design, [['objects', 1, 'count'], 4]);
    expect([placeOf(four.design, 1), placeOf(four.design, 3)[1], four.problems]).toEqual([
      [0, 15, 0, 0, 15, 2],
      -15,
      [],
    ]);
    const moved = edited(design, (draft) => moveItems(draft, ['objects[1]'], [0.04, 0, 0]));
    expect([placeOf(moved.design, 2)[0], moved.problems]).toEqual([32.5, []]);
  });

  it('goes with the walls of a guide', () => {
    const walls = {
      type: 'subtract',
      name: 'guide',
      material: 'pec',
      children: [sheet('a', [-1, -1, 0], [23, 11, 50]), sheet('b', [0, 0, -1], [22, 10, 51])],
    };
    const guide = designOf({
      objects: [walls],
      ports: [{ type: 'waveguide', name: 'in', min: [0, 0, 5], max: [22, 10, 5], direction: '+z' }],
    });
    const { design } = edited(guide, (draft) => turnObjects(draft, ['objects[0]'], turn([0, 1, 0], 90)));
    expect(design.ports[0]).toMatchObject({ min: [5, 0, -22], max: [5, 10, 0], direction: '+x' });
  });
});

describe('wires', () => {
  const vee = designOf({
    objects: [wire('a', [0, 0, 0], [0, 0, 50]), wire('b', [0, 0, 50], [30, 0, 80]), wire('c', [9, 0, 0], [9, 0, 50])],
    ports: [{ type: 'wire', name: 'feed', wire: 'a', at: 0.5 }],
    loads: [{ type: 'wire', name: 'coil', wire: 'b', at: 0.5, l: 1e-9 }],
  });

  it('are copied and arrayed with their ports and loads', () => {
    const copied = edited(vee, (draft) => paste(draft, clippingOf(vee, ['objects[0]']))).design;
    expect([copied.ports[1].wire, copied.loads]).toEqual(['a1', vee.loads]);
    const { design, problems } = edited(vee, (draft) => {
      const paths = ['objects[0]', 'objects[1]'];
      equipCopies(
        draft,
        vee,
        paths,
        [1, 2].map((i) => ({ map: translation([0, 0.1 * i, 0]) })),
      );
      wrapObjects(draft, paths, 'array', { type: 'linearArray', count: 3, step: [0, 100, 0] });
    });
    expect([...design.ports, ...design.loads].map(({ wire }) => wire).join()).toBe('a,a#2,a#3,b,b#2,b#3');
    expect(problems).toEqual([]);
    const counted = typed({ ...design, parameters: { n: 3 } }, [['objects', 0, 'count'], 'n']).design;
    const wiresAt = (n) => typed(counted, [['parameters', 'n'], n]).design.ports.map(({ wire }) => wire);
    expect([wiresAt(2).join(), wiresAt(4).join()]).toEqual(['a,a#2', 'a,a#2,a#3,a#4']);
  });

  it('stay joined where a junction is dragged', () => {
    const junction = junctionAt(vee, verticesOf(vee, 'objects[0]')[1]);
    const { design } = edited(vee, (draft) => junction.map((each) => moveVertex(draft, each, [0, 0.01, 0.06])));
    expect([design.objects[0].points[1], design.objects[1].points[0]]).toEqual(Array(2).fill([0, 10, 60]));
    expect(design.objects[2]).toBe(vee.objects[2]);
  });
});
