// One deck, from start to result, by Fieldwright's command line and by nec2c. Their answers must agree.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { abs, type Complex, subtract } from '../../solver/linalg/complex.ts';
import type { Run } from '../../solver/results/run.ts';
import { arrayDeck, yagiDeck } from './nec-decks.ts';
import { gainsOf, tablesOf } from './nec-listing.ts';
import { requirePeer, timeProgram } from './peer.ts';
import { launcher } from './product.ts';
import type { BenchRow, Limit } from './row.ts';

const mismatch = (a: Complex, b: Complex) => abs(subtract(a, b)) / (abs(a) + abs(b));

/** Over every port and frequency. nec2c's peak is that of its grid, so it may lie a little low. */
function disagreement({ ports, farField }: Run, listing: string): Limit[] {
  const tables = tablesOf(listing, 'ANTENNA INPUT PARAMETERS');
  const errors = ports.flatMap(({ impedance }, port) =>
    impedance.map((value, i) => mismatch(value, [tables[i][port][6], tables[i][port][7]])),
  );
  const gain = Math.abs(Math.max(...gainsOf(listing)) - farField[0].maxGain);
  return [
    { what: "impedance against Fieldwright's", value: 100 * Math.max(...errors), unit: '%', max: 5 },
    { what: "gain against Fieldwright's", value: gain, unit: 'dB', max: 0.1 },
  ];
}

function describe({ stats: { unknowns, threads, interpolation }, frequencies, farField }: Run): string {
  const solves =
    interpolation &&
    `${interpolation.solved} of ${frequencies.length} frequencies solved, checked to ${interpolation.error.toExponential(1)}`;
  return [`${unknowns} unknowns on ${threads} thread(s)`, solves, `${farField[0].maxGain.toFixed(2)} dBi`]
    .filter(Boolean)
    .join('; ');
}

function deckRow(name: string, work: string, deck: string): BenchRow {
  const files = { 'deck.nec': deck };
  let run: Run;
  return {
    name,
    work: `${work}, whole process`,
    unit: 's',
    lessIsBetter: true,
    peerName: 'nec2c',
    target: 10,
    prepare: () => requirePeer('nec2c', 'nec2c'),
    ours() {
      const { printed, seconds } = timeProgram(process.execPath, [launcher, 'run', 'deck.nec', '--json'], files);
      run = JSON.parse(printed).runs[0];
      return { value: seconds, found: describe(run) };
    },
    peer() {
      const read = (folder: string) => readFileSync(join(folder, 'deck.out'), 'utf8');
      const { seconds, result = '' } = timeProgram('nec2c', ['-i', 'deck.nec', '-o', 'deck.out'], files, read);
      return { value: seconds, limits: disagreement(run, result) };
    },
  };
}

const array = '144 dipoles of 21 segments, all fed, with their pattern';
const yagi = (segments: number) => `a Yagi of 15 elements of ${segments} segments at 401 frequencies, with one pattern`;

export const necRows: BenchRow[] = [
  { ...deckRow('dipole-array', array, arrayDeck(false)), peerRounds: 1 },
  {
    ...deckRow('dipole-array-jittered', `${array}, each moved, tilted and cut`, arrayDeck(true)),
    peerRounds: 1,
    isExtra: true,
  },
  deckRow('yagi-sweep', yagi(21), yagiDeck(21)),
  { ...deckRow('yagi-sweep-coarse', yagi(11), yagiDeck(11)), isExtra: true },
];
