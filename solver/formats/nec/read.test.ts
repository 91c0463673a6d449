import { expect, test } from 'vitest';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { readNec } from './read.ts';

const lines = [
  'CM A dipole',
  'CE',
  'GW 7 5 0 0 -250 0 0 250 1.5',
  'GS 0 0 .001',
  'GE 0',
  'EX 0 7 2 0 0 2',
  'FR 0 3 0 0 190 10',
  'RP 0 1 1 1000 90 0 0 0',
  'EN',
];
const deck = lines.join('\n');
const withLine = (line, text) => lines.with(line - 1, text).join('\n');
const designOf = (text) => readNec(text, 'dipole').design;
const dipole = {
  format: 1,
  name: 'dipole',
  notes: 'A dipole',
  unit: 'mm',
  objects: [{ type: 'wire', name: 'wire7', material: 'pec', points: [-250, 250].map((z) => [0, 0, z]), radius: 1.5 }],
  ports: [{ type: 'wire', name: 'source1', wire: 'wire7', at: 0.3, gap: 100, voltage: 2, phase: 90 }],
  drive: 'together',
  frequencies: { from: 190e6, to: 210e6, count: 3 },
  outputs: [{ type: 'farField', frequency: 200e6 }],
};

test('reads a deck, and keeps the line of each item', () => {
  expect(readNec(deck, 'dipole')).toEqual({
    design: dipole,
    diagnostics: [],
    sourceLines: { 'objects[0]': 3, 'ports[0]': 6, ports: 8, frequencies: 7, outputs: 8 },
  });
  expect(sceneOf(dipole).objects[0].radius).toBe(0.0015);
});

test.each([
  ['commas', deck.replace(/ (?=[-.\d])/g, ',')],
  ['tabs', deck.replace(/ (?=[-.\d])/g, '\t')],
  ['CRLF, blank lines and indents', lines.join('\r\n\r\n  ')],
  ['CR', lines.join('\r')],
  ['lower case', deck.replace(/^../gm, (name) => name.toLowerCase())],
  ['no RP or EN', lines.slice(0, 7).join('\n')],
  ['text after EN', `${deck}\nBuilt last spring.\nGW 1`],
  ['remarks', withLine(3, "' the arm\nGW7,5, 0,0,-250, 0,0,250, 1.5 ' 3 mm rod")],
  ['empty fields', withLine(4, 'GS,,,1D-3')],
  ['fixed columns with blanks', withLine(6, 'EX       7    2                      2.0')],
  [
    'fixed columns run together',
    withLine(3, `GW  7    5${' '.repeat(18)}0.-250.00000${' '.repeat(20)}250.0000001.50000000`),
  ],
  ['no space after the name', withLine(6, 'EX0,7,2,0,0,2')],
  ['blank fields between commas', withLine(6, 'EX,,7,2,,,2.')],
  ['expressions with spaces', withLine(3, 'GW\t7\t5\t0\t0\t-500 / 2\t0\t0\t(200 + 50)\t1 + .5')],
  ['words after the last field', withLine(3, 'GW 7 5 0 0 -250 0 0 250 1.5 driven element')],
  ['words after a short card', withLine(5, 'GE 0 free space')],
  ['a position in percent', withLine(6, 'EX 0 7 30% 0 0 2')],
  ['an absolute segment number', withLine(6, 'EX 0 0 2 0 0 2')],
  ['a ground that is taken away', withLine(5, 'GE 0\nGN 1\nGN -1')],
  ['an FR that is replaced', withLine(5, 'GE 0\nFR 0 1 0 0 14')],
])('takes %s', (_, text) => {
  expect(designOf(text)).toEqual(dipole);
});

test('counts segments through wires that share a tag, and scales only earlier wires', () => {
  const { objects, ports } = designOf(
    'GW 1 2 0 0 0 0 0 1 .01\nGS 0 0 2\nGW 1 4 0 0 2 0 0 3 .01\nGE\nEX 0 1 3\nEX 0 1 1',
  );
  expect(objects.map(({ points, radius }) => [points[1][2], radius])).toEqual([
    [2, 0.02],
    [3, 0.01],
  ]);
  expect(ports).toMatchObject([
    { wire: 'wire1.2', at: 0.125, gap: 0.25, voltage: 1 },
    { wire: 'wire1', at: 0.25, gap: 1 },
  ]);
});

test('reads multiplied steps, several sweeps and the default frequency', () => {
  expect(designOf(withLine(7, 'FR 1 3 0 0 10 2\nXQ\nFR 0 0 0 0 15')).frequencies).toEqual([10e6, 15e6, 20e6, 40e6]);
  const { design, diagnostics } = readNec(withLine(7, ''), 'dipole');
  expect(design.frequencies).toEqual([299.8e6]);
  expect(diagnostics).toMatchObject([{ severity: 'warning' }]);
});

test('reads a perfect ground, and notes a card that only prints', () => {
  const { design, diagnostics } = readNec(withLine(5, 'GE 1\nGN 1\nPT -1'), 'dipole');
  expect(design.ground).toEqual({ type: 'perfect' });
  expect(diagnostics).toMatchObject([{ severity: 'info', path: 'line 7' }]);
});

test.each([
  [3, 'GW 7 5 0 0 -250 0 0 250 -1', 'radius of -1'],
  [3, 'GW 7 5 0 0 -250 0 0 250', 'cut short'],
  [3, 'GW 7 5 0 0 -250 0 0 h 1', "'h' for z2"],
  [3, 'GW 7 5 0 0 -250 0 0 250 1 2', "'2' after"],
  [3, 'GW 7 5 0 0 -250 0 0 250 1yd', 'not a unit'],
  [3, 'GA 7 5 1 0 400 .001', 'over 360'],
  [3, 'GH 7 5 0 1 1 1 1 1 .001', 'needs a spacing'],
  [3, 'GH 7 5 1 1 .1 .1 .1 .1 .2', 'fills the whole helix'],
  [3, 'SY a=1/0', 'no finite value'],
  [3, 'SY a=1,5', 'NAME=VALUE'],
  [4, 'GC 0 0 1 .1 .1', 'must follow a GW'],
  [4, 'GM 0 1 0 0 0 1 0 0 8', 'tag 8'],
  [4, 'GX 1 100', 'onto itself'],
  [4, 'SP 0 1 1 1 1 0 0 .1', 'Follow it with SC'],
  [4, 'GF', 'stored matrix'],
  [3, 'GW 7 5 0 0 -250 0 0 250 1,5', 'one number or two'],
  [3, 'GW 7 5 0 0 1 0 0 1 1', 'same point'],
  [4, 'GS 0.001', 'whole number'],
  [4, 'Hello there', 'not a NEC card'],
  [6, 'EX 0 8 1', 'tag 8'],
  [6, 'EX 0 7 6', 'from 1 to 5'],
  [6, 'GW 8 5 1 0 -250 1 0 250 1', 'after the geometry'],
  [7, 'FR 0 3 0 0 10 -5', '0 MHz'],
  [7, 'EX 0 7 2', 'same segment'],
  [7, 'LD 0 7 3 2 50', 'Swap'],
  [7, 'LD 1 7 1 1', 'no parts'],
  [7, 'TL 7 1 7 2 0', 'no impedance'],
  [7, 'GN 2', 'permittivity'],
  [7, 'VC', 'not a NEC-2 card'],
])('refuses line %i, %s', (line, text, cause) => {
  expect(() => readNec(withLine(line, text), 'dipole')).toThrow(new RegExp(`^line ${line}: .*${cause}`));
});
