// Cylinder functions of order zero, for complex arguments in the right half-plane (Abramowitz and Stegun, chapter 9).
import { abs, add, type Complex, divide, exponential, multiply, scale, squareRoot } from '../../../linalg/complex.ts';

/** From here on, the asymptotic series is right to 10⁻⁹. */
export const minHankelArgument = 10;

/** H₀⁽¹⁾ for `sign` 1 and H₀⁽²⁾ for −1, for |z| of at least `minHankelArgument`. */
export function hankel0(z: Complex, sign: 1 | -1): Complex {
  const [stepRe, stepIm] = divide([0, -sign / 8], z);
  let [re, im, termRe, termIm] = [1, 0, 1, 0];
  for (let n = 1; n < 2 * minHankelArgument && Math.abs(termRe) + Math.abs(termIm) > 1e-10; n++) {
    const factor = (2 * n - 1) ** 2 / n;
    const nextRe = factor * (termRe * stepRe - termIm * stepIm);
    termIm = factor * (termRe * stepIm + termIm * stepRe);
    termRe = nextRe;
    re += termRe;
    im += termIm;
  }
  const wave = exponential([-sign * z[1], sign * (z[0] - Math.PI / 4)]);
  return divide(multiply(wave, [re, im]), squareRoot(scale(z, Math.PI / 2)));
}

export function bessel0(z: Complex): Complex {
  if (abs(z) >= minHankelArgument) return scale(add(hankel0(z, 1), hankel0(z, -1)), 0.5);
  const [stepRe, stepIm] = scale(multiply(z, z), -0.25);
  let [re, im, termRe, termIm] = [1, 0, 1, 0];
  for (let n = 1; Math.abs(termRe) + Math.abs(termIm) > 1e-13; n++) {
    const nextRe = (termRe * stepRe - termIm * stepIm) / (n * n);
    termIm = (termRe * stepIm + termIm * stepRe) / (n * n);
    termRe = nextRe;
    re += termRe;
    im += termIm;
  }
  return [re, im];
}
