// The fields at probes, in time and over frequency.

import { axisNames } from '../../../solver/geometry/vector.ts';
import { abs } from '../../../solver/linalg/complex.ts';
import type { ComplexVector, ProbeResult } from '../../../solver/results/field-results.ts';
import { type Extent, extentOf, type Point } from '../charts/chart.ts';
import {
  brokenAtWraps,
  degreeAxis,
  halfTurns,
  levelAxis,
  linearAxis,
  overSweep,
  phaseOf,
  powerDecibels,
  timeAxis,
} from '../charts/quantities.ts';
import { curvesOf, maxSeries } from '../charts/series.ts';
import { gathered, type Trace } from '../charts/traces.ts';
import { type Field, fieldUnits } from '../plots/field-units.ts';
import { fieldDrive } from './drive-notes.ts';
import { graph } from './graph.tsx';
import { pointsOf } from './signals.tsx';
import { chooseBy, chooseFrom, inAnyRun, type Topic } from './topic.ts';

/** Of a field's largest component. A smaller one is left out, as it is zero by symmetry. */
const faintest = 1e-5;

const vectorsOf = (probe: ProbeResult, field: Field) => (field === 'E' ? probe.e : probe.h);
const magnitudeOf = (vector: ComplexVector) => Math.hypot(...vector.flat());

/** One curve of a plot: a component of a probe, or with no axis, its whole field. */
interface Channel {
  label: string;
  probe: string;
  axis?: number;
}

/** The components that are there, the largest first. */
function axesOf(traces: Trace[], name: string, field: Field): number[] {
  const probes = traces.flatMap(({ record }) => record.run.probes?.filter((probe) => probe.name === name) ?? []);
  const vectors = probes.flatMap((probe) => vectorsOf(probe, field));
  const peaks = [0, 1, 2].map((axis) => extentOf(vectors.map((vector) => abs(vector[axis])))[1]);
  return [0, 1, 2].filter((axis) => peaks[axis] >= faintest * Math.max(...peaks)).sort((a, b) => peaks[b] - peaks[a]);
}

/** Several probes each show their largest component, and one alone shows all. */
function channelsOf(traces: Trace[], names: string[], field: Field): { levels: Channel[]; parts: Channel[] } {
  const parts = names.flatMap((probe) => {
    const axes = axesOf(traces, probe, field);
    return names.length > 1
      ? [{ label: `${probe} ${field}${axisNames[axes[0]]}`, probe, axis: axes[0] }]
      : axes.sort().map((axis) => ({ label: field + axisNames[axis], probe, axis }));
  });
  if (names.length > 1) return { levels: names.map((probe) => ({ label: probe, probe })), parts };
  return { levels: parts.length > 1 ? [...parts, { label: 'total', probe: names[0] }] : parts, parts };
}

export const probes: Topic = {
  name: 'Probes',
  isIn: inAnyRun((run) => run.probes?.length),
  sheet(traces, choose) {
    const all = gathered(traces, (run) => run.probes?.map(({ name }) => name));
    const sets = [...(all.length > 1 && all.length <= maxSeries ? [all] : []), ...all.map((name) => [name])];
    const names = chooseBy(choose, 'Probe', sets, (set) => (set.length > 1 ? 'All probes' : set[0]));
    const field = chooseFrom(choose, 'Field', ['E', 'H'] as const);
    const isDecibels = choose('Scale', ['Linear', 'dB']) === 1;
    const unit = fieldUnits[field];
    const { levels, parts } = channelsOf(traces, names, field);
    const curves = (
      channels: Channel[],
      read: (trace: Trace, probe: ProbeResult, axis?: number) => Point[] | undefined,
    ) =>
      curvesOf(
        traces,
        channels.map(({ label }) => label),
        (trace, i) => {
          const probe = trace.record.run.probes?.find(({ name }) => name === channels[i].probe);
          return probe && read(trace, probe, channels[i].axis);
        },
      );
    const magnitudes = curves(levels, ({ record }, probe, axis) => {
      const sizes = vectorsOf(probe, field).map((vector) =>
        axis === undefined ? magnitudeOf(vector) : abs(vector[axis]),
      );
      return overSweep(record.run, isDecibels ? sizes.map((size) => powerDecibels(size * size)) : sizes);
    });
    const phases = curves(parts, ({ record }, probe, axis = 0) => {
      const angles = vectorsOf(probe, field).map((vector) => phaseOf(vector[axis]));
      return brokenAtWraps(overSweep(record.run, angles) ?? []);
    });
    const times = curves(parts, (_, { time }, axis = 0) =>
      pointsOf(time?.find(({ name }) => name === field + axisNames[axis])),
    );
    const levelsOn = (extent: Extent) =>
      isDecibels ? levelAxis(`|${field}|`, `dB${unit}`, extent) : linearAxis(`|${field}|`, unit, extent);
    const place = names.length > 1 ? 'the probes' : names[0];
    return {
      plots: {
        ...graph(`${field} in time at ${place}`, times, (extent) => linearAxis(field, unit, extent), {
          name: 'Probe signal',
          x: timeAxis,
        }),
        ...graph(`|${field}| at ${place}`, magnitudes, levelsOn, { name: 'Probe magnitude' }),
        ...graph(`Phase at ${place}`, phases, () => degreeAxis('Phase', halfTurns), { name: 'Probe phase' }),
      },
    };
  },
  report: {
    section: 'fields',
    subject: 'Probe',
    title: (name, _, count) => (count > 1 && name === 'All probes' ? name : `Probe: ${name}`),
    note: fieldDrive,
  },
};
