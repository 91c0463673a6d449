// A dipole under the flat phantom at 900 MHz. The published figures are the system validation targets of IEC 62209 and
// IEEE 1528, for one watt.
import { type FixedLine, gradedLines, thirdsRule } from './graded-lines.ts';
import { box, lumpedPort, material, type OpenEmsModel, property, readPeakSar, readPort, sarDump } from './openems.ts';
import type { WholeJob } from './whole-job.ts';

/** In millimetres. */
interface Meshing {
  /** The largest cells around the peak, in the rest of the liquid, and in the air. */
  peak: number;
  liquid: number;
  air: number;
  /** The cells at the dipole's ends. */
  tip: number;
  /** From the phantom to the last line. */
  margin: number;
}

const frequency = 9e8;
const arm = 74.5;
const wireHeight = -15;
/** Half the side of the square bar that stands for the wire: a square acts as a circle of 0.59 times its side. */
const bar = 1.5;
const shell = 2;
/** How far from the feed the peak's cubes reach, sideways and into the liquid. */
const [reach, depth] = [20, 24];

function modelOf({ peak, liquid, air, tip, margin }: Meshing, walls: string, steps: number): OpenEmsModel {
  const largest = (from: number, to: number, peakFrom: number, peakTo: number) => (at: number) =>
    at > peakFrom && at < peakTo ? peak : at > from && at < to ? liquid : air;
  const mirrored = (lines: FixedLine[]) =>
    lines.flatMap(([at, cell]): FixedLine[] => [
      [-at, cell],
      [at, cell],
    ]);
  const across = (half: number, metal: FixedLine[]) =>
    gradedLines(
      mirrored([[bar, 2 * bar], ...metal, [half, liquid], [half + margin, air]]),
      largest(-half, half, -reach, reach),
    );
  const [below, above] = [wireHeight - bar, wireHeight + bar];
  const levels: FixedLine[] = [
    [wireHeight - margin, air],
    [below, 2 * bar],
    [above, 2 * bar],
    [-shell, shell],
    [0, shell],
    [100, liquid],
    [100 + margin, air],
  ];
  const aroundPeak = box([-reach, -reach, 0], [reach, reach, 30]);
  return {
    lines: [across(180, thirdsRule(arm, 1, tip)), across(120, []), gradedLines(levels, largest(0, 100, 0, depth))],
    walls,
    pulse: [0, 1.5e9],
    steps,
    hasWholeCells: true,
    properties: [
      material('liquid', 'Epsilon="41.5" Kappa="0.97" Density="1000"', box([-180, -120, 0], [180, 120, 100], 1)),
      material('shell', 'Epsilon="3.7"', box([-180, -120, -shell], [180, 120, 0], 0)),
      property(
        'Metal',
        'Name="arms"',
        box([-arm, -bar, below], [-bar, bar, above]),
        box([bar, -bar, below], [arm, bar, above]),
      ),
      ...lumpedPort([-bar, -bar, below], [bar, bar, above], 0),
      sarDump(1, frequency, aroundPeak),
      sarDump(10, frequency, aroundPeak),
    ],
  };
}

export const flatPhantom: WholeJob = {
  name: 'flat-phantom-900',
  work: 'the peak SAR over 1 g and 10 g of a dipole under the flat phantom',
  unit: 'W/kg',
  published: [10.9, 6.98],
  tolerance: 0.1,
  // Both run for at least 6 ns. Twice as long moves the lean peaks by 0.2 %. openEMS 0.0.35 averages high at a surface:
  // the lean peak over 10 g is only just within the tolerance, and on finer meshes it is 12 to 17 % high.
  models: {
    // A tenth of the liquid's wavelength around the peak, twice that where the field is weak, and a quarter wave to the walls.
    lean: () => modelOf({ peak: 5, liquid: 10, air: 30, tip: 5, margin: 80 }, 'MUR', 1200),
    // 2.5 mm throughout the phantom, a twentieth of the shortest wavelength in air, and a quarter wave to the absorber.
    tutorial: () => modelOf({ peak: 2.5, liquid: 2.5, air: 10, tip: 2.5, margin: 160 }, 'PML_8', 1900),
  },
  ofRun: ({ sar }) => [sar?.[0].peak1g ?? Number.NaN, sar?.[0].peak10g ?? Number.NaN],
  ofOpenEms(folder) {
    const {
      voltages: [voltage],
      currents: [current],
    } = readPort(folder, [frequency]);
    const accepted = (voltage[0] * current[0] + voltage[1] * current[1]) / 2;
    return [readPeakSar(folder, 1) / accepted, readPeakSar(folder, 10) / accepted];
  },
};
