import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cornersOfTriangle, vertexOf } from '../../../geometry/triangles.ts';
import { distance } from '../../../geometry/vector.ts';
import { toBase64 } from '../../../model/readers/base64.ts';
import { plainTriangles } from '../../../model/shapes/plain-triangles.ts';
import { areaOf, ball, box, edgesOf, leaksOf, meshing, meshOf, trianglesOf, volumeOf, wire } from './meshes.fixture.ts';
import { previewTriangles } from './preview.ts';
import { exterior, insideMetal } from './types.ts';

const { PI } = Math;
const draft = { mesh: { accuracy: 'draft' } };
const pec = (type, fields) => ({ type, name: type, material: 'pec', ...fields });
const errorOf = (got, wanted) => Math.abs(got / wanted - 1);
const ballVolume = (radius) => (4 / 3) * PI * radius ** 3;
const edgeLengths = (triangles) => triangles.map(({ corners }) => 1000 * distance(corners[0], corners[1]));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe('single bodies', () => {
  const rod = pec('cylinder', { from: [0, 0, 0], to: [100, 50, 100], radius: 10 });
  test.each([
    ['sphere', ball('ball', [5, 6, 7], 40), ballVolume(40), 0.001],
    ['ellipsoid', pec('ellipsoid', { center: [0, 0, 0], radii: [60, 30, 20] }), (4 / 3) * PI * 36000, 0.003],
    ['long rod', rod, PI * 10 ** 2 * 150, 0.005],
    ['cone', pec('cone', { from: [0, 0, 0], to: [0, 0, 90], radius: 40 }), PI * 40 ** 2 * 30, 0.005],
    ['box', box('box', [0, 0, 0], [100, 50, 20]), 1e5, 1e-12],
  ])('the %s is closed, well shaped and keeps its volume', (_, object, volume, tolerance) => {
    const mesh = meshOf([object]);
    expect(leaksOf(mesh)).toEqual([]);
    expect(mesh.parts).toMatchObject([{ front: exterior, back: insideMetal }]);
    expect(errorOf(volumeOf(mesh, 'pec'), volume)).toBeLessThan(tolerance);
    expect(mesh.quality.leastAngle).toBeGreaterThan(20);
  });

  test('a ring keeps its area', () => {
    const mesh = meshOf([pec('disc', { center: [0, 0, 0], radius: 60, innerRadius: 20 })]);
    expect(errorOf(areaOf(mesh), PI * (60 ** 2 - 20 ** 2))).toBeLessThan(0.003);
  });

  test('an import of slivers is remeshed', () => {
    const can = plainTriangles({ type: 'cylinder', from: [0, 0, 0], to: [0, 0, 200], radius: 30 });
    const obj = Array.from({ length: can.indices.length / 3 }, (_, i) => cornersOfTriangle(can, i))
      .map((corners) => `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f -3 -2 -1\n`)
      .join('');
    const mesh = meshOf([pec('mesh', { file: 'can.obj' })], { files: { 'can.obj': toBase64(Buffer.from(obj)) } });
    expect(mesh.quality.leastAngle).toBeGreaterThan(20);
    expect(errorOf(volumeOf(mesh, 'pec'), 32 * Math.sin(PI / 32) * 30 ** 2 * 200)).toBeLessThan(0.002);
  });

  test('edges follow the wavelength on the slower side, and the accuracy', () => {
    const edgeOf = (material, accuracy) =>
      mean(edgeLengths(trianglesOf(meshOf([ball('ball', [0, 0, 0], 120, material)], { mesh: { accuracy } }))));
    for (const [material, accuracy, wanted] of [
      ['pec', 'draft', 300 / 6],
      ['pec', 'normal', 300 / 10],
      ['glass', 'draft', 150 / 5],
    ])
      expect(errorOf(edgeOf(material, accuracy), wanted)).toBeLessThan(0.2);
  });
});

describe('several bodies', () => {
  test('nested spheres part their regions, and a thin wall stays whole', () => {
    const mesh = meshOf(
      [ball('a', [0, 0, 0], 50, 'glass'), ball('b', [0, 0, 0], 48, 'vacuum'), ball('c', [0, 0, 0], 20)],
      draft,
    );
    expect(mesh.regions.map(({ material }) => material.name)).toEqual(['vacuum', 'glass']);
    expect(errorOf(volumeOf(mesh, 'glass'), ballVolume(50) - ballVolume(48))).toBeLessThan(0.02);
    expect(errorOf(volumeOf(mesh, 'pec'), ballVolume(20))).toBeLessThan(0.002);
  });

  test('metal on a dielectric takes the place of its face', () => {
    const mesh = meshOf([box('patch', [10, 10, 10], [40, 30, 10]), box('slab', [0, 0, 0], [50, 50, 10], 'glass')]);
    expect(mesh.parts.find(({ metal }) => metal)).toMatchObject({ item: { name: 'patch' }, front: exterior, back: 1 });
    expect([areaOf(mesh), areaOf(mesh, ({ metal }) => metal)]).toEqual([7000, 600].map((a) => expect.closeTo(a, 6)));
    expect(leaksOf(mesh)).toEqual([]);
  });

  test('a curved plate lies on a cylinder without a gap', () => {
    const can = { ...pec('cylinder', { from: [0, 0, -30], to: [0, 0, 30], radius: 40 }), material: 'glass' };
    const points = [
      [40, 0, -20],
      [44, 0, -20],
      [44, 0, 20],
      [40, 0, 20],
    ];
    const transforms = [{ type: 'rotate', axis: [0, 0, 1], angle: 11 }];
    const mesh = meshOf([can, pec('revolve', { points, axis: [0, 0, 1], angle: 70, transforms })], draft);
    const bonded = areaOf(mesh, ({ front, back }) => front === 1 && back === insideMetal);
    expect(errorOf(bonded, (70 / 180) * PI * 40 * 40)).toBeLessThan(0.01);
    expect(mesh.quality.leastAngle).toBeGreaterThan(10);
  });

  test('crossing sheets share their edges, and a slot is cut through', () => {
    const slotted = pec('subtract', {
      children: [box('plate', [-40, -40, 0], [40, 40, 0]), box('slot', [10, -5, 0], [30, 5, 9])],
    });
    const mesh = meshOf([slotted, box('fin', [0, -20, -20], [0, 20, 20])]);
    const fourfold = [...edgesOf(mesh)].filter(([, sharing]) => sharing.length === 4).map(([key]) => key.split(' '));
    const length = fourfold.reduce((sum, ends) => sum + distance(...ends.map((end) => vertexOf(mesh, end))), 0);
    expect([length, areaOf(mesh)]).toEqual([0.04, 6400 - 200 + 1600].map((value) => expect.closeTo(value, 6)));
  });

  test('what lies on or under the ground is left out', () => {
    const mesh = meshOf([ball('dome', [0, 0, 0], 40), box('hut', [50, 0, 0], [80, 30, 30])], {
      ground: { type: 'perfect' },
    });
    const rims = Array.from({ length: mesh.groundEdges.length / 2 }, (_, i) =>
      mesh.groundEdges.subarray(2 * i, 2 * i + 2).join(' '),
    );
    expect(leaksOf(mesh).sort()).toEqual(rims.sort());
    expect(errorOf(volumeOf(mesh, 'pec'), ballVolume(40) / 2 + 27000)).toBeLessThan(0.001);
    expect(areaOf(mesh, ({ item }) => item.name === 'hut')).toBeCloseTo(4500, 6);
  });

  test('boxes in any overlap, turned any way, keep the volumes that their order gives them', async () => {
    const span = fc.tuple(fc.integer({ min: 0, max: 2 }), fc.integer({ min: 1, max: 2 }));
    const brick = fc.record({
      spans: fc.tuple(span, span, span),
      material: fc.constantFrom('pec', 'glass', 'foam', 'vacuum'),
    });
    const property = fc.property(fc.array(brick, { minLength: 2, maxLength: 4 }), fc.nat(90), (given, angle) => {
      const bricks = [
        {
          spans: [
            [0, 5],
            [0, 1],
            [0, 1],
          ],
          material: 'pec',
        },
        ...given,
      ];
      const children = bricks.map(({ spans, material }, i) =>
        box(
          `brick${i}`,
          spans.map(([from]) => 10 * from),
          spans.map(([from, size]) => 10 * (from + size)),
          material,
        ),
      );
      const transforms = [{ type: 'rotate', axis: [1, 2, 3], angle }];
      const mesh = meshOf([{ type: 'group', name: 'wall', children, transforms }], draft);
      const cells = Array.from({ length: 125 }, (_, i) => [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)]).map(
        (cell) =>
          bricks.findLast(({ spans }) => spans.every(([from, size], a) => cell[a] >= from && cell[a] < from + size)),
      );
      expect(leaksOf(mesh)).toEqual([]);
      expect(mesh.quality.leastAngle).toBeGreaterThan(15);
      for (const material of ['pec', 'glass', 'foam'])
        expect(volumeOf(mesh, material)).toBeCloseTo(
          1000 * cells.filter((cell) => cell?.material === material).length,
          3,
        );
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('a Boolean of two spheres has the volume that their lens gives it', async () => {
    const offset = fc.tuple(fc.integer({ min: 15, max: 35 }), fc.nat(25), fc.nat(25));
    const property = fc.property(offset, fc.constantFrom('union', 'subtract', 'intersect'), (centre, type) => {
      const d = Math.hypot(...centre);
      const lens = (PI * (4 * 40 + d) * (2 * 40 - d) ** 2) / 12;
      const wanted = { union: 2 * ballVolume(40) - lens, subtract: ballVolume(40) - lens, intersect: lens }[type];
      const mesh = meshOf([pec(type, { children: [ball('a', [0, 0, 0], 40), ball('b', centre, 40)] })]);
      expect(leaksOf(mesh)).toEqual([]);
      expect(errorOf(volumeOf(mesh, 'pec'), wanted)).toBeLessThan(0.005);
      expect(mesh.quality.leastAngle).toBeGreaterThan(15);
    });
    await fc.assert(property, { seed: 1, numRuns: 2 });
  });
});

describe('rows along free edges', () => {
  const plate = box('plate', [-150, -150, 0], [150, 150, 0]);

  test('a wide sheet gets none', () => {
    expect(meshOf([plate]).inEdgeRow).not.toContain(1);
  });

  test('they keep a slotted sheet whole, get finer with the accuracy, and are not marked', () => {
    const slotted = pec('subtract', { children: [plate, box('slot', [-50, -0.5, 0], [50, 0.5, 0])] });
    const depths = ['draft', 'normal', 'fine'].map((accuracy) => {
      const mesh = meshOf([slotted], { mesh: { accuracy }, frequencies: [3e8] });
      expect(areaOf(mesh)).toBeCloseTo(300 ** 2 - 100, 6);
      expect(previewTriangles(mesh).groups.map(({ kind }) => kind)).toEqual(['metal']);
      const beside = trianglesOf(mesh)
        .flatMap(({ corners }) => corners)
        .filter(([x]) => Math.abs(x) < 0.03);
      return Math.min(...beside.map(([, y]) => 1000 * Math.abs(y) - 0.5).filter((depth) => depth > 1e-6));
    });
    expect(depths).toEqual([0.4, 0.15, 0.06].map((depth) => expect.closeTo(depth, 2)));
  });

  test('they leave a printed trace and its board closed', () => {
    const mesh = meshOf([box('trace', [0, 9, 2], [30, 10, 2]), box('board', [0, 0, 0], [40, 20, 2], 'glass')]);
    expect(areaOf(mesh, ({ metal }) => metal)).toBeCloseTo(30, 6);
    expect(volumeOf(mesh, 'glass')).toBeCloseTo(1600, 6);
    expect(leaksOf(mesh)).toEqual([]);
    expect(mesh.inEdgeRow).toContain(1);
  });
});

describe('feeds', () => {
  const arms = [box('upper', [-3, 0, 3], [3, 0, 70]), box('lower', [-3, 0, -70], [3, 0, -3])];
  const tip = (side) => ({
    ...pec('polygon', {
      points: [
        [0, 0, 3 * side],
        [-30, 0, 60 * side],
        [30, 0, 60 * side],
      ],
    }),
    name: `tip${side}`,
  });
  test.each([
    ['a rectangle', arms, 3, '+z', 6],
    ['a line', arms, 0, '-z', 2],
    ['a line between tips', [tip(1), tip(-1)], 0, '+z', 2],
  ])('%s is driven across its whole width, the way it points', (_, objects, half, direction, width) => {
    const mesh = meshOf(objects, {
      ports: [{ type: 'lumped', name: 'feed', min: [-half, 0, -3], max: [half, 0, 3], direction }],
    });
    const [{ edges }] = mesh.sites;
    const heightOf = (triangle) => mean(cornersOfTriangle(mesh, triangle).map(([, , z]) => z));
    const lengths = edges.map(({ vertices }) => 1000 * distance(...vertices.map((vertex) => vertexOf(mesh, vertex))));
    expect(mean(lengths) * edges.length).toBeCloseTo(width, 9);
    for (const { from, to } of edges) expect(heightOf(to) > heightOf(from)).toBe(direction === '+z');
    expect(previewTriangles(mesh).groups.map(({ kind }) => kind)).toContain('port');
  });

  test('a wire gets a vertex where it ends on metal, and fine triangles around it', () => {
    const mesh = meshOf([box('roof', [-150, -150, 0], [150, 150, 0]), wire('whip', [11, 7, 75], [11, 7, 0])]);
    const [{ end, vertex, position }] = mesh.attachments;
    expect([end, position]).toEqual(['last', [0.011, 0.007, 0].map((value) => expect.closeTo(value, 12))]);
    const around = trianglesOf(mesh).filter(({ vertices }) => vertices.includes(vertex));
    expect(Math.max(...edgeLengths(around))).toBeLessThan((1000 * mesh.quality.longestEdge) / 2.5);
  });

  test('a wire knows the region that it is in', () => {
    const mesh = meshOf(
      [
        box('slab', [0, 0, 0], [30, 30, 30], 'glass'),
        wire('in', [9, 9, 5], [9, 9, 25]),
        wire('out', [50, 0, 0], [50, 0, 30]),
      ],
      draft,
    );
    expect([...mesh.wireRegions.values()]).toEqual([1, exterior]);
  });
});

test.each([
  [[box('slab', [0, 0, 0], [9, 9, 9], 'glass'), wire('pin', [4, 4, 4], [4, 4, 30])], /'pin' crosses .* 'slab'.* FDTD/],
  [[box('case', [0, 0, 0], [9, 9, 9]), wire('pin', [4, 4, 4], [4, 4, 30])], /'pin' runs into .* 'case'.* FDTD/],
  [[ball('moon', [0, 0, 0], 1e5)], /over 200,000 triangles at 1 GHz/],
  [[ball('bubble', [0, 0, 0], 9, 'vacuum')], /no surface/],
])('refuses by name (%#)', (objects, cause) => {
  expect(meshing(objects)).toEqual({
    diagnostics: [expect.objectContaining({ message: expect.stringMatching(cause) })],
  });
});
