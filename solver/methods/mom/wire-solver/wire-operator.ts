// The impedance matrix of a wire model. What does not depend on the frequency is prepared once.

import { c0 } from '../../../base/constants.ts';
import type { Complex } from '../../../linalg/complex.ts';
import { runOnPool } from '../../../linalg/ldl-job.ts';
import { SymmetricSystem } from '../../../linalg/symmetric-system.ts';
import { circuitImpedance } from '../../../model/materials/loading.ts';
import type { OnProgress } from '../../../runtime/progress.ts';
import type { JobRunner, ThreadPool } from '../../../runtime/thread-pool.ts';
import { addElectrodes } from '../ground/electrodes.ts';
import { tableRange } from '../ground/ground-model.ts';
import { soilPermittivity } from '../ground/reflection.ts';
import { SoilCoupling } from '../ground/soil-coupling.ts';
import { reflectionKernel, sommerfeldKernel } from '../ground/soil-kernels.ts';
import { SommerfeldTable } from '../ground/sommerfeld-table.ts';
import type { WireModel } from '../plan/wire-model.ts';
import { gapWeights, type Weights, wavenumber } from '../wires/wire-basis.ts';
import { type Coupling, findNearPairs, imageOf, NearCoupling, nearJob, nearTasks } from '../wires/wire-coupling.ts';
import { blockSize, simdWireKernels, type WireKernels } from '../wires/wire-kernels.ts';
import {
  layOutRows,
  type RowBatch,
  type RowLayout,
  rowAddress,
  rowJob,
  writeHalves,
  writeTubes,
} from '../wires/wire-rows.ts';

/** Wires over a hundred wavelengths apart are coupled too weakly for the ground wave between them to matter. */
const exactWithin = 200 * Math.PI;

function addLoad(system: SymmetricSystem, weights: Weights, [re, im]: Complex): void {
  for (const [m, u] of weights) for (const [n, v] of weights) if (m >= n) system.add(m, n, u * v * re, u * v * im);
}

export class WireOperator {
  readonly system: SymmetricSystem;
  readonly #model: WireModel;
  readonly #near: Coupling[];
  readonly #layout: RowLayout;
  readonly #halves: number[];
  readonly #kernels: WireKernels;
  readonly #coupleRows: JobRunner<RowBatch>;

  constructor(model: WireModel, pool: ThreadPool, onProgress: OnProgress) {
    const { elements, halves, unknowns } = model.basis;
    const copies = model.ground ? [elements, elements.map(imageOf)] : [elements];
    const start = SymmetricSystem.bytesFor(unknowns) / 8;
    const layout = layOutRows(start, elements.length, halves.flat().length, copies.length, pool.threads);
    this.system = new SymmetricSystem(unknowns, 8 * (layout.end - start));
    const { heap, memory } = this.system;
    for (const [i, tubes] of copies.entries()) writeTubes(heap, layout.tables[i], tubes);
    this.#model = model;
    this.#layout = layout;
    this.#halves = writeHalves(heap, layout.halves, halves);
    this.#kernels = simdWireKernels(memory, layout.constants);
    this.#near = copies.map((sources, i) => {
      const report: OnProgress = (done) => onProgress((i + done) / copies.length);
      const near = findNearPairs(elements, sources, () => report(0));
      pool.prepare(nearJob, near)(nearTasks(near), undefined, { onProgress: report });
      return new NearCoupling(near, i ? -1 : 1);
    });
    this.#coupleRows = pool.prepare(rowJob, { memory, layout });
    runOnPool(this.system, pool);
  }

  /** Makes `system` the matrix at one frequency. */
  fill(frequency: number, onProgress: OnProgress): void {
    const { system } = this;
    const { basis, loads, proximity } = this.#model;
    const { elements, rowsPerBatch } = this.#layout;
    const k = wavenumber(frequency);
    system.clear();
    const couplings = [...this.#near, ...this.#addSoil(system, k, () => onProgress(0))];
    for (let first = 0; first < elements + rowsPerBatch; first += rowsPerBatch) {
      const count = Math.max(0, Math.min(rowsPerBatch, elements - first));
      const addBatchBefore = () => {
        for (let p = Math.max(0, first - rowsPerBatch); p < Math.min(first, elements); p++)
          this.#addRow(p, k, couplings);
      };
      this.#coupleRows(count, { first, k }, { meanwhile: addBatchBefore });
      onProgress(1 - Math.max(0, 1 - first / elements) ** 2);
    }
    proximity.forEach(k, (row, column, re, im) => system.add(row, column, re, im));
    for (const gap of loads) addLoad(system, gapWeights(basis, gap, k), circuitImpedance(gap.site, k * c0));
  }

  /** Completes the impedances between element p and each q ≥ p, and adds them to the functions that lie on those. */
  #addRow(p: number, k: number, couplings: readonly Coupling[]): void {
    const { heap, size } = this.system;
    const [row, halves] = [rowAddress(this.#layout, p), this.#halves];
    const blocks = heap.subarray(row, row + this.#layout.rowLength);
    this.#model.series.addTo(p, k, blocks, p * blockSize);
    for (const coupling of couplings) coupling.addRow(p, k, blocks);
    this.#kernels.scatter(size, halves[p], halves[p + 1], halves[halves.length - 1], row);
  }

  /** Adds the electrodes, and gives the coupling through the soil. */
  #addSoil(system: SymmetricSystem, k: number, report: () => void): Coupling[] {
    const { basis, soil } = this.#model;
    if (!soil) return [];
    const { elements } = basis;
    if (soil.method === 'reflection') return [new SoilCoupling(elements, reflectionKernel(soil.ground, k))];
    const ends = elements.flatMap(({ from, to }) => [from, to]);
    const range = tableRange(basis, soil, ends, exactWithin);
    const table = new SommerfeldTable(soilPermittivity(soil.ground, k), k, range, report);
    addElectrodes(system, soil.electrodes, basis, table, k);
    return [new SoilCoupling(elements, sommerfeldKernel(table))];
  }
}
