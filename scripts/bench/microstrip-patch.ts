// The line-fed patch of Sheen, Ali, Abouzahra and Kong (1990). The dips of its measured S11 are read from their plots,
// to about 0.1 GHz.
import { abs, add, scale, subtract } from '../../solver/linalg/complex.ts';
import { type FixedLine, gradedLines, thirdsRule } from './graded-lines.ts';
import { box, lumpedPort, material, type OpenEmsModel, portResistance, property, readPort } from './openems.ts';
import type { WholeJob } from './whole-job.ts';

/** In millimetres. */
interface Meshing {
  /** The cells at the metal's edges, and the largest in the substrate and in the air. */
  edge: number;
  substrate: number;
  air: number;
  /** Cells through the substrate. */
  layers: number;
  /** From the board to the walls. */
  margin: number;
}

const height = 0.794;
const published = [7.45, 9.9, 12.2, 14.6, 18.35];
const frequencies = Array.from({ length: 761 }, (_, i) => 1e9 + 25e6 * i);
/** −3 dB */
const shallowestDip = 10 ** (-3 / 20);

function modelOf({ edge, substrate, air, layers, margin }: Meshing, steps: number): OpenEmsModel {
  const across = (from: number, to: number, metal: FixedLine[]) =>
    gradedLines([[from - margin, air], [from, substrate], ...metal, [to, substrate], [to + margin, air]], (at) =>
      at > from && at < to ? substrate : air,
    );
  const strip = (from: number, to: number) => [...thirdsRule(from, -1, edge), ...thirdsRule(to, 1, edge)];
  const through = Array.from({ length: layers + 1 }, (_, i): FixedLine => [(height * i) / layers, height / layers]);
  return {
    lines: [
      across(-6, 18.45, [...strip(0, 12.45), ...strip(2.09, 4.55)]),
      across(-12, 22, [[-10, substrate], ...strip(0, 16)]),
      gradedLines([[-margin, air], ...through, [height + margin, air]], () => air),
    ],
    walls: 'MUR',
    pulse: [10.5e9, 9.5e9],
    steps,
    properties: [
      material('duroid', 'Epsilon="2.2"', box([-6, -12, 0], [18.45, 22, height], 0)),
      property(
        'Metal',
        'Name="metal"',
        box([-6, -12, 0], [18.45, 22, 0]),
        box([0, 0, height], [12.45, 16, height]),
        box([2.09, -10, height], [4.55, 0, height]),
      ),
      ...lumpedPort([2.09, -10, 0], [4.55, -10, height], 2),
    ],
  };
}

/** For each published dip the nearest of |S11|, in GHz. */
export function nearestDips(hertz: readonly number[], s11: readonly number[]): number[] {
  const dips = hertz
    .filter((_, i) => s11[i] < shallowestDip && s11[i] < s11[i - 1] && s11[i] <= s11[i + 1])
    .map((f) => f / 1e9);
  return published.map((f) => dips.toSorted((a, b) => Math.abs(a - f) - Math.abs(b - f))[0] ?? Number.NaN);
}

export const microstripPatch: WholeJob = {
  name: 'microstrip-patch',
  work: "the dips of a patch antenna's S11",
  unit: 'GHz',
  published,
  tolerance: 0.025,
  // Both run for at least 2 ns. Twice as long moves no dip of the lean model.
  models: {
    // A tenth of the shortest wavelength in each medium, and a quarter of it to the walls.
    lean: () => modelOf({ edge: 1, substrate: 1, air: 1.5, layers: 2, margin: 4 }, 1900),
    // A twentieth of the shortest wavelength in air, a fiftieth at edges, and half the pulse's central one to the walls.
    tutorial: () => modelOf({ edge: 0.3, substrate: 0.75, air: 0.75, layers: 4, margin: 14 }, 4200),
  },
  ofRun: (run) =>
    nearestDips(
      run.frequencies,
      (run.s ?? []).map(([[s11]]) => abs(s11)),
    ),
  ofOpenEms(folder) {
    const { voltages, currents } = readPort(folder, frequencies);
    const s11 = voltages.map((voltage, i) => {
      const drop = scale(currents[i], portResistance);
      return abs(subtract(voltage, drop)) / abs(add(voltage, drop));
    });
    return nearestDips(frequencies, s11);
  },
};
