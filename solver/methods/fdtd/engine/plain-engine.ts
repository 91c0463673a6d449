// The reference engine: the operator's equations in double precision, one whole field at a time.
// Tests compare the SIMD engine with it.

import { type Axis, acrossAxes, axes } from '../../../geometry/vector.ts';
import { type Complex, multiply, polar } from '../../../linalg/complex.ts';
import type { Drive, Engine, FieldUpdate, LumpedElement, Operator } from '../grid/operator.ts';
import { type Index, isMagnetic, type Slot } from '../grid/yee-mesh.ts';
import { PlainMedia } from './plain-media.ts';

function blankState(operator: Operator) {
  const { mesh, branches, junctions, lumped, monitors } = operator;
  const elements = [...branches, ...lumped];
  return {
    step: 0,
    field: new Float64Array(6 * mesh.nodes),
    /** Two for each sample. */
    psi: new Float64Array(12 * mesh.nodes),
    currents: new Float64Array(branches.length),
    voltages: new Float64Array(junctions.length),
    lumpedVoltages: new Float64Array(lumped.length),
    controlVoltages: new Float64Array(lumped.length),
    media: new PlainMedia(operator),
    filters: new Map(elements.map((element) => [element, element.impedances.map(() => ({ s1: 0, s2: 0 }))])),
    sums: monitors.map(({ slots, frequencies }) => frequencies.map(() => new Float64Array(2 * slots.length))),
  };
}

/** By Newton's method, from a voltage that is sure to be too high. */
function diodeCurrent(
  { saturation, thermal }: NonNullable<LumpedElement['diode']>,
  open: number,
  resistance: number,
): number {
  let voltage = open > 0 ? thermal * Math.log1p(open / (resistance * saturation)) : 0;
  for (let i = 0; i < 100; i++) {
    const rise = resistance * saturation * Math.exp(voltage / thermal);
    voltage -= (voltage + rise - resistance * saturation - open) / (1 + rise / thermal);
  }
  return (open - voltage) / resistance;
}

export class PlainEngine implements Engine {
  readonly threads = 1;
  private readonly operator: Operator;
  private readonly indices: Index[];
  private state: ReturnType<typeof blankState>;

  constructor(operator: Operator) {
    this.operator = operator;
    this.indices = Array.from({ length: operator.mesh.nodes }, (_, node) => operator.mesh.indexOf(node));
    this.state = blankState(operator);
  }

  /** `toward` is −1 for E, which takes backward differences of H, and +1 for H. */
  private curl({ derivatives, samples, coefficients }: FieldUpdate, toward: 1 | -1): void {
    const { mesh } = this.operator;
    const { field, psi } = this.state;
    const [own, other] = toward < 0 ? [0, 3] : [3, 0];
    const slope = (node: number, component: Axis, along: Axis, memory: number) => {
      const i = this.indices[node][along];
      const { inverse, decay, gain } = derivatives[along];
      const slot = 6 * node + other + component;
      const isInside = i + toward >= 0 && i + toward < inverse.length;
      const plain = inverse[i] * (field[slot] - (isInside ? field[slot + 6 * toward * mesh.strides[along]] : 0));
      psi[memory] = decay[i] * psi[memory] + gain[i] * plain;
      return plain + psi[memory];
    };
    for (const axis of axes) {
      const [u, v] = acrossAxes(axis);
      for (let node = 0; node < this.indices.length; node++) {
        const slot = 6 * node + own + axis;
        const { keep, drive, poles } = coefficients[samples.idAt(axis, node)];
        const remembered = poles ? this.state.media.relax(slot, poles, field[slot]) : 0;
        field[slot] =
          keep * field[slot] + drive * (slope(node, v, u, 2 * slot) - slope(node, u, v, 2 * slot + 1) - remembered);
      }
    }
  }

  private inject(drive: Drive, isMagneticHalf: boolean): void {
    const { injections, wave, timeStep } = this.operator;
    const { field, step } = this.state;
    const time = (step + (isMagneticHalf ? 0 : 0.5)) * timeStep;
    for (const { slot, weight, signal } of injections) {
      if (isMagnetic(slot) === isMagneticHalf) field[slot] += weight * drive.signal(signal, time);
    }
    const phasors = drive.phasors?.(time);
    if (!wave || !phasors) return;
    for (const { slot, weight, factors } of wave.taps.filter((tap) => isMagnetic(tap.slot) === isMagneticHalf)) {
      const spectra = [phasors, ...axes.map((axis) => wave.factors[axis][factors[axis]])];
      for (let f = 0; f < wave.frequencies; f++) {
        field[slot] +=
          weight * spectra.map((values): Complex => [values[2 * f], values[2 * f + 1]]).reduce(multiply)[0];
      }
    }
  }

  private wrap(isMagneticHalf: boolean): void {
    const { field } = this.state;
    const { mesh } = this.operator;
    if (!mesh.axes.some(({ isPeriodic }) => isPeriodic)) return;
    for (const slot of field.keys()) if (isMagnetic(slot) === isMagneticHalf) field[slot] = field[mesh.ownSlot(slot)];
  }

  private voltageAlong({ taps }: Pick<LumpedElement, 'taps'>): number {
    return taps.reduce((sum, { slot, length }) => sum + length * this.state.field[slot], 0);
  }

  private deposit({ taps }: LumpedElement, current: number): void {
    for (const { slot, deposit } of taps) this.state.field[slot] -= deposit * current;
  }

  /** The current that a voltage behind a resistance drives through the element. */
  private conduct(element: LumpedElement, voltage: number, resistance: number, signal: (id: number) => number): number {
    const filters = this.state.filters.get(element) ?? [];
    const sources = element.feeds.reduce((sum, feed) => sum + feed.fraction * signal(feed.signal), 0);
    const remembered = filters.reduce((sum, { s1 }) => sum + s1, 0);
    const total = element.impedances.reduce((sum, { b0 }) => sum + b0, resistance + element.resistance);
    const open = voltage + sources - remembered;
    const current = element.diode ? diodeCurrent(element.diode, open, total) : open / total;
    element.impedances.forEach(({ b0, b1, b2, a1, a2 }, i) => {
      const drop = b0 * current + filters[i].s1;
      filters[i] = { s1: b1 * current - a1 * drop + filters[i].s2, s2: b2 * current - a2 * drop };
    });
    return current;
  }

  private advanceOnce(drive: Drive, record: (element: LumpedElement, current: number) => void): void {
    const { electric, magnetic, branches, junctions, lumped, timeStep } = this.operator;
    const { currents, voltages, lumpedVoltages, controlVoltages, field, media, step } = this.state;
    const inflows = new Float64Array(junctions.length);
    branches.forEach((branch, i) => {
      const inertia = (2 * branch.inductance) / timeStep;
      const voltage = this.voltageAlong(branch) + voltages[branch.from] - voltages[branch.to] + inertia * currents[i];
      const mean = this.conduct(branch, voltage, inertia, (id) => drive.signal(id, step * timeStep));
      currents[i] = 2 * mean - currents[i];
      inflows[branch.from] -= currents[i];
      inflows[branch.to] += currents[i];
      record(branch, mean);
    });
    this.curl(magnetic, 1);
    this.inject(drive, true);
    media.applyNormalTerms(field, true);
    media.stepGyrators(field);
    this.wrap(true);
    this.curl(electric, -1);
    this.inject(drive, false);
    for (const [i, branch] of branches.entries()) this.deposit(branch, currents[i]);
    media.applyNormalTerms(field, false);
    media.solveKerr(field);
    for (const [i, { keep, charge }] of junctions.entries()) voltages[i] = keep * voltages[i] + charge * inflows[i];
    lumped.forEach((element, i) => {
      const resistance = element.taps.reduce((sum, { length, deposit }) => sum + length * deposit, 0) / 2;
      const control = element.control ? this.voltageAlong(element.control) : 0;
      const controlled = ((element.control?.gain ?? 0) * (control + controlVoltages[i])) / 2;
      const voltage = (this.voltageAlong(element) + lumpedVoltages[i]) / 2 + controlled;
      controlVoltages[i] = control;
      const current = this.conduct(element, voltage, resistance, (id) => drive.signal(id, (step + 0.5) * timeStep));
      this.deposit(element, current);
      lumpedVoltages[i] = this.voltageAlong(element);
      record(element, current);
    });
    this.wrap(false);
    this.state.step++;
  }

  private observe(drive: Drive): void {
    const { field, sums, step } = this.state;
    const time = step * this.operator.timeStep;
    this.operator.monitors.forEach(({ slots, frequencies, stride }, monitor) => {
      if (step % stride !== 0) return;
      frequencies.forEach((frequency, f) => {
        const [re, im] = multiply(drive.window?.(time, frequency) ?? [1, 0], polar(1, -2 * Math.PI * frequency * time));
        slots.forEach((slot, i) => {
          sums[monitor][f][2 * i] += field[slot] * re;
          sums[monitor][f][2 * i + 1] += field[slot] * im;
        });
      });
    });
  }

  advance(steps: number, drive: Drive): Float64Array[] {
    const recorded = Array.from({ length: this.operator.records }, () => new Float64Array(steps));
    for (let step = 0; step < steps; step++) {
      this.advanceOnce(drive, ({ feeds }, current) => {
        for (const { record } of feeds) recorded[record][step] = current;
      });
      for (const { terms, record } of this.operator.fieldProbes) {
        recorded[record][step] = terms.reduce((sum, { slot, weight }) => sum + weight * this.state.field[slot], 0);
      }
      this.observe(drive);
    }
    return recorded;
  }

  spectrum(monitor: number, frequency: number): Float32Array {
    return Float32Array.from(this.state.sums[monitor][frequency]);
  }

  valueAt(slot: Slot): number {
    return this.state.field[slot];
  }

  fieldNorm(): number {
    const { mesh } = this.operator;
    return this.state.field.reduce((sum, value, slot) => {
      const index = this.indices[Math.floor(slot / 6)];
      return sum + axes.reduce((product: number, axis) => product * mesh.edgeLength(axis, index), value * value);
    }, 0);
  }

  reset(): void {
    this.state = blankState(this.operator);
  }
}
