// Holds the reader and the writer of decks against Debian's nec2c.

import { beforeAll, expect, test } from 'vitest';
import { gainsOf, tablesOf } from '../../../scripts/bench/nec-listing.ts';
import { requirePeer, runPeer } from '../../../scripts/bench/peer.ts';
import { abs, subtract } from '../../linalg/complex.ts';
import { solveDesign } from '../../methods/solve.ts';
import { designOf, sceneFrom } from '../nec/deck.fixture.ts';
import { designs, lit } from './designs.fixture.ts';
import { writeNec } from './write.ts';

beforeAll(() => requirePeer('nec2c', 'nec2c'));

const nec2c = (deck) => runPeer('sh', ['-c', 'nec2c -i deck.nec -o deck.out && cat deck.out'], { 'deck.nec': deck });

const mismatch = (a, b) => abs(subtract(a, b)) / (abs(a) + abs(b));

test.each(Object.keys(designs))('nec2c solves the export of: %s', async (name) => {
  const design = designs[name];
  const deck = writeNec(design);
  const [listing, run] = [nec2c(deck), await solveDesign(design, 'mom')];
  const errors = run.ports.flatMap(({ name: port, impedance }, i) => {
    const tag = Number(new RegExp(`'${port}' is tag (\\d+)`).exec(deck)[1]);
    const tables = tablesOf(
      listing,
      design.ports[i].current ? 'AT NETWORK CONNECTION POINTS' : 'ANTENNA INPUT PARAMETERS',
    );
    const rows = tables.flatMap((table) => table.filter((row) => row[0] === tag));
    return impedance.map((value, k) => mismatch(value, rows[k].slice(6, 8)));
  });
  // NEC counts the power that leaves through a matched port as loss, and we do not.
  const [input, passedOn] = ['INPUT POWER', 'NETWORK LOSS'].map((name) =>
    Number(new RegExp(`${name} *= *(\\S+)`).exec(listing)[1]),
  );
  const isTerminated = design.ports.length > 1 && design.drive !== 'together';
  const peak = Math.max(...gainsOf(listing)) - (isTerminated ? 10 * Math.log10(1 - passedOn / input) : 0);
  const [worst, gain] = [Math.max(...errors), Math.abs(peak - run.farField[0].maxGain)];
  console.log(`${name}: impedance ${worst.toFixed(4)}, gain ${gain.toFixed(2)} dB`);
  expect(worst).toBeLessThan(0.03);
  expect(gain).toBeLessThan(0.15);
});

test('nec2c finds the same RCS for an elliptical wave', async () => {
  const { rcs } = await solveDesign(lit, 'mom');
  // NEC prints σ/λ² in dB.
  const necRcs = 10 ** (gainsOf(nec2c(writeNec(lit)))[0] / 10) * (299.8 / 14.2) ** 2;
  expect(Math.abs(10 * Math.log10(necRcs / rcs[0]))).toBeLessThan(0.14);
});

test.each([
  'GA 1 7 2 -30 200 .001 | GM 1 2 20 30 40 1 2 3 | GS 0 0 .5',
  'GH 1 9 .7 2 1 2 1 5 .001 | GH 2 9 .7 -2 3 2 4 0 .001 | GM 0 0 10 0 0 9 9 9 2',
  'GW 1 1 5 1 3 6 1 5 .001 | GR 1 3 | GX 3 111',
  'GW 1 5 0 0 0 1 2 3 0 | GC 0 0 1.3 .001 .004',
])('nec2c makes the same segments of: %s', (cards) => {
  const ours = sceneFrom(cards).objects.flatMap(({ points, radius }) =>
    points.slice(1).map((to, i) => [...to.map((value, axis) => (value + points[i][axis]) / 2), radius]),
  );
  const [rows] = tablesOf(nec2c(`CE\n${cards.replaceAll(' | ', '\n')}\nGE\nEN\n`), 'SEGMENTATION DATA');
  expect(ours).toEqual(rows.map((row) => [1, 2, 3, 7].map((i) => expect.closeTo(row[i], 3))));
});

const beam =
  'GW 1 21 0 -5.1 8 0 5.1 8 .001 | GW 2 21 -4 -5.3 8 -4 5.3 8 .001 | GW 3 1 900 0 900 900 .02 900 .0001 | GE | FR 0 1 0 0 14.2';

test.each([
  'LD 2 1 3 9 5 1e-7 1e-9 | LD 3 2 0 0 900 2e-7 1e-11 | EX 0 1 11 0 1',
  'LD 0 1 4 6 3 1e-7 1e-9 | LD 4 0 30 31 5 -20 | LD 5 1 1 9 1e5 | EX 0 1 11 0 1',
  'TL 1 11 2 11 -300 | TL 2 11 3 1 300 2 0 0 1e10 1e10 | EX 0 1 11 0 1',
  'NT 3 1 1 11 0 0 0 1 | EX 0 3 1 0 0 1',
  'GN 2 0 0 0 13 -6 | EX 5 1 11 0 1',
])('nec2c solves alike: %s', async (cards) => {
  const deck = `CE | ${beam} | ${cards} | XQ | EN`;
  const [[row]] = tablesOf(nec2c(`${deck.replaceAll(' | ', '\n')}\n`), 'ANTENNA INPUT PARAMETERS');
  const { ports } = await solveDesign(designOf(deck), 'mom');
  expect(mismatch(ports[0].impedance[0], row.slice(6, 8))).toBeLessThan(0.03);
});
