import { describe, expect, test } from 'vitest';
import { parseDesign } from '../../../model/design/parse.ts';
import { toBase64 } from '../../../model/readers/base64.ts';
import { binaryStl } from '../../../model/readers/mesh/stl.ts';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { combined, made } from '../../../model/shapes/objects.fixture.ts';
import { plainTriangles } from '../../../model/shapes/plain-triangles.ts';
import { assessDesign, previewDesign } from '../../solve.ts';
import { box, cylinder, design, resources } from '../designs.fixture.ts';
import { planFdtd } from '../plan/plan.ts';

const port = (name, x) => ({ type: 'lumped', name, min: [x, -1, 0], max: [x, 1, 1.5], direction: '+z' });
const polygon = (name, corners, z = 1.5) => made('polygon', name, { points: corners.map(([x, y]) => [x, y, z]) });
const strip = box('strip', [0, -1, 1.5], [20, 1, 1.5]);
const line = (metal, rest = {}) =>
  design({
    materials: { board: { epsR: 4.2 } },
    objects: [box('board', [-2, -16, 0], [22, 16, 1.5], 'board'), box('ground', [-2, -16, 0], [22, 16, 0]), ...metal],
    ports: [port('in', 0), port('out', 20)],
    frequencies: [1e9, 6e9],
    ...rest,
  });
const lit = (objects, rest = {}) =>
  design({
    objects,
    planeWave: { direction: [0, 0, -1], polarization: [1, 0, 0] },
    frequencies: [9e8],
    outputs: [{ type: 'rcs' }],
    ...rest,
  });

const planOf = (given) => planFdtd(sceneOf(given), resources);
/** Cells times steps, without the mirror planes. */
function workOf(given) {
  const { meshed, estimate } = planOf(given);
  return meshed.mesh.cells * estimate.steps;
}
/** In millimetres. */
const smallestCells = (given) => planOf(given).meshed.mesh.axes.map(({ smallestCell }) => 1e3 * smallestCell);
const checked = (given) => assessDesign(given, ['fdtd'], resources).plans[0].diagnostics;

const stepped = (height) =>
  polygon('strip', [
    [0, -1],
    [20, -1],
    [20, 1 + height],
    [10, 1 + height],
    [10, 1],
    [0, 1],
  ]);
const pad = made('disc', 'pad', { center: [5, 4, 1.5], radius: 0.3 });

describe('detail that carries no field', () => {
  const comb = [0, 1, 2].map((i) => box(`tooth${i}`, [8, 13 + 0.2 * i, 1.5], [12, 13.1 + 0.2 * i, 1.5]));
  test.each([
    ['a step of 5 µm', [stepped(0.005)]],
    ['a step of 60 µm', [stepped(0.06)]],
    ['a pad on a via', [strip, pad, cylinder('via', [5, 4, 0], [5, 4, 1.5], 0.1)]],
    ['a sliver just beside the strip', [strip, box('sliver', [3, 1.001, 1.5], [17, 1.003, 1.5])]],
    ['a copy of the strip a micron above it', [strip, box('copy', [0, -1, 1.501], [20, 1, 1.501])]],
    ['fine traces far from the line', [strip, ...comb]],
  ])('%s costs little, is not refused, and is on the record', (_, metal) => {
    expect(workOf(line(metal)) / workOf(line([strip]))).toBeLessThan(1.5);
    const diagnostics = checked(line(metal));
    expect(diagnostics.length).toBeGreaterThan(0);
    for (const each of diagnostics) expect(each).toMatchObject({ isSimplification: true, places: expect.any(Array) });
  });

  test('a button that all but touches a case is joined to it', () => {
    const phone = (gap) =>
      lit([combined('union', 'phone', box('a', [0, 0, 0], [76 - gap, 160, 10]), box('b', [76, 30, 4], [77, 50, 6]))]);
    expect(workOf(phone(0.002)) / workOf(phone(0))).toBeLessThan(1.5);
    expect(checked(phone(0.002)).filter(({ severity }) => severity !== 'info')).toEqual([]);
  });

  test('an imported block with jitter gets the mesh of a drawn one', () => {
    const [min, max] = [
      [0, 0, 0],
      [76, 160, 10],
    ];
    const { positions, indices } = plainTriangles({ type: 'box', min, max });
    const stl = binaryStl({ positions: positions.map((x, i) => x + 0.01 * Math.sin(7 * i)), indices }, 'block');
    const rough = lit([made('mesh', 'block', { file: 'block.stl' })], { files: { 'block.stl': toBase64(stl) } });
    expect(planOf(rough).meshed.mesh.shape).toEqual(planOf(lit([box('block', min, max)])).meshed.mesh.shape);
  });
});

describe('detail that carries the field', () => {
  const halves = (gap) => [box('left', [0, -1, 1.5], [10, 1, 1.5]), box('right', [10 + gap, -1, 1.5], [20, 1, 1.5])];

  test('a gap in the line gets its cells, and one cell however coarse the floor', () => {
    expect(smallestCells(line(halves(0.03)))[0]).toBeLessThan(0.011);
    expect(smallestCells(line(halves(0.03), { mesh: { minCell: 0.4 } }))[0]).toBeCloseTo(0.03, 3);
  });

  test('a neck in the line, and a narrow line coupled to it, keep their lines', () => {
    const neck = box('neck', [10, -0.05, 1.5], [10.6, 0.05, 1.5]);
    expect(smallestCells(line([...halves(0.6), neck]))[1]).toBeLessThan(0.101);
    expect(smallestCells(line([strip, box('coupled', [6, 1.15, 1.5], [11, 1.6, 1.5])]))[1]).toBeLessThan(0.06);
  });

  test('a small hole in a shield is resolved where the field behind it is watched', () => {
    const shield = combined(
      'subtract',
      'shield',
      box('a', [-80, -80, 0], [80, 80, 0]),
      cylinder('b', [9, 9, -1], [9, 9, 1], 2),
    );
    const outputs = [{ type: 'probe', name: 'behind', position: [0, 0, -20] }];
    expect(smallestCells(lit([shield], { outputs }))[0]).toBeLessThan(1);
    expect(smallestCells(lit([shield]))[0]).toBeGreaterThan(4);
  });

  test('the core of a coax that is carved from a block is no sliver of the block', () => {
    const rod = (name, radius, material) => cylinder(name, [0, 0, -200], [0, 0, 200], radius, material);
    const { floor, metalwork } = planOf(lit([rod('outer', 30), rod('filling', 25, 'ptfe'), rod('core', 5)])).meshed;
    expect(floor.isNegligible(metalwork.parts[2])).toBe(false);
  });

  test('a mesh that shorts the line to a grounded post is refined there', () => {
    const post = box('post', [20.03, 1.04, 0], [22, 3, 1.5]);
    const given = line([strip, post], { frequencies: [1e9], mesh: { accuracy: 'draft' } });
    const refined = expect.objectContaining({
      message: expect.stringMatching(/refined at 1 place, to cells of 0.05 mm/),
    });
    for (const diagnostics of [checked(given), previewDesign(given, 'fdtd').diagnostics])
      expect(diagnostics).toContainEqual(refined);
  });
});

describe("the user's sizes", () => {
  const narrow = [strip, box('coupled', [2, 1.5, 1.5], [18, 2, 1.5])];

  test('a smallest cell holds, and shrinks with the accuracy', () => {
    const least = (accuracy) => Math.min(...smallestCells(line(narrow, { mesh: { minCell: 0.24, accuracy } })));
    expect(least('normal')).toBeGreaterThanOrEqual(0.24);
    expect(least('fine')).toBeGreaterThanOrEqual(0.24 / 1.6);
    expect(least('fine')).toBeLessThan(0.2);
  });

  test("an object's smallest cell brings in its own detail alone", () => {
    const [x] = smallestCells(line([stepped(0.005), { ...pad, mesh: { minCell: 0.05 } }]));
    expect(x).toBeCloseTo(0.1, 1);
    expect(smallestCells(line([{ ...stepped(0.06), mesh: { minCell: 0.02 } }, pad]))[1]).toBeLessThan(0.07);
  });

  test('cells per wavelength hold for the design, or within one object', () => {
    const block = box('block', [0, 0, 0], [300, 300, 300], 'ptfe');
    const plain = smallestCells(lit([block]))[0];
    const mesh = { cellsPerWavelength: 44 };
    for (const given of [lit([block], { mesh }), lit([{ ...block, mesh }])])
      expect(smallestCells(given)[0] / plain).toBeCloseTo(0.5, 1);
  });
});

test('a costly mesh names its place', () => {
  const halves = [box('left', [0, -1, 1.5], [10, 1, 1.5]), box('right', [10.001, -1, 1.5], [20, 1, 1.5])];
  const [{ message, places }] = planOf(line(halves)).diagnostics;
  expect(message).toMatch(/set by objects\[3\] \('right'\) near \(10 mm, 0 mm, 1.5 mm\)\. They make the time step/);
  expect(places).toMatchObject([{ min: [0.01, -0.001, 0.0015].map((at) => expect.closeTo(at, 7)) }]);
});

test.each(['fdtd', 'mom'])('%s asks about the unit of an absurd size', (solver) => {
  const given = parseDesign({ ...lit([box('phone', [0, 0, 0], [76, 160, 10])]), unit: 'm' });
  const { diagnostics } = assessDesign(given, [solver], resources).plans[0];
  expect(diagnostics.at(-1)).toMatchObject({ path: 'unit', message: expect.stringMatching(/530 wavelengths/) });
});
