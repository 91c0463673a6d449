import { add, divide, multiply, scale, subtract } from '../../linalg/complex.ts';

// Riccati–Bessel functions of order 1, standing and outgoing, each with its slope.
const standing = (x) => [
  [Math.sin(x) / x - Math.cos(x), 0],
  [Math.cos(x) / x - Math.sin(x) / x ** 2 + Math.sin(x), 0],
];
const outgoing = (x) =>
  standing(x).map(([re], i) => [
    re,
    i ? Math.cos(x) - Math.sin(x) / x - Math.cos(x) / x ** 2 : Math.cos(x) / x + Math.sin(x),
  ]);
/** The amplitude of the standing wave, beside a unit outgoing one, that gives the wave impedance `ratio`. */
const standingAmplitude = (x, ratio) => {
  const mismatchOf = ([value, slope]) => subtract(slope, multiply(ratio, value));
  return scale(divide(mismatchOf(outgoing(x)), mismatchOf(standing(x))), -1);
};
const ratioOf = (x, own) => divide(...[1, 0].map((i) => add(outgoing(x)[i], multiply(own, standing(x)[i]))));

/** A spherical shell's reflection coefficient for the lowest TM mode, from inside. Radii are in radians of phase. */
export function shellReflection(inner, outer, index) {
  const inWall = standingAmplitude(index * outer, scale(ratioOf(outer, [0, 0]), index));
  return standingAmplitude(inner, scale(ratioOf(index * inner, inWall), 1 / index));
}
