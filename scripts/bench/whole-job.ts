// A design from `cases/`, from start to result, by Fieldwright as it stands and by openEMS on a mesh laid by hand.
// Both must find the published figures.
import { readFileSync } from 'node:fs';
import { readDesignJson } from '../../solver/formats/design-json.ts';
import type { Run } from '../../solver/results/run.ts';
import { type OpenEmsModel, requireOpenEms, runOpenEms } from './openems.ts';
import { describeJob, runFdtd } from './product.ts';
import { rounded } from './report.ts';
import type { BenchRow, Limit, Sample } from './row.ts';

export interface WholeJob {
  name: string;
  work: string;
  unit: string;
  published: number[];
  /** Relative, for each of the figures. */
  tolerance: number;
  /** The leanest model that is within the tolerance, and one laid by the rules of openEMS's tutorials. */
  models: Record<'lean' | 'tutorial', () => OpenEmsModel>;
  /** Each gives its figures in the order of `published`. */
  ofRun(run: Run): number[];
  ofOpenEms(folder: string): number[];
}

const threads = 2;

export function judgeFigures({ published, tolerance }: WholeJob, figures: readonly number[]): Limit {
  const errors = published.map((expected, i) => Math.abs(figures[i] / expected - 1));
  return { what: 'largest error', value: 100 * Math.max(...errors), unit: '%', max: 100 * tolerance };
}

const sampleOf = (job: WholeJob, seconds: number, size: string, figures: number[]): Sample => ({
  value: seconds,
  found: `${size}; ${figures.map(rounded).join(', ')} ${job.unit}`,
  limits: [judgeFigures(job, figures)],
});

function runOurs(job: WholeJob): Sample {
  const design = readDesignJson(readFileSync(new URL(`cases/${job.name}.json`, import.meta.url), 'utf8'));
  const done = runFdtd(design, threads);
  return sampleOf(job, done.seconds, describeJob(done), job.ofRun(done.run));
}

/**
 * Its process and the reading of its results are timed. Laying the mesh, which its users do in Octave or Python, is
 * not.
 */
function runPeer(job: WholeJob, model: OpenEmsModel, threadCount: number): Sample {
  const started = performance.now();
  const { stepping, result = [] } = runOpenEms(model, threadCount, job.ofOpenEms);
  const size = `${stepping.cells} cells, ${stepping.steps} steps on ${threadCount} thread(s); stepping ${stepping.seconds.toFixed(2)} s`;
  return sampleOf(job, (performance.now() - started) / 1000, size, result);
}

export function wholeJobRows(job: WholeJob): BenchRow[] {
  const work = `${job.work} (published: ${job.published.join(', ')} ${job.unit}), start to result on ${threads} threads`;
  const lean: BenchRow = {
    name: job.name,
    work: `${work}, beside openEMS's leanest model`,
    unit: 's',
    lessIsBetter: true,
    peerName: 'openEMS',
    target: 8,
    prepare: requireOpenEms,
    ours: () => runOurs(job),
    // On so small a mesh its threads can lose more at their barriers than they gain, so it gets the better of both.
    peer() {
      const [one, all] = [1, threads].map((count) => runPeer(job, job.models.lean(), count));
      return one.value < all.value ? one : all;
    },
  };
  const tutorial: BenchRow = {
    ...lean,
    name: `${job.name}-tutorial`,
    work: `${work}, beside openEMS meshed as in its tutorials`,
    isExtra: true,
    peerRounds: 1,
    peer: () => runPeer(job, job.models.tutorial(), threads),
  };
  return [lean, tutorial];
}
