import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cornersOfTriangle } from '../../../../geometry/triangles.ts';
import { toBase64 } from '../../../../model/readers/base64.ts';
import { sceneOf } from '../../../../model/resolve/resolve.ts';
import { plainTriangles } from '../../../../model/shapes/plain-triangles.ts';
import { meshSurfaces } from '../mesh-surfaces.ts';
import { areaOf, box, leaksOf, meshing, trianglesOf, volumeOf, wire } from '../meshes.fixture.ts';

const draft = { mesh: { accuracy: 'draft' } };
const errorOf = (got, wanted) => Math.abs(got / wanted - 1);
const recordOf = ({ diagnostics }) => diagnostics.filter(({ isSimplification }) => isSimplification);
const polygon = (name, points) => ({
  type: 'polygon',
  name,
  material: 'pec',
  points: points.map(([x, y]) => [x, y, 0]),
});
const brick = (min, max) => ({ type: 'box', min, max });

/** One file of several shapes. Those that share an edge become one shell, which may then cross itself. */
function imported(forms, others = [], keys = {}) {
  const obj = forms
    .map(plainTriangles)
    .flatMap((mesh) => Array.from({ length: mesh.indices.length / 3 }, (_, i) => cornersOfTriangle(mesh, i)))
    .map((corners) => `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f -3 -2 -1\n`)
    .join('');
  const part = { type: 'mesh', name: 'part', material: 'pec', file: 'part.obj' };
  return meshing([part, ...others], { files: { 'part.obj': toBase64(Buffer.from(obj)) }, ...draft, ...keys });
}

describe('imports', () => {
  const block = brick([0, 0, 0], [100, 60, 20]);
  const wedge = {
    type: 'extrude',
    points: [
      [0, 0, 0],
      [60, 0, 10],
      [30, 0, 40],
    ],
    along: [0, 60, 0],
  };
  const studs = [20, 50, 80].map((x) => brick([x, 30, 19], [x + 1, 31, 20.8]));

  test('small studs cost few triangles, unless the smallest cell keeps them', () => {
    const topOf = ({ mesh }) => Math.max(...trianglesOf(mesh).flatMap(({ corners }) => corners.map(([, , z]) => z)));
    const [plain, studded] = [imported([block]), imported([block, ...studs])];
    expect(studded.mesh.partOf.length).toBeLessThan(2 * plain.mesh.partOf.length);
    expect(errorOf(volumeOf(studded.mesh, 'pec'), 120_000)).toBeLessThan(0.005);
    expect(recordOf(plain)).toEqual([]);
    expect(topOf(imported([block, ...studs], [], { mesh: { minCell: 0.1 } }))).toBeCloseTo(0.0208, 4);
  });

  test('a shell that crosses itself is sampled, and keeps its port, its wire and a narrow gap', () => {
    const made = imported(
      [block, wedge],
      [box('lid', [70, 0, 20.5], [100, 60, 30]), wire('whip', [50, 0, 5], [50, -40, 5])],
      {
        ports: [{ type: 'lumped', name: 'feed', min: [100, 25, 20], max: [100, 35, 20.5], direction: '+z' }],
      },
    );
    const { mesh } = made;
    expect(recordOf(made).filter(({ message }) => /grid/.test(message))).toMatchObject([
      { severity: 'info', path: 'objects', places: [{}, {}] },
    ]);
    expect(leaksOf(mesh)).toEqual([]);
    // The wedge stands 20 mm out of the block, on a base of 35 mm.
    expect(errorOf(volumeOf(mesh, 'pec'), 120_000 + 60 * 350 + 30 * 60 * 9.5)).toBeLessThan(0.01);
    expect(areaOf(mesh, ({ item }) => item.name === 'feed')).toBeCloseTo(5, 3);
    expect(mesh.attachments).toHaveLength(1);
  });

  test('the grid warns where it distorts a narrow strip that a port drives', () => {
    const strip = polygon('strip', [
      [102, 29],
      [102, 31],
      [106, 31],
      [160, 71],
      [160.6, 70.2],
      [106, 29],
    ]);
    const { diagnostics } = imported([block, wedge], [strip], {
      ports: [{ type: 'lumped', name: 'feed', min: [100, 29, 0], max: [102, 31, 0], direction: '+x' }],
    });
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ severity: 'warning', message: expect.stringMatching(/driven metal/) }),
    );
  });
});

describe('misses by microns', () => {
  test('a step in an outline costs nothing, and is recorded', () => {
    const [clean, stepped] = [0, 0.005].map((step) =>
      meshing([
        polygon('strip', [
          [0, 0],
          [100, 0],
          [100, 10],
          [43, 10],
          [42.999, 10 + step],
          [0, 10 + step],
        ]),
      ]),
    );
    expect(stepped.mesh.partOf.length).toBeLessThan(1.2 * clean.mesh.partOf.length);
    expect(stepped.diagnostics).toMatchObject([
      { isSimplification: true, places: [{ min: [expect.closeTo(0.043, 5), 0.01, 0] }] },
    ]);
  });

  test('wide faces are joined across them, and the ends of strips are not', () => {
    const blocks = meshing([box('a', [0, 0, 0], [50, 50, 20]), box('b', [0, 0, 20.002], [50, 50, 40])], draft);
    expect(areaOf(blocks.mesh)).toBeCloseTo(2 * 2500 + 200 * 40, 3);
    const strips = meshing([box('a', [0, 0, 0], [50, 5, 0]), box('b', [50.002, 0, 0], [100, 5, 0])], draft);
    expect(areaOf(strips.mesh)).toBeCloseTo(5 * 99.998, 6);
  });
});

test('overlapping strokes with round ends are united in their plane', () => {
  const bend = [0, 1, 2, 3, 4, 5, 6].map((i) => [
    4 + 0.6 * Math.sin((Math.PI * i) / 6),
    -0.6 * Math.cos((Math.PI * i) / 6),
  ]);
  const path = [[0, -0.6], ...bend, [0, 0.6]];
  const strokes = path.slice(1).map((to, i) => {
    const heading = Math.atan2(to[1] - path[i][1], to[0] - path[i][0]);
    const cap = ([x, y], from) =>
      Array.from({ length: 9 }, (_, k) => heading + Math.PI * (from + k / 8)).map((angle) => [
        x + 0.25 * Math.cos(angle),
        y + 0.25 * Math.sin(angle),
      ]);
    return polygon(`stroke${i}`, [...cap(to, -0.5), ...cap(path[i], 0.5)]);
  });
  const { mesh, diagnostics } = meshing([box('ground', [-10, -30, 0], [10, -5, 0]), ...strokes], {
    frequencies: [3e9],
  });
  expect(diagnostics.filter(({ message, severity }) => severity !== 'info' || /grid/.test(message))).toEqual([]);
  expect(mesh.positions.filter((value, i) => i % 3 === 2 && Math.abs(value) > 1e-12)).toHaveLength(0);
  // Its length by its width, and the two caps.
  const area = (8 + 7.2 * Math.sin(Math.PI / 12)) * 0.5 + Math.PI * 0.25 ** 2;
  expect(errorOf(areaOf(mesh) - 500, area)).toBeLessThan(0.03);
});

test("an object's cells per wavelength scale its triangles alone", () => {
  const cubes = [
    box('a', [0, 0, 0], [40, 40, 40]),
    { ...box('b', [90, 0, 0], [130, 40, 40]), mesh: { cellsPerWavelength: 44 } },
  ];
  const counts = Object.groupBy(trianglesOf(meshing(cubes, draft).mesh), ({ item }) => item.name);
  expect(counts.b.length / counts.a.length).toBeGreaterThan(2.5);
});

test("a curved sheet of flat panels keeps its seams, as their edges' bends are no steps", () => {
  const dish = JSON.parse(
    readFileSync(new URL('../../../../../resources/examples/dish-reflector.json', import.meta.url), 'utf8'),
  );
  expect(meshSurfaces(sceneOf(dish)).diagnostics).toEqual([]);
});
