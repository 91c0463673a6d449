// Where the power goes that is not radiated, found apart from the ports and the far field, so that it checks them.

import { eps0 } from '../../../base/constants.ts';
import { abs } from '../../../linalg/complex.ts';
import { isLossy } from '../../../model/materials/classify.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import { farFieldFrequencies, type Material, outputFrequencies, type Scene } from '../../../model/scene/scene.ts';
import { axisOfSlot, isMagnetic, isOnLine, type Slot, type YeeMesh } from '../grid/yee-mesh.ts';
import { unlaminated } from '../media/mixing/laminates.ts';
import type { Medium, MediumMap } from '../media/mixing/medium.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import type { DftMonitor } from '../monitors/monitors.ts';
import type { Phasors } from '../monitors/recording.ts';
import type { Circuitry } from '../ports/circuitry.ts';

/** Whether the fields and the loads show every sink and source. */
export function areLossesWhole({ devices, objects, ground }: Scene): boolean {
  const isExotic = devices.length > 0 || objects.some(({ material }) => material.ferrite || material.kerr);
  return !isExotic && ground?.type !== 'real';
}

/** Watts a cubic metre for each unit of |E|², or of |η₀H|². */
const heatingOf = (material: Material, component: number, frequency: number): number =>
  -Math.PI *
  frequency *
  eps0 *
  (isMagnetic(component) ? permeability : permittivity)(material, axisOfSlot(component), frequency)[1];

/** The heat at each lossy sample at one frequency. */
export interface Heat {
  /** The watts that each material, and the loads, absorb. */
  watts: Record<string, number>;
  /** Visits the samples that heat tissue, with their watts. */
  visitTissue(visit: (slot: Slot, watts: number) => void): void;
}

/** For each component and axis, the width of each sample within the domain. A periodic axis has its first line twice. */
const widthsOf = ({ axes }: YeeMesh): Float64Array[][] =>
  [0, 1, 2, 3, 4, 5].map((component) =>
    axes.map((meshAxis, axis) => {
      const { lines, first, last, isFlat } = meshAxis;
      const half = (cell: number) => (cell >= first && cell < last ? meshAxis.primal(cell) / 2 : 0);
      const before = isOnLine(component, axisOfSlot(axis)) ? 1 : 0;
      return lines.map((_, i) => (isFlat ? 1 : half(i - before) + half(i)));
    }),
  );

export class LossMonitor {
  private readonly mesh: YeeMesh;
  private readonly edges: MediumMap;
  private readonly circuitry: Circuitry;
  private readonly media: Medium[] = [];
  /** The place in `media` for each of the monitor's slots. */
  private readonly kinds: number[] = [];
  private readonly monitor?: DftMonitor;

  constructor({ mesh, voxels, monitors }: BuildContext, circuitry: Circuitry, frequencies: readonly number[]) {
    this.mesh = mesh;
    this.edges = voxels.edges;
    this.circuitry = circuitry;
    const slots: Slot[] = [];
    for (const [{ table, samples }, first] of [
      [voxels.edges, 0],
      [voxels.faces, 3],
    ] as const) {
      const offset = this.media.length;
      for (const medium of table) this.media.push(medium);
      const isWanted = table.map(({ mixture }) => mixture.some(([material]) => isLossy(material)));
      samples.visitWhere(
        (id) => isWanted[id],
        (axis, node, id) => {
          slots.push(6 * node + first + axis);
          this.kinds.push(offset + id);
        },
      );
    }
    this.monitor = slots.length > 0 ? monitors.dft(slots, frequencies) : undefined;
  }

  /** |F|² times the volume of each sample, and the sums of those for each medium and component. */
  private integrate(slots: ArrayLike<Slot>, fields: ArrayLike<number>) {
    const { strides, axes } = this.mesh;
    const [widths, nodes] = [widthsOf(this.mesh), axes.map((axis) => axis.nodes)];
    const terms = new Float64Array(slots.length);
    const integrals = new Float64Array(6 * this.media.length);
    for (let i = 0; i < slots.length; i++) {
      const component = slots[i] % 6;
      const node = (slots[i] - component) / 6;
      terms[i] = fields[2 * i] ** 2 + fields[2 * i + 1] ** 2;
      for (let a = 0; a < 3; a++) terms[i] *= widths[component][a][Math.floor(node / strides[a]) % nodes[a]];
      integrals[6 * this.kinds[i] + component] += terms[i];
    }
    return { terms, integrals };
  }

  /** The heat within a cell of a bare wire, which the mesh's own field lacks, shared among the media around it. */
  private besideWires(phasors: Phasors): { slot: Slot; material: Material; power: number }[] {
    const { frequency } = phasors;
    return this.circuitry.leaks.flatMap(({ current, around, resistanceAt }) => {
      const power = (resistanceAt(frequency) * abs(phasors.of(current)) ** 2) / 2;
      const heatings = around.flatMap(({ slot, weight }) =>
        unlaminated(this.edges.at(slot).mixture, frequency).map(([material, own]) => ({
          slot,
          material,
          heating: weight * own * heatingOf(material, slot % 6, frequency),
        })),
      );
      const total = heatings.reduce((sum, { heating }) => sum + heating, 0);
      return heatings.map(({ slot, material, heating }) => ({ slot, material, power: (power * heating) / total }));
    });
  }

  heat(phasors: Phasors): Heat {
    const { frequency } = phasors;
    const watts = new Map<string, number>();
    const absorb = (sink: string, power: number) => {
      if (power > 0) watts.set(sink, (watts.get(sink) ?? 0) + power);
    };
    const slots = this.monitor?.slots ?? [];
    const { terms, integrals } = this.integrate(slots, this.monitor ? phasors.fields(this.monitor) : []);
    const heatings = new Map<Material, number[]>();
    const inTissue = new Float64Array(integrals.length);
    integrals.forEach((integral, at) => {
      if (integral === 0) return;
      for (const [material, weight] of unlaminated(this.media[Math.floor(at / 6)].mixture, frequency)) {
        const own = heatings.get(material) ?? [0, 1, 2, 3, 4, 5].map((c) => heatingOf(material, c, frequency));
        heatings.set(material, own);
        absorb(material.name, own[at % 6] * weight * integral);
        if (material.tissue) inTissue[at] += own[at % 6] * weight;
      }
    });
    for (const { sink, current, resistanceAt } of this.circuitry.resistors)
      absorb(sink, (resistanceAt(frequency) * abs(phasors.of(current)) ** 2) / 2);
    const besideWires = this.besideWires(phasors);
    for (const { material, power } of besideWires) absorb(material.name, power);
    return {
      watts: Object.fromEntries(watts),
      visitTissue: (visit) => {
        for (const { slot, material, power } of besideWires) if (material.tissue && power > 0) visit(slot, power);
        for (let i = 0; i < slots.length; i++) {
          const heating = inTissue[6 * this.kinds[i] + (slots[i] % 6)];
          if (heating > 0) visit(slots[i], heating * terms[i]);
        }
      },
    };
  }
}

/** Undefined where no output needs one. */
export function lossMonitor(context: BuildContext, circuitry: Circuitry): LossMonitor | undefined {
  const { scene } = context;
  const frequencies = [
    ...(areLossesWhole(scene) ? farFieldFrequencies(scene) : []),
    ...outputFrequencies(scene, 'sar'),
  ];
  return frequencies.length > 0 ? new LossMonitor(context, circuitry, frequencies) : undefined;
}
