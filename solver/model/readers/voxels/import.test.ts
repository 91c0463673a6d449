import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { mapPoint } from '../../../geometry/affine.ts';
import { importVoxelFile, libraryTissueNamed } from './import.ts';
import { readVoxels } from './read.ts';
import { readTissueTable } from './tissue-table.ts';
import { labelsOf, nifti, nifti2 } from './voxels.fixture.ts';

const size = [4, 3, 2];
const labels = labelsOf(size, (i, j, k) => (i === 0 ? 0 : k === 1 && j === 2 ? 300 : 1));
const table = (text) => readTissueTable(new TextEncoder().encode(text));
const centreInMm = (bytes, voxel) =>
  mapPoint(
    readVoxels(bytes).frame,
    voxel.map((i) => i + 0.5),
  ).map((x) => Number((1000 * x).toFixed(4)) + 0);

test('NIfTI is read in either byte order, gzipped or not', () => {
  for (const bytes of [nifti(size, labels), nifti(size, labels, { little: false }), gzipSync(nifti(size, labels))])
    expect([...readVoxels(bytes).grid.labels]).toEqual(labels);
  expect(readVoxels(nifti(size, labels)).grid.census.get(300)).toEqual({
    count: 3,
    box: { min: [1, 2, 1], max: [4, 3, 2] },
  });
});

test("voxels lie where each of the header's three methods puts their centres", () => {
  const pitch = [2, 3, 4];
  expect(centreInMm(nifti(size, labels, { pitch }), [1, 1, 1])).toEqual([2, 3, 4]);
  expect(centreInMm(nifti(size, labels, { pitch, units: 1 }), [1, 1, 1])).toEqual([2000, 3000, 4000]);
  const sform = [
    [0, -3, 0, 10],
    [2, 0, 0, 20],
    [0, 0, 4, 30],
  ];
  expect(centreInMm(nifti(size, labels, { pitch, sform }), [1, 1, 1])).toEqual([7, 22, 34]);
  expect(centreInMm(nifti(size, labels, { pitch, qform: [0, 0, Math.SQRT1_2, 10, 20, 30] }), [1, 1, 1])).toEqual([
    7, 22, 34,
  ]);
  // A half turn, whose quaternion rounds to just over unit length.
  expect(centreInMm(nifti(size, labels, { pitch, qform: [0.6, 0.8, 0, 0, 0, 0] }), [0, 0, 1])).toEqual([0, 0, -4]);
  expect(readVoxels(nifti(size, labels, { units: 0 })).warnings[0]).toMatch(/millimetres/);
});

test.each([true, false])('NIfTI-2 is read and placed, little-endian or not: %s', (little) => {
  const pitch = [2, 3, 4];
  const sform = [
    [0, -3, 0, 10],
    [2, 0, 0, 20],
    [0, 0, 4, 30],
  ];
  expect([...readVoxels(gzipSync(nifti2(size, labels, { little }))).grid.labels]).toEqual(labels);
  expect(centreInMm(nifti2(size, labels, { little, pitch }), [1, 1, 1])).toEqual([2, 3, 4]);
  for (const placing of [{ sform }, { qform: [0, 0, Math.SQRT1_2, 10, 20, 30] }])
    expect(centreInMm(nifti2(size, labels, { little, pitch, ...placing }), [1, 1, 1])).toEqual([7, 22, 34]);
  // Longer than NIfTI-1 can tell.
  expect(readVoxels(nifti2([40_000], Array(40_000).fill(1), { little })).grid.size).toEqual([40_000, 1, 1]);
});

test('gzip may have several members and many pieces, and a wrong bit in it is noticed', () => {
  const noise = labelsOf([60, 50, 40], (i, j, k) => (i * i * 31 + j * j * j + k * k * 7 * i) % 1999);
  const bytes = nifti([60, 50, 40], noise);
  const members = Buffer.concat([0, 100_000].map((from, i) => gzipSync(bytes.subarray(from, i ? undefined : 100_000))));
  expect(readVoxels(members).grid.labels).toEqual(Uint16Array.from(noise));
  const stored = gzipSync(bytes, { level: 0 });
  stored[1001] ^= 1;
  expect(() => readVoxels(stored)).toThrow('damaged');
});

test.each([
  [nifti(size, labels).subarray(0, 370), undefined, /too short/],
  [nifti([...size, 2], [...labels, ...labels]), undefined, /several volumes/],
  [nifti(size, labels, { slope: 0.5 }), undefined, /0\.5, which is no label/],
  [nifti(size, labels, { pitch: [1, 0, 1] }), undefined, /no size/],
  [gzipSync(nifti(size, labels)).subarray(0, 40), undefined, /cut short|damaged/],
  [new Uint8Array(24), undefined, /give its 'size'/],
  [new Uint8Array(25), size, /25 bytes, but 4 × 3 × 2 voxels take 24/],
])('a bad volume is refused with its cause (%#)', (bytes, given, message) => {
  expect(() => readVoxels(bytes, given)).toThrow(message);
});

test.each([
  '1,Skin\n300,Grey matter',
  '"id","name"\n"1","Skin"\n"300","Grey matter"',
  'Tissues of a head\nname;id\nSkin;1\n;\n"Grey matter";300\n',
  '# IDX R G B A VIS MSH LABEL\n  1 255 0 0 1 1 1 "Skin"\n300 0 9 0 1 1 1 "Grey matter"',
  '1 Skin 255 0 0 0\n300 Grey matter 1 2 3 0',
  '1\t0.9\t0.5\t0.3\tSkin\n300\t0.1\t0.1\t0.1\tGrey matter\n\nGrid extent (number of cells)\nnx\t4\nny\t3\nnz\t2',
])('a tissue table gives its labels and names (%#)', (text) => {
  expect(table(text).rows).toEqual([
    { label: 1, name: 'Skin' },
    { label: 300, name: 'Grey matter' },
  ]);
});

test.each([
  ['1,skin\n1,fat', /listed twice/],
  ['1,"dry\nskin"', /not closed/],
  ['1.5,skin', /no label/],
  ['id,name,epsR,sigma\n1,skin,41,', /both/],
  ['id,name,epsR,sigma\n1,skin,41,4,0,87', /more fields/],
  ['id;name;epsR;sigma;density\n1;skin;41;0,87;1.109', /'1.109' may have a thousands mark/],
  ['id;name;epsR;sigma;density\n1;skin;41;1;1.109', /too low/],
  ['nothing', /lists no tissue/],
])('a bad table is refused (%#)', (text, message) => expect(() => table(text)).toThrow(message));

test('a raw model takes its size and its materials from its table', () => {
  const text =
    'id;name;epsR;sigma (S/m);density (g/cm3)\n1;Head/Skin;;;\n300;Liver;46,8;0,85;1,079\nnx;4\nny;3\nnz;2\ndx;0,002\ndy;0,002\ndz;0,005';
  const { fields, materials } = importVoxelFile(new Uint8Array(Uint16Array.from(labels).buffer), {
    table: table(text),
  });
  expect(fields).toEqual({
    type: 'voxels',
    labels: { 1: 'skin', 300: 'Liver' },
    size,
    spacing: ['2 mm', '2 mm', '5 mm'],
  });
  expect(materials).toEqual({ Liver: { epsR: 46.8, sigma: 0.85, density: 1079 } });
});

test('a name that only resembles a tissue is left to the user', () => {
  expect(['Brain_grey_matter', 'BoneCancellous', 'Blood vessel wall', 'Bone marrow'].map(libraryTissueNamed)).toEqual([
    'grey-matter',
    'cancellous-bone',
    undefined,
    undefined,
  ]);
  expect(importVoxelFile(nifti(size, labels)).diagnostics[0].message).toMatch(/no material yet: 1, 300/);
});
