// Past each limit comes a refusal that names it. Without the limit, each of these would hang or exhaust the memory.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseDesign } from '../model/design/parse.ts';
import { readSurface } from '../model/readers/mesh/read.ts';
import { readVoxels } from '../model/readers/voxels/read.ts';
import { readTissueTable } from '../model/readers/voxels/tissue-table.ts';
import { nifti, nifti2 } from '../model/readers/voxels/voxels.fixture.ts';
import { resolveDesign, sceneOf } from '../model/resolve/resolve.ts';
import { runScript } from '../script/run.ts';
import { readDesignJson } from './design-json.ts';
import { readNec } from './nec/read.ts';
import { readDesign } from './read-design.ts';
import { readTouchstone } from './touchstone/read.ts';

const many = (length, make) => Array.from({ length }, (_, i) => make(i));

const wire = 'GW 1 1 1 0 0 2 0 0 .001\n';

test.each([
  ['segments', 'GW 1 1e9 0 0 0 0 0 1 .001', 'Keep it to 100000'],
  ['copies', `${wire}GM 1 1e9 0 0 0 0 1`, 'Keep it to 100000'],
  ['wires at a point', 'GW 1 1 0 0 0 1 0 0 .001\nGR 1 600', 'meet at one point'],
  ['steps', `${wire}GM 1 9999 0 0 0 0 1\nGE\n${'LD 5 0 0 0 1e7\n'.repeat(300)}`, 'steps to unfold'],
  ['runs', `${wire}GE\nEX 0 1 1\n${'XQ\n'.repeat(1001)}`, '1000 runs'],
  ['directions', `${wire}GE\nEX 1 999 999`, 'up to 1000'],
  ['characters in a line', `CM ${'x'.repeat(10_000)}`, '10000 characters'],
  ['symbols', many(10_001, (i) => `SY a${i}=1`).join('\n'), '10000 symbols'],
  ['brackets', `SY a=${'('.repeat(4000)}1${')'.repeat(4000)}`, '2000 characters'],
])('a deck with too many %s is refused', (_, text, message) => {
  expect(() => readNec(text, 'deck')).toThrow(message);
});

const ball = { type: 'sphere', name: 'ball', material: 'pec', center: [0, 0, 0], radius: 1 };
const nested = (depth) =>
  many(depth, String).reduce((child, name) => ({ type: 'group', name, children: [child] }), ball);
const row = (name, count, child) => ({ type: 'linearArray', name, count, step: [1, 0, 0], children: [child] });

test.each([
  [{ objects: [nested(5000)] }, /^objects\[0\]: .* nested over 64 deep/],
  [{ name: 'x'.repeat(1001) }, /^name: A name has 1001 characters, and the limit is 1000/],
  [{ frequencies: Array(100_002).fill(1e9) }, /^frequencies: There are 100002 frequencies, and the limit is 100001/],
  [{ frequencies: { from: 1, to: 2, count: 1e9 } }, /is 1000000000. .* 1 to 100001/],
  [{ parameters: Object.fromEntries(many(10_001, (i) => [`p${i}`, i])) }, /10001 parameters, and the limit is 10000/],
  [{ configurations: many(1001, (i) => ({ name: `${i}` })) }, /1001 configurations, and the limit is 1000/],
  [{ objects: Array(1e6).fill(ball) }, /over 5000000 values/],
  [{ objects: [row('a', 1e4, row('b', 100, ball))] }, /^objects\[0\].count: .* 200000 objects/],
  [{ objects: [{ ...ball, radius: 1e200 }] }, /^objects\[0\].radius: .* the limit is/],
  [{ objects: [{ ...ball, radius: 1e-320 }] }, /^objects\[0\].radius: .* the limit is/],
  [
    { objects: [{ ...ball, transforms: Array(4).fill({ type: 'scale', factor: 1e-20 }) }] },
    /transforms\[1\]: .* by over 1e\+30/,
  ],
  [{ objects: [{ ...ball, radius: 1e99, transforms: [{ type: 'scale', factor: 1e20 }] }] }, /is scaled beyond/],
])('too large a design is refused (%#)', (keys, message) => {
  expect(() => sceneOf(parseDesign({ format: 1, frequencies: [1e9], ...keys }))).toThrow(message);
});

test('arrays that are each within the limit are not so together, and later objects are kept', () => {
  const rows = many(3, (i) => row(`a${i}`, 1e4, row(`b${i}`, 11, { ...ball, name: `c${i}` })));
  const { scene, diagnostics } = resolveDesign({ format: 1, frequencies: [1e9], objects: [...rows, ball] });
  expect(diagnostics.map(({ path }) => path)).toEqual(many(2, (i) => `objects[${i + 1}].count`));
  expect(scene.objects.at(-1).name).toBe('ball');
});

test('only the first errors of a design are told', () => {
  const faulty = (point) => ({
    format: 1,
    objects: [{ type: 'wire', name: 'w', material: 'pec', radius: 1, points: Array(1e5).fill(point) }],
  });
  expect(() => parseDesign(faulty([{}, 0, 0]))).toThrow(/^objects\[0\].points\[0\]\[0\]: [^\n]*$/);
  const { diagnostics } = resolveDesign(faulty(['missing', 0, 0]));
  expect(diagnostics).toHaveLength(1001);
  expect(diagnostics.at(-1).message).toBe('After 1000 errors, the rest is not read.');
});

const mesh = (text) => () => readSurface('a.obj', Buffer.from(text));
const fan = `v 0 0 0\n${many(40_000, (i) => `v ${i} 1 0\nf 1 ${i + 2} ${i + 1}\n`).join('')}`;
const zeros = gzipSync(new Uint8Array(1e6));
/** Ten gigabytes of zeros follow it. */
const bomb = (head) => Buffer.concat([gzipSync(head), ...Array(1e4).fill(zeros)]);

test.each([
  ['a large deck', () => readDesign('a.nec', new Uint8Array(51e6)), /has 51 MB, and the limit .* is 50 MB/],
  ['a flood of syntax errors', () => readDesignJson(`[${'} '.repeat(1e7)}`), /^line 1: This is not valid JSON/],
  ['blank lines in a deck', () => readNec('\n'.repeat(4e7), 'a'), /^line 200001: .* 200000 lines/],
  ['blank lines in a mesh', mesh(`${'\n'.repeat(3e5)}x`), /holds no triangles/],
  ['a long number', mesh(`v 0 0 ${'1'.repeat(5e5)}x`), /^line 1: .* is not a number/],
  ['an endless statement', mesh(`f ${'1 2 3 4 5 \\\n'.repeat(2e5)}`), /^line 1: .* 1000000 characters/],
  ['a face', mesh(`f${' 1'.repeat(50_001)}`), /50001 vertices, and the limit is 50000/],
  ['a fan', mesh(fan), /39999 triangles meet at one vertex. The limit is 30000/],
  ['ports', () => readTouchstone('# Hz\n1 0 0', 'a.s100000p'), /up to 999/],
  ['an option line', () => readTouchstone(`# R${' '.repeat(9e5)}x`, 'a.s1p'), /^line 1: 'X' is no option/],
  ['a table', () => readTissueTable(Buffer.from(','.repeat(1e6))), /^line 1: .* 1000 characters/],
  [
    'voxels',
    () => readVoxels(nifti2([1e6, 1e6, 1e6], [])),
    /1000000 × 1000000 × 1000000 voxels, over the limit of 300 million/,
  ],
  ['a voxel', () => readVoxels(nifti2([1, 1, 1], [1], { pitch: [1e200, 1, 1] })), /no size or place/],
  ['noise', () => readTouchstone(`# Hz\n1${' 0'.repeat(8)}\n1 1 0 0 1e308`, 'a.s2p'), /^line 3: .* no finite/],
  ['packed NIfTI', () => readVoxels(bomb(nifti([2, 2, 2], []))), /too long for its 2 × 2 × 2 voxels/],
  ['packed raw voxels', () => readVoxels(bomb(new Uint8Array(8)), [2, 2, 2]), /over 32 bytes/],
  [
    "a script's nesting",
    () => runScript('let o = {}; for (let i = 0; i < 200; i++) o = { o }; design.mesh = o'),
    /nested over 64/,
  ],
  [
    "a script's brackets",
    () => runScript(`${'<T>(a = '.repeat(60)}1`, undefined, { seconds: 0.01 }),
    /was stopped|not valid/,
  ],
])('too much of %s is refused', async (_, read, message) => {
  await expect(async () => read()).rejects.toMatchObject({ name: 'Refusal', message: expect.stringMatching(message) });
});
