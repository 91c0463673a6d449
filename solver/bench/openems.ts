// Writes openEMS's XML model, runs it, and reads what it prints.
import type { Vec3 } from '../geometry/vector.ts';
import { requirePeer, timeProgram } from './peer.ts';

/** Lengths are in millimetres. */
export interface OpenEmsModel {
  lines: [number[], number[], number[]];
  /** The same on all six faces, such as `MUR` or `PML_8`. */
  walls: string;
  /** The centre of the Gaussian pulse, and the distance from there to its −20 dB points, in Hz. */
  pulse: [centre: number, halfWidth: number];
  /** The run ends after so many steps, or once the energy has fallen to this share of its peak. */
  steps: number;
  endEnergy: number;
  properties: string[];
}

export interface Stepping {
  steps: number;
  seconds: number;
}

export const requireOpenEms = (): void => requirePeer('openEMS', 'openems');

const point = (tag: string, [x, y, z]: Vec3) => `<${tag} X="${x}" Y="${y}" Z="${z}"/>`;

export const box = (from: Vec3, to: Vec3, priority = 10): string =>
  `<Box Priority="${priority}">${point('P1', from)}${point('P2', to)}</Box>`;

export const property = (kind: string, attributes: string, ...shapes: string[]): string =>
  `<${kind} ${attributes}><Primitives>${shapes.join('')}</Primitives></${kind}>`;

function xmlOf({ lines, walls, pulse: [centre, halfWidth], steps, endEnergy, properties }: OpenEmsModel): string {
  const faces = ['x', 'y', 'z'].flatMap((axis) => ['min', 'max'].map((side) => `${axis}${side}="${walls}"`));
  return `<openEMS>
  <FDTD NumberOfTimesteps="${steps}" endCriteria="${endEnergy}" f_max="${centre + halfWidth}">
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
  const [, steps, seconds] = /Time for (\d+) iterations with [\d.e+]+ cells : ([\d.]+) sec/.exec(printed) ?? [];
  if (!seconds) throw new Error(`openEMS printed no time:\n${printed}`);
  return { steps: Number(steps), seconds: Number(seconds) };
}

export function runOpenEms(model: OpenEmsModel, threads: number) {
  const args = ['model.xml', '--engine=multithreaded', `--numThreads=${threads}`];
  const { printed, seconds } = timeProgram('openEMS', args, { 'model.xml': xmlOf(model) });
  return { stepping: readStepping(printed), seconds };
}
