import { mapPoint } from '../../solver/geometry/affine.ts';
import { type Bounds, cornersOf } from '../../solver/geometry/bounds.ts';
import { sidesOf } from '../../solver/geometry/outline.ts';
import { axes, lerp, perAxis, plus, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Form } from '../../solver/model/scene/scene.ts';

/** The 27 points of a box that are its corners and the middles of its edges, faces and volume. */
const boxLattice = ({ min, max }: Bounds): Vec3[] =>
  Array.from({ length: 27 }, (_, i) =>
    perAxis((axis) => [min[axis], (min[axis] + max[axis]) / 2, max[axis]][Math.floor(i / 3 ** axis) % 3]),
  );

export interface Landmark {
  point: Vec3;
  label: string;
}

const labelled = (label: string, points: readonly Vec3[]) => points.map((point) => ({ point, label }));
const middlesOf = (sides: [Vec3, Vec3][]) =>
  labelled(
    'Middle',
    sides.map(([from, to]) => lerp(from, to, 0.5)),
  );
const aroundOutline = (points: Vec3[]) => [...labelled('Corner', points), ...middlesOf(sidesOf(points))];
const poles: Vec3[] = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

/** The points of a shape that drawing snaps to. */
export function landmarksOf(shape: Form): Landmark[] {
  switch (shape.type) {
    case 'wire': {
      const { points } = shape;
      const ends = labelled('Wire end', [points[0], points[points.length - 1]]);
      return [...ends, ...labelled('Vertex', points.slice(1, -1)), ...middlesOf(sidesOf(points).slice(0, -1))];
    }
    case 'box': {
      const onFace = (p: Vec3) => axes.some((axis) => p[axis] === shape.min[axis] || p[axis] === shape.max[axis]);
      return [...labelled('Corner', cornersOf(shape)), ...labelled('Middle', boxLattice(shape).filter(onFace))];
    }
    case 'sphere':
      return labelled('Centre', [shape.center]);
    case 'cylinder':
      return labelled('Centre', [shape.from, shape.to]);
    case 'polygon':
      return aroundOutline(shape.points);
    case 'extrude':
      return [shape.points, shape.points.map((point) => plus(point, shape.along))].flatMap(aroundOutline);
    case 'disc':
    case 'ellipsoid': {
      const rim = poles.slice(0, shape.type === 'disc' ? 4 : 6).map((pole) => mapPoint(shape.frame, pole));
      return [...labelled('Centre', [shape.frame.origin]), ...labelled('Quadrant', rim)];
    }
    case 'revolve':
      return labelled(
        'Centre',
        shape.profile.map(([, z]) => mapPoint(shape.frame, [0, 0, z])),
      );
    case 'mesh':
    case 'voxels':
      return [];
    default:
      return shape.children.flatMap(landmarksOf);
  }
}
