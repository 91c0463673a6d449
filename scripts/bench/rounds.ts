// Runs a row's programs in turn, so that a machine whose speed drifts treats them alike.
import { judgeLimit, median, type Report, reportRow, type Side, sideLines, verdictLine } from './report.ts';
import type { BenchRow, Measure, Sample, TimedRow } from './row.ts';

export interface Settings {
  /** Of every program, whatever its row says. */
  rounds?: number;
  /** Leaves other programs out. */
  oursOnly?: boolean;
}

const usualRounds = 3;
const ourName = 'Fieldwright';

async function runBeside(row: BenchRow, { rounds, oursOnly }: Settings): Promise<Report> {
  const ourRounds = rounds ?? row.rounds ?? usualRounds;
  const peerRounds = rounds ?? row.peerRounds ?? ourRounds;
  const peers = oursOnly && !row.isOwnPeer ? {} : { [row.peerName]: row.peer, ...row.others };
  const measures: [string, Measure][] = [[ourName, row.ours], ...Object.entries<Measure>(peers)];
  const sides = measures.map(([name]): Side => ({ name, samples: [] }));
  if (!oursOnly) await row.prepare?.();
  for (let round = 0; round < ourRounds; round++) {
    for (const [i, [, measure]] of measures.slice(0, round === 0 ? undefined : round < peerRounds ? 2 : 1).entries()) {
      const sample = await measure();
      sides[i].samples.push(typeof sample === 'number' ? { value: sample } : sample);
    }
  }
  return reportRow(row, sides[0], sides.slice(1));
}

async function runAlone(row: TimedRow, { rounds = usualRounds }: Settings): Promise<Report> {
  const run = row.prepare();
  const samples: Sample[] = [];
  for (let round = 0; round < rounds; round++) {
    const started = performance.now();
    const found = await run();
    samples.push({ value: (performance.now() - started) / 1000, found });
  }
  const value = median(samples.map((sample) => sample.value));
  const verdict = judgeLimit(row.name, { what: 'Time', value, unit: 's', max: row.maxSeconds });
  return { lines: [...sideLines({ name: ourName, samples }, 's'), verdictLine(verdict)], verdicts: [verdict] };
}

export const runRow = (row: BenchRow | TimedRow, settings: Settings): Promise<Report> =>
  'maxSeconds' in row ? runAlone(row, settings) : runBeside(row, settings);
