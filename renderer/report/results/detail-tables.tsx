import { formatDuration } from '../../../solver/base/format.ts';
import type { Scene } from '../../../solver/model/scene/scene.ts';
import { type Check, checkPassivity, checkReciprocity } from '../../../solver/post/self-checks.ts';
import type { Run, RunRecord } from '../../../solver/results/run.ts';
import { extentOf } from '../charts/chart.ts';
import { fixed, percentText } from '../charts/notation.ts';
import { isImported, sceneOfRun, type Trace } from '../charts/traces.ts';
import { type Row, RunTable } from './run-table.tsx';

const count = (value?: number) => value?.toLocaleString('en-GB');

const statistics: Row[] = [
  ['Cells, with absorbing layers', ({ run }) => count(run.stats.cells)],
  ['Time steps', ({ run }) => count(run.stats.steps)],
  ['Unknowns', ({ run }) => count(run.stats.unknowns)],
  ['Threads', ({ run }) => count(run.stats.threads)],
  ['Setup time', (record) => (isImported(record) ? undefined : formatDuration(record.run.stats.setupSeconds))],
  ['Solve time', (record) => (isImported(record) ? undefined : formatDuration(record.run.stats.solveSeconds))],
  ['Finished', ({ finishedAt }) => finishedAt.replace(/^(.{10})T(.{5}).*Z$/, '$1 $2 UTC')],
  ['Fieldwright version', ({ version }) => version],
];

export const StatisticsTable = ({ traces }: { traces: Trace[] }) => (
  <RunTable name="Solver statistics" traces={traces} rows={statistics} />
);

/** `excuse` says why the law does not hold for a model, if it does not. */
const verdict =
  (check: (run: Run) => Check | undefined, excuse: (scene: Scene) => string | false) => (record: RunRecord) => {
    const result = check(record.run);
    return (
      result &&
      `${fixed(result.value, 4)}, ${(isImported(record) && 'as imported') || excuse(sceneOfRun(record)) || (result.value <= result.limit ? 'passed' : 'failed')}`
    );
  };

const withDevices = ({ devices }: Scene) => devices.length > 0 && 'with devices';
const withFerrite = (scene: Scene) =>
  withDevices(scene) || (scene.objects.some(({ material }) => material.ferrite) && 'with ferrite');

function rangeOf(fractions: number[]): string | undefined {
  const [low, high] = extentOf(fractions).map((fraction) => percentText(fraction, 2));
  return fractions.length === 0 ? undefined : low === high ? low : `${low} to ${high}`;
}

const checks: Row[] = [
  ['Passivity: largest gain of S', verdict(checkPassivity, withDevices)],
  ['Reciprocity: largest |Sij − Sji|', verdict(checkReciprocity, withFerrite)],
  [
    'Radiated and lost over accepted power',
    ({ run }) =>
      rangeOf(
        run.farField.map(({ efficiency, losses = {} }) =>
          Object.values(losses).reduce((sum, fraction) => sum + fraction, efficiency),
        ),
      ),
  ],
  [
    'Reflected and transmitted power',
    ({ run: { reflectance = [], transmittance } }) =>
      transmittance && rangeOf(reflectance.map((fraction, i) => fraction + transmittance[i])),
  ],
  ['Warnings', ({ run }) => String(run.diagnostics.filter(({ severity }) => severity !== 'info').length || 'none')],
];

export const SelfChecksTable = ({ traces }: { traces: Trace[] }) => (
  <RunTable name="Self-checks" traces={traces} rows={checks} />
);
