// Body tissues, and the liquids that stand for them in compliance tests.

import { eps0 } from '../../base/constants.ts';
import { add, type Complex, divide, polar } from '../../linalg/complex.ts';

export interface Tissue {
  /** kg/m³ */
  density: number;
  /** The frequencies between which it is known. */
  range: readonly [lowest: number, highest: number];
  /** Relative, with the conductivity included. */
  permittivity(frequency: number): Complex;
}

const withConductivity = (epsR: number, sigma: number, f: number): Complex => [epsR, -sigma / (2 * Math.PI * f * eps0)];

type ColeCole = readonly [deltaEps: number, tau: number, alpha: number];

/** ε∞ + Σ Δε / (1 + (jωτ)^(1 − α)) + σ / (jωε₀) */
const gabriel = (density: number, epsInf: number, sigma: number, terms: readonly ColeCole[]): Tissue => ({
  density,
  range: [10, 100e9],
  permittivity: (f) =>
    terms.reduce(
      (sum, [deltaEps, tau, alpha]) => {
        const power = polar((2 * Math.PI * f * tau) ** (1 - alpha), ((1 - alpha) * Math.PI) / 2);
        return add(sum, divide([deltaEps, 0], add([1, 0], power)));
      },
      withConductivity(epsInf, sigma, f),
    ),
});

type Target = readonly [megahertz: number, epsR: number, sigma: number];

/** Linear between the targets, as the standards ask, and constant beyond them. They fix the density at 1000 kg/m³. */
const liquid = (targets: readonly Target[]): Tissue => ({
  density: 1000,
  range: [targets[0][0] * 1e6, targets[targets.length - 1][0] * 1e6],
  permittivity(f) {
    const below = Math.max(
      0,
      targets.slice(0, -1).findLastIndex(([megahertz]) => megahertz * 1e6 <= f),
    );
    const [from, to] = [targets[below], targets[below + 1]];
    const fraction = Math.max(0, Math.min(1, (f / 1e6 - from[0]) / (to[0] - from[0])));
    const [epsR, sigma] = [1, 2].map((column) => from[column] + fraction * (to[column] - from[column]));
    return withConductivity(epsR, sigma, f);
  },
});

/**
 * The Cole-Cole terms are from C. Gabriel, "Compilation of the Dielectric Properties of Body Tissues at RF and
 * Microwave Frequencies" (1996), appendix C; skin is dry, and fat is not infiltrated. Densities are typical values.
 * The head liquid has the targets of IEEE 1528 and IEC 62209, and the body liquid those of the FCC's KDB 865664.
 */
export const tissueLibrary: Readonly<Record<string, Tissue>> = {
  skin: gabriel(1109, 4, 0.0002, [
    [32, 7.234e-12, 0],
    [1100, 3.2481e-8, 0.2],
  ]),
  fat: gabriel(911, 2.5, 0.01, [
    [3, 7.958e-12, 0.2],
    [15, 1.5915e-8, 0.1],
    [33000, 1.59155e-4, 0.05],
    [1e7, 7.958e-3, 0.01],
  ]),
  muscle: gabriel(1090, 4, 0.2, [
    [50, 7.234e-12, 0.1],
    [7000, 3.53678e-7, 0.1],
    [1.2e6, 3.1831e-4, 0.1],
    [2.5e7, 2.274e-3, 0],
  ]),
  'cortical-bone': gabriel(1908, 2.5, 0.02, [
    [10, 1.3263e-11, 0.2],
    [180, 7.9577e-8, 0.2],
    [5000, 1.59155e-4, 0.2],
    [100000, 1.5915e-2, 0],
  ]),
  'cancellous-bone': gabriel(1178, 2.5, 0.07, [
    [18, 1.3263e-11, 0.22],
    [300, 7.9577e-8, 0.25],
    [20000, 1.59155e-4, 0.2],
    [2e7, 1.5915e-2, 0],
  ]),
  'grey-matter': gabriel(1045, 4, 0.02, [
    [45, 7.958e-12, 0.1],
    [400, 1.5915e-8, 0.15],
    [200000, 1.06103e-4, 0.22],
    [4.5e7, 5.305e-3, 0],
  ]),
  'white-matter': gabriel(1041, 4, 0.02, [
    [32, 7.958e-12, 0.1],
    [100, 7.958e-9, 0.1],
    [40000, 5.3052e-5, 0.3],
    [3.5e7, 7.958e-3, 0.02],
  ]),
  csf: gabriel(1007, 4, 2, [
    [65, 7.958e-12, 0.1],
    [40, 1.592e-9, 0],
  ]),
  blood: gabriel(1050, 4, 0.7, [
    [56, 8.377e-12, 0.1],
    [5200, 1.32629e-7, 0.1],
  ]),
  'vitreous-humour': gabriel(1005, 4, 1.5, [
    [65, 7.234e-12, 0],
    [30, 1.59155e-7, 0.1],
  ]),
  'head-liquid': liquid([
    [30, 55, 0.75],
    [150, 52.3, 0.76],
    [300, 45.3, 0.87],
    [450, 43.5, 0.87],
    [835, 41.5, 0.9],
    [900, 41.5, 0.97],
    [1450, 40.5, 1.2],
    [1800, 40, 1.4],
    [2000, 40, 1.4],
    [2450, 39.2, 1.8],
    [3000, 38.5, 2.4],
    [5800, 35.3, 5.27],
    [6000, 35.1, 5.48],
  ]),
  'body-liquid': liquid([
    [150, 61.9, 0.8],
    [300, 58.2, 0.92],
    [450, 56.7, 0.94],
    [835, 55.2, 0.97],
    [900, 55, 1.05],
    [915, 55, 1.06],
    [1450, 54, 1.3],
    [1610, 53.8, 1.4],
    [1800, 53.3, 1.52],
    [2000, 53.3, 1.52],
    [2450, 52.7, 1.95],
    [3000, 52, 2.73],
    [5800, 48.2, 6],
  ]),
};
