// Subcell averaging: the effective permittivity or permeability of a sample whose cell holds several materials.
//
// Lines are cast through the cell along the sample's direction. Materials along one line are in series, and the
// lines are in parallel. On a line with complex values ε_m over fractions f_m, the series value 1/Σ(f_m/ε_m) equals
// Σ f_m·|ε/ε_m|²·ε_m. Those weights are real and positive, so the mixture is passive, is exact at the band's
// centre, and tells each material's part of the loss. Where they would be off at the band's ends, the line is a
// laminate with poles of its own instead.

import { eps0, mu0 } from '../../../base/constants.ts';
import { type Axis, acrossAxes, axes, perAxis, unitVectors } from '../../../geometry/vector.ts';
import { add, type Complex, scale } from '../../../linalg/complex.ts';
import { vacuum } from '../../../model/materials/library.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import type { Material } from '../../../model/scene/scene.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import { type Part, type Stretch, stretchesAlong } from '../../../model/structure/assembly.ts';
import { lineOrigin } from '../mesh/sampling-frame.ts';
import type { Band } from '../settings/band.ts';
import { Laminator } from './mixing/laminates.ts';
import { empty, type Field, type Medium } from './mixing/medium.ts';

/** Lines across a cell that a curved surface cuts. */
const linesAcross = 4;
/** A body has many layers, none of which is known so well. */
const linesAcrossTissue = 3;

/** The middle and the width of a strip across a cell, and its fraction of the cell's side. */
interface Cast {
  at: number;
  width: number;
  fraction: number;
}

/** Each line of a strip lies at another place in its width, or a face along the strips would be off by half a strip. */
const staggered = ({ at, width }: Cast, i: number, count: number) => at + width * ((i + 0.5) / count - 0.5);

/** Where to cast lines across one side of a cell. */
function casts(parts: readonly Part[], axis: Axis, other: Axis, [from, to]: Chord): Cast[] {
  const cuts = [from, to];
  // Where all is straight along the other side, this side takes all the lines.
  const across = parts.every(({ solid }) => solid.material.tissue) ? linesAcrossTissue : linesAcross;
  const lines = parts.every(({ shape }) => shape.extrudedAlong.includes(other)) ? across ** 2 : across;
  let count = 1;
  for (const { shape } of parts) {
    if (!shape.extrudedAlong.includes(axis)) count = lines;
    else
      for (const face of [shape.bounds.min[axis], shape.bounds.max[axis]])
        if (face > from && face < to) cuts.push(face);
  }
  if (cuts.length > 2) cuts.sort((a, b) => a - b);
  const found: Cast[] = [];
  for (let cut = 1; cut < cuts.length; cut++) {
    const step = (cuts[cut] - cuts[cut - 1]) / count;
    for (let i = 0; i < count && step > 0; i++) {
      found.push({ at: cuts[cut - 1] + (i + 0.5) * step, width: step, fraction: step / (to - from) });
    }
  }
  return found;
}

/** A sample's complex ε or μ, with its poles. */
export function responseOf({ capacity, mixture }: Medium, field: Field, axis: Axis, frequency: number): Complex {
  return mixture.reduce<Complex>(
    (sum, [material, weight]) => {
      const [re, im] = (field === 'electric' ? permittivity : permeability)(material, axis, frequency);
      return add(sum, scale([re - (field === 'electric' ? material.epsR : material.muR)[axis], im], weight));
    },
    [capacity, 0],
  );
}

export class Averager {
  private readonly field: Field;
  private readonly frequency: number;
  private readonly laminator: Laminator;
  private readonly values = new Map<Material, Complex[]>();

  constructor(field: Field, band: Band) {
    this.field = field;
    this.frequency = band.centre;
    this.laminator = new Laminator(field, band);
  }

  private valueOf(material: Material, axis: Axis): Complex {
    const known = this.values.get(material);
    if (known) return known[axis];
    const response = this.field === 'electric' ? permittivity : permeability;
    const values = perAxis((a) => response(material, a, this.frequency));
    this.values.set(material, values);
    return values[axis];
  }

  /** Whether this field can tell the material from vacuum. */
  differsFromVacuum(material: Material): boolean {
    if (this.field === 'electric' && material.kerr) return true;
    return axes.some((axis) => this.valueOf(material, axis)[0] !== 1 || this.valueOf(material, axis)[1] !== 0);
  }

  mediumOf(weights: Iterable<readonly [Material, number]>, axis: Axis): Medium {
    let capacity = 0;
    let loss = 0;
    const mixture: [Material, number][] = [];
    for (const [material, weight] of weights) {
      capacity += weight * (this.field === 'electric' ? material.epsR : material.muR)[axis];
      loss += weight * (this.field === 'electric' ? material.sigma[axis] / eps0 : (material.sigmaM?.[axis] ?? 0) / mu0);
      if (this.differsFromVacuum(material)) mixture.push([material, weight]);
    }
    return mixture.length > 0 ? { capacity, loss, open: 1, mixture } : empty;
  }

  /** Adds each material's weight on one line at mid-band, times its length and `factor`. Gives the line's length. */
  addInSeries(weights: Map<Material, number>, stretches: readonly Stretch[], axis: Axis, factor: number): number {
    if (stretches.length === 1) {
      const { from, to, part } = stretches[0];
      const material = part?.solid.material ?? vacuum;
      weights.set(material, (weights.get(material) ?? 0) + factor * (to - from));
      return to - from;
    }
    let length = 0;
    let re = 0;
    let im = 0;
    let isPlasma = false;
    for (const { from, to, part } of stretches) {
      const value = this.valueOf(part?.solid.material ?? vacuum, axis);
      const fraction = (to - from) / (value[0] ** 2 + value[1] ** 2);
      length += to - from;
      re += fraction * value[0];
      im -= fraction * value[1];
      isPlasma ||= value[0] <= 0;
    }
    const series = length ** 2 / (re * re + im * im);
    for (const { from, to, part } of stretches) {
      const material = part?.solid.material ?? vacuum;
      const value = this.valueOf(material, axis);
      // Opposite signs in series would resonate within the cell, so those are mixed in parallel.
      const emphasis = isPlasma ? 1 : series / (value[0] ** 2 + value[1] ** 2);
      weights.set(material, (weights.get(material) ?? 0) + factor * (to - from) * emphasis);
    }
    return length;
  }

  /** As `addInSeries`, but right over the whole band. */
  addLine(
    weights: Map<Material, number>,
    stretches: readonly Stretch[],
    axis: Axis,
    factor: number,
    isCurved: boolean,
  ): number {
    const laminate = stretches.length > 1 && this.laminator.laminateOf(stretches, axis, isCurved);
    if (!laminate) return this.addInSeries(weights, stretches, axis, factor);
    const length = stretches.reduce((sum, { from, to }) => sum + to - from, 0);
    weights.set(laminate, (weights.get(laminate) ?? 0) + factor * length);
    return length;
  }

  /** Over the part of the cell that is not metal. `cell` gives its extent on each axis. */
  average(parts: readonly Part[], axis: Axis, cell: (axis: Axis) => Chord): Medium {
    const [u, v] = acrossAxes(axis);
    const range = cell(axis);
    const [acrossU, acrossV] = [casts(parts, u, v, cell(u)), casts(parts, v, u, cell(v))];
    const weights = new Map<Material, number>();
    let total = 0;
    const hasMetal = parts.some(({ isMetal }) => isMetal);
    const isCurved = parts.some(
      ({ shape: { extrudedAlong } }) => !extrudedAlong.includes(u) || !extrudedAlong.includes(v),
    );
    for (let i = 0; i < acrossU.length; i++) {
      for (let j = 0; j < acrossV.length; j++) {
        const origin = lineOrigin(
          axis,
          staggered(acrossU[i], j, acrossV.length),
          staggered(acrossV[j], acrossU.length - 1 - i, acrossU.length),
        );
        const stretches = stretchesAlong(parts, origin, unitVectors[axis], range);
        const open = hasMetal ? stretches.filter(({ part }) => !part?.isMetal) : stretches;
        const fraction = acrossU[i].fraction * acrossV[j].fraction;
        total += fraction * this.addLine(weights, open, axis, fraction, isCurved);
      }
    }
    return this.mediumOf(
      [...weights].map(([material, weight]) => [material, weight / total]),
      axis,
    );
  }
}
