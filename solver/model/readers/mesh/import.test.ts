import { expect, test } from 'vitest';
import { boundsOfPositions, cornersOfTriangle, joinedTriangles } from '../../../geometry/triangles.ts';
import { sceneOf } from '../../resolve/resolve.ts';
import { made, measure, objectsOf, solidOf } from '../../shapes/objects.fixture.ts';
import { readyTriangles } from '../../shapes/tessellate.ts';
import { missingFiles, withFiles } from './embed.ts';
import { embeddableFiles, importMeshFile } from './import.ts';
import { stepTetrahedron } from './step.fixture.ts';
import { binaryStl } from './stl.ts';
import { writeStl } from './write-stl.ts';

const encoded = (text) => new TextEncoder().encode(text);
const cubeOf = (low, high) =>
  readyTriangles(solidOf(made('box', 'a', { min: [low, low, low], max: [high, high, high] })));
const cube = cubeOf(0, 1.6);
const ball = readyTriangles(solidOf(made('sphere', 'a', { center: [0, 0, 0], radius: 1 })));
const reversed = (mesh) => ({ ...mesh, indices: mesh.indices.toReversed() });
const facetsOf = (mesh) => Array.from({ length: mesh.indices.length / 3 }, (_, i) => cornersOfTriangle(mesh, i));
const ascii = (facets) =>
  `solid a\n${facets.map((corners) => `facet normal 0 0 0\nouter loop\n${corners.map((c) => `vertex ${c.join(' ')}\n`).join('')}endloop\nendfacet\n`).join('')}endsolid a\n`;
const read = (facets) => importMeshFile('a.stl', encoded(ascii(facets)));
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');

const obj = `# a cube of quadrilaterals
${[0, 1.6].flatMap((z) => [`v 0 0 ${z}`, `v 1.6 0 ${z}`, `v 1.6 1.6 ${z}`, `v 0 1.6 ${z}`]).join('\n')}
f 4/1/1 3/1/1 2/1/1 1/1/1
f -4 -3 \\
 -2 -1
f 1//1 2//1 6//1 5//1
f 2 3 7 6
f 3 4 8 7
f 4 1 5 8
`;

test.each([
  ['binary STL that calls itself solid', 'a.stl', binaryStl(cube, 'solid a')],
  ['padded binary STL', 'a.STL', Uint8Array.from([...binaryStl(cube, ''), 13, 10])],
  ['ASCII STL', 'a.stl', encoded(ascii(facetsOf(cube)))],
  [
    'STL in capitals, UTF-16 and decimal commas',
    'a.stl',
    Buffer.from(
      `\uFEFF${ascii(facetsOf(cube)).toUpperCase().replaceAll('.', ',').replaceAll('\n', '\r\n')}`,
      'utf16le',
    ),
  ],
  ['OBJ', 'a.obj', encoded(obj)],
])('reads %s', async (_, name, bytes) => {
  const { triangles, unit, diagnostics } = await importMeshFile(name, bytes);
  expect([triangles.positions.length / 3, triangles.closedCount, unit, diagnostics]).toEqual([8, 12, undefined, []]);
  expect(measure(triangles).volume).toBeCloseTo(1.6 ** 3, 12);
});

test('mends cracks, repeats and triangles that face the wrong way', async () => {
  const facets = facetsOf(cube).map((corners, i) => (i === 3 ? corners.toReversed() : corners));
  facets[5] = facets[5].map(([x, y, z]) => [x + 1e-6, y, z]);
  const result = await read([...facets, facets[0]]);
  expect(result.triangles.closedCount).toBe(12);
  expect(measure(result.triangles).volume).toBeCloseTo(1.6 ** 3, 4);
  expect(messagesOf(result)).toMatch(/Dropped 1 .*\nTurned over 1 triangle /);
});

test('closes the seam where a vertex lies on a side, without remark', async () => {
  const [[a, b, c], ...rest] = facetsOf(cube);
  const middle = a.map((x, i) => (x + b[i]) / 2);
  const result = await read([[a, middle, c], [middle, b, c], ...rest]);
  expect([3 * result.triangles.closedCount, result.diagnostics]).toEqual([result.triangles.indices.length, []]);
});

test('tells a cavity from a body that is inside out', async () => {
  const bodies = joinedTriangles([cubeOf(0, 3), reversed(cubeOf(1, 2)), reversed(cubeOf(5, 7))]);
  for (const mesh of [bodies, reversed(bodies)])
    expect(measure((await read(facetsOf(mesh))).triangles).volume).toBeCloseTo(27 - 1 + 8, 9);
});

test('fills a small hole unless it is meant, and says where a large one is', async () => {
  const holed = facetsOf(ball).toSpliced(2000, 2);
  const filled = await read(holed);
  expect(filled.triangles.closedCount).toBe(ball.indices.length / 3);
  expect(messagesOf(filled)).toMatch(/Filled 1 small hole, at \(/);
  const { files } = withFiles({ format: 1 }, { 'a.stl': filled.bytes });
  expect(objectsOf([made('mesh', 'a', { file: 'a.stl', keepHoles: true })], { files })[0].closedCount).toBe(0);
  const lidless = await read(facetsOf(cube).filter((corners) => corners.some(([, , z]) => z === 0)));
  expect(lidless.triangles.closedCount).toBe(0);
  expect(messagesOf(lidless)).toContain('open around (0.8, 0.8, 1.6)');
});

test.each([
  ['a.stl', binaryStl(cube, '').subarray(0, 500), /should have 684 bytes, but it has 500/],
  ['a.stl', encoded(ascii(facetsOf(cube)).slice(0, -11)), /cut short/],
  ['a.stl', encoded(ascii(facetsOf(cube)).replace('vertex 0', 'vertex nan')), /line \d+: 'nan' is not a number/],
  ['a.obj', encoded(`${obj}f 1 2 9\n`), /line 17: .*not among the file's 8/],
  ['a.obj', encoded(''), /no triangles/],
  ['a.step', encoded(stepTetrahedron.slice(0, 900)), /cut short/],
])('refuses a broken %s: %#', (name, bytes, message) => expect(importMeshFile(name, bytes)).rejects.toThrow(message));

test('a STEP file keeps its size, whatever the units', async () => {
  const bytes = encoded(stepTetrahedron);
  const { triangles, unit } = await importMeshFile('a.step', bytes);
  expect([unit, triangles.closedCount, measure(triangles).volume]).toEqual(['mm', 4, expect.closeTo(1000 / 6, 9)]);
  const design = { format: 1, unit: 'in', frequencies: [1e9], objects: [made('mesh', 'a', { file: 'a.step' })] };
  expect(missingFiles(design)).toEqual(['a.step']);
  const whole = withFiles(design, await embeddableFiles(design, { 'a.step': bytes }));
  expect(missingFiles(whole)).toEqual([]);
  expect(boundsOfPositions(sceneOf(whole).objects[0].positions).max[0]).toBeCloseTo(0.01, 8);
});

test('what is written is read back, with its unit', async () => {
  const objects = [
    made('box', 'a', { min: [0, 0, 0], max: [1, 2, 3] }),
    made('wire', 'b', {
      points: [
        [5, 0, 0],
        [5, 0, 4],
      ],
      radius: 0.5,
    }),
  ];
  const { triangles, unit, diagnostics } = await importMeshFile(
    'a.stl',
    await writeStl(sceneOf({ format: 1, unit: 'cm', frequencies: [1e9], objects })),
  );
  // A regular dodecagon has the area 3r².
  expect([unit, diagnostics, measure(triangles).volume]).toEqual(['cm', [], expect.closeTo(6 + 3, 4)]);
});
