// A generic adult head, in millimetres from the point between its ears. It faces +x, with z up.
import type { Vec3 } from '../../../geometry/vector.ts';
import { type Ellipsoid, type Pieces, paired } from './anatomy.ts';

export const masses = {
  cranium: { at: [0, 0, 36], radii: [97, 77, 90] },
  face: { at: [27, 0, -12], radii: [69, 69, 82] },
  jaw: { at: [46, 0, -52], radii: [52, 47, 40], pitch: 40 },
} satisfies Record<string, Ellipsoid>;

/** It leans, so that its end asks for no mesh line under each layer. */
export const neck: Pieces = { neck: { from: [-8, 0, -20], to: [-20, 0, -135], radius: 53 } };

export const leftEar: Ellipsoid = { at: [-8, 75, 0], radii: [17, 8, 30], pitch: -12, yaw: -14 };

export const ears = paired('ear', leftEar);
export const nose: Ellipsoid = { at: [97, 0, -6], radii: [13, 10, 28], pitch: -24 };

/** Too thin to hold layers. */
export const features: Record<string, Ellipsoid> = {
  ...ears,
  nose,
  nostrils: { at: [99, 0, -24], radii: [12, 18, 9] },
  'upper lip': { at: [87, 0, -48], radii: [14, 24, 5.5] },
  'lower lip': { at: [86, 0, -56], radii: [14, 21, 5.5] },
};

export const mouth: Vec3 = [99, 0, -52];

export const eyes = paired('eye', { at: [75, 31, 14], radii: [12, 12, 12] });

/** With the usual skin and fat. It shrinks where those are thicker. */
export const braincase: Pieces = { braincase: { at: [0, 0, 48], radii: [92, 72.5, 77] } };

export const bones: Pieces = {
  'facial bones': { at: [48, 0, -38], radii: [32, 34, 36] },
  spine: { from: [-16, 0, -10], to: [-27, 0, -120], radius: 15 },
};
