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
/** The share of standing wave, beside a unit outgoing one, that gives the wave impedance `ratio`. */
const share = (x, ratio) => {
  const mismatchOf = ([value, slope]) => subtract(slope, multiply(ratio, value));
  return scale(divide(mismatchOf(outgoing(x)), mismatchOf(standing(x))), -1);
};
const ratioOf = (x, own) => divide(...[1, 0].map((i) => add(outgoing(x)[i], multiply(own, standing(x)[i]))));

/** The share of the lowest TM mode that a spherical shell sends back to its centre. The radii are in radians of phase. */
export function shellEcho(inner, outer, index) {
  const inWall = share(index * outer, scale(ratioOf(outer, [0, 0]), index));
  return share(inner, scale(ratioOf(index * inner, inWall), 1 / index));
}
