// Writes openEMS's XML model, runs it, and reads what it gives.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import { add, type Complex, polar, scale } from '../../solver/linalg/complex.ts';
import { requirePeer, timeProgram } from './peer.ts';

/** Lengths are in millimetres. */
export interface OpenEmsModel {
  lines: [number[], number[], number[]];
  /** The same on all six faces, such as `MUR` or `PML_8`. */
  walls: string;
  /** The centre of the Gaussian pulse, and the distance from there to its −20 dB points, in Hz. */
  pulse: [centre: number, halfWidth: number];
  /** openEMS looks at its energy criterion only every four seconds, so a count that just suffices is quicker. */
  steps: number;
  /** One material to a cell, which its SAR asks for. */
  hasWholeCells?: boolean;
  properties: string[];
}

export interface Stepping {
  /** As openEMS counts them: one for each node. */
  cells: number;
  steps: number;
  seconds: number;
}

export const requireOpenEms = (): Promise<void> => requirePeer('openEMS', 'openems');

const point = (tag: string, [x, y, z]: Vec3) => `<${tag} X="${x}" Y="${y}" Z="${z}"/>`;

export const box = (from: Vec3, to: Vec3, priority = 10): string =>
  `<Box Priority="${priority}">${point('P1', from)}${point('P2', to)}</Box>`;

export const property = (kind: string, attributes: string, ...shapes: string[]): string =>
  `<${kind} ${attributes}><Primitives>${shapes.join('')}</Primitives></${kind}>`;

export const material = (name: string, constants: string, shape: string): string =>
  `<Material Name="${name}"><Property ${constants}/><Primitives>${shape}</Primitives></Material>`;

export const portResistance = 50;

/** A resistive source along an axis, with the probes that `readPort` reads. */
export function lumpedPort(from: Vec3, to: Vec3, along: number): string[] {
  const middle = perAxis((axis) => (from[axis] + to[axis]) / 2);
  const mix = (lengthwise: Vec3, across: Vec3) => perAxis((axis) => (axis === along ? lengthwise : across)[axis]);
  const gap = box(from, to, 5);
  return [
    property('LumpedElement', `Name="port" Direction="${along}" Caps="1" R="${portResistance}"`, gap),
    property('Excitation', `Name="source" Type="0" Excite="${mix([-1, -1, -1], [0, 0, 0])}"`, gap),
    property('ProbeBox', 'Name="voltage" Type="0" Weight="-1"', box(mix(from, middle), mix(to, middle))),
    property('ProbeBox', `Name="current" Type="1" NormDir="${along}"`, box(mix(middle, from), mix(middle, to))),
  ];
}

/** The SAR within a box, averaged by openEMS over cubes of this mass. */
export const sarDump = (grams: 1 | 10, frequency: number, region: string): string =>
  `<DumpBox Name="sar${grams}g" DumpType="${grams === 1 ? 21 : 22}" DumpMode="2" FileType="0">
    <FD_Samples>${frequency}</FD_Samples><Primitives>${region}</Primitives>
  </DumpBox>`;

function xmlOf({ lines, walls, pulse: [centre, halfWidth], steps, hasWholeCells, properties }: OpenEmsModel): string {
  const faces = ['x', 'y', 'z'].flatMap((axis) => ['min', 'max'].map((side) => `${axis}${side}="${walls}"`));
  return `<openEMS>
  <FDTD NumberOfTimesteps="${steps}" endCriteria="1e-30" CellConstantMaterial="${hasWholeCells ? 1 : 0}" f_max="${centre + halfWidth}">
    <Excitation Type="0" f0="${centre}" fc="${halfWidth}"/>
    <BoundaryCond ${faces.join(' ')}/>
  </FDTD>
  <ContinuousStructure CoordSystem="0">
    <Properties>${properties.join('\n')}</Properties>
    <RectilinearGrid DeltaUnit="0.001" CoordSystem="0">
      <XLines>${lines[0]}</XLines><YLines>${lines[1]}</YLines><ZLines>${lines[2]}</ZLines>
    </RectilinearGrid>
  </ContinuousStructure>
</openEMS>`;
}

export function readStepping(printed: string): Stepping {
  const found = /Time for (\d+) iterations with ([\d.e+]+) cells : ([\d.]+) sec/.exec(printed);
  if (!found) throw new Error(`openEMS printed no time:\n${printed}`);
  const [steps, cells, seconds] = found.slice(1).map(Number);
  return { cells, steps, seconds };
}

/** The one-sided spectrum of a probe's file, 2 Δt Σ v exp(−jωt), which is how openEMS scales its field dumps. */
export function probeSpectrum(text: string, frequencies: readonly number[]): Complex[] {
  const samples = text
    .split('\n')
    .filter((line) => /^[^%]/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
  const interval = samples[1][0] - samples[0][0];
  return frequencies.map((f) => {
    const sum = samples.reduce<Complex>((total, [t, v]) => add(total, polar(v, -2 * Math.PI * f * t)), [0, 0]);
    return scale(sum, 2 * interval);
  });
}

export function readPort(folder: string, frequencies: readonly number[]): Record<'voltages' | 'currents', Complex[]> {
  const read = (name: string) => probeSpectrum(readFileSync(join(folder, name), 'utf8'), frequencies);
  return { voltages: read('voltage'), currents: read('current') };
}

/** For the pulse as it was fed. VTK writes an array's range beside it. */
export function readPeakSar(folder: string, grams: 1 | 10): number {
  const file = readdirSync(folder).find((name) => name.startsWith(`sar${grams}g_`));
  const peak = file && /Name="SAR_\w+"[^>]*RangeMax="([^"]+)"/.exec(readFileSync(join(folder, file), 'utf8'))?.[1];
  if (!peak) throw new Error(`openEMS wrote no SAR over ${grams} g.`);
  return Number(peak);
}

/** On its fastest engine. */
export function runOpenEms<Result>(model: OpenEmsModel, threads: number, read?: (folder: string) => Result) {
  const args = ['model.xml', '--engine=multithreaded', `--numThreads=${threads}`];
  const { printed, seconds, result } = timeProgram('openEMS', args, { 'model.xml': xmlOf(model) }, read);
  return { stepping: readStepping(printed), seconds, result };
}
