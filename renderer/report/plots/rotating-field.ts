import { mu0 } from '../../../solver/base/constants.ts';

/**
 * The parts of B that turn about z, from six numbers of H a point (Hoult, Concepts Magn. Reson. 12, 2000):
 * B1+ = μ₀(Hx + jHy)/2 turns anticlockwise seen from +z, and B1− = μ₀(Hx − jHy)* / 2 the other way.
 * Each is given as the x component of a vector, in tesla.
 */
export function rotatingField(h: Float32Array, sense: 1 | -1): Float32Array {
  const b = new Float32Array(h.length);
  for (let i = 0; i < h.length; i += 6) {
    b[i] = (mu0 * (h[i] - sense * h[i + 3])) / 2;
    b[i + 1] = (mu0 * (sense * h[i + 1] + h[i + 2])) / 2;
  }
  return b;
}
