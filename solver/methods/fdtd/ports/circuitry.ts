// Ports, loads and devices, put into the wires and the mesh. A port is a source behind its reference impedance.
import { errorAt, Refusal } from '../../../base/diagnostic.ts';
import type { Device, LumpedPort, LumpedSite, Scene, WirePort, WireSite } from '../../../model/scene/scene.ts';
import {
  type Impedance,
  impedanceOfCircuit,
  resistanceOf,
  resistor,
  scaledImpedance,
  skinImpedance,
  toBiquad,
} from '../circuits/impedance.ts';
import { lumpedCouplings } from '../circuits/lumped-site.ts';
import { type Coupling, tapOf } from '../circuits/taps.ts';
import type { Feed, LumpedElement } from '../grid/operator.ts';
import type { MediumStepper } from '../media/coefficients.ts';
import type { Voxels } from '../media/voxels.ts';
import type { WireLayout } from '../mesh/wire-layout.ts';
import type { MonitorSet, Probe } from '../monitors/monitors.ts';
import type { Band } from '../settings/band.ts';
import { gapFractions, type Segment, type WireSegments } from '../wires/segments.ts';
import type { Leak, WireCircuit } from '../wires/wire-circuit.ts';

export interface Wiring {
  layout: WireLayout;
  segments: WireSegments;
  circuit: WireCircuit;
}

interface Placed {
  site: LumpedSite;
  couplings: Coupling[];
  impedance: Impedance;
  feeds: Feed[];
  diode?: LumpedElement['diode'];
  control?: { couplings: Coupling[]; gain: number };
}

/** kT/q at 300 K, in volts. */
const thermalVoltage = 0.025852;
/** Stands for the output resistance of an ideal current source. */
const idealOhms = 1e9;

export class Circuitry {
  readonly ports = new Map<WirePort | LumpedPort, { signal: number; current: Probe }>();
  readonly wireCurrents = new Map<Segment, Probe>();
  /** The voltage is the drop along the device's direction. */
  readonly devices = new Map<Device, { voltage: Probe; current: Probe }>();
  readonly resistors: { sink: string; current: Probe; resistanceAt(frequency: number): number }[] = [];
  readonly leaks: (Leak & { current: Probe })[] = [];
  private readonly voxels: Voxels;
  private readonly wiring: Wiring;
  private readonly monitors: MonitorSet;
  private readonly placed: Placed[] = [];
  /** For a current that is only recorded. */
  private readonly zeroSignal: number;

  /** Throws a `Refusal` for a site that the mesh cannot hold. */
  constructor(scene: Scene, band: Band, on: { voxels: Voxels; wiring: Wiring; monitors: MonitorSet }) {
    const { wiring, monitors } = on;
    this.voxels = on.voxels;
    this.wiring = wiring;
    this.monitors = monitors;
    this.zeroSignal = monitors.newSignal();
    for (const port of scene.ports) {
      if (port.type !== 'wire' && port.type !== 'lumped') continue;
      const signal = monitors.newSignal();
      this.ports.set(port, { signal, current: this.insert(port, resistor(port.impedance), signal) });
    }
    for (const load of scene.loads) {
      const impedance = impedanceOfCircuit(load);
      this.resistors.push({
        sink: 'loads',
        current: this.insert(load, impedance),
        resistanceAt: (f) => resistanceOf(impedance, f),
      });
    }
    // A controlled source reads the edges of others, so it must be stepped after them.
    for (const device of scene.devices.toSorted((a, b) => Number(b.type === 'diode') - Number(a.type === 'diode')))
      this.addDevice(device);
    for (const segment of wiring.circuit.segments) {
      const { span, start, end } = segment;
      const feed = this.feed(this.zeroSignal, 0);
      const current = monitors.probe([{ record: feed.record, weight: 1 }], 0, false);
      wiring.circuit.insert(segment, resistor(0), feed);
      this.wireCurrents.set(segment, current);
      const resistanceAt = (frequency: number) =>
        (end - start) * resistanceOf(skinImpedance(span.wire, band), frequency);
      this.resistors.push({ sink: span.wire.material.name, current, resistanceAt });
    }
    for (const leak of wiring.circuit.leaks) {
      const terms = leak.inflows.flatMap(([segment, weight]) =>
        (this.wireCurrents.get(segment)?.terms ?? []).map(({ record }) => ({ record, weight })),
      );
      this.leaks.push({ ...leak, current: monitors.probe(terms, 0, false) });
    }
  }

  private feed(signal: number, fraction: number): Feed {
    return { signal, fraction, record: this.monitors.newRecord() };
  }

  private insert(site: WireSite | LumpedSite, impedance: Impedance, signal = this.zeroSignal): Probe {
    return site.type === 'wire'
      ? this.inWire(site, impedance, signal)
      : this.inMesh({ site, impedance }, signal).current;
  }

  /** Each segment of the gap takes its fraction of the impedance and of the voltage. */
  private inWire(site: WireSite, impedance: Impedance, signal: number): Probe {
    const { layout, segments, circuit } = this.wiring;
    const gap = layout.gaps.get(site);
    const terms = [...(gap ? gapFractions(gap, segments) : [])].map(([segment, weight]) => {
      const feed = this.feed(signal, weight);
      const isOpen = circuit.insert(segment, scaledImpedance(impedance, Math.abs(weight)), feed);
      return { record: feed.record, weight, isOpen };
    });
    if (terms.length > 0 && terms.every(({ isOpen }) => isOpen)) return this.monitors.probe(terms, 0);
    const message = `'${site.name}' is on a part of '${site.wire.name}' that lies in other metal. Move it along the wire.`;
    throw new Refusal([errorAt(`${site.path}.at`, message, [site.wire.path])]);
  }

  private inMesh(
    element: Omit<Placed, 'couplings' | 'feeds'>,
    signal: number,
  ): { current: Probe; couplings: Coupling[] } {
    const { site } = element;
    const couplings = lumpedCouplings(this.voxels, site);
    const slots = new Set(couplings.map(({ slot }) => slot));
    const other = this.placed.find((earlier) => earlier.couplings.some(({ slot }) => slots.has(slot)))?.site;
    if (other) {
      const message = `'${site.name}' shares mesh edges with '${other.name}'. Move them apart.`;
      throw new Refusal([errorAt(site.path, message, [other.path])]);
    }
    const feed = this.feed(signal, 1);
    this.placed.push({ ...element, couplings, feeds: [feed] });
    return { current: this.monitors.probe([{ record: feed.record, weight: 1 }], 0.5), couplings };
  }

  /**
   * A controlled current source is taken in Thévenin's form. Its control is the rise of potential along the control
   * gap.
   */
  private addDevice(device: Device): void {
    const site: LumpedSite = { ...device, type: 'lumped' };
    const element =
      device.type === 'diode'
        ? {
            site,
            impedance: resistor(0),
            diode: { saturation: device.saturationCurrent, thermal: device.ideality * thermalVoltage },
          }
        : {
            site,
            impedance: resistor(device.r ?? idealOhms),
            control: {
              couplings: lumpedCouplings(this.voxels, device.control),
              gain: -device.transconductance * (device.r ?? idealOhms),
            },
          };
    const { current, couplings } = this.inMesh(element, this.zeroSignal);
    const voltage = this.monitors.fieldProbe(
      couplings.map(({ slot, fraction, length }) => ({ slot, weight: fraction * length })),
    );
    this.devices.set(device, { voltage, current });
  }

  lumped(stepper: MediumStepper): LumpedElement[] {
    const tapsOf = (couplings: Coupling[]) => couplings.map((coupling) => tapOf(coupling, stepper));
    return this.placed.map(({ couplings, impedance: { resistance, inductance, sections }, feeds, diode, control }) => {
      const all =
        inductance > 0 ? [...sections, { numerator: [0, inductance, 0], denominator: [1, 0, 0] } as const] : sections;
      return {
        taps: tapsOf(couplings),
        resistance,
        impedances: all.map((section) => toBiquad(section, stepper.timeStep)),
        feeds,
        diode,
        control: control && { taps: tapsOf(control.couplings), gain: control.gain },
      };
    });
  }
}
