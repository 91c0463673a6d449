// What bodies are built from: ellipsoids and rods, each layer drawn over the one outside it, so no Boolean is needed.
import { type Affine, composed, rotation, scaling, translation } from '../../../geometry/affine.ts';
import { minus, normalized, perAxis, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Quantity } from '../../design/schema.ts';
import type { ObjectFields } from '../../fields/object-fields.ts';
import type { Form, Solid } from '../../scene/scene.ts';
import { ellipsoidForm } from '../../shapes/transform.ts';

const millimetre = 1e-3;
export const origin: Vec3 = [0, 0, 0];

/** In an adult's millimetres. An ellipsoid is turned about y by `pitch`, and then about z by `yaw`, in degrees. */
export type Ellipsoid = { at: Vec3; radii: Vec3; pitch?: number; yaw?: number };
export type Piece = Ellipsoid | { from: Vec3; to: Vec3; radius: number };
export type Pieces = Readonly<Record<string, Piece>>;

export interface Organ {
  label: string;
  material: string;
  /** The field that names the material, where that is not `material`. */
  key?: string;
  form: Form<Solid>;
}

/** The organs in order, from the outside in, and the map from their frame to the design's. */
export interface Anatomy {
  organs: Organ[];
  placement: Affine;
}

/** `scale` is the metres for each millimetre of the piece, and `inset` the metres that it loses all round. */
export function frameOf({ at, radii, pitch = 0, yaw = 0 }: Ellipsoid, scale: number, inset = 0): Affine {
  const sides = perAxis((axis) => radii[axis] * scale - inset);
  return [rotation([0, 1, 0], pitch, origin), rotation([0, 0, 1], yaw, origin), translation(times(at, scale))].reduce(
    composed,
    scaling(sides, origin),
  );
}

function formOf(piece: Piece, scale: number, inset: number): Form<Solid> {
  if ('radii' in piece) return ellipsoidForm(frameOf(piece, scale, inset));
  const inward = times(normalized(minus(piece.to, piece.from)), inset);
  const [from, to] = [plus(times(piece.from, scale), inward), minus(times(piece.to, scale), inward)];
  return { type: 'cylinder', from, to, radius: piece.radius * scale - inset };
}

/** Collects a body's organs. */
export class AnatomyBuilder {
  readonly organs: Organ[] = [];
  readonly scale: number;
  private readonly fields: ObjectFields;
  private isTooThick = false;

  constructor(fields: ObjectFields, size: Quantity = 1) {
    this.fields = fields;
    this.scale = millimetre * fields.size('size', size, 'number');
  }

  /** Fills pieces with a material, from `depth` under their surface. `key` is the field that last added to the depth. */
  fill(pieces: Pieces, material: string, depth = 0, key = 'size'): void {
    for (const [name, piece] of Object.entries(pieces)) {
      const min = this.scale * ('radii' in piece ? Math.min(...piece.radii) : piece.radius);
      if (depth >= min && !this.isTooThick) {
        this.isTooThick = true;
        this.fields.fail(key, `has layers that leave no room inside its ${name}. Make them thinner, or it larger.`);
      }
      const label = depth > 0 ? `${name} ${material}` : name;
      this.organs.push({ label, material, form: formOf(piece, this.scale, depth) });
    }
  }
}

/** A piece and its mirror image in y = 0. The one given is on the left, at +y. */
export const paired = (name: string, left: Ellipsoid): Record<string, Ellipsoid> => ({
  [`left ${name}`]: left,
  [`right ${name}`]: { ...left, at: [left.at[0], -left.at[1], left.at[2]], yaw: -(left.yaw ?? 0) },
});
