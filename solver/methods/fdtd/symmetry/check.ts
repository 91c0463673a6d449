// A mirror plane gives a wrong answer in silence unless the design, and what drives it, truly have that symmetry.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { seededRandom } from '../../../base/seeded-random.ts';
import { centreOf, grown } from '../../../geometry/bounds.ts';
import { distanceTo, pointOn } from '../../../geometry/line-segment.ts';
import {
  type Axis,
  axes,
  axisNames,
  distance,
  perAxis,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import type { Item, Load, LumpedSite, Mirror, Port } from '../../../model/scene/scene.ts';
import { type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import type { MeshInputs } from '../mesh/build-mesh.ts';
import { imageTolerance, isLikeGap, isLikeLumped, type Move, mirrored, unpaired } from './images.ts';

const linesPerPart = 24;

/** A current element. */
interface Dipole {
  item: Item;
  position: Vec3;
  moment: Vec3;
  isMagnetic?: boolean;
}

/** By what lines through the part meet, against their images. */
function isPartSymmetric(part: Part, { metalwork: { parts, tolerance }, region }: MeshInputs, axis: Axis): boolean {
  const random = seededRandom();
  const { min, max } = grown(part.shape.bounds, tolerance);
  const clip = (a: Axis, value: number) => Math.max(region.min[a], Math.min(region.max[a], value));
  for (let line = 0; line < linesPerPart; line++) {
    const along = axes[line % 3];
    const point = perAxis((a) => (a === along ? 0 : clip(a, min[a]) + random() * (clip(a, max[a]) - clip(a, min[a]))));
    const met = (origin: Vec3, direction: Vec3) => {
      const amounts = new Map<string, [length: number, moment: number]>();
      for (const { from, to, part: found } of stretchesAlong(parts, origin, direction, [
        region.min[along],
        region.max[along],
      ])) {
        const name = found?.solid.material.name ?? 'vacuum';
        const [length, moment] = amounts.get(name) ?? [0, 0];
        amounts.set(name, [length + to - from, moment + ((to - from) * (to + from)) / 2]);
      }
      return amounts;
    };
    const [own, image] = [
      met(point, unitVectors[along]),
      met(mirrored(point, axis), mirrored(unitVectors[along], axis)),
    ];
    for (const [name, [length, moment]] of own) {
      const [otherLength, otherMoment] = image.get(name) ?? [0, 0];
      const centroidTolerance = 1e-3 * (region.max[along] - region.min[along]);
      if (
        name !== 'vacuum' &&
        (Math.abs(otherLength / length - 1) > 0.01 ||
          Math.abs(moment / length - otherMoment / otherLength) > centroidTolerance)
      )
        return false;
    }
  }
  return true;
}

const dipoleOf = (site: LumpedSite): Dipole => ({
  item: site,
  position: centreOf(site),
  moment: times(unitVectors[site.axis], site.sign),
});

const moveFor =
  (axis: Axis, isImage: boolean): Move =>
  (vector) =>
    isImage ? mirrored(vector, axis) : vector;

/** Metal turns a tangential electric current round. */
const senseOf = (mirror: Mirror, isMagnetic = false) => ((mirror === 'pec') === isMagnetic ? 1 : -1);

function unmatched(dipoles: readonly Dipole[], axis: Axis, mirror: Mirror, tolerance: number): Item[] {
  return unpaired(dipoles, ({ position, moment, isMagnetic }, other, isImage) => {
    const move = moveFor(axis, isImage);
    const wanted = times(move(moment), isImage ? senseOf(mirror, isMagnetic) : 1);
    return (
      other.isMagnetic === isMagnetic &&
      distance(other.position, move(position)) <= tolerance &&
      distance(other.moment, wanted) <= 1e-4 * distance(moment, [0, 0, 0])
    );
  }).map(({ item }) => item);
}

/** The shapes of solids are left aside. */
function asymmetricItems(inputs: MeshInputs, axis: Axis): Item[] {
  const { scene, metalwork, wires } = inputs;
  const { spans } = wires.structure;
  const tolerance = imageTolerance(metalwork);
  const hasImage = ({ wire, ...line }: (typeof spans)[number]) =>
    [0, 0.5, 1].every((fraction) => {
      const point = mirrored(pointOn(line, fraction * line.length), axis);
      return spans.some(
        (other) =>
          other.wire.radius === wire.radius &&
          other.wire.material === wire.material &&
          distanceTo(other, point) <= tolerance,
      );
    });
  const valuesOf = ({ topology, r, l, c, q }: Load) => [topology, r, l, c, q].join();
  function isLikeLoad(a: Load, b: Load, isImage: boolean): boolean {
    const move = moveFor(axis, isImage);
    if (valuesOf(a) !== valuesOf(b)) return false;
    if (a.type === 'lumped') return b.type === 'lumped' && isLikeLumped(a, b, move, tolerance);
    const [own, other] = [wires.gaps.get(a), b.type === 'wire' && wires.gaps.get(b)];
    return Boolean(own && other && isLikeGap(own, other, move, tolerance));
  }
  return [
    ...metalwork.parts.map(({ solid }) => solid).filter(({ material }) => material.ferrite),
    ...spans.filter((span) => !hasImage(span)).map(({ wire }) => wire),
    ...unpaired(scene.loads, isLikeLoad),
    ...scene.devices,
  ];
}

function asymmetricDrives({ scene, wires }: MeshInputs, axis: Axis, mirror: Mirror, tolerance: number): Item[] {
  const { ports, sources, planeWave, outputs } = scene;
  const parts = [0, 1].map((part) =>
    sources.map((source) => ({
      item: source,
      position: source.position,
      moment: times(source.direction, source.moment[part]),
      isMagnetic: source.type === 'magnetic',
    })),
  );
  const wave = planeWave
    ? [
        {
          item: { name: 'plane wave', path: 'planeWave' },
          position: planeWave.direction,
          moment: planeWave.polarization,
        },
      ]
    : [];
  function isSymmetric(port: Port): boolean {
    switch (port.type) {
      case 'lumped':
        return unmatched([dipoleOf(port)], axis, mirror, tolerance).length === 0;
      case 'wire': {
        const gap = wires.gaps.get(port);
        return !gap || isLikeGap(gap, gap, moveFor(axis, true), tolerance, senseOf(mirror));
      }
      case 'waveguide':
        return port.axis !== axis && Math.abs(centreOf(port)[axis]) <= tolerance;
      case 'node':
        return true;
    }
  }
  return [
    ...parts.flatMap((group) => unmatched(group, axis, mirror, tolerance)),
    ...ports.filter((port) => !isSymmetric(port)),
    ...unmatched(wave, axis, mirror, 1e-9),
    ...outputs.filter(({ type }) => type === 'rcsSweep').map(({ path }) => ({ name: 'radar sweep', path })),
  ];
}

function hasLikeFaces({ scene, region }: MeshInputs, axis: Axis): boolean {
  const [low, high] = region.boundaries[axis];
  return region.max[axis] > 0 && low === high && low !== 'periodic' && !(axis === 2 && scene.ground);
}

/** For a design whose solids and mesh are known to be their own image. */
export const hasMirror = (inputs: MeshInputs, axis: Axis, mirror: Mirror): boolean =>
  hasLikeFaces(inputs, axis) &&
  asymmetricItems(inputs, axis).length === 0 &&
  asymmetricDrives(inputs, axis, mirror, imageTolerance(inputs.metalwork)).length === 0;

export function checkSymmetry(inputs: MeshInputs): Diagnostic[] {
  const { scene, region, metalwork } = inputs;
  return axes.flatMap((axis) => {
    const mirror = scene.symmetry[axis];
    if (!mirror) return [];
    const [path, plane] = [`symmetry.${axisNames[axis]}`, `${axisNames[axis]} = 0`];
    const isEven = Math.abs(region.min[axis] + region.max[axis]) <= 1e-9 * region.max[axis];
    if (!isEven || !hasLikeFaces(inputs, axis)) {
      return [
        errorAt(path, `The domain and its boundaries are not alike on both sides of ${plane}. Remove this symmetry.`),
      ];
    }
    const item =
      metalwork.parts.find((part) => !isPartSymmetric(part, inputs, axis))?.solid ??
      asymmetricItems(inputs, axis).at(0);
    if (item)
      return [errorAt(path, `'${item.name}' has no mirror image in ${plane}. Remove this symmetry.`, [item.path])];
    const tolerance = imageTolerance(metalwork);
    const [drive] = asymmetricDrives(inputs, axis, mirror, tolerance);
    if (!drive) return [];
    const other = mirror === 'pec' ? 'pmc' : 'pec';
    const remedy =
      asymmetricDrives(inputs, axis, other, tolerance).length === 0 ? `Make it ${other}.` : 'Remove this symmetry.';
    return [
      errorAt(path, `The field of '${drive.name}' does not fit a ${mirror} plane at ${plane}. ${remedy}`, [drive.path]),
    ];
  });
}

/** A waveguide mode's symmetry is known only once it is solved: folded, its source must keep its strength. */
export function checkModeSymmetry(
  port: Item,
  whole: readonly { weight: number }[],
  folded: readonly { slot: number; weight: number }[],
): Diagnostic[] {
  const sums = new Map<number, number>();
  for (const { slot, weight } of folded) sums.set(slot, (sums.get(slot) ?? 0) + weight);
  const peak = (weights: Iterable<number>) =>
    [...weights].reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  if (peak(sums.values()) > 0.9 * peak(whole.map(({ weight }) => weight))) return [];
  return [
    errorAt(
      'symmetry',
      `The mode of '${port.name}' does not fit the mirror planes. Swap pec and pmc, or remove them.`,
      [port.path],
    ),
  ];
}
