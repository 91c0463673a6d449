// The permittivity of a wire's in-cell capacitance, where a dielectric face is near; and by duality the
// 1/μ of its in-cell inductance, where a magnetic one is.
//
// The in-cell elastance is the true potential of the wire's charge, less the one that the mesh gives it. Near a face
// both have an image, and the two images differ. So the plane across each segment is solved twice, finely and on the
// mesh's lines, and the difference is compared with that in empty space. This holds for a wire above, on, in or under
// a face, and for edges, curves and layers alike. A ground plane under the dielectric bounds both solutions: the
// wire's charge crowds toward it and the mesh's does not, so it lowers their potentials unequally.
import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import type { Vec2 } from '../../../geometry/outline.ts';
import {
  axes,
  cross,
  dot,
  lerp,
  minus,
  norm,
  normalized,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import { abs, type Complex, scale, subtract } from '../../../linalg/complex.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import { Averager } from '../media/averaging.ts';
import { slantedSurfaces } from '../media/interfaces/slanted-interfaces.ts';
import type { Field } from '../media/mixing/medium.ts';
import { meshTolerance } from '../mesh/placement.ts';
import { clippedBy, type GroundPlane, groundPlanes } from './ground-planes.ts';
import { LatticeSection } from './lattice-section.ts';
import { integralOf, inverseOf, type Profile, type Profiler, profilerOf } from './permittivity-profile.ts';
import { rayAngles, wireElastance } from './polar-section.ts';
import type { Segment } from './segments.ts';

/** The plane is solved out to so many cells and so many radii. The mesh alone resolves a face beyond half of that. */
const [reachInCells, reachInRadii] = [5, 12];
/** So many times as far over a ground, where the wire and the mesh are unlike dipoles, whose energy falls as 1/r². */
const groundedReach = 2.5;
/** Of the elastance that the densest medium would give. The capacitance must stay finite and positive. */
const minElastance = 0.1;

export interface InCellMedium {
  epsR: Complex;
  /** By what fraction of the wire's true potential the mesh's is too high for any capacitance to make up. */
  excess: number;
  /** By what fraction of it narrow or curved metal beside the wire, which is left out, could change it. This is dear. */
  doubt(): number;
}

export interface CrossSection {
  /** The unit vector toward the denser media, or zero where they lie evenly around the wire. */
  denser: Vec3;
  /** The ground planes that bound it, each as the shortest step from the wire onto it. */
  grounds: Vec3[];
  /** For one of the segment's ends, whose charge is spread evenly over some points. */
  mediumFor(end: Vec3, charge: readonly Vec3[]): InCellMedium;
}

/** At right angles to the tangent and to each other, and along the mesh's axes as far as can be. */
function frameAcross(tangent: Vec3): Vec3[] {
  const least = axes.reduce((best, axis) => (Math.abs(tangent[axis]) < Math.abs(tangent[best]) - 1e-9 ? axis : best));
  const u = normalized(minus(unitVectors[least], times(tangent, tangent[least])));
  return [u, cross(tangent, u)];
}

/**
 * From `centre`, to just beyond `reach` on both sides. To second order the mesh blurs a charge and a face alike in every
 * direction, so a slanted one has the lines of the axis nearest to it, with `centre` at the same place in its cell.
 */
function linesAlong(mesh: YeeMesh, centre: Vec3, direction: Vec3, cell: number, reach: number): number[] {
  const axis = axes.reduce((best, own) => (Math.abs(direction[own]) > Math.abs(direction[best]) + 1e-9 ? own : best));
  const own = mesh.axes[axis];
  const stretch = (Math.sign(direction[axis]) * cell) / own.sizeAt(own.coordinateOf(centre[axis]));
  const lines = [...own.lines].map((line) => (line - centre[axis]) * stretch).sort((a, b) => a - b);
  while (lines[0] > -reach) lines.unshift(lines[0] - cell);
  while (lines[lines.length - 1] < reach) lines.push(lines[lines.length - 1] + cell);
  return lines.slice(
    lines.findLastIndex((line) => line <= -reach),
    lines.findIndex((line) => line >= reach) + 1,
  );
}

/** Beyond `from` on both sides the field is smooth, so lines need be no closer there than a fifth of their distance. */
function thinnedOut(lines: readonly number[], from: number): number[] {
  function outward(distances: number[]): number[] {
    let last = 0;
    return distances.filter((distance, i) => {
      if (last >= from && distance < 1.2 * last && i < distances.length - 1) return false;
      last = distance;
      return true;
    });
  }
  const below = outward(
    lines
      .filter((line) => line < 0)
      .map((line) => -line)
      .reverse(),
  );
  return [...below.map((distance) => -distance).reverse(), ...outward(lines.filter((line) => line >= 0))];
}

const keyOf = (values: readonly number[]) => Float32Array.from(values, (value) => Math.round(1e4 * value)).join();

function remembered<T>(known: Map<string, T>, key: string, make: () => T): T {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** Finds a segment's cross-section: none where its medium is uniform, unless one `isNeeded`. */
export type SectionFinder = (segment: Segment, isNeeded?: boolean) => CrossSection | undefined;

/** Like ones are solved once. */
export function crossSections(
  mesh: YeeMesh,
  parts: readonly Part[],
  metalwork: Metalwork,
  field: Field,
  frequency: number,
): SectionFinder {
  const dielectrics = parts.filter(({ isMetal }) => !isMetal);
  const averager = new Averager(field, { lowest: frequency, centre: frequency, highest: frequency });
  const hasMedia = dielectrics.some(({ solid }) => averager.differsFromVacuum(solid.material));
  const surfaceIn =
    hasMedia && field === 'electric' ? slantedSurfaces(parts, frequency, meshTolerance(mesh)) : undefined;
  const [truths, lattices] = [new Map<string, Complex>(), new Map<string, LatticeSection>()];

  return (segment, isNeeded = false) => {
    if (!hasMedia && !isNeeded) return undefined;
    const {
      span: { tangent, wire },
      ends,
    } = segment;
    const centre = lerp(ends[0].point, ends[1].point, 0.5);
    const sizes = mesh.sizesAt(mesh.coordinatesOf(centre));
    const frame = frameAcross(tangent);
    const cells = frame.map((direction) => Math.hypot(...axes.map((axis) => direction[axis] * sizes[axis])));
    const plainReach = reachInCells * Math.max(...cells) + reachInRadii * wire.radius;
    const around = (by: number) => grown({ min: centre, max: centre }, by);
    const within = (by: number) => dielectrics.filter(({ shape }) => boundsMeet(shape.bounds, around(by)));
    const closeBy = plainReach / 2;
    if (!isNeeded && !within(plainReach).some(({ shape }) => shape.sideOf(around(closeBy)) === 'cut')) return undefined;

    const inPlane = (vector: Vec3): Vec2 => [dot(vector, frame[0]), dot(vector, frame[1])];
    const { flat: planes, uneven } = groundPlanes(metalwork, segment, frame, plainReach);
    const reach = plainReach * (planes.length > 0 ? groundedReach : 1);
    const unbounded = profilerOf(within(reach), field, tangent, frequency);
    // What lies behind a plane must not enter the averages in front of it, so the last medium is carried on.
    const profileOf: Profiler = (origin, direction, range) => {
      const [from, to] = clippedBy(planes, inPlane(minus(origin, centre)), inPlane(direction), range);
      const whole = unbounded(origin, direction, range);
      const own = whole.filter((stretch) => Math.min(to, stretch.to) - Math.max(from, stretch.from) > 1e-6 * reach);
      if (planes.length === 0 || own.length === 0) return whole;
      own[0].from = range[0];
      own[own.length - 1].to = range[1];
      return own;
    };
    const directions = rayAngles.map((angle) =>
      plus(times(frame[0], Math.cos(angle)), times(frame[1], Math.sin(angle))),
    );
    const logOf = (r: number) => Math.log(r / wire.radius);
    const raysOf = (profiler: Profiler) =>
      directions.map((direction) =>
        profiler(centre, direction, [wire.radius, reach]).map((own) => ({
          ...own,
          from: logOf(own.from),
          to: logOf(own.to),
        })),
      );
    const rays = raysOf(profileOf);
    const close = rays.flat().filter(({ from }) => from < logOf(closeBy));
    if (!isNeeded && close.every(({ epsR }) => abs(subtract(epsR, close[0].epsR)) < 1e-9)) return undefined;
    const densest = close.reduce((most, { epsR }) => Math.max(most, abs(epsR)), 0);

    const pointAt = ([u, v]: Vec2) => plus(centre, plus(times(frame[0], u), times(frame[1], v)));
    function normalAt(at: Vec2): Vec2 | undefined {
      const point = pointAt(at);
      const surface = surfaceIn?.(point, { min: minus(point, sizes), max: plus(point, sizes) });
      const [u, v] = inPlane(surface?.normal ?? tangent);
      const length = Math.hypot(u, v);
      return length > 1e-6 ? [u / length, v / length] : undefined;
    }
    /** Gives the true elastance, and a function for that of some lines. */
    function solve(profiler: Profiler, own: readonly Profile[], planes: readonly GroundPlane[]) {
      const inRadii = planes.map(({ normal, distance }) => ({ normal, distance: distance / wire.radius }));
      const key = keyOf([
        ...own.flat().flatMap(({ to, epsR }) => [to, ...epsR]),
        ...inRadii.flatMap(({ normal, distance }) => [...normal, distance]),
      ]);
      const profileAlong = (i: number, at: number, range: Chord) =>
        profiler(plus(centre, times(frame[1 - i], at)), frame[i], range);
      return {
        wire: remembered(truths, key, () => wireElastance(own, logOf(reach), inRadii)),
        latticeOf: (lines: number[][]) =>
          remembered(
            lattices,
            `${reach.toPrecision(5)} ${keyOf(lines.flat().map((line) => line / reach))} ${key}`,
            () => new LatticeSection(lines, reach, { field, planes, profileAlong, normalAt }),
          ),
      };
    }
    const inVacuum = profilerOf([], field, tangent, frequency);
    const [filled, empty] = [solve(profileOf, rays, planes), solve(inVacuum, raysOf(inVacuum), [])];

    const weights = rays.map((ray) => abs(integralOf(ray, 'epsR', 0, logOf(closeBy))));
    const moment = directions.map((direction, i) => times(direction, weights[i])).reduce(plus);
    const isEven = norm(moment) < 1e-3 * weights.reduce((a, b) => a + b);
    return {
      denser: isEven ? [0, 0, 0] : normalized(moment),
      grounds: planes.map(({ normal, distance }) => times(minus(pointAt(normal), centre), distance)),
      mediumFor(end, points) {
        const lines = frame.map((direction, i) =>
          thinnedOut(linesAlong(mesh, end, direction, cells[i], reach), plainReach),
        );
        const charge = points.map((point) => ({ at: inPlane(minus(point, end)), weight: 1 / points.length }));
        const lackingIn = ({ wire, latticeOf }: typeof filled) => subtract(wire, latticeOf(lines).elastanceOf(charge));
        const [[re, im], [free]] = [filled, empty].map(lackingIn);
        const least = (minElastance * Math.abs(free)) / densest;
        return {
          epsR: scale(inverseOf([Math.max(least, re), Math.max(0, im)]), Math.abs(free)),
          excess: Math.max(0, -re) / abs(filled.wire),
          doubt() {
            if (uneven.length === 0 || isNeeded) return 0;
            const bounded = solve(profileOf, rays, [...planes, ...uneven]);
            return Math.abs(lackingIn(bounded)[0] - re) / abs(bounded.wire);
          },
        };
      },
    };
  };
}
