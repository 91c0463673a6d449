// A sweep that suits what has been drawn, so that a first run shows a resonance with no set-up.

import { c0 } from '../../solver/base/constants.ts';
import { formatFrequency } from '../../solver/base/format.ts';
import { boundsMeet, centreOf, diagonalOf } from '../../solver/geometry/bounds.ts';
import { polylineLength } from '../../solver/geometry/polyline.ts';
import { type Axis, acrossAxes, distance, minus, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { LumpedPort, Scene, Wire } from '../../solver/model/scene/scene.ts';
import { isSheet } from '../../solver/model/shapes/sheets.ts';
import { boundsOfObjects, boundsOfShape } from './shapes.ts';

/** A thin dipole resonates about 5 % short of half a wavelength, and a loop about 8 % beyond a whole one. */
const dipoleWavelengths = 0.475;
const loopWavelengths = 1.08;

/** A hollow guide is used from about 1.25 to 1.9 times its cut-off, below that of its second mode. */
const guideBand = [1.25, 1.9];

/** Of TE10 in an empty guide as wide as the first port, if that is a waveguide port. */
function guideCutOff({ ports: [port] }: Scene): number | undefined {
  return port?.type === 'waveguide' ? c0 / (2 * Math.max(...minus(port.max, port.min))) : undefined;
}

const endsOf = ({ points }: Wire): Vec3[] => [points[0], points[points.length - 1]];

/** The wires that continue `first`, end to end, and the ends that they leave open. */
function chainFrom(first: Wire, scene: Scene): { length: number; openEnds: Vec3[] } {
  const meet = (a: Vec3, b: Vec3) => distance(a, b) <= first.radius;
  const chain = new Set([first]);
  for (const wire of chain) {
    for (const other of scene.objects) {
      if (other.type === 'wire' && endsOf(other).some((a) => endsOf(wire).some((b) => meet(a, b)))) chain.add(other);
    }
  }
  const ends = [...chain].flatMap(endsOf);
  return {
    length: [...chain].reduce((sum, wire) => sum + polylineLength(wire.points), 0),
    openEnds: ends.filter((a, i) => !ends.some((b, j) => i !== j && meet(a, b))),
  };
}

/**
 * For a port between two parallel sheets: half a wavelength in the substrate along the smaller sheet, on the axis
 * along which the feed is off centre. Fringing adds about half the substrate's thickness at each end.
 */
function patchResonance(scene: Scene, port: LumpedPort): number | undefined {
  const touched = scene.objects.filter((object) => object.type !== 'wire' && boundsMeet(boundsOfShape(object), port));
  const sheets = touched
    .filter(isSheet)
    .map(boundsOfShape)
    .filter(({ min, max }) => min[port.axis] === max[port.axis]);
  const [patch] = sheets.sort((a, b) => diagonalOf(a) - diagonalOf(b));
  if (!patch || sheets.length + Number(scene.ground !== undefined) < 2) return undefined;
  const side = (axis: Axis) => patch.max[axis] - patch.min[axis];
  const offset = (axis: Axis) => Math.abs(centreOf(port)[axis] - centreOf(patch)[axis]) / side(axis);
  const [axis] = acrossAxes(port.axis).sort((a, b) => offset(b) - offset(a));
  const epsR = touched.findLast((object) => !isSheet(object))?.material.epsR[port.axis] ?? 1;
  return c0 / (2 * (side(axis) + port.max[port.axis] - port.min[port.axis]) * Math.sqrt(epsR));
}

/** A guess at the first resonance. With nothing drawn, there is none. */
export function likelyResonance(scene: Scene): number | undefined {
  const port = scene.ports[0];
  if (port?.type === 'wire') {
    const { length, openEnds } = chainFrom(port.wire, scene);
    if (openEnds.length === 0) return (c0 * loopWavelengths) / length;
    const fedEnd = port.at === 0 || port.at === 1 ? endsOf(port.wire)[port.at] : undefined;
    const isMonopole = openEnds.some((end) => end === fedEnd || (scene.ground && end[2] === 0));
    return (c0 * dipoleWavelengths) / (isMonopole ? 2 * length : length);
  }
  const cutOff = guideCutOff(scene);
  if (cutOff) return (cutOff * (guideBand[0] + guideBand[1])) / 2;
  const patch = port?.type === 'lumped' ? patchResonance(scene, port) : undefined;
  if (patch) return patch;
  const bounds = boundsOfObjects(scene.objects);
  return bounds && (c0 * dipoleWavelengths) / distance(bounds.min, bounds.max);
}

export const isExcited = ({ ports, sources, planeWave }: Design): boolean =>
  Boolean(ports?.length || sources?.length || planeWave);

export const sweepAround = (centre: number) => ({
  from: formatFrequency(0.7 * centre, 2),
  to: formatFrequency(1.3 * centre, 2),
  count: 101,
});

/** Gives a design without frequencies a sweep and a far field that follows it, and says what it did. */
export function applyFirstSweep(design: Design, scene: Scene): string | undefined {
  const centre = design.frequencies === undefined ? likelyResonance(scene) : undefined;
  if (centre === undefined) return undefined;
  const cutOff = guideCutOff(scene);
  if (cutOff) {
    const [from, to] = guideBand.map((ratio) => formatFrequency(ratio * cutOff, 3));
    design.frequencies = { from, to, count: 101 };
    return `The sweep is now ${from} to ${to}, the band of an empty guide of this width. Change it under Frequencies.`;
  }
  const sweep = sweepAround(centre);
  design.frequencies = sweep;
  design.outputs ??= [{ type: 'farField' }];
  return `The sweep is now ${sweep.from} to ${sweep.to}, around the likely resonance. Change it under Frequencies.`;
}
