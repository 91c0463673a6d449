// Vias and pins: slender metal prisms along an axis. One that is thin beside its cells needs none of its own, since
// `media/pins.ts` models it within them.

import {
  type Bounds,
  boundsHold,
  boundsMeet,
  boundsOfPoints,
  centreOf,
  diagonalOf,
  grown,
} from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { meshPrecision } from '../../../geometry/mesh-features.ts';
import { areaVector, sidesOf } from '../../../geometry/outline.ts';
import { cornersOfTriangle, normalOfTriangle } from '../../../geometry/triangles.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  distance,
  minus,
  norm,
  perAxis,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import type { ImportedMesh, Solid } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import { isWall, metalAlong, type Part } from '../../../model/structure/assembly.ts';
import { carversOf } from '../../../model/structure/metal-facets.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';

/** A length of a pin, with the radius of the circle that holds it. */
interface PinSection {
  from: number;
  to: number;
  reach: number;
}

interface Prism {
  axis: Axis;
  bounds: Bounds;
  /** Of the round wire with the same inductance. */
  radius: number;
  /** Its shank, and any lands or head. */
  sections: PinSection[];
}

export interface Pin extends Prism {
  part: Part;
}

/** 4π·area/perimeter², which is this for a triangle. A flatter prism is a strip. */
const minCompactness = 0.6;
/** In radii. A shorter prism is a pad. */
const minLength = 0.5;
/** Of the largest cell across it. A thicker pin cuts cells as any curved metal does. */
const maxRadius = 1;
/** Of a background cell, which makes a via as thick as a cell in a board of ε = 4. A thicker one gets cells. */
const maxViaRadius = 0.25;

const lengthOf = ({ from, to }: PinSection) => to - from;

/** The mean of the radii of equal area and of equal perimeter is within 2 % of a compact outline's equivalent radius. */
function prismOf(axis: Axis, bounds: Bounds, area: number, perimeter: number, sections: PinSection[]): Prism[] {
  const radius = (Math.sqrt(area / Math.PI) + perimeter / (2 * Math.PI)) / 2;
  const isPin =
    4 * Math.PI * area >= minCompactness * perimeter ** 2 && bounds.max[axis] - bounds.min[axis] > minLength * radius;
  return isPin && radius > 0 ? [{ axis, bounds, radius, sections }] : [];
}

const offsetFrom = (centre: Vec3, axis: Axis, point: Vec3) =>
  Math.hypot(...acrossAxes(axis).map((across) => point[across] - centre[across]));

/** A shell whose faces are all square to an axis or along it, as coaxial prisms end to end. */
function shellPrism(triangles: readonly (readonly Vec3[])[], noise: number): Prism[] {
  const bounds = boundsOfPoints(triangles.flat());
  const centre = centreOf(bounds);
  const sizes = minus(bounds.max, bounds.min);
  for (const axis of axes.toSorted((a, b) => sizes[b] - sizes[a])) {
    const sections = new Map<string, PinSection & { wall: number; volume: number }>();
    const isPrism = triangles.every((corners) => {
      const [from, to] = [Math.min, Math.max].map((pick) => pick(...corners.map((corner) => corner[axis])));
      if (to - from <= noise) return true;
      const normal = normalOfTriangle(corners);
      const key = [from, to].map((end) => Math.round((end - centre[axis]) / (100 * noise))).join();
      const section = sections.get(key) ?? { from, to, reach: 0, wall: 0, volume: 0 };
      section.reach = Math.max(section.reach, ...corners.map((corner) => offsetFrom(centre, axis, corner)));
      const outward = acrossAxes(axis).reduce((sum: number, a) => sum + normal[a] * (corners[0][a] - centre[a]), 0);
      // A bore's wall faces inward, and is not seen from outside.
      if (outward > 0) [section.wall, section.volume] = [section.wall + norm(normal) / 2, section.volume + outward / 4];
      sections.set(key, section);
      return Math.abs(normal[axis]) <= 1e-3 * norm(normal);
    });
    if (!isPrism || sections.size === 0) continue;
    const shank = [...sections.values()].reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
    const length = lengthOf(shank);
    return prismOf(axis, bounds, shank.volume / length, shank.wall / length, [...sections.values()]);
  }
  return [];
}

function meshPrisms(solid: ImportedMesh): Prism[] {
  const { indices, positions, closedCount } = solid;
  if (3 * closedCount < indices.length) return [];
  const shells = new DisjointSets(positions.length / 3);
  for (const [i, vertex] of indices.entries()) shells.join(vertex, indices[i - (i % 3)]);
  const noise = meshPrecision * diagonalOf(shapeOf(solid).bounds);
  const triangles = Array.from({ length: closedCount }, (_, triangle) => triangle);
  return allOrNone(
    [...Map.groupBy(triangles, (triangle) => shells.find(indices[3 * triangle])).values()].map((shell) =>
      shellPrism(
        shell.map((triangle) => cornersOfTriangle(solid, triangle)),
        noise,
      ),
    ),
  );
}

const allOrNone = <T>(lists: T[][]): T[] => (lists.every((list) => list.length > 0) ? lists.flat() : []);

/** Whether a solid leaves the outside of a pin as it is, as its bore or its board does. */
function spares(tool: Solid, { axis, bounds, radius }: Prism): boolean {
  const centre = centreOf(bounds);
  const half = (0.99 * (bounds.max[axis] - bounds.min[axis])) / 2;
  return acrossAxes(axis).every((across) =>
    [-0.99, 0.99].every((by) => {
      const origin = perAxis((a) => centre[a] + (a === across ? by * radius : 0));
      const chords = shapeOf(tool).chords(origin, unitVectors[axis]);
      return chords.every(([from, to]) => from > half || to < -half);
    }),
  );
}

/** None unless they are the whole solid. */
function prismsOf(solid: Solid): Prism[] {
  const { bounds, extrudedAlong } = shapeOf(solid);
  const plain = (axis: Axis, area: number, perimeter: number, reach: number) =>
    prismOf(axis, bounds, area, perimeter, [{ from: bounds.min[axis], to: bounds.max[axis], reach }]);
  const sizes = minus(bounds.max, bounds.min);
  const longest = extrudedAlong.toSorted((a, b) => sizes[b] - sizes[a]).at(0);
  if (solid.type === 'mesh') return meshPrisms(solid);
  if (solid.type === 'union') return allOrNone(solid.children.map(prismsOf));
  if (solid.type === 'subtract') {
    const [first, ...tools] = solid.children;
    return allOrNone(prismsOf(first).map((prism) => (tools.every((tool) => spares(tool, prism)) ? [prism] : [])));
  }
  if (longest === undefined) return [];
  const [width, depth] = acrossAxes(longest).map((across) => sizes[across]);
  switch (solid.type) {
    case 'cylinder':
      return plain(longest, Math.PI * solid.radius ** 2, 2 * Math.PI * solid.radius, solid.radius);
    case 'box':
      // A block that is about as wide as it is long has no axis.
      return sizes[longest] < 2 * Math.max(width, depth)
        ? []
        : plain(longest, width * depth, 2 * (width + depth), Math.hypot(width, depth) / 2);
    case 'extrude': {
      const perimeter = sidesOf(solid.points).reduce((sum, [a, b]) => sum + distance(a, b), 0);
      const axis = extrudedAlong.find((each) => Math.abs(solid.along[each]) > 0.5 * norm(solid.along));
      if (axis === undefined) return [];
      const reach = Math.max(...solid.points.map((point) => offsetFrom(centreOf(bounds), axis, point)));
      return plain(axis, norm(areaVector(solid.points)), perimeter, reach);
    }
    default:
      return [];
  }
}

/** A trace is no pin: the face that it lies on parts its field. */
const liesOnFace = ({ axis, bounds }: Prism, { solid, shape }: Part, noise: number): boolean =>
  boundsMeet(grown(bounds, noise), shape.bounds) &&
  featuresOf(solid).facets.some(
    (facet) =>
      facet.axis !== axis &&
      boundsMeet(grown(bounds, noise), facet.bounds) &&
      !boundsHold(grown(bounds, noise), facet.bounds) &&
      Math.min(facet.bounds.max[axis], bounds.max[axis]) - Math.max(facet.bounds.min[axis], bounds.min[axis]) >
        (bounds.max[axis] - bounds.min[axis]) / 2,
  );

const found = new WeakMap<Metalwork, Pin[][]>();

/** For each part that is nothing but pins, its pins. */
function pinsByPart(metalwork: Metalwork): Pin[][] {
  const { parts, tolerance } = metalwork;
  const dielectrics = parts.filter(({ isMetal }) => !isMetal);
  const pinsOf = (part: Part, index: number): Pin[] => {
    const prisms = part.isMetal && !isWall(part) ? prismsOf(part.solid) : [];
    const carvers = prisms.length > 0 ? carversOf(parts, index, tolerance) : [];
    const isClear = (prism: Prism) =>
      carvers.every(({ solid }) => spares(solid, prism)) &&
      !dielectrics.some((other) => liesOnFace(prism, other, tolerance));
    return prisms.every(isClear) ? prisms.map((prism) => ({ ...prism, part })) : [];
  };
  const pins = found.get(metalwork) ?? parts.map(pinsOf).filter(({ length }) => length > 0);
  found.set(metalwork, pins);
  return pins;
}

/** The point of a pin's axis at a coordinate. */
export function onAxisOf({ axis, bounds }: Pin, at: number): Vec3 {
  const centre = centreOf(bounds);
  return perAxis((a) => (a === axis ? at : centre[a]));
}

/**
 * The parts that ask for cells, which is all but vias and their bores. A via is a thin pin that runs from metal to
 * metal or to the face of a board, and has no other metal close along it. A free tip needs cells for its field.
 */
export function withoutVias(metalwork: Metalwork, region: Bounds, background: number): Part[] {
  const { parts } = metalwork;
  const byPart = pinsByPart(metalwork);
  const pinParts = new Set(byPart.map(([{ part }]) => part));
  function isVia(pin: Pin): boolean {
    const { axis, bounds, radius, part } = pin;
    const [from, to] = [bounds.min[axis], bounds.max[axis]];
    const isInside = (a: Axis) => bounds.min[a] > region.min[a] + radius && bounds.max[a] < region.max[a] - radius;
    if (radius > maxViaRadius * background || !acrossAxes(axis).every(isInside)) return false;
    const reach = Math.max(...pin.sections.map((section) => section.reach));
    const vicinity = grown(bounds, reach);
    const near = parts.filter((other) => other !== part && boundsMeet(vicinity, other.shape.bounds));
    const ends = [from, to].map((end) => onAxisOf(pin, end));
    const onMetal = ends.map((end) =>
      unitVectors.some((direction) => metalAlong(near, [end], direction, [-1.01 * reach, 1.01 * reach]).length > 0),
    );
    const onBoard = ends.map((end) =>
      near.some(({ shape, isMetal }) => !isMetal && Math.abs(shape.signedDistance(end)) <= reach),
    );
    const runsBeside = (other: Part) =>
      other.isMetal &&
      !pinParts.has(other) &&
      [0.3, 0.5, 0.7].every((fraction) => {
        const point = onAxisOf(pin, from + fraction * (to - from));
        return acrossAxes(axis).some((across) =>
          other.shape.chords(point, unitVectors[across]).some((ends) => ends.some((at) => Math.abs(at) < 2 * reach)),
        );
      });
    return onMetal.some(Boolean) && onMetal.every((isOn, end) => isOn || onBoard[end]) && !near.some(runsBeside);
  }
  const vias = region.min.some((at, axis) => at === region.max[axis]) ? [] : byPart.filter((pins) => pins.every(isVia));
  const viaParts = new Set(vias.map(([{ part }]) => part));
  const hulls = vias.flat().map(({ axis, bounds }) => {
    const reach = perAxis((a) => (a === axis ? bounds.max[a] - bounds.min[a] : 0));
    return { min: minus(bounds.min, reach), max: perAxis((a) => bounds.max[a] + reach[a]) };
  });
  return parts.filter((part) =>
    part.isMetal ? !viaParts.has(part) : !hulls.some((hull) => boundsHold(hull, part.shape.bounds)),
  );
}

/** The pins that are modelled within the cells of a mesh. */
export function thinPins({ metalwork, mesh }: { metalwork: Metalwork; mesh: YeeMesh }): Pin[] {
  function isThin({ axis, bounds, radius, part }: Pin): boolean {
    const place = mesh.coordinatesOf(centreOf(bounds));
    const sizes = mesh.sizesAt(place);
    const isInside = (a: Axis) => Math.round(place[a]) > mesh.axes[a].first && Math.round(place[a]) < mesh.axes[a].last;
    return (
      acrossAxes(axis).every(isInside) &&
      mesh.axes[axis].nearest(bounds.min[axis]) < mesh.axes[axis].nearest(bounds.max[axis]) &&
      radius < maxRadius * Math.max(...acrossAxes(axis).map((across) => sizes[across])) &&
      !(part.solid.type === 'box' && acrossAxes(axis).every((across) => isOnLines(across, bounds)))
    );
  }
  // A square post whose faces all have lines is held exactly.
  const isOnLines = (axis: Axis, { min, max }: Bounds) =>
    [min, max].every((corner) => Math.abs(((mesh.axes[axis].coordinateOf(corner[axis]) + 0.5) % 1) - 0.5) < 1e-3);
  return pinsByPart(metalwork)
    .filter((pins) => pins.every(isThin))
    .flat();
}

/** Of parts that may have been placed. */
export function withoutPins(parts: readonly Part[], pins: readonly Pin[]): Part[] {
  const names = new Set(pins.map(({ part }) => part.solid.name));
  return parts.filter(({ solid }) => !names.has(solid.name));
}
