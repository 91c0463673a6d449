// Thin wires as a ladder of inductors and capacitors that is coupled to the mesh.

import { eps0, mu0 } from '../../../base/constants.ts';
import { axes } from '../../../geometry/vector.ts';
import { type Impedance, inSeries, scaledImpedance, skinImpedance, toBiquad } from '../circuits/impedance.ts';
import { type Coupling, couplingsOf, tapOf } from '../circuits/taps.ts';
import type { Branch, Feed, Junction, Term } from '../grid/operator.ts';
import { responseOf } from '../media/averaging.ts';
import type { MediumStepper } from '../media/coefficients.ts';
import type { Voxels } from '../media/voxels.ts';
import type { Band } from '../settings/band.ts';
import { inverseOf } from './permittivity-profile.ts';
import type { Segment, SegmentEnd } from './segments.ts';
import type { Stencil } from './stencil.ts';
import type { ThinWires } from './thin-wires.ts';

interface SegmentCircuit {
  from: number;
  to: number;
  couplings: Coupling[];
  impedance: Impedance;
  feeds: Feed[];
}

/** A node whose capacitance lies in a lossy medium. The current that flows into it heats the medium next to the wire. */
export interface Leak {
  inflows: [segment: Segment, sign: number][];
  /** The edges that its charge is spread on. */
  around: Term[];
  resistanceAt(frequency: number): number;
}

/** Across an air gap the mesh lacks more elastance than in empty space, though hardly ever this many times as much. */
const minInCellPermittivity = 1 / 4;

const lengthOf = ({ start, end }: Segment) => end - start;

/** The segments that meet at an end or at its twins, each with its own end there. */
const meetingAt = (end: SegmentEnd) =>
  [end, ...end.twins].flatMap((twin) => twin.segments.map((segment) => [twin, segment] as const));

/** The mean ε and σ/ε₀ of the edges around a wire node, with any poles taken at one frequency. */
function surroundings(voxels: Voxels, charge: Stencil, frequency: number): { epsR: number; loss: number } {
  let [total, epsR, loss] = [0, 0, 0];
  for (const { index, weight } of charge) {
    for (const edge of voxels.edgesAt(index)) {
      const medium = voxels.edge(edge.axis, edge.index);
      if (medium.open < 1) continue;
      const [re, im] = responseOf(medium, 'electric', edge.axis, frequency);
      [total, epsR, loss] = [total + weight, epsR + weight * re, loss - weight * im * 2 * Math.PI * frequency];
    }
  }
  return total > 0 ? { epsR: Math.max(1, epsR / total), loss: loss / total } : { epsR: 1, loss: 0 };
}

/** The mean μ of the faces around the edges that carry a segment's current. */
function permeabilityAround(voxels: Voxels, current: readonly Stencil[], frequency: number): number {
  let [total, muR] = [0, 0];
  for (const axis of axes) {
    for (const { index, weight } of current[axis]) {
      for (const face of voxels.facesAround(axis, index)) {
        const medium = voxels.face(face.axis, face.index);
        const [own] = responseOf(medium, 'magnetic', face.axis, frequency);
        total += Math.abs(weight);
        muR += Math.abs(weight) * (medium.mixture.length > 0 ? Math.max(1, own) : 1);
      }
    }
  }
  return total > 0 ? muR / total : 1;
}

export class WireCircuit {
  private readonly circuits = new Map<Segment, SegmentCircuit>();
  readonly leaks: Leak[] = [];
  /** Infinite capacitance on metal. */
  private readonly shunts: { capacitance: number; relaxation: number }[] = [];

  constructor({ ends, segments }: ThinWires, voxels: Voxels, band: Band) {
    const places = new Map<SegmentEnd, number>();
    for (const [end, { charge, elastance }] of ends) {
      if (places.has(end)) continue;
      const around = surroundings(voxels, charge, band.centre);
      let [capacity, conductance] = [0, 0];
      for (const [twin, segment] of meetingAt(end)) {
        places.set(twin, this.shunts.length);
        const own = ends.get(twin)?.media.electric.get(segment)?.epsR;
        // Heat is booked to the media that the charge touches.
        const loss = own && around.loss > 0 ? -2 * Math.PI * band.centre * own[1] : around.loss;
        capacity += ((own ? Math.max(minInCellPermittivity, own[0]) : around.epsR) * lengthOf(segment)) / 2;
        conductance += (loss * lengthOf(segment)) / 2;
      }
      this.shunts.push({
        capacitance: (2 * Math.PI * eps0 * capacity) / elastance,
        relaxation: conductance / capacity,
      });
    }
    for (const [segment, { current, inductance }] of segments) {
      const edges = axes.flatMap((axis) =>
        current[axis].map(({ index, weight }) => ({ axis, index, fraction: weight })),
      );
      const couplings = couplingsOf(voxels, edges);
      if (couplings.length === 0) continue;
      const inner = skinImpedance(segment.span.wire, band);
      const media = segment.ends.flatMap((end) => ends.get(end)?.media.magnetic.get(segment) ?? []);
      const muR =
        media.length > 0
          ? media.reduce((sum, { epsR }) => sum + inverseOf(epsR)[0], 0) / media.length
          : permeabilityAround(voxels, current, band.centre);
      const outer = (mu0 * muR * inductance) / (2 * Math.PI);
      const [from, to] = segment.ends.map((end) => places.get(end) ?? 0);
      const impedance = scaledImpedance({ ...inner, inductance: inner.inductance + outer }, lengthOf(segment));
      this.circuits.set(segment, { from, to, couplings, impedance, feeds: [] });
    }
    const booked = new Set<SegmentEnd>();
    for (const [end, { charge }] of ends) {
      if (end.twins.some((twin) => booked.has(twin))) continue;
      booked.add(end);
      const { capacitance, relaxation } = this.shunts[places.get(end) ?? 0];
      const carriers = meetingAt(end).filter(([, segment]) => this.circuits.has(segment));
      if (relaxation === 0 || capacitance === Infinity || carriers.length === 0) continue;
      this.leaks.push({
        inflows: carriers.map(([twin, segment]) => [segment, segment.ends[1] === twin ? 1 : -1]),
        around: charge.flatMap(({ index, weight }) =>
          voxels.edgesAt(index).map((edge) => ({ slot: voxels.slotOfEdge(edge), weight })),
        ),
        // Re 1 / (C·(jω + relaxation))
        resistanceAt: (f) => relaxation / (capacitance * ((2 * Math.PI * f) ** 2 + relaxation ** 2)),
      });
    }
  }

  get segments(): Segment[] {
    return [...this.circuits.keys()];
  }

  /** Puts an impedance, and perhaps a source, in series with a segment. Gives false if that lies in metal. */
  insert(segment: Segment, impedance: Impedance, feed?: Feed): boolean {
    const circuit = this.circuits.get(segment);
    if (!circuit) return false;
    circuit.impedance = inSeries([circuit.impedance, impedance]);
    if (feed) circuit.feeds.push(feed);
    return true;
  }

  /**
   * A bound on ω² of mesh and wires together, given the mesh's own. Row sums bound the ladder alone, λ, and its
   * coupling to the mesh, κ. Cauchy–Schwarz then gives the larger root of (ω² − mesh − κ)(ω² − λ) = κλ.
   */
  spectralRadius(ofMesh: number): number {
    const circuits = [...this.circuits.values()];
    const onEdge = new Map<number, number>();
    const onNode = this.shunts.map(() => 0);
    const admittance = ({ impedance }: SegmentCircuit) => 1 / Math.sqrt(impedance.inductance);
    for (const circuit of circuits) {
      for (const { slot, fraction } of circuit.couplings)
        onEdge.set(slot, (onEdge.get(slot) ?? 0) + Math.abs(fraction) * admittance(circuit));
      for (const node of [circuit.from, circuit.to])
        onNode[node] += admittance(circuit) / this.shunts[node].capacitance;
    }
    let [kappa, lambda] = [0, 0];
    for (const circuit of circuits) {
      const coupling = circuit.couplings.reduce(
        (sum, { slot, fraction, length, dualArea, medium }) =>
          sum + (Math.abs(fraction) * (onEdge.get(slot) ?? 0) * length) / (eps0 * medium.capacity * dualArea),
        0,
      );
      kappa = Math.max(kappa, coupling * admittance(circuit));
      lambda = Math.max(lambda, (onNode[circuit.from] + onNode[circuit.to]) * admittance(circuit));
    }
    const mean = (ofMesh + kappa + lambda) / 2;
    return mean + Math.sqrt(mean * mean - ofMesh * lambda);
  }

  branches(stepper: MediumStepper): Branch[] {
    return [...this.circuits.values()].map(({ from, to, couplings, impedance, feeds }) => ({
      from,
      to,
      taps: couplings.map((coupling) => tapOf(coupling, stepper)),
      resistance: impedance.resistance,
      inductance: impedance.inductance,
      impedances: impedance.sections.map((section) => toBiquad(section, stepper.timeStep)),
      feeds,
    }));
  }

  junctions(timeStep: number): Junction[] {
    return this.shunts.map(({ capacitance, relaxation }) => {
      const damping = (relaxation * timeStep) / 2;
      return { keep: (1 - damping) / (1 + damping), charge: timeStep / (capacitance * (1 + damping)) };
    });
  }
}
