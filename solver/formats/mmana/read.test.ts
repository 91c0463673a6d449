import { expect, test } from 'vitest';
import { parseDesign } from '../../model/design/parse.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { readDesign } from '../read-design.ts';
import { invertedL, lines } from './mmana.fixture.ts';
import { readMmana } from './read.ts';

const changed = (changes) => lines.map((line, i) => changes[i + 1] ?? line).join('\n');
const designWith = (changes) => parseDesign(readMmana(changed(changes), 'file').design);
const sectionsOf = (changes) =>
  designWith(changes)
    .objects.slice(1)
    .map(({ points, radius }) => [points[1][1], radius]);

test('reads a file, and keeps the line of each item', () => {
  const { design, diagnostics, sourceLines } = readMmana(invertedL, 'file');
  expect(design).toMatchObject({
    name: 'An inverted L',
    notes: '* Built in spring',
    ports: [{ wire: 'wire1', at: 0, voltage: 2, phase: 30, impedance: 75 }],
    loads: [{ wire: 'wire2.3', at: 0.5, topology: 'trap', l: 8.2e-6, c: 6e-11, q: 150 }],
    ground: { type: 'perfect' },
    frequencies: [7494811.45],
    outputs: [{ type: 'farField' }],
  });
  expect(sceneOf(design).objects[0]).toMatchObject({
    points: [
      [0, 0, 0],
      [0, 0, 4],
    ],
    radius: 8e-4,
    material: { name: 'copper' },
  });
  expect(diagnostics).toEqual([]);
  expect(sourceLines).toMatchObject({ 'objects[5]': 7, 'ports[0]': 10, 'loads[0]': 13, ground: 17 });
});

test('takes headings in another language and code page', async () => {
  // 'Провода' in Windows-1251.
  const heading = Buffer.from([0xcf, 0xf0, 0xee, 0xe2, 0xee, 0xe4, 0xe0]).toString('latin1');
  const { design } = await readDesign('a.MAA', Buffer.from(changed({ 4: `* ${heading} *` }), 'latin1'));
  expect(design).toEqual(designWith({}));
});

test('tapers run outward from the middle, or from the first end', () => {
  expect(sectionsOf({})).toEqual([
    [2.5, 0.005],
    [4, 0.008],
    [6, 0.01],
    [7.5, 0.008],
    [10, 0.005],
  ]);
  expect(sectionsOf({ 20: '-0.001, 1, 2.0, 0.01, 1.5, 0.008, 99999.9, 0.005' })).toEqual([
    [2, 0.01],
    [3.5, 0.008],
    [10, 0.005],
  ]);
});

test.each([
  ['w1e', 'wire1', 1],
  ['W1C', 'wire1', 0.5],
  ['w1c-2', 'wire1', 0.25],
  ['w1b1', 'wire1', 0.05 / 4],
  ['w1e3', 'wire1', 1 - 0.2 / 4],
  ['w2e', 'wire2.5', 1 - 0.05 / 2.5],
])('places %s', (position, wire, at) => {
  expect(designWith({ 10: `${position}, 0, 1` }).ports[0]).toMatchObject({ wire, at: expect.closeTo(at, 9) });
});

test.each([
  ['w1c, 0, 5.0, 0.0, 200', { l: 5e-6, q: 200 }],
  ['w1c, 0, 0.0, 100.0, 0', { c: 1e-10 }],
  ['w1c, 1, 50.0, -30.0', { r: 50, x: -30 }],
])('reads the load %s', (row, circuit) => {
  expect(designWith({ 13: row }).loads).toEqual([{ type: 'wire', name: 'load1', wire: 'wire1', at: 0.5, ...circuit }]);
});

test('leaves out loads that are switched off', () => {
  expect(readMmana(changed({ 12: '1, 0' }), 'file')).toMatchObject({
    diagnostics: [{ severity: 'warning', path: 'line 12' }],
  });
  expect(designWith({ 12: '1, 0' }).loads).toBeUndefined();
});

test('the added height is a parameter, over a ground alone', () => {
  const raised = designWith({ 17: '2, 5.0, 4, 50.0, 120, 60, 0' });
  expect(raised).toMatchObject({ parameters: { height: 5 }, ground: { type: 'real', method: 'mininec' } });
  expect(sceneOf(raised).objects[0]).toMatchObject({
    points: [
      [0, 0, 5],
      [0, 0, 9],
    ],
    material: { name: 'aluminium' },
  });
  expect(designWith({ 17: '0, 5.0, 0, 50.0, 120, 60, 0' }).objects[0]).toMatchObject({
    points: [
      [0, 0, 0],
      [0, 0, 4],
    ],
    material: 'pec',
  });
});

test('a stack repeats the wires, sources and loads', () => {
  const { ports, loads } = sceneOf(designWith({ 5: '2, 1, 2, 30.0, 8.0, 0', 17: '0, 0, 0, 50' }));
  expect(ports.map(({ wire }) => wire.points[0])).toEqual([
    [0, 0, -4],
    [0, 0, 4],
  ]);
  expect(loads.map(({ wire }) => wire.name)).toEqual(['wire2.3', 'wire2.3-2']);
});

test.each([
  [3, '7,5', 'with a point'],
  [5, '3', 'announces 3 wires'],
  [6, '0,0, 0,0, 0,0, 0,0, 0,0, 4,0, 0,001, -1', 'with a point'],
  [6, '0, 0, 0, 0, 0, 4, -0.002, -1', 'taper that the file lacks'],
  [10, 'w3c, 0, 1', 'no conducting wire'],
  [10, 'w1c9, 0, 1', 'beyond its wire'],
  [13, 'w1c, 2, 1, 0, 1', 'Laplace'],
])('refuses line %i, %s', (line, text, cause) => {
  expect(() => designWith({ [line]: text })).toThrow(new RegExp(`^line ${line}: .*${cause}`));
});
