// Fields and currents over space.

import { formatFrequency } from '../../../solver/base/format.ts';
import { type Axis, axisNames } from '../../../solver/geometry/vector.ts';
import type { FieldPlane, SurfaceCurrent } from '../../../solver/results/field-results.ts';
import type { Choose, Plots, Sheet } from '../charts/sheet.ts';
import { gathered, leadingTrace, outputFrequencies, sceneOfRun, type Trace } from '../charts/traces.ts';
import { CurrentPlot, currentsIn } from '../plots/current-plot.tsx';
import { scaleOf } from '../plots/field-scales.ts';
import { type Field, fieldUnits } from '../plots/field-units.ts';
import { displays, phaseTimeline, strongestAxis } from '../plots/field-values.ts';
import { MoviePlot, movieTimeline, PlanePlot, vectorsOf } from '../plots/plane-plots.tsx';
import { SurfacePlot } from '../plots/surface-plot.tsx';
import { currentDrive, fieldDrive } from './drive-notes.ts';
import {
  at,
  chooseBy,
  chooseFrequency,
  chooseFrom,
  chooseRun,
  foundIn,
  inAnyRun,
  joinedPlots,
  type SheetWith,
  type Topic,
  titleAt,
} from './topic.ts';

const components = ['E', 'Ex', 'Ey', 'Ez', 'H', 'Hx', 'Hy', 'Hz', 'B1+', 'B1−'] as const;
const labelOf = ({ name, frequency }: FieldPlane) => `${name}, ${formatFrequency(frequency)}`;

/** Several ports that drive a body together are likely to be an MRI coil. */
function rotatingParts(traces: Trace[]): Record<string, string>[] {
  const { record } = leadingTrace(traces);
  const hasBody = sceneOfRun(record).objects.some(({ material }) => material.tissue);
  return record.design.drive === 'together' && hasBody ? [{ Component: 'B1+' }, { Component: 'B1−' }] : [];
}

function planeViews(sheetWith: SheetWith, traces: Trace[]): Sheet {
  const views: Record<string, string>[] = [{}, { Show: 'dB' }, { Show: 'Phase' }, { Component: 'H' }];
  return { plots: joinedPlots([...views, ...rotatingParts(traces)].map((settings) => sheetWith(settings).plots)) };
}

export const fieldPlanes: Topic = {
  name: 'Fields',
  isIn: inAnyRun((run) => run.fieldPlanes?.length),
  sheet(traces, choose) {
    const label = chooseFrom(
      choose,
      'Plane',
      gathered(traces, (run) => run.fieldPlanes?.map(labelOf)),
    );
    const planes = foundIn(traces, (run) => run.fieldPlanes?.find((plane) => labelOf(plane) === label));
    const component = chooseFrom(choose, 'Component', components);
    const isRotating = component.startsWith('B1');
    const display = chooseFrom(choose, 'Show', isRotating ? displays.filter((each) => each !== 'Animation') : displays);
    const field = (isRotating ? component : component[0]) as Field;
    const sets = planes.map(([, plane]) => vectorsOf(plane, field));
    // A whole vector has no phase, so its strongest component stands in.
    const whole = display === 'Phase' ? strongestAxis(sets[0]) : undefined;
    const axis = component.length === 2 ? (axisNames.indexOf(component[1] as 'x') as Axis) : whole;
    const scale = scaleOf(
      sets,
      axis,
      display,
      fieldUnits[field],
      planes.map(([, plane]) => plane),
    );
    const plots: Plots = {};
    for (const [trace, plane] of planes) {
      plots[trace.name] = (slot) => <PlanePlot {...{ ...slot, trace, plane, field, axis, display, scale }} />;
    }
    return { plots, timeline: display === 'Animation' ? phaseTimeline : undefined };
  },
  report: {
    section: 'fields',
    subject: 'Plane',
    title: (plane) => `Field plane: ${plane}`,
    compose: planeViews,
    note: fieldDrive,
  },
};

/** Four stills, round the busiest part of the movie. */
function stills(sheetWith: SheetWith): Sheet {
  const { plots, timeline } = sheetWith();
  const { first = 0, count = 1 } = timeline ?? {};
  const steps = new Set([0.5, 0.8, 1.1, 1.5].map((fraction) => Math.min(count - 1, Math.round(fraction * first))));
  return { plots: joinedPlots([...steps].map((step) => ({ still: (slot) => plots.movie({ ...slot, step }) }))) };
}

export const movies: Topic = {
  name: 'Movie',
  isIn: inAnyRun((run) => run.movies?.some(({ frames }) => frames.length > 0)),
  sheet(traces, choose) {
    const all = foundIn(traces, (run) => run.movies?.filter(({ frames }) => frames.length > 0));
    const [trace, own] = chooseRun(
      all.filter(([, { length }]) => length > 0),
      choose,
    );
    const movie = chooseBy(choose, 'Movie', own, ({ name }) => name);
    const isDecibels = choose('Scale', ['Linear', 'dB']) === 1;
    return {
      plots: { movie: (slot) => <MoviePlot {...{ ...slot, trace, movie, isDecibels }} /> },
      timeline: movieTimeline(movie),
    };
  },
  report: {
    section: 'fields',
    subject: 'Movie',
    isPerRun: true,
    title: (name) => `Stills of a movie: ${name}`,
    compose: stills,
  },
};

/** Each run's current on its metal, on a scale of its own. */
export function surfaceSheet(surfaces: [Trace, SurfaceCurrent][], choose: Choose, subject?: string): Sheet {
  const display = chooseFrom(choose, 'Show', surfaces.length > 0 ? displays.filter((each) => each !== 'Phase') : []);
  const plots: Plots = {};
  for (const [trace, surface] of surfaces) {
    const scale = scaleOf([surface.current], undefined, display, 'A/m');
    plots[trace.name] = (slot) => <SurfacePlot {...{ ...slot, trace, surface, display, scale, subject }} />;
  }
  return { plots, timeline: display === 'Animation' ? phaseTimeline : undefined };
}

export const currents: Topic = {
  name: 'Currents',
  isIn: inAnyRun((run) => run.currents.length > 0 || run.surfaceCurrents?.length),
  sheet(traces, choose) {
    const frequencies = outputFrequencies(traces, (run) => [...(run.surfaceCurrents ?? []), ...run.currents]);
    const choice = { port: 0, frequency: chooseFrequency(frequencies, choose) };
    const wires = [...new Set(traces.flatMap((trace) => currentsIn(trace, choice).map(({ wire }) => wire)))];
    const wire = wires.length > 1 ? wires[choose('Wire', ['All wires', ...wires]) - 1] : undefined;
    const surfaces = foundIn(traces, (run) => at(run.surfaceCurrents, choice.frequency));
    const { plots, timeline } = surfaceSheet(surfaces, choose);
    for (const part of wires.length > 0 ? (['magnitude', 'phase'] as const) : []) {
      plots[part] = ({ width, height }) => <CurrentPlot {...{ width, height, traces, choice, part, wire }} />;
    }
    return { plots, timeline };
  },
  report: { section: 'fields', subject: 'Frequency', maxSubjects: 4, title: titleAt('Currents'), note: currentDrive },
  overview: 'fallback',
};
