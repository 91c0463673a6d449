// Plans and results for people, with the solvers side by side.

import { isError } from '../../../solver/base/diagnostic.ts';
import { formatBytes, formatCount, formatDuration, formatFixed, formatNumber } from '../../../solver/base/format.ts';
import type { Complex } from '../../../solver/linalg/complex.ts';
import { labelOf } from '../../../solver/methods/descriptions.ts';
import { shownConfiguration } from '../../../solver/model/design/configurations.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import { activeName, isActive } from '../../../solver/post/active.ts';
import { headlineFigures } from '../../../solver/post/figures.ts';
import type { Polarization, Run, RunRecord } from '../../../solver/results/run.ts';
import type { PlannedRun } from '../input/planning.ts';
import { type Cells, fieldCells, hertz, maxListed } from './field-summary.ts';
import { exceededLimits } from './sar-summary.ts';
import { textTable } from './text-table.ts';

export type RunColumn = Pick<RunRecord, 'design' | 'run'> & { facts?: Cells; isStale?: boolean };

const maxColumns = 4;

const count = (value?: number) => (value === undefined ? undefined : formatCount(value));
const ohms = ([r, x]: Complex) => `${formatNumber(r)} ${x < 0 ? '−' : '+'} j${formatNumber(Math.abs(x))} Ω`;

/** `groups[g][c]` has the cells of column c in the g-th group of rows. A row with no cell is left out. */
function table(title: string, headings: string[], groups: Cells[][]): string {
  const rows = groups.flatMap((columns) =>
    [...new Set(columns.flatMap(Object.keys))]
      .filter((label) => columns.some((cells) => cells[label] !== undefined))
      .map((label) => [`  ${label}`, ...columns.map((cells) => cells[label] ?? '–')]),
  );
  return textTable(title, [['', ...headings], ...rows]);
}

function portCells(column: RunColumn, port: number): Cells {
  const { run } = column;
  if (port >= run.ports.length) return {};
  const { resonance, bestMatch, bandwidth, impedance } = headlineFigures(run, { port });
  const owner = run.ports.length > 1 ? `${run.ports[port].name}: ` : '';
  const cells: Cells = {
    Resonance: resonance && `${hertz(resonance.frequency)}, ${formatNumber(resonance.resistance)} Ω`,
    'Best match':
      bestMatch &&
      `${formatFixed(bestMatch.s11, 1)} dB at ${hertz(bestMatch.frequency)}${bestMatch.atEdge ? ' (edge)' : ''}`,
    'Band under −10 dB': bandwidth && `${hertz(bandwidth.from)} to ${hertz(bandwidth.to)}`,
    ...(impedance && {
      [`Impedance at ${hertz(impedance.frequency)}`]: ohms(impedance.value),
      [`Reflection at ${hertz(impedance.frequency)}`]: `${formatFixed(impedance.s11, 1)} dB`,
    }),
  };
  return Object.fromEntries(
    Object.entries(cells).map(([label, cell]) => [owner + (isActive(column) ? activeName(label) : label), cell]),
  );
}

const percent = (fraction: number) => `${formatFixed(100 * fraction, 1)} %`;

const describePolarization = ({ sense, tilt, axialRatio }: Polarization) =>
  sense === 'linear'
    ? `linear, ${Math.round(tilt) + 0}° from θ`
    : `${sense}-hand, axial ratio ${formatFixed(axialRatio, 1)} dB`;

function convergenceCells({ convergence }: Run): Cells {
  const { frequency = 0, steps = [] } = convergence ?? {};
  return Object.fromEntries(
    steps.map(({ unknowns, impedance }) => [`With ${unknowns} unknowns at ${hertz(frequency)}`, ohms(impedance)]),
  );
}

function farFieldCells({ run }: RunColumn, index: number): Cells {
  if (index >= run.farField.length) return {};
  const { frequency, maxGain, maxDirectivity, theta, phi, efficiency, ...more } = run.farField[index];
  const { frontToBack, beamwidthTheta, beamwidthPhi, polarization, losses = {} } = more;
  const widths = [beamwidthTheta, beamwidthPhi];
  return {
    [`Gain at ${hertz(frequency)}`]: `${formatFixed(maxGain, 2)} dBi`,
    '  toward θ, φ': `${formatFixed(theta, 0)}°, ${formatFixed(phi, 0)}°`,
    '  directivity': `${formatFixed(maxDirectivity, 2)} dBi`,
    '  front to back': frontToBack === undefined ? undefined : `${formatFixed(frontToBack, 1)} dB`,
    '  beamwidth in θ, φ': widths.some(Boolean)
      ? widths.map((width) => (width ? `${formatFixed(width, 1)}°` : '–')).join(', ')
      : undefined,
    '  polarisation': polarization && describePolarization(polarization),
    '  efficiency': percent(efficiency),
    ...Object.fromEntries(Object.entries(losses).map(([sink, lost]) => [`  lost in ${sink}`, percent(lost)])),
  };
}

const sizeCells = ({ cells, steps, unknowns }: { cells?: number; steps?: number; unknowns?: number }): Cells => ({
  Cells: count(cells),
  'Time steps': count(steps),
  Unknowns: count(unknowns),
});

function isPlanar(design: Design): boolean {
  const { domain } = resolveDesign(design).scene;
  return domain?.min.some((low, axis) => low === domain.max[axis]) ?? false;
}

function runTable(title: string, columns: RunColumn[]): string {
  const group = (cellsOf: (run: Run) => Cells) => columns.map(({ run }) => cellsOf(run));
  const listed = (key: 'ports' | 'farField', cellsOf: (column: RunColumn, index: number) => Cells) => {
    const length = Math.min(maxListed, Math.max(...columns.map(({ run }) => run[key].length)));
    return Array.from({ length }, (_, i) => columns.map((column) => cellsOf(column, i)));
  };
  return table(
    title,
    columns.map(({ run, isStale }) => labelOf(run.solver) + (isStale ? ' (stale)' : '')),
    [
      columns.map(({ design, facts }) => ({ Configuration: shownConfiguration(design), ...facts })),
      ...listed('ports', portCells),
      group(convergenceCells),
      ...listed('farField', farFieldCells),
      ...fieldCells(columns.map(({ run, design }) => ({ run, isPlanar: run.rcs !== undefined && isPlanar(design) }))),
      group(({ solver, stats, frequencies }) =>
        solver === 'touchstone'
          ? {
              Frequencies: `${frequencies.length}, ${hertz(frequencies[0])} to ${hertz(frequencies[frequencies.length - 1])}`,
            }
          : { ...sizeCells(stats), Time: formatDuration(stats.setupSeconds + stats.solveSeconds) },
      ),
    ],
  );
}

const inBlocks = <Column>(columns: Column[]): Column[][] => [
  ...Map.groupBy(columns, (_, i) => Math.floor(i / maxColumns)).values(),
];

function nameOf({ design, run, facts, isStale }: RunColumn): string {
  const parts = [labelOf(run.solver), shownConfiguration(design), facts?.Run && `run ${facts.Run}`];
  return parts.filter(Boolean).join(', ') + (isStale ? ' (stale)' : '');
}

/** The current runs come first, under any limit that is exceeded. Empty where there are no runs. */
export function summariseRuns(design: Design, given: RunColumn[]): string {
  const columns = given.toSorted((a, b) => Number(a.isStale ?? false) - Number(b.isStale ?? false));
  const parts = inBlocks(columns).map((block) => runTable(design.name ?? 'Untitled', block));
  const current = columns.filter(({ isStale, run }) => !isStale && run.sar?.length);
  const excesses = (current.length > 0 ? current : columns).flatMap((column) =>
    exceededLimits(column.run.sar ?? [], nameOf(column)),
  );
  if (excesses.length > 0) parts.unshift(excesses.join('\n'));
  if (columns.some(({ run }) => Math.max(run.ports.length, run.farField.length) > maxListed)) {
    parts.push(`Only the first ${maxListed} ports and far fields are listed. --json and a .csv file have all.`);
  }
  return parts.join('\n\n');
}

function planTable(design: Design, plans: PlannedRun[]): string {
  const columns = plans.map(({ variant, diagnostics, estimate }) => ({
    Configuration: variant.name,
    'Can run': diagnostics.some(isError) ? 'no' : 'yes',
    Triangles: count(estimate?.triangles),
    '  least angle': estimate?.leastAngle === undefined ? undefined : `${formatFixed(estimate.leastAngle, 1)}°`,
    ...sizeCells(estimate ?? {}),
    Memory: estimate && formatBytes(estimate.memoryBytes),
    Time: estimate && `about ${formatDuration(estimate.seconds)}`,
  }));
  return table(
    design.name ?? 'Untitled',
    plans.map(({ solver }) => labelOf(solver)),
    [columns],
  );
}

export const summarisePlans = (design: Design, plans: PlannedRun[]): string =>
  inBlocks(plans)
    .map((block) => planTable(design, block))
    .join('\n\n');
