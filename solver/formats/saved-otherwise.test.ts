// Files as people, Windows and spreadsheets save them give the same result, or a refusal that names the doubt.
import { beforeAll, describe, expect, test } from 'vitest';
import { readSurface } from '../model/readers/mesh/read.ts';
import { decodeText } from '../model/readers/text.ts';
import { readTissueTable } from '../model/readers/voxels/tissue-table.ts';
import { runScript } from '../script/run.ts';
import { readDesign } from './read-design.ts';
import { samples } from './samples.fixture.ts';
import { readTouchstone } from './touchstone/read.ts';

const designIn = (name) => async (bytes) => (await readDesign(name, bytes)).design;
const positionsIn = (name) => (bytes) => [...readSurface(name, bytes).triangles.positions];

/** Each reader, and some of what its sample says. */
const readers = {
  design: [designIn('a.JSON'), { name: 'Größe', parameters: { größe: '2.5 µm' } }],
  script: [(bytes) => runScript(decodeText(bytes)), { name: 'Größe', objects: [{ radius: 2.5 }] }],
  nec: [designIn('a.NEC'), { objects: [{ radius: 0.0015 }], ports: [{ voltage: 1.5 }], frequencies: [299.8e6] }],
  mmana: [
    designIn('a.MAA'),
    { objects: [{ radius: 8e-4 }], ports: [{ phase: 22.5, impedance: 75.5 }], frequencies: [7.05e6] },
  ],
  touchstone: [
    (bytes) => readTouchstone(decodeText(bytes), 'a.S2P').network,
    { frequencies: [100.5e6, 1.2e9], references: [50.5, 50.5] },
  ],
  stl: [positionsIn('a.STL'), expect.arrayContaining([1.5, 1250.5, -0.25])],
  obj: [positionsIn('a.OBJ'), expect.arrayContaining([1.5, 1250.5, -0.25])],
  tissues: [
    (bytes) => readTissueTable(bytes).rows.map(({ label, properties }) => [label, properties]),
    [
      [1, { epsR: 41.4, sigma: 0.87, density: 1109 }],
      [1001, { epsR: 55, sigma: 0.94, density: 1090.5 }],
    ],
  ],
};

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);
const withCommas = (text) => text.replace(/(?<=\d)\.(?=\d)/g, ',');
const ofNumbers = ['nec', 'mmana', 'touchstone', 'stl', 'obj', 'tissues'];

/** Each way of saving, and the kinds of file that it suits if not all. */
const ways = {
  'a byte-order mark': [(text) => `\ufeff${text}`],
  'UTF-16': [(text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  'big-endian UTF-16 without a mark': [(text) => Buffer.from(text, 'utf16le').swap16()],
  'UTF-32': [(text) => utf32(`\ufeff${text}`)],
  'Windows-1252': [(text) => Buffer.from(text, 'latin1')],
  'accents apart from their letters': [(text) => text.normalize('NFD')],
  CRLF: [(text) => text.replaceAll('\n', '\r\n')],
  CR: [(text) => text.replaceAll('\n', '\r')],
  'CR CR LF, with spaces before': [(text) => text.replaceAll('\n', '  \r\r\n')],
  'no last line end, and a DOS end mark': [(text) => `${text.trimEnd()}\x1a`],
  'blank lines': [(text) => text.replaceAll('\n', '\n \n')],
  'a mark where files were joined': [(text) => text.replace(/\n(?=.*\n$)/, '\n\ufeff'), ofNumbers],
  'no-break spaces and true minus signs': [(text) => text.replaceAll(' ', '\u00a0').replaceAll('-', '−'), ofNumbers],
  capitals: [(text) => text.replace(/[a-z]+/g, (word) => word.toUpperCase()), ofNumbers],
  'small letters': [(text) => text.replace(/[A-Z]+/g, (word) => word.toLowerCase()), ofNumbers],
  tabs: [(text) => text.replaceAll(' ', '\t'), ['nec', 'touchstone', 'stl', 'obj']],
  commas: [(text) => text.replace(/\t| (?!\()/g, ','), ['nec', 'touchstone', 'tissues']],
  'decimal commas': [withCommas, ['mmana', 'touchstone', 'stl', 'obj', 'tissues']],
  'semicolons and decimal commas': [
    (text) => withCommas(text.replace(/,?\t| (?!\()/g, ';')),
    ['nec', 'mmana', 'touchstone', 'tissues'],
  ],
  'spaces between thousands': [(text) => text.replace(/\b1(?=\d{3})/g, '1\u202f'), ['tissues']],
};

const withoutWords = (result) =>
  JSON.parse(JSON.stringify(result, (key, value) => (key === 'notes' || key === 'name' ? undefined : value)));

describe.each(Object.entries(readers))('%s', (kind, [read, expected]) => {
  const suiting = Object.entries(ways).filter(([, [, kinds]]) => kinds?.includes(kind) ?? true);
  let plain: unknown;
  beforeAll(async () => {
    plain = withoutWords(await read(Buffer.from(samples[kind])));
  });
  test.each(suiting)('with %s', async (_, [save]) => {
    const result = await read(Buffer.from(save(samples[kind])));
    expect(result).toMatchObject(expected);
    expect(withoutWords(result)).toEqual(plain);
  });
});

test.each([
  ['design', '"2.5 µm"', '2,5', /^line 5: .*Write decimals with a point/],
  ['design', '"2.5 µm"', '“2.5 µm”', /^line 5: .*plain double quotes/],
  ['design', '"Größe"', '"parts\\a.stl"', /^line 3: .*backslash twice/],
  ['design', '{', '// Mine\n{', /^line 1: .*put it in 'notes'/],
  ['nec', '299.8', '299,8', /^line 6: '299,8' may be one number or two/],
  ['nec', '0.25 1.5e-3', '0.25*1,5 #12', /^line 3: GW has '#12' after its last field/],
  ['mmana', '7.05', '7,05', /^line 3: .*Write decimals with a point/],
  ['touchstone', /^1200 0.15.*/m, '1,200 0 0 0 0 0 0 0 0', /^line 4: '1,200' may have a thousands mark/],
  ['stl', '1250.5', '1,250', /^line 6: '1,250' may have a thousands mark, as the file also has '1.5'/],
  ['obj', '1250.5', '1,250.5', /^line 4: '1,250.5' is not a number/],
  ['tissues', '\t55\t', '\t2,750\t', /^line 3: '2,750' may have a thousands mark/],
  ['tissues', '1001', '1,000', /^line 3: '1,000' is no label/],
  ['tissues', 'label', 'PK\x03\x04\0', /office document/],
])('a doubtful %s file is refused with the cause (%#)', async (kind, old, typed, message) => {
  await expect(async () => readers[kind][0](Buffer.from(samples[kind].replace(old, typed)))).rejects.toThrow(message);
});

test("a card's only comma, among decimal points, parts two fields with a warning", async () => {
  const { design, diagnostics } = await readDesign('a.nec', Buffer.from(samples.nec.replace('299.8 0', '14,2 0.1')));
  expect(design.frequencies).toEqual([14e6]);
  expect(diagnostics).toMatchObject([
    { severity: 'warning', path: 'line 6', message: expect.stringContaining("'14,2' is read as two") },
  ]);
});
