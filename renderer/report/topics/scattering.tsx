// What becomes of a plane wave.

import { formatFrequency, formatNumber } from '../../../solver/base/format.ts';
import { abs } from '../../../solver/linalg/complex.ts';
import type { BistaticRcs } from '../../../solver/results/field-results.ts';
import { type Extent, extentOf, isSparse, type Point } from '../charts/chart.ts';
import { degreeAxis, levelAxis, linearAxis, overSweep, percentAxis, powerDecibels } from '../charts/quantities.ts';
import { curvesOf, plotfulsOf } from '../charts/series.ts';
import type { Choose, Plots } from '../charts/sheet.ts';
import { gathered, leadingTrace, type Trace } from '../charts/traces.ts';
import type { Lobes } from '../plots/cuts.ts';
import { crossSectionOf } from '../results/field-figures.ts';
import { graph } from './graph.tsx';
import { patternPlots } from './radiation.tsx';
import { at, chooseBy, chooseFrequency, foundIn, frequenciesOf, inAnyRun, type Topic } from './topic.ts';

export const reflection: Topic = {
  name: 'Reflection',
  isIn: inAnyRun((run) => run.reflectance ?? run.transmittance),
  sheet(traces) {
    const curves = (show: (fraction: number) => number) =>
      curvesOf(traces, ['R', 'T'], ({ record: { run } }, i) =>
        overSweep(run, (i ? run.transmittance : run.reflectance)?.map(show)),
      );
    return {
      plots: {
        ...graph('Reflectance and transmittance', curves(Number), (extent) => percentAxis('Power', extent)),
        ...graph('Reflectance and transmittance in dB', curves(powerDecibels), ([low, high]) =>
          levelAxis('Power', 'dB', [low, Math.max(0, high)], 100),
        ),
      },
    };
  },
  report: { section: 'radiation', title: () => 'Reflectance and transmittance' },
};

const asLobes = ({ max, pattern, ...rest }: BistaticRcs): Lobes => ({
  ...rest,
  maxGain: powerDecibels(max),
  pattern: { step: pattern.step, gainTheta: pattern.rcsTheta, gainPhi: pattern.rcsPhi },
});

const areaAxis = (extent: Extent) => levelAxis('RCS', 'dBsm', extent);

const hasRadar = inAnyRun((run) => run.rcsSweep?.length);

/** Over the radar's azimuth at one frequency, and over frequency from one direction. */
function radarPlots(traces: Trace[], frequency: number, choose: Choose): Plots {
  const chooseAngle = (label: string, angles: number[]) =>
    chooseBy(choose, label, angles, (angle) => `${formatNumber(angle, 6)}°`);
  const theta = chooseAngle(
    'Radar θ',
    gathered(traces, (run) => run.rcsSweep?.map((point) => point.theta)),
  );
  const pointsOf = ({ record }: Trace) => record.run.rcsSweep?.filter((point) => point.theta === theta) ?? [];
  const all = traces.flatMap(pointsOf);
  const peaks = (['vv', 'hh'] as const).map((key) => extentOf(all.map((point) => point[key]))[1]);
  // A polarisation that is zero by symmetry would only stretch the axis.
  const isSeen = peaks.map((peak) => peak >= 1e-10 * Math.max(...peaks));
  const curvesOver = (key: 'phi' | 'frequency', other: 'phi' | 'frequency', value: number) =>
    curvesOf(traces, ['VV', 'HH'], (trace, i) =>
      (isSeen[i] ? pointsOf(trace) : [])
        .filter((point) => point[other] === value)
        .map((point): Point => [point[key], powerDecibels(i ? point.hh : point.vv)])
        .sort((a, b) => a[0] - b[0]),
    );
  const [azimuths, frequencies] = [all.map(({ phi }) => phi), frequenciesOf(all)].map((list) => [...new Set(list)]);
  const isOverFrequency = frequencies.length > 1 && (azimuths.length === 1 || !isSparse(frequencies.length));
  const phi = isOverFrequency ? chooseAngle('Radar φ', azimuths) : NaN;
  return {
    ...((azimuths.length > 1 || !isOverFrequency) &&
      graph(`RCS, θ = ${theta}°, ${formatFrequency(frequency)}`, curvesOver('phi', 'frequency', frequency), areaAxis, {
        name: 'RCS over angle',
        x: () => degreeAxis('Radar φ'),
      })),
    ...graph(`RCS, θ = ${theta}°, φ = ${phi}°`, curvesOver('frequency', 'phi', phi), areaAxis, {
      name: 'RCS from one direction',
    }),
  };
}

export const crossSection: Topic = {
  name: 'RCS',
  isIn: inAnyRun((run) => run.rcs ?? (run.rcsSweep?.length || run.bistaticRcs?.length)),
  sheet(traces, choose) {
    const { name, unit } = crossSectionOf(leadingTrace(traces).record);
    const monostatic = curvesOf(traces, [''], ({ record: { run } }) => overSweep(run, run.rcs?.map(powerDecibels)));
    const frequencies = gathered(traces, (run) => [...frequenciesOf(run.bistaticRcs), ...frequenciesOf(run.rcsSweep)]);
    const frequency = chooseFrequency(frequencies, choose);
    const bistatic = foundIn(traces, (run) => at(run.bistaticRcs, frequency));
    const fields = new Map(bistatic.map(([trace, field]) => [trace, asLobes(field)]));
    return {
      plots: {
        ...graph(`Monostatic ${name.replace('Echo', 'echo')}`, monostatic, (extent) => levelAxis(name, unit, extent)),
        ...(hasRadar(traces) && radarPlots(traces, frequency, choose)),
        ...patternPlots({ fields, subject: 'Bistatic RCS', quantity: 'Bistatic RCS', unit: 'dBsm' }, choose),
      },
    };
  },
  report: { section: 'radiation', subject: 'Frequency', maxSubjects: 1, title: () => 'Radar cross-section' },
};

export const reception: Topic = {
  name: 'Reception',
  isIn: inAnyRun((run) => run.received?.length),
  sheet(traces) {
    const names = gathered(traces, (run) => run.received?.map(({ name }) => name));
    const plots: Plots = {};
    for (const some of plotfulsOf(names)) {
      const curves = curvesOf(traces, some, ({ record: { run } }, i) =>
        overSweep(run, run.received?.find(({ name }) => name === some[i])?.voltage.map(abs)),
      );
      const name = `Received voltage at ${some.join(', ')}`;
      Object.assign(
        plots,
        graph('Received voltage', curves, (extent) => linearAxis('|V|', 'V', extent), { name }),
      );
    }
    return { plots };
  },
  report: { section: 'radiation', title: () => 'Reception', note: () => 'Across each port’s reference impedance.' },
};
