import { expect, test } from 'vitest';
import { expandConfigurations } from '../../model/design/configurations.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { designOf, pair } from '../nec/deck.fixture.ts';
import { readNec } from '../nec/read.ts';
import { designs, dipole, lit } from './designs.fixture.ts';
import { writeNec } from './write.ts';

const again = (design) => readNec(writeNec(design), 'again');
const cardsOf = (design, name) =>
  writeNec(design)
    .split('\n')
    .filter((line) => line.startsWith(name));

test('writes plain cards, with the port on the middle segment', () => {
  expect(writeNec(designs.dipole).split('\n')).toEqual([
    'CM Dipole',
    "CM Port 'feed' is tag 1, segment 21.",
    'CE',
    'GW 1 41 0 -5.1 8 0 5.1 8 0.001',
    'GE 0',
    'EX 0 1 21 0 1 0',
    'FR 0 3 0 0 14 0.2',
    'XQ 0',
    'FR 0 1 0 0 14.2 0',
    'RP 0 37 72 1000 0 0 5 5',
    'EN',
    '',
  ]);
});

test.each(Object.keys(designs))('%s reads back without a warning', (name) => {
  expect(again(designs[name]).diagnostics).toEqual([]);
});

test('a deck comes back as the same designs, one for each configuration', () => {
  const design = designOf(
    `${pair} 1 | GN 0 8 0 0 13 .005 4 .001 | GD 0 0 0 0 80 4 9 1 | LD 1 1 2 2 900 1e-6 1e-11 | LD 0 2 1 4 5 | ` +
      'TL 1 5 2 5 -300 4 0 .01 | EX 0 1 5 0 0 2 | FR 0 3 0 0 7 .5 | RP 5 | EX 0 2 7 | RP 5',
  );
  const physics = (one) => expandConfigurations(one).map(({ name: _, notes: __, ...keys }) => keys);
  expect(physics(again(design).design)).toEqual(physics(design));
});

test('a gap becomes a segment of its own width in its own place', () => {
  const [{ wire, at, gap }] = sceneOf(again(designs['off-centre feed in a narrow gap']).design).ports;
  const [from, to] = wire.points.map(([, y]) => y);
  expect([from + at * (to - from), gap]).toEqual([expect.closeTo(-5.1 + 0.31 * 10.2, 5), expect.closeTo(0.05, 5)]);
});

test('a wire is split where another ends on it', () => {
  expect(cardsOf(designs['monopole on a counterpoise'], 'GW').filter((card) => card.includes(' 0 0 8 '))).toHaveLength(
    3,
  );
});

test('a trap is written as its impedance at each frequency', () => {
  const [, second] = cardsOf(designs.traps, 'LD').map((card) => card.split(' ').slice(-2).map(Number));
  // (1.115 + j 89.22 Ω) in parallel with −j 224.16 Ω.
  expect(second).toEqual([expect.closeTo(3.077, 2), expect.closeTo(148.19, 1)]);
});

test('a plane wave keeps its direction and sense', () => {
  const flat = ({ direction, polarization, ellipticity }) => [...direction, ...polarization, ellipticity];
  expect(flat(sceneOf(again(lit).design).planeWave)).toEqual(
    flat(sceneOf(lit).planeWave).map((value) => expect.closeTo(value, 5)),
  );
});

test.each([
  [
    { objects: [...dipole.objects, { type: 'sphere', name: 'ball', material: 'pec', center: [0, 0, 0], radius: 1 }] },
    /objects\[1\].*sphere 'ball'/,
  ],
  [{ objects: [{ ...dipole.objects[0], material: 'ptfe' }] }, /objects\[0\]\.material.*'ptfe'/],
  [{ outputs: [{ type: 'sar', frequency: 1e6 }] }, /outputs\[0\].*'sar'/],
  [{ ground: { type: 'real', epsR: 5, sigma: 0, radials: { count: 8, length: 2, radius: 0.001 } } }, /ground\.radials/],
  [
    {
      networks: [
        {
          type: 'transformer',
          name: 'balun',
          from: { type: 'open' },
          to: { type: 'wire', wire: 'arm', at: 0.5 },
          ratio: 2,
        },
      ],
    },
    /'balun'/,
  ],
])('refuses by name what NEC-2 cannot hold: %#', (change, message) => {
  expect(() => writeNec({ ...dipole, ...change })).toThrow(message);
});
