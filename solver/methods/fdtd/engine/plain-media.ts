// The plain engine's dispersive, gyrotropic and nonlinear media.
import { axes, dot, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { add, type Complex, multiply, subtract } from '../../../linalg/complex.ts';
import type { Coefficients, Operator } from '../grid/operator.ts';
import type { Slot } from '../grid/yee-mesh.ts';

export class PlainMedia {
  private readonly operator: Operator;
  private readonly polarisations = new Map<Slot, { field: number; states: { p: number; k: number }[] }>();
  private readonly magnetisations: { m: Complex; h: Complex }[];
  private readonly added = [new Map<Slot, number>(), new Map<Slot, number>()];
  private readonly nonlinear: Vec3[];

  constructor(operator: Operator) {
    this.operator = operator;
    this.magnetisations = operator.gyrators.map(() => ({ m: [0, 0], h: [0, 0] }));
    this.nonlinear = operator.kerr.map(() => [0, 0, 0]);
  }

  /** Brings a sample's poles up to its present field, and gives their part of its next step. */
  relax(slot: Slot, poles: NonNullable<Coefficients['poles']>, field: number): number {
    const before = this.polarisations.get(slot) ?? { field: 0, states: poles.map(() => ({ p: 0, k: 0 })) };
    let sum = 0;
    const states = poles.map(({ relaxation: { gain, fromRate, fromState }, weight }, i) => {
      const old = before.states[i];
      const change = (gain * (before.field + field)) / 2 + fromRate * old.k - fromState * old.p;
      const state = { p: old.p + change, k: 2 * change - old.k };
      sum += weight * (fromRate * state.k - fromState * state.p);
      return state;
    });
    this.polarisations.set(slot, { field, states });
    return sum;
  }

  stepGyrators(field: Float64Array): void {
    this.operator.gyrators.forEach(({ slots, scales, feedback, gain, decay }, i) => {
      const { m, h } = this.magnetisations[i];
      const after = (change: Complex, n: 0 | 1) => field[slots[n]] - feedback[n] * change[n];
      const residual = (change: Complex) => {
        const mean: Complex = [(h[0] + scales[0] * after(change, 0)) / 2, (h[1] + scales[1] * after(change, 1)) / 2];
        return subtract(change, subtract(multiply(gain, mean), multiply(decay, m)));
      };
      // The residual is linear in the change, so three trials give its zero.
      const offset = residual([0, 0]);
      const [u, v] = [residual([1, 0]), residual([0, 1])].map((trial) => subtract(trial, offset));
      const determinant = u[0] * v[1] - u[1] * v[0];
      const change: Complex = [
        (v[0] * offset[1] - v[1] * offset[0]) / determinant,
        (u[1] * offset[0] - u[0] * offset[1]) / determinant,
      ];
      [field[slots[0]], field[slots[1]]] = [after(change, 0), after(change, 1)];
      this.magnetisations[i] = { m: add(m, change), h: [scales[0] * field[slots[0]], scales[1] * field[slots[1]]] };
    });
  }

  /** Replaces what the normal terms added in the last step by what they add now. */
  applyNormalTerms(field: Float64Array, isMagneticHalf: boolean): void {
    const added = this.added[Number(isMagneticHalf)];
    for (const [slot, old] of added) field[slot] -= old;
    added.clear();
    for (const { taps } of this.operator.normalTerms.filter(({ isMagnetic }) => isMagnetic === isMagneticHalf)) {
      const sum = taps.reduce((total, { slot, sense }) => total + sense * field[slot], 0);
      for (const { slot, effect } of taps) added.set(slot, (added.get(slot) ?? 0) + effect * sum);
    }
    for (const [slot, more] of added) field[slot] += more;
  }

  solveKerr(field: Float64Array): void {
    this.operator.kerr.forEach(({ slots, strength }, i) => {
      const total = perAxis((axis) => field[slots[axis]] + this.nonlinear[i][axis]);
      const fieldAt = (intensity: number) => perAxis((axis) => total[axis] / (1 + strength[axis] * intensity));
      let [low, high] = [0, dot(total, total)];
      for (let halving = 0; halving < 40; halving++) {
        const middle = (low + high) / 2;
        if (dot(fieldAt(middle), fieldAt(middle)) > middle) low = middle;
        else high = middle;
      }
      const solved = fieldAt(low);
      for (const axis of axes) field[slots[axis]] = solved[axis];
      this.nonlinear[i] = perAxis((axis) => total[axis] - solved[axis]);
    });
  }
}
