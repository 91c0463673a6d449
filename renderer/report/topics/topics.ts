import type { Choose, Plots } from '../charts/sheet.ts';
import type { Trace } from '../charts/traces.ts';
import { currents, fieldPlanes, movies } from './fields.tsx';
import { characteristicModes } from './modes.tsx';
import { convergence, network } from './ports.tsx';
import { probes } from './probes.tsx';
import { gain, pattern } from './radiation.tsx';
import { resonances } from './resonances.tsx';
import { absorption, sar } from './sar.tsx';
import { crossSection, reception, reflection } from './scattering.tsx';
import { signals } from './signals.tsx';
import type { Topic } from './topic.ts';

/** In the order of their tabs. */
export const topics: Topic[] = [
  ...[network, sar, absorption, pattern, gain, reflection, crossSection, reception, resonances, characteristicModes],
  ...[fieldPlanes, movies, probes, currents, signals, convergence],
];

/** Each topic's first plot, and then each one's second. Ports lead with two, and records of the drive are left out. */
export function leadingPlots(traces: Trace[], choose: Choose): [key: string, plot: Plots[string]][] {
  const shown = topics.filter((topic) => topic !== signals && topic !== currents && topic.isIn(traces));
  const ranked = shown.flatMap((topic) =>
    Object.entries(topic.sheet(traces, choose).plots).map(([key, plot], i) => ({
      key: `${topic.name} ${key}`,
      plot,
      rank: topic === network && i < 2 ? 0 : i,
    })),
  );
  if (ranked.length === 0 && currents.isIn(traces)) return Object.entries(currents.sheet(traces, choose).plots);
  return ranked.sort((a, b) => a.rank - b.rank).map(({ key, plot }) => [key, plot]);
}
