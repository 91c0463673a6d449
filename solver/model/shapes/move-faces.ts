import { mapPoint } from '../../geometry/affine.ts';
import { type Axis, axes, minus, perAxis, plus, type Vec3 } from '../../geometry/vector.ts';
import type { Solid } from '../scene/scene.ts';
import { featuresOf } from './features.ts';
import { shapeOf } from './shape.ts';

/** Where a coordinate goes. It never puts two in the opposite order. */
export type Move = (axis: Axis, at: number) => number;

/**
 * The solid with those of its faces moved that are square to an axis. Curved faces stay, but for a mesh's. An extrusion
 * that would be left with no thickness reaches `skin` to either side.
 */
export function withFacesMoved(solid: Solid, move: Move, skin: number): Solid {
  if ('children' in solid)
    return { ...solid, children: solid.children.map((child) => withFacesMoved(child, move, skin)) };
  const { facets } = featuresOf(solid);
  const movable = axes.filter((axis) =>
    facets.some((facet) => facet.axis === axis && move(axis, facet.at) !== facet.at),
  );
  if (movable.length === 0) return solid;
  const moved = (point: Vec3) => perAxis((axis) => (movable.includes(axis) ? move(axis, point[axis]) : point[axis]));
  const [upright] = shapeOf(solid).extrudedAlong;
  function ends(from: Vec3, to: Vec3): [Vec3, Vec3] {
    const [a, b] = [moved(from), moved(to)];
    const by = perAxis((axis) => (axis === upright && a[axis] === b[axis] ? skin : 0));
    return [minus(a, by), plus(b, by)];
  }
  switch (solid.type) {
    case 'box':
      return { ...solid, min: moved(solid.min), max: moved(solid.max) };
    case 'cylinder': {
      const [from, to] = ends(solid.from, solid.to);
      return { ...solid, from, to };
    }
    case 'polygon':
      return { ...solid, points: solid.points.map(moved) };
    case 'extrude': {
      const [from, to] = ends(solid.points[0], plus(solid.points[0], solid.along));
      const points = solid.points.map((point) => perAxis((axis) => (axis === upright ? from : moved(point))[axis]));
      return { ...solid, points, along: perAxis((axis) => (axis === upright ? to[axis] - from[axis] : 0)) };
    }
    case 'disc':
      return { ...solid, frame: { ...solid.frame, origin: moved(solid.frame.origin) } };
    case 'revolve': {
      const [{ frame }, [axis]] = [solid, movable];
      const height = (z: number) =>
        (move(axis, mapPoint(frame, [0, 0, z])[axis]) - frame.origin[axis]) / frame.basis[2][axis];
      return { ...solid, profile: solid.profile.map(([r, z]) => [r, height(z)]) };
    }
    case 'mesh':
      return {
        ...solid,
        positions: solid.positions.map((x, i) => (movable.includes((i % 3) as Axis) ? move((i % 3) as Axis, x) : x)),
      };
    default:
      return solid;
  }
}
