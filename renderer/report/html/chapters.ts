// What the report prints of each topic, where the window offers a choice.
import type { Plots, Sheet } from '../charts/sheet.ts';
import { leadingTrace, sceneOfRun, type Trace } from '../charts/traces.ts';
import { currents, fieldPlanes, movies } from '../topics/fields.tsx';
import { convergence, network } from '../topics/ports.tsx';
import { probes } from '../topics/probes.tsx';
import { gain, pattern } from '../topics/radiation.tsx';
import { resonances } from '../topics/resonances.tsx';
import { absorption, sar } from '../topics/sar.tsx';
import { crossSection, reception, reflection } from '../topics/scattering.tsx';
import { signals } from '../topics/signals.tsx';
import type { Topic } from '../topics/topic.ts';
import type { ReportSection } from './options.ts';

/** The topic's sheet with some choices made, each by its label and its option's text. */
type SheetWith = (settings?: Record<string, string>) => Sheet;

interface Chapter {
  topic: Topic;
  section: ReportSection;
  /** The label of the choice whose options each get a section, up to `most`. */
  subject?: string;
  most?: number;
  title(subject: string | undefined, index: number, count: number): string;
  compose?(sheetWith: SheetWith, traces: Trace[]): Sheet;
  note?(traces: Trace[]): string;
}

const joined = (sets: Plots[]): Plots =>
  Object.fromEntries(sets.flatMap((plots, i) => Object.entries(plots).map(([key, plot]) => [`${i} ${key}`, plot])));

function drive(traces: Trace[]): string {
  const { record } = leadingTrace(traces);
  const { ports } = record.run;
  const others = ports.length > 1 ? ', and the other ports matched' : '';
  if (ports.length === 0) return 'Amplitudes are peak values.';
  const source = record.design.drive === 'together' ? 'each port at its voltage' : `1 V at ${ports[0].name}${others}`;
  return `With ${source}. Amplitudes are peak values.`;
}

function fieldDrive(traces: Trace[]): string {
  const { planeWave, sources } = sceneOfRun(leadingTrace(traces).record);
  const impressed = [planeWave && 'the plane wave', sources.length > 0 && 'the point sources'].filter(Boolean);
  return impressed.length > 0 ? `With ${impressed.join(' and ')}. Amplitudes are peak values.` : drive(traces);
}

function currentDrive(traces: Trace[]): string {
  const { planeWave, ports } = sceneOfRun(leadingTrace(traces).record);
  if (!planeWave || ports.length === 0) return fieldDrive(traces);
  const sources = traces.flatMap(({ name, record: { run } }) => {
    const isLit = run.solver === 'mom' && run.farField.length === 0;
    return [
      ...(run.surfaceCurrents?.length ? [`${name}’s surface currents are the plane wave’s.`] : []),
      ...(run.currents.length > 0 ? [`${name}’s wire currents are the ${isLit ? 'plane wave’s' : 'ports’'}.`] : []),
    ];
  });
  return `${sources.join(' ')} Amplitudes are peak values.`;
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
  return { ...sheet, plots: joined([{ elevation, azimuth }, ...cuts, solids]) };
}

/** Four stills, round the busiest part of the movie. */
function stills(sheetWith: SheetWith): Sheet {
  const { plots, timeline } = sheetWith();
  const { first = 0, count = 1 } = timeline ?? {};
  const steps = new Set([0.5, 0.8, 1.1, 1.5].map((share) => Math.min(count - 1, Math.round(share * first))));
  return { plots: joined([...steps].map((step) => ({ still: (slot) => plots.movie({ ...slot, step }) }))) };
}

/** Several ports that drive a body together are likely to be an MRI coil. */
function rotatingParts(traces: Trace[]): Record<string, string>[] {
  const { record } = leadingTrace(traces);
  const hasBody = sceneOfRun(record).objects.some(({ material }) => material.tissue);
  return record.design.drive === 'together' && hasBody ? [{ Component: 'B1+' }, { Component: 'B1−' }] : [];
}

const at = (name: string) => (subject?: string) => (subject ? `${name} at ${subject}` : name);

export const chapters: Chapter[] = [
  {
    topic: network,
    section: 'ports',
    subject: 'Port',
    most: Infinity,
    title: (name, index, count) => (count > 1 ? `Port ${index + 1}: ${name}` : 'Impedance and match'),
  },
  {
    topic: pattern,
    section: 'radiation',
    subject: 'Frequency',
    most: 4,
    title: at('Radiation'),
    compose: withPolarisation,
    note: (traces) => (leadingTrace(traces).record.run.ports.length > 1 ? drive(traces) : ''),
  },
  {
    topic: sar,
    section: 'sar',
    subject: 'Frequency',
    title: at('SAR'),
    note: () => 'Slices are through the 1 g peak, and the cubes of both peaks are red. Grey tissue is below the scale.',
  },
  { topic: absorption, section: 'sar', subject: 'Frequency', title: at('Where the power goes') },
  { topic: gain, section: 'radiation', title: () => 'Gain over frequency' },
  { topic: reflection, section: 'radiation', title: () => 'Reflectance and transmittance' },
  { topic: crossSection, section: 'radiation', subject: 'Frequency', most: 1, title: () => 'Radar cross-section' },
  {
    topic: reception,
    section: 'radiation',
    title: () => 'Reception',
    note: () => 'Across each port’s reference impedance.',
  },
  { topic: resonances, section: 'ports', title: () => 'Resonances' },
  {
    topic: fieldPlanes,
    section: 'fields',
    subject: 'Plane',
    title: (plane) => `Field plane: ${plane}`,
    compose: (sheetWith, traces) => ({
      plots: joined(
        [{}, { Show: 'dB' }, { Show: 'Phase' }, { Component: 'H' }, ...rotatingParts(traces)].map(
          (settings) => sheetWith(settings as Record<string, string>).plots,
        ),
      ),
    }),
    note: fieldDrive,
  },
  {
    topic: movies,
    section: 'fields',
    subject: 'Movie',
    title: (name) => `Stills of a movie: ${name}`,
    compose: stills,
  },
  {
    topic: probes,
    section: 'fields',
    subject: 'Probe',
    title: (name, _, count) => (count > 1 && name === 'All probes' ? name : `Probe: ${name}`),
    note: fieldDrive,
  },
  { topic: currents, section: 'fields', subject: 'Frequency', most: 4, title: at('Currents'), note: currentDrive },
  { topic: signals, section: 'fields', title: () => 'Time signals' },
  { topic: convergence, section: 'ports', title: () => 'Convergence' },
];
