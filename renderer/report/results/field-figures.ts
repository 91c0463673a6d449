// The headline figures of results other than ports and far fields, as text by label.

import { formatFrequency, formatNumber } from '../../../solver/base/format.ts';
import { abs } from '../../../solver/linalg/complex.ts';
import { ascendingIndices } from '../../../solver/post/sweep.ts';
import type { Run, RunRecord } from '../../../solver/results/run.ts';
import { extentOf, nearestBy } from '../charts/chart.ts';
import { decibelText, fixed, frequencyText, percentText, prefixedText } from '../charts/notation.ts';
import { powerDecibels } from '../charts/quantities.ts';
import { sceneOfRun } from '../charts/traces.ts';
import { magnitudesOf } from '../plots/field-values.ts';
import { planarNames, planarTotals } from '../plots/planar-plot.tsx';
import { sarHeadlines } from './sar-wording.ts';

type Figure = [label: string, text: string];

/** Of each kind. The tabs have the rest. */
const maxListed = 4;

/** In 2D a cross-section is a width. */
export function crossSectionOf(record: RunRecord): { name: string; unit: string } {
  const { domain } = sceneOfRun(record);
  const isFlat = domain?.min.some((low, axis) => low === domain.max[axis]);
  return isFlat ? { name: 'Echo width', unit: 'dB m' } : { name: 'RCS', unit: 'dBsm' };
}

/** Those that are known over the sweep, at its frequency nearest to `wanted`, or else in its middle. */
function sweptFigures(record: RunRecord, wanted?: number): { figures: Figure[]; frequency: number } {
  const { frequencies, reflectance, transmittance, rcs, received = [], probes = [] } = record.run;
  const order = ascendingIndices(record.run);
  const i = wanted ? nearestBy(order, (j) => Math.abs(frequencies[j] - wanted)) : order[Math.floor(order.length / 2)];
  const figures: Figure[] = [];
  if (reflectance) figures.push(['Reflectance', percentText(reflectance[i], 2)]);
  if (transmittance) figures.push(['Transmittance', percentText(transmittance[i], 2)]);
  if (rcs) figures.push([crossSectionOf(record).name, decibelText(powerDecibels(rcs[i]), crossSectionOf(record).unit)]);
  for (const { name, voltage } of received.slice(0, maxListed))
    figures.push([`Received at ${name}`, prefixedText(abs(voltage[i]), 'V')]);
  for (const { name, e } of probes.slice(0, maxListed))
    figures.push([`|E| at ${name}`, prefixedText(Math.hypot(...e[i].flat()), 'V/m')]);
  return { figures, frequency: frequencies[i] };
}

function spotFigures({ planarPatterns = [], bistaticRcs = [], rcsSweep = [] }: Run, frequency?: number): Figure[] {
  const isHere = (item: { frequency: number }) => item.frequency === frequency;
  const figures: Figure[] = [];
  for (const pattern of planarPatterns.filter(isHere)) {
    const [totals, { quantity, unit }] = [planarTotals(pattern), planarNames(pattern)];
    const [, peak] = extentOf(totals);
    figures.push([`Peak ${quantity.replace('Echo', 'echo')}`, decibelText(powerDecibels(peak), unit)]);
    figures.push([`${quantity} peaks at`, `${fixed(totals.indexOf(peak) * pattern.step, 1)}°`]);
  }
  for (const { max, scatteringCrossSection } of bistaticRcs.filter(isHere)) {
    figures.push(['Peak bistatic RCS', decibelText(powerDecibels(max), 'dBsm')]);
    figures.push(['Scattering area', `${formatNumber(scatteringCrossSection)} m²`]);
  }
  for (const key of rcsSweep.length > 0 ? (['vv', 'hh'] as const) : []) {
    const [, peak] = extentOf(rcsSweep.map((point) => point[key]));
    const level = powerDecibels(peak);
    figures.push([`Highest ${key.toUpperCase()} RCS`, level > -200 ? decibelText(level, 'dBsm') : 'none']);
  }
  return figures;
}

function otherFigures({ resonances, fieldPlanes = [] }: Run): Figure[] {
  const modes = (resonances ?? []).slice(0, maxListed);
  return [
    ...(resonances ? [['Resonances found', String(resonances.length)] satisfies Figure] : []),
    ...modes.map(({ frequency }, i): Figure => [`Resonance ${i + 1}`, frequencyText(frequency)]),
    ...fieldPlanes
      .slice(0, maxListed)
      .map(({ name, e }): Figure => [`Peak |E| on ${name}`, prefixedText(extentOf(magnitudesOf(e))[1], 'V/m')]),
  ];
}

/** `notes` say at which frequencies the figures hold. */
export function fieldFigures(record: RunRecord, frequency?: number): { figures: Map<string, string>; notes: string[] } {
  const swept = sweptFigures(record, frequency);
  const spot = spotFigures(record.run, frequency);
  const hasPatterns = spot.some(([label]) => !label.startsWith('Highest'));
  const sar = sarHeadlines(record.run.sar, frequency);
  const notes = [
    ...sar.notes,
    ...(swept.figures.length > 0 ? [`Swept results at ${formatFrequency(swept.frequency)}.`] : []),
    ...(hasPatterns && frequency ? [`Patterns at ${formatFrequency(frequency)}.`] : []),
  ];
  return { figures: new Map([...sar.figures, ...swept.figures, ...spot, ...otherFigures(record.run)]), notes };
}
