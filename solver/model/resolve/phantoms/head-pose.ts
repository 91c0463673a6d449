// The head at a handset, after the cheek and tilt positions of IEEE 1528. The handset's long axis lies in the plane
// through both ears and the mouth. Ports and sheets are exact only when square to the axes, so it is the head that turns.
import { type Affine, composed, cosSin, inverse } from '../../../geometry/affine.ts';
import { axisNames, cross, dot, minus, normalized, perAxis, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { HandsetPose } from '../../design/schema-phantoms.ts';
import type { ObjectFields } from '../../fields/object-fields.ts';
import { type Ellipsoid, frameOf } from './anatomy.ts';
import { features, leftEar, masses, mouth } from './head-shape.ts';

const tiltDegrees = 15;

/** How far an ellipsoid reaches along a unit vector: its support function. */
function reachOf(piece: Ellipsoid, scale: number, way: Vec3): number {
  const { origin, basis } = frameOf(piece, scale);
  return dot(origin, way) + Math.hypot(...basis.map((side) => dot(side, way)));
}

/** The handset's frame in the head's: x toward its top, y toward the head, and the earpiece at the origin. */
function handsetFrame({ position, ear = 'right' }: HandsetPose, scale: number, gap: number): Affine {
  const side = ear === 'left' ? 1 : -1;
  const pinna = features[`${ear} ear`];
  const [lateral, toMouth]: Vec3[] = [[0, side, 0], normalized(minus(mouth, [leftEar.at[0], 0, leftEar.at[2]]))];
  /** The face's outward normal, once the handset has swung so far toward the mouth. */
  function outward(degrees: number): Vec3 {
    const [cos, sin] = cosSin(degrees);
    return plus(times(lateral, cos), times(toMouth, sin));
  }
  const reach = (pieces: Ellipsoid[], degrees: number) =>
    Math.max(...pieces.map((piece) => reachOf(piece, scale, outward(degrees))));

  let [clear, pressed] = [0, 45];
  while (pressed - clear > 1e-9) {
    const middle = (clear + pressed) / 2;
    if (reach([masses.face, masses.jaw], middle) < reach([pinna], middle)) clear = middle;
    else pressed = middle;
  }
  const swing = position === 'cheek' ? clear : clear - tiltDegrees;
  const [normal, top] = [outward(swing), outward(swing - 90)];
  const height = reach([...Object.values(masses), ...Object.values(features)], swing) + gap;
  const centre = times(pinna.at, scale);
  const facing = times(normal, -1);
  return {
    origin: plus(centre, times(normal, height - dot(centre, normal))),
    basis: [top, facing, cross(top, facing)],
  };
}

const vectorOf = (direction: string): Vec3 =>
  perAxis((axis) => (axisNames[axis] === direction[1] ? Number(`${direction[0]}1`) : 0));

/** From the head's frame to the design's. */
export function poseAt(pose: HandsetPose, scale: number, fields: ObjectFields): Affine {
  const [top, facing] = [vectorOf(pose.top ?? '-x'), vectorOf(pose.facing ?? '+y')];
  if (dot(top, facing) !== 0)
    fields.fail('handset.top', 'has a handset whose top is along the way it faces. Choose another axis for one.');
  const gap = fields.reader.notNegative(
    pose.distance ?? 0,
    'length',
    `${fields.path}.handset.distance`,
    "The handset's distance",
  );
  const origin = fields.point('handset.earpiece', pose.earpiece);
  return composed(inverse(handsetFrame(pose, scale, gap)), { origin, basis: [top, facing, cross(top, facing)] });
}
