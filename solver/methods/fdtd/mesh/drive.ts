// Which metal the ports drive, and whether the field reaches all of the design alike.

import { type Bounds, boundsMeet, grown, sortedSizes } from '../../../geometry/bounds.ts';
import { perAxis } from '../../../geometry/vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import { placeShared } from '../../../model/structure/contact.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import { needsOf } from '../settings/outputs.ts';

export interface Drive {
  /** The field fills the space, unless all that drives it is lumped ports against a ground. */
  isEverywhere: boolean;
  /** Only the scattered field is asked for, so what leaks through a small hole goes unseen. */
  isScatterer: boolean;
  /** The parts at the two ends of each lumped port or load. */
  terminals: Part[][];
  /** Those but for grounds, and all that is joined to them without passing through a ground. */
  driven: Set<Part>;
}

/** A port's ground has at least this many times the area of what it drives. */
const groundRatio = 2;

function areaOf(part: Part): number {
  const [, width, length] = sortedSizes(part.shape.bounds);
  return isWall(part) ? Infinity : width * length;
}

export function driveOf(scene: Scene, metalwork: Metalwork): Drive {
  const { ports, loads, devices, sources, planeWave, outputs } = scene;
  const { tolerance } = metalwork;
  const metals = metalwork.parts.filter(({ isMetal }) => isMetal);
  const touches = (parts: Part[], within: Bounds) =>
    parts.every(({ shape }) => boundsMeet(grown(within, tolerance), shape.bounds)) &&
    placeShared(
      parts.map((part) => [part]),
      [grown(within, tolerance)],
      tolerance,
    ) !== undefined;
  const ends = [...ports, ...loads, ...devices]
    .filter((site) => 'axis' in site)
    .filter(({ type }) => type !== 'waveguide')
    .map(({ min, max, axis }) =>
      [min, max].map((end) => {
        const [from, to] = [min, max].map((corner) => perAxis((a) => (a === axis ? end : corner)[a]));
        return metals.filter((part) => touches([part], { min: from, max: to }));
      }),
    );
  const driven = new Set<Part>();
  let isGrounded = false;
  for (const pair of ends) {
    const [smaller, larger] = pair.map((parts) => Math.max(0, ...parts.map(areaOf))).sort((a, b) => a - b);
    const isGround = (part: Part) => larger > groundRatio * smaller && groundRatio * areaOf(part) > larger;
    isGrounded ||= pair.flat().some(isGround);
    const queue = pair.flat().filter((part) => !isWall(part) && !isGround(part) && !driven.has(part));
    for (const part of queue) driven.add(part);
    for (const part of queue) {
      for (const other of metals) {
        if (driven.has(other) || isWall(other) || isGround(other) || !touches([part, other], other.shape.bounds))
          continue;
        driven.add(other);
        queue.push(other);
      }
    }
  }
  const isEverywhere =
    !isGrounded ||
    planeWave !== undefined ||
    sources.length > 0 ||
    ports.some(({ type }) => type !== 'lumped') ||
    outputs.some((output) => needsOf(output).runs);
  const isScatterer = ports.length === 0 && outputs.every((output) => needsOf(output).ntff);
  return { isEverywhere, isScatterer, terminals: ends.map((pair) => pair.flat()), driven };
}
