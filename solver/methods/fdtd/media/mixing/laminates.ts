// Layers in series along an edge, where fixed weights would hold only at mid-band.
//
// The series value 1/Σ(f_m/ε_m) of layers that conduct or relax unequally has relaxations of its own (Maxwell–Wagner).
// Such a line becomes one material, a laminate, whose ε∞, σ and Debye poles are fitted to that value. No term is
// negative and ε∞ is at least that of the layers in series, so it is passive, and stable at the same time step.
// The same holds for μ.

import { eps0, mu0 } from '../../../../base/constants.ts';
import { type Axis, perAxis } from '../../../../geometry/vector.ts';
import { abs, add, type Complex, divide, scale, subtract } from '../../../../linalg/complex.ts';
import { nonNegativeLeastSquares } from '../../../../linalg/non-negative.ts';
import { vacuum } from '../../../../model/materials/library.ts';
import { permeability, permittivity } from '../../../../model/materials/response.ts';
import type { Material, Pole } from '../../../../model/scene/scene.ts';
import type { Stretch } from '../../../../model/structure/assembly.ts';
import type { Band } from '../../settings/band.ts';
import type { Field, Mixture } from './medium.ts';

interface Precision {
  /** The errors in the value, and in its loss, up to which a line keeps its fixed weights. */
  maxError: number;
  maxLossError: number;
  /** In the logarithm of a thickness. Lines that agree so well share a laminate. */
  thicknessStep: number;
  /** In ln τ. A relaxation that falls between two poles is off by about a sixteenth of its square. */
  poleStep: number;
}

const atFlat: Precision = { maxError: 0.005, maxLossError: 0.03, thicknessStep: 0.001, poleStep: 0.2 };
/** The mixture at a curved surface is of first order anyway, and each of its lines differs. */
const atCurved: Precision = { maxError: 0.02, maxLossError: 0.1, thicknessStep: 0.03, poleStep: 0.4 };
/** A body has very many such lines, and neither its layers nor their ε are known better. */
const inBody: Precision = { ...atCurved, maxError: 0.15, maxLossError: 0.5 };

/** Below this loss tangent in every layer, fixed weights are off by less than its square. */
const minLossTangent = 0.07;
/** Of the whole value. A smaller real or imaginary part is not fitted for its own sake. */
const minPart = 1e-3;
const fitTolerance = 0.002;
/** In ln f, between the frequencies that are fitted. */
const sampleStep = 0.3;
/** The poles reach this factor beyond each end of the band. Those further out act as ε∞, σ or the last pole. */
const poleMargin = 20;

/** The proportions in which two materials are tried, from 1 : 10⁷ to 10⁷ : 1. */
const trialFractions = Array.from({ length: 65 }, (_, i) => 1 / (1 + Math.exp((i - 32) / 2)));

const laminates = new WeakMap<Material, { field: Field; axis: Axis; layers: Mixture }>();

const responseIn = (field: Field) => (field === 'electric' ? permittivity : permeability);
const materialOf = ({ part }: Stretch) => part?.solid.material ?? vacuum;
const squared = ([re, im]: Complex) => re * re + im * im;

function inSeries(layers: Mixture, value: (material: Material) => Complex): Complex {
  const inverse = layers.reduce<Complex>((sum, [own, fraction]) => add(sum, divide([fraction, 0], value(own))), [0, 0]);
  return divide([1, 0], inverse);
}

/** With each laminate as its layers, whose weights give the same value and each one's loss at this frequency. */
export const unlaminated = (mixture: Mixture, frequency: number): Mixture =>
  mixture.flatMap(([material, weight]): Mixture => {
    const laminate = laminates.get(material);
    if (!laminate) return [[material, weight]];
    const { field, axis, layers } = laminate;
    const value = (own: Material) => responseIn(field)(own, axis, frequency);
    const series = inSeries(layers, value);
    // The layers' heat must add up to what the fit absorbs.
    const whole = (weight * squared(series) * value(material)[1]) / series[1];
    return layers.map(([own, fraction]) => [own, (whole * fraction) / squared(value(own))]);
  });

/** None for a plain material. */
export const layersOf = (material: Material): Mixture => laminates.get(material)?.layers ?? [];

interface Spectrum {
  id: number;
  /** At each fitted frequency, and last at mid-band. */
  values: Complex[];
  isLossy: boolean;
  /** Whether it only conducts and relaxes. Debye poles cannot follow a resonance. */
  isRelaxing: boolean;
  /** By the other material's id: whether the two are off in any proportion. */
  isOffWith: Map<Precision, boolean[]>;
}

export class Laminator {
  private readonly field: Field;
  private readonly band: Band;
  private readonly frequencies: number[];
  private readonly spectra = new Map<Material, Spectrum[]>();
  private readonly fitted = new Map<string, Material>();

  constructor(field: Field, band: Band) {
    this.field = field;
    this.band = band;
    const range = Math.log(band.highest / band.lowest);
    const steps = Math.max(3, Math.ceil(range / sampleStep));
    const spread = Array.from({ length: steps + 1 }, (_, i) => band.lowest * Math.exp((range * i) / steps));
    this.frequencies = [...spread, band.centre];
  }

  private spectrumOf(material: Material, axis: Axis): Spectrum {
    let known = this.spectra.get(material);
    if (!known) {
      const [poles = [], exotic] =
        this.field === 'electric' ? [material.poles, material.kerr] : [material.magneticPoles, material.ferrite];
      known = perAxis((a) => {
        const values = this.frequencies.map((f) => responseIn(this.field)(material, a, f));
        return {
          id: this.spectra.size,
          values,
          isLossy: values.some(([re, im]) => -im > minLossTangent * re),
          isRelaxing: !exotic && poles.every(({ type }) => type === 'debye') && values.every(([re]) => re > 0),
          isOffWith: new Map(),
        };
      }).slice();
      this.spectra.set(material, known);
    }
    return known[axis];
  }

  /** Whether the weights of mid-band miss the series value at either end of the band. */
  private isOff(layers: Mixture, axis: Axis, { maxError, maxLossError }: Precision): boolean {
    const at = (i: number) => (material: Material) => this.spectrumOf(material, axis).values[i];
    const last = this.frequencies.length - 1;
    const atCentre = squared(inSeries(layers, at(last)));
    return [at(0), at(last - 1)].some((value) => {
      const series = inSeries(layers, value);
      const error = layers.reduce(
        (rest, [own, fraction]) => subtract(rest, scale(value(own), (fraction * atCentre) / squared(at(last)(own)))),
        series,
      );
      const size = Math.sqrt(squared(series));
      const loss = Math.max(-series[1], minPart * size);
      return squared(error) > (maxError * size) ** 2 || Math.abs(error[1]) > maxLossError * loss;
    });
  }

  /** Spares nearly all the lines of a board or a body a test of their own. */
  private mayBeOff(a: Material, b: Material, axis: Axis, precision: Precision): boolean {
    const own = this.spectrumOf(a, axis);
    const other = this.spectrumOf(b, axis);
    if (!own.isLossy && !other.isLossy) return false;
    const known = own.isOffWith.get(precision) ?? [];
    if (known[other.id] === undefined) {
      known[other.id] = trialFractions.some((f) =>
        this.isOff(
          [
            [a, f],
            [b, 1 - f],
          ],
          axis,
          precision,
        ),
      );
      own.isOffWith.set(precision, known);
    }
    return known[other.id];
  }

  private fit(layers: Mixture, axis: Axis, { poleStep }: Precision): Material {
    const { field, frequencies, band } = this;
    const [instant] = inSeries(layers, ({ epsR, muR }) => [(field === 'electric' ? epsR : muR)[axis], 0]);
    const wanted = frequencies.map((_, i) => inSeries(layers, (own) => this.spectrumOf(own, axis).values[i]));
    const scales = wanted.flatMap((value) => value.map((part) => Math.max(Math.abs(part), minPart * abs(value))));
    const sampled = (term: (omega: number, i: number) => Complex) =>
      frequencies.flatMap((f, i) => term(2 * Math.PI * f, i)).map((part, i) => part / scales[i]);
    // All laminates take their poles from one series, so that neighbouring samples share them.
    const taus = Array.from(
      { length: Math.ceil(Math.log((poleMargin ** 2 * band.highest) / band.lowest) / poleStep) + 1 },
      (_, i) => Math.exp(i * poleStep) / (2 * Math.PI * poleMargin * band.highest),
    );
    const [excess, loss, ...strengths] = nonNegativeLeastSquares(
      [
        sampled(() => [1, 0]),
        sampled((omega) => [0, -1 / omega]),
        ...taus.map((tau) => sampled((omega) => divide([1, 0], [1, omega * tau]))),
      ],
      sampled((_, i) => subtract(wanted[i], [instant, 0])),
      fitTolerance,
    );
    const poles = taus.flatMap((tau, i): Pole[] =>
      strengths[i] > 0 ? [{ type: 'debye', deltaEps: strengths[i], tau }] : [],
    );
    const value = perAxis(() => instant + excess);
    const laminate: Material =
      field === 'electric'
        ? { ...vacuum, epsR: value, sigma: perAxis(() => loss * eps0), poles }
        : { ...vacuum, muR: value, sigmaM: perAxis(() => loss * mu0), magneticPoles: poles };
    laminates.set(laminate, { field, axis, layers });
    return laminate;
  }

  /** Undefined where fixed weights will do. */
  laminateOf(stretches: readonly Stretch[], axis: Axis, isCurved: boolean): Material | undefined {
    if (this.band.lowest === this.band.highest) return undefined;
    const precision = !isCurved ? atFlat : stretches.some((own) => materialOf(own).tissue) ? inBody : atCurved;
    const isSuspect = stretches.some((a, i) =>
      stretches.some((b, j) => j < i && this.mayBeOff(materialOf(a), materialOf(b), axis, precision)),
    );
    if (!isSuspect) return undefined;
    const length = stretches.reduce((sum, { from, to }) => sum + to - from, 0);
    const line: Mixture = stretches.map((own) => [materialOf(own), (own.to - own.from) / length]);
    if (!line.every(([own]) => this.spectrumOf(own, axis).isRelaxing)) return undefined;
    if (!this.isOff(line, axis, precision)) return undefined;

    const idOf = (material: Material) => this.spectrumOf(material, axis).id;
    const fractions = new Map<Material, number>();
    for (const [own, fraction] of line) fractions.set(own, (fractions.get(own) ?? 0) + fraction);
    const thickest = Math.max(...fractions.values());
    const steps = [...fractions]
      .sort(([a], [b]) => idOf(a) - idOf(b))
      .map(([own, fraction]) => [own, Math.round(Math.log(fraction / thickest) / precision.thicknessStep)] as const);
    const key = `${axis} ${isCurved} ${steps.map(([own, step]) => [idOf(own), step])}`;
    let laminate = this.fitted.get(key);
    if (!laminate) {
      const thicknessOf = (step: number) => Math.exp(step * precision.thicknessStep);
      const total = steps.reduce((sum, [, step]) => sum + thicknessOf(step), 0);
      const layers: Mixture = steps.map(([own, step]) => [own, thicknessOf(step) / total]);
      laminate = this.fit(layers, axis, precision);
      this.fitted.set(key, laminate);
    }
    return laminate;
  }
}
