import { describe, expect, test } from 'vitest';
import { boundsOfPositions, joinedTriangles, vertexOf } from '../../../geometry/triangles.ts';
import { assessDesign } from '../../../methods/solve.ts';
import { runScript } from '../../../script/run.ts';
import { sceneOf } from '../../resolve/resolve.ts';
import { made, measure, solidOf } from '../../shapes/objects.fixture.ts';
import { readyTriangles } from '../../shapes/tessellate.ts';
import { withFiles } from './embed.ts';
import { importMeshFile, importMeshFiles } from './import.ts';
import { partTree } from './part-tree.ts';
import { stepAssembly, stepTetrahedron } from './step.fixture.ts';
import { binaryStl } from './stl.ts';

const encoded = (text) => new TextEncoder().encode(text);
const cubeOf = (low, high) =>
  readyTriangles(solidOf(made('box', 'a', { min: [low, low, low], max: [high, high, high] })));
const reversed = (mesh) => ({ ...mesh, indices: mesh.indices.toReversed() });
const facetsOf = (mesh) => Object.values(Object.groupBy([...mesh.indices], (_, i) => Math.floor(i / 3)));
const objOf = (mesh, from = 0, to = Infinity) =>
  facetsOf(mesh)
    .slice(from, to)
    .map((corners) => `${corners.map((i) => `v ${vertexOf(mesh, i).join(' ')}\n`).join('')}f -3 -2 -1\n`)
    .join('');
const solidText = (name, mesh) =>
  `solid ${name}\n${objOf(mesh).replace(/^v/gm, 'vertex').replace(/^f.*/gm, 'endloop')}endsolid\n`;
const lit = { format: 1, frequencies: [1e8], planeWave: { direction: [1, 0, 0], polarization: [0, 0, 1] } };

function designOf({ fileName: file, parts, bytes, unit }) {
  const objects = [partTree({ type: 'mesh', name: 'all', material: 'pec', file, unit }, parts)];
  return withFiles({ ...lit, objects }, { [file]: bytes });
}

async function volumesIn(name, bytes) {
  const imported = await importMeshFile(name, bytes);
  const { objects } = sceneOf(designOf(imported));
  return objects.map((object, i) => [imported.parts[i], Number(measure(object).volume.toFixed(6))]);
}

test('the shells of an STL are its parts, and a cavity belongs to its body', async () => {
  const mesh = joinedTriangles([reversed(cubeOf(1, 4)), cubeOf(0, 5), cubeOf(2, 3), reversed(cubeOf(6, 8))]);
  for (const each of [mesh, reversed(mesh)]) {
    const volumes = (await volumesIn('a.stl', binaryStl(each, ''))).map(([, volume]) => volume);
    expect(volumes.sort((a, b) => a - b)).toEqual([1, 8, 125 - 27]);
  }
});

test('so are its named solids, though they touch or share a name', async () => {
  const text = [
    solidText('case', cubeOf(0, 3)),
    solidText('hollow', reversed(cubeOf(1, 2))),
    solidText('M3/8 screw', cubeOf(3, 4)),
    solidText('M3/8 screw', cubeOf(4, 6)),
  ];
  expect(await volumesIn('a.stl', encoded(text.join('')))).toEqual([
    ['case', 26],
    ['M3 8 screw', 1],
    ['M3 8 screw 2', 8],
  ]);
});

test("an OBJ's groups are parts, unless they are patches of one solid", async () => {
  const [a, b, c] = [cubeOf(0, 1), cubeOf(2, 4), cubeOf(5, 8)];
  const text = `o radio\ng knob\n${objOf(a, 0, 5)}g case\n${objOf(b)}g knob\n${objOf(a, 5)}o stand\ng top\n${objOf(c, 0, 6)}g sides\n${objOf(c, 6)}`;
  expect(await volumesIn('a.obj', encoded(text))).toEqual([
    ['radio/knob', 1],
    ['radio/case', 8],
    ['stand', 27],
  ]);
});

describe('a STEP assembly', () => {
  const paths = ['arm/tüp', 'arm/tüp 2', 'arm 2/tüp', 'arm 2/tüp 2'];
  const lowestCorners = [
    [0, 0, 0],
    [25.4, 0, 0],
    [-10, 50.8, 0],
    [-10, 76.2, 0],
  ];
  const [rig, tip] = [
    { name: 'rig.step', bytes: encoded(stepAssembly('C:\\\\parts\\\\TIP.stp')) },
    { name: 'tip.stp', bytes: encoded(stepTetrahedron) },
  ];

  test.each([
    ['one file', [{ name: 'rig.step', bytes: encoded(stepAssembly()) }]],
    ['several files', [tip, rig]],
  ])('in %s is a tree of parts, each in its place', async (_, files) => {
    const imported = await importMeshFiles(files);
    expect([imported.parts, imported.diagnostics]).toEqual([paths, []]);
    const { objects } = sceneOf(designOf(imported));
    expect(objects.map(({ name }) => name)).toEqual(['tüp', 'tüp 2', 'tüp 3', 'tüp 4']);
    expect(objects.map(({ positions }) => boundsOfPositions(positions).min)).toEqual(
      lowestCorners.map((corner) => corner.map((mm) => expect.closeTo(mm / 1000, 8))),
    );
  });

  test('names the files that it lacks', () =>
    expect(importMeshFiles([rig])).rejects.toThrow(/missing from the model: 'TIP.stp'. Put them beside it/));

  test('is read for a limited time, and can be stopped', async () => {
    await expect(importMeshFile(tip.name, tip.bytes, { seconds: 0.01 })).rejects.toThrow(/stopped after 0.01 s/);
    const stopper = new AbortController();
    const reading = importMeshFile(tip.name, tip.bytes, { signal: stopper.signal });
    stopper.abort(new Error('Enough'));
    await expect(reading).rejects.toThrow('Enough');
  });
});

test('a script gives parts their materials and leaves one out, which a run mentions', async () => {
  const start = withFiles(lit, {
    'a.stl': encoded(['a', 'b', 'c'].map((name, i) => solidText(name, cubeOf(i, i + 0.5))).join('')),
  });
  const script = `add.parts({ file: 'a.stl', name: 'all' });
    find.mesh('b').material = 'ptfe';
    find.mesh('c').leftOut = true;`;
  const design = await runScript(script, await runScript(script, start));
  expect(sceneOf(design).objects.map(({ name, material }) => `${name} ${material.name}`)).toEqual(['a pec', 'b ptfe']);
  expect(assessDesign(design, []).diagnostics).toMatchObject([
    { severity: 'info', message: expect.stringMatching(/^Left out.*'c'/) },
  ]);
  const misspelt = { ...start, objects: [made('mesh', 'x', { file: 'a.stl', part: 'd' })] };
  expect(() => sceneOf(misspelt)).toThrow("no part 'd'. Choose from a, b, c.");
});

test('what is left out of a Boolean is not there, and a port on it is refused', () => {
  const box = (name, leftOut) => made('box', name, { min: [0, 0, 0], max: [1, 1, 1], leftOut });
  const cut = (...children) => sceneOf({ ...lit, objects: [made('subtract', 'cut', { children })] }).objects;
  expect([cut(box('a'), box('b', true))[0].children.length, cut(box('a', true), box('b'))]).toEqual([1, []]);
  const wire = made('loop', 'ring', { center: [0, 0, 0], radius: 1, wireRadius: 0.01 });
  const objects = [{ type: 'group', name: 'spare', leftOut: true, children: [wire] }];
  const ports = [{ type: 'wire', name: 'feed', wire: 'ring', at: 0 }];
  expect(() => sceneOf({ ...lit, objects, ports })).toThrow("'feed' is placed on 'ring', which is left out.");
});
