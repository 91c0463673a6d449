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

/** In the order of the window's tabs and of the report's sections. */
export const topics: Topic[] = [
  ...[network, sar, absorption, pattern, gain, reflection, crossSection, reception, resonances, characteristicModes],
  ...[fieldPlanes, movies, probes, currents, signals, convergence],
];
