import type { FarField } from '../../../solver/results/run.ts';
import type { Point } from '../charts/chart.ts';
import { degreeAxis, levelAxis, percentAxis } from '../charts/quantities.ts';
import { curvesOf } from '../charts/series.ts';
import type { Choose, Plots, Sheet } from '../charts/sheet.ts';
import { leadingTrace, outputFrequencies, type Trace } from '../charts/traces.ts';
import { AxialRatioCut, PatternCut, type Patterns } from '../plots/pattern-cut.tsx';
import { splits } from '../plots/pattern-parts.ts';
import { PatternSolid } from '../plots/pattern-solid.tsx';
import { PlanarPlot } from '../plots/planar-plot.tsx';
import { BeamTable, PowerBudgetTable } from '../results/field-tables.tsx';
import { portDrive } from './drive-notes.ts';
import { graph } from './graph.tsx';
import {
  at,
  chooseFrequency,
  chooseFrom,
  foundIn,
  inAnyRun,
  joinedPlots,
  type SheetWith,
  type Topic,
  titleAt,
} from './topic.ts';

/** Two cuts, and each trace's whole pattern. */
export function patternPlots(patterns: Patterns, choose: Choose): Plots {
  if (patterns.fields.size === 0) return {};
  const hasPhases = [...patterns.fields.values()].some(({ pattern }) => pattern.phase);
  const split = chooseFrom(
    choose,
    'Polarisation',
    hasPhases ? [...splits, 'Axial ratio' as const] : splits.slice(0, 2),
  );
  const plots: Plots = {};
  for (const kind of ['elevation', 'azimuth'] as const) {
    plots[kind] = (slot) =>
      split === 'Axial ratio' ? (
        <AxialRatioCut {...{ ...slot, patterns, kind }} />
      ) : (
        <PatternCut {...{ ...slot, patterns, kind, split }} />
      );
  }
  for (const [trace, field] of patterns.fields) {
    plots[trace.name] = (slot) => <PatternSolid {...{ ...slot, trace, field, patterns }} />;
  }
  return plots;
}

function withPolarisation(sheetWith: SheetWith, traces: Trace[]): Sheet {
  const sheet = sheetWith();
  const senses = traces.flatMap(({ record }) =>
    record.run.farField.flatMap((field) => field.polarization?.sense ?? []),
  );
  if (!sheet.plots.elevation || senses.length === 0) return sheet;
  const parts = senses.every((sense) => sense === 'linear') ? ['Co and cross'] : ['Right and left', 'Axial ratio'];
  const { elevation, azimuth, ...solids } = sheet.plots;
  const cuts = parts.map((Polarisation) => {
    const { elevation, azimuth } = sheetWith({ Polarisation }).plots;
    return { elevation, azimuth };
  });
  return { ...sheet, plots: joinedPlots([{ elevation, azimuth }, ...cuts, solids]) };
}

const farFieldTables = (traces: Trace[], frequency?: number) => (
  <>
    <BeamTable traces={traces} frequency={frequency} />
    <PowerBudgetTable traces={traces} frequency={frequency} />
  </>
);

export const pattern: Topic = {
  name: 'Pattern',
  isIn: inAnyRun((run) => run.farField.length > 0 || run.planarPatterns?.length),
  sheet(traces, choose) {
    const frequencies = outputFrequencies(traces, (run) => [...run.farField, ...(run.planarPatterns ?? [])]);
    const frequency = chooseFrequency(frequencies, choose);
    const fields = new Map(foundIn(traces, (run) => at(run.farField, frequency)));
    const plots = patternPlots({ fields, subject: 'Radiation pattern', quantity: 'Gain', unit: 'dBi' }, choose);
    const planar = foundIn(traces, (run) => run.planarPatterns?.filter((each) => each.frequency === frequency));
    for (const [trace, patterns] of planar) {
      for (const each of patterns) {
        plots[`${trace.name} ${each.quantity}`] = (slot) => <PlanarPlot {...slot} trace={trace} pattern={each} />;
      }
    }
    return { plots, tables: fields.size > 0 && farFieldTables(traces, frequency) };
  },
  report: {
    section: 'radiation',
    subject: 'Frequency',
    maxSubjects: 4,
    title: titleAt('Radiation'),
    compose: withPolarisation,
    note: (traces) => (leadingTrace(traces).record.run.ports.length > 1 ? portDrive(traces) : ''),
  },
  details: (traces, { frequency }) => farFieldTables(traces, frequency),
};

function figureCurves(traces: Trace[], figures: Record<string, (field: FarField) => number | undefined>) {
  const { curves, legend } = curvesOf(traces, Object.keys(figures), ({ record }, i) =>
    record.run.farField
      .toSorted((a, b) => a.frequency - b.frequency)
      .map((field): Point => [field.frequency, Object.values(figures)[i](field) ?? NaN]),
  );
  // Gain and directivity often coincide, and so do the two beamwidths.
  if (curves.length > 1) curves[0].pen = { ...curves[0].pen, isBeneath: true };
  return { curves, legend };
}

export const gain: Topic = {
  name: 'Gain',
  isIn: inAnyRun((run) => run.farField.length > 1),
  sheet(traces) {
    const gains = figureCurves(traces, {
      gain: (field) => field.maxGain,
      directivity: (field) => field.maxDirectivity,
    });
    const widths = figureCurves(traces, { θ: (field) => field.beamwidthTheta, φ: (field) => field.beamwidthPhi });
    const one = (figure: (field: FarField) => number | undefined) => figureCurves(traces, { '': figure });
    const isElliptical = inAnyRun((run) =>
      run.farField.some(({ polarization }) => polarization && polarization.sense !== 'linear'),
    );
    const ratios = one((field) => field.polarization?.axialRatio);
    return {
      plots: {
        ...graph('Gain', gains, (extent) => levelAxis('Maximum', 'dBi', extent)),
        ...graph(
          'Efficiency',
          one((field) => field.efficiency),
          (extent) => percentAxis('Radiated', extent),
        ),
        ...graph(
          'Front-to-back',
          one((field) => field.frontToBack),
          (extent) => levelAxis('Ratio', 'dB', extent, 100),
        ),
        ...graph('Beamwidth', widths, ([, high]) => ({ ...degreeAxis('At half power'), domain: [0, 1.05 * high] })),
        ...(isElliptical(traces) &&
          graph(
            'Axial ratio',
            ratios,
            ([, high]) => ({ ...levelAxis('At the maximum', 'dB', [0, high]), domain: [0, Math.max(4, high)] }),
            { guide: 3 },
          )),
      },
    };
  },
  report: { section: 'radiation', title: () => 'Gain over frequency' },
};
