// The static Green's function of an endless uniform mesh: the potential, times ε₀, of a unit charge on one node.
//
//   g(l, m, n) = 1/(Δx·Δy·Δz) · ∫₀^∞ W_l(2t/Δx²)·W_m(2t/Δy²)·W_n(2t/Δz²) dt,   W_l(x) = e^−x·I_l(x)
//
// since W is how heat spreads along a chain of nodes. Far away it tends to 1/(4πR).
import { perAxis, type Vec3 } from '../../../geometry/vector.ts';

/** The trapezoid rule in ln t converges exponentially; this step gives five digits. */
const logStep = 0.7;
/** Shapes of cell that differ by less than this share one table. */
const ratioStep = 0.02;

function spread(l: number, x: number): number {
  if (x > 200) {
    const z2 = (l * l) / x;
    return (Math.exp(-z2 / 2) / Math.sqrt(2 * Math.PI * x)) * (1 + (3 - 6 * z2 + z2 * z2) / (24 * x));
  }
  const points = Math.ceil(l + 4 * Math.sqrt(x) + 6);
  let sum = 0;
  for (let i = 0; i < points; i++) {
    const angle = (Math.PI * (i + 0.5)) / points;
    sum += Math.exp(-x * (1 - Math.cos(angle))) * Math.cos(l * angle);
  }
  return sum / points;
}

/** Offsets below this along every axis, which nearly all are, are looked up in a plain array. */
const nearSide = 16;

/** For cells whose smallest side is 1. */
export class LatticeGreen {
  readonly sizes: Vec3;
  private readonly times: number[] = [];
  private readonly spreads = perAxis((): number[][] => []);
  private readonly near = new Float64Array(nearSide ** 3);
  private readonly values = new Map<number, number>();

  constructor(sizes: Vec3) {
    this.sizes = sizes;
    for (let t = 1e-6; t < 1e10 * Math.max(...sizes) ** 2; t *= Math.exp(logStep)) this.times.push(t);
  }

  at(l: number, m: number, n: number): number {
    const key = (Math.abs(l) * 1024 + Math.abs(m)) * 1024 + Math.abs(n);
    return this.values.get(key) ?? this.compute(key, [Math.abs(l), Math.abs(m), Math.abs(n)]);
  }

  /** Σ Σ weight·weight′·g over two lists of nodes, each as i, j, k and weight in turn. */
  between(a: Float64Array, b: Float64Array): number {
    const { near } = this;
    let sum = 0;
    for (let p = 0; p < a.length; p += 4) {
      const i = a[p] | 0;
      const j = a[p + 1] | 0;
      const k = a[p + 2] | 0;
      let own = 0;
      for (let q = 0; q < b.length; q += 4) {
        const l = Math.abs(i - (b[q] | 0));
        const m = Math.abs(j - (b[q + 1] | 0));
        const n = Math.abs(k - (b[q + 2] | 0));
        const place = (l * nearSide + m) * nearSide + n;
        if ((l | m | n) >= nearSide) own += b[q + 3] * this.at(l, m, n);
        else {
          if (near[place] === 0) near[place] = this.at(l, m, n);
          own += b[q + 3] * near[place];
        }
      }
      sum += a[p + 3] * own;
    }
    return sum;
  }

  private compute(key: number, offset: Vec3): number {
    const { sizes, times, spreads } = this;
    const [x, y, z] = perAxis((axis) => {
      spreads[axis][offset[axis]] ??= times.map((t) => spread(offset[axis], (2 * t) / sizes[axis] ** 2));
      return spreads[axis][offset[axis]];
    });
    const integral = times.reduce((sum, t, i) => sum + x[i] * y[i] * z[i] * t * logStep, 0);
    const value = integral / (sizes[0] * sizes[1] * sizes[2]);
    this.values.set(key, value);
    return value;
  }
}

/** Gives a function from a cell's sizes to the table for its shape, and the length that is 1 in that table. */
export function latticeTables(): (sizes: Vec3) => { green: LatticeGreen; unit: number } {
  const tables = new Map<string, LatticeGreen>();
  return (sizes) => {
    const unit = Math.min(...sizes);
    const steps = perAxis((axis) => Math.round(Math.log(sizes[axis] / unit) / ratioStep));
    const green = tables.get(steps.join()) ?? new LatticeGreen(perAxis((axis) => Math.exp(steps[axis] * ratioStep)));
    tables.set(steps.join(), green);
    return { green, unit };
  };
}
