// A hierarchical matrix (H-matrix), whose blocks between distant clusters are compressed by ACA. It is solved by GMRES,
// preconditioned from the left.

import { formatBytes, formatNumber } from '../../../../base/format.ts';
import type { Bounds } from '../../../../geometry/bounds.ts';
import { centreOf, diagonalOf, unionOf } from '../../../../geometry/bounds.ts';
import { gmres } from '../../../../linalg/gmres.ts';
import type { ThreadPool } from '../../../../runtime/thread-pool.ts';
import type { SurfaceBasis } from '../basis/basis.ts';
import type { SurfaceModel } from '../basis/model.ts';
import { largestSelection } from './block-filler.ts';
import { multiplyJob, partialProductCount } from './block-products.ts';
import { buildClusters, type Cluster, gapBetween, leavesOf, supportsOf } from './cluster-tree.ts';
import {
  type BlockStore,
  compressJob,
  granule,
  type LocalTerms,
  preconditionerJob,
  shapeSize,
} from './compressed-blocks.ts';
import type { CouplingTable } from './coupling-table.ts';
import type { Equations } from './dense-equations.ts';

const leafSize = 64;
/** Two clusters are admissible, or distant, where the smaller one's diameter is under this many times their gap. */
const admissibility = 3;
const blockTolerance = 1e-3;
const limits = { tolerance: 1e-4, restart: 300, iterations: 1500 };
/** The preconditioner inverts this many unknowns around each group of at most so many. */
const [neighbourhood, groupSize] = [320, 128];

export class NotConverged extends Error {
  override readonly name = 'NotConverged';
}

interface Block {
  rows: Int32Array;
  columns: Int32Array;
  tolerance: number;
}

const shared = (bytes: number) => new SharedArrayBuffer(bytes);

function storeFor(blocks: readonly Block[], isSymmetric: boolean, maxBytes: number): BlockStore {
  const starts = new Map<Int32Array, number>();
  let [listed, whole] = [0, 0];
  for (const { rows, columns } of blocks) {
    whole += 2 * (rows.length + 1) * (columns.length + 1) + granule;
    for (const list of [rows, columns]) {
      if (starts.has(list)) continue;
      starts.set(list, listed);
      listed += list.length;
    }
  }
  const lists = new Int32Array(shared(4 * listed));
  for (const [list, start] of starts) lists.set(list, start);
  const shapes = new Float64Array(shared(8 * shapeSize * blocks.length));
  for (const [i, { rows, columns, tolerance }] of blocks.entries())
    shapes.set(
      [starts.get(rows) ?? 0, rows.length, starts.get(columns) ?? 0, columns.length, tolerance],
      shapeSize * i,
    );
  // Pages take memory only once they are written.
  const values = new Float32Array(shared(4 * Math.min(whole, Math.floor(maxBytes / 4), 2 ** 31 - 1)));
  const places = new Float64Array(shared(16 * blocks.length));
  return { lists, shapes, places, values, used: new Int32Array(shared(4)), isSymmetric };
}

/** Unknowns of one kind that radiate into the same regions. Mixed, they would give blocks with empty parts. */
function familiesOf({ facets, isMagnetic }: SurfaceBasis): number[][] {
  const regions = isMagnetic.map(() => new Set<number>());
  for (const { region, pieces } of facets) for (const { unknown } of pieces) regions[unknown].add(region);
  const families = new Map<string, number[]>();
  for (const [unknown, own] of regions.entries()) {
    const key = [isMagnetic[unknown], ...[...own].sort()].join();
    if (!families.get(key)?.push(unknown)) families.set(key, [unknown]);
  }
  return [...families.values()];
}

function partition(roots: readonly Cluster[], isSymmetric: boolean, lowestK: number): Block[] {
  const blocks: Block[] = [];
  function pairs(tests: readonly Cluster[], sources: readonly Cluster[], isDiagonal: boolean): void {
    for (const [i, a] of tests.entries()) for (const b of sources.slice(isDiagonal && isSymmetric ? i : 0)) visit(a, b);
  }
  function visit(a: Cluster, b: Cluster): void {
    const gap = gapBetween(a.bounds, b.bounds);
    const [rows, columns] = [a.unknowns, b.unknowns];
    const isDistant = Math.min(diagonalOf(a.bounds), diagonalOf(b.bounds)) < admissibility * gap;
    if (isDistant && Math.max(rows.length, columns.length) <= largestSelection) {
      // Within a wavelength the charges' term outweighs the currents' by 1/(kR)², and both must be kept.
      const apart = gap + diagonalOf(unionOf([a.bounds, b.bounds])) / 2;
      blocks.push({ rows, columns, tolerance: blockTolerance * Math.max(1e-3, Math.min(1, (lowestK * apart) ** 2)) });
    } else if (a.children.length + b.children.length === 0) blocks.push({ rows, columns, tolerance: 0 });
    else pairs(a.children.length > 0 ? a.children : [a], b.children.length > 0 ? b.children : [b], a === b);
  }
  pairs(roots, roots, true);
  return blocks.sort((a, b) => b.rows.length + b.columns.length - a.rows.length - a.columns.length);
}

/** Each group with the unknowns that are nearest to any of its own, as counted in their sizes. */
function neighbourhoods(supports: readonly Bounds[], size: number): Block[] {
  const centres = Float64Array.from(supports.flatMap(centreOf));
  const sizes = supports.map(diagonalOf);
  const groups = leavesOf(buildClusters([...supports.keys()], supports, Math.min(groupSize, size)));
  return groups.map((group) => {
    const rows = group.unknowns;
    const others = groups.filter((other) => other !== group);
    const gaps = new Map(others.map((other) => [other, gapBetween(other.bounds, group.bounds)]));
    const nearest = others.sort((a, b) => (gaps.get(a) ?? 0) - (gaps.get(b) ?? 0));
    const candidates = nearest
      .filter((other, i) => i < 16 || gaps.get(other) === 0)
      .flatMap(({ unknowns }) => [...unknowns])
      .map((n) => {
        let minSquare = Infinity;
        for (const m of rows) {
          let square = 0;
          for (let axis = 0; axis < 3; axis++) square += (centres[3 * m + axis] - centres[3 * n + axis]) ** 2;
          minSquare = Math.min(minSquare, square / (sizes[m] + sizes[n]) ** 2);
        }
        return { n, minSquare };
      });
    const around = candidates.sort((a, b) => a.minSquare - b.minSquare).slice(0, size - rows.length);
    return { rows, columns: Int32Array.from([...rows, ...around.map(({ n }) => n)]), tolerance: 0 };
  });
}

export function compressedEquations(
  { basis, isSymmetric, lowestK }: SurfaceModel,
  table: CouplingTable,
  pool: ThreadPool,
  memoryBytes: number,
): Equations {
  const supports = supportsOf(basis);
  const roots = familiesOf(basis).map((family) => buildClusters(family, supports, leafSize));
  const size = Math.min(neighbourhood, basis.unknowns);
  const matrix = storeFor(partition(roots, isSymmetric, lowestK), isSymmetric, memoryBytes);
  const inverse = storeFor(neighbourhoods(supports, size), false, memoryBytes);
  const compress = pool.prepare(compressJob, { table, store: matrix });
  const buildPreconditioner = pool.prepare(preconditionerJob, { table, store: inverse, size });
  const [given, ...partials] = Array.from(
    { length: 1 + partialProductCount },
    () => new Float64Array(shared(16 * basis.unknowns)),
  );
  const blocksIn = (store: BlockStore) => store.places.length / 2;
  const [byMatrix, precondition] = [matrix, inverse].map((store) => {
    const multiply = pool.prepare(multiplyJob, { store, x: given, products: partials });
    return (x: Float64Array) => {
      given.set(x);
      multiply(partials.length, undefined);
      const product = new Float64Array(x.length);
      for (const partial of partials) for (let at = 0; at < partial.length; at++) product[at] += partial[at];
      return product;
    };
  });
  let terms: LocalTerms = new Float64Array(0);
  function apply(x: Float64Array): Float64Array {
    const y = byMatrix(x);
    for (let at = 0; at < terms.length; at += 4) {
      const [m, n] = [2 * terms[at], 2 * terms[at + 1]];
      y[m] += terms[at + 2] * x[n] - terms[at + 3] * x[n + 1];
      y[m + 1] += terms[at + 2] * x[n + 1] + terms[at + 3] * x[n];
    }
    return precondition(y);
  }
  return {
    fill(own, onProgress) {
      terms = own;
      matrix.used[0] = 0;
      compress(blocksIn(matrix), undefined, { onProgress });
      if (granule * matrix.used[0] <= matrix.values.length) return;
      const [need, have] = [4 * granule * matrix.used[0], matrix.values.byteLength].map((bytes) => formatBytes(bytes));
      throw new Error(
        `MoM's compressed matrix needs ${need}, but may take only ${have}. Lower mesh.accuracy or the highest frequency.`,
      );
    },
    factorise(onProgress) {
      inverse.used[0] = 0;
      buildPreconditioner(blocksIn(inverse), terms, { onProgress });
    },
    solve(rightHandSides, onProgress) {
      for (const [i, rhs] of rightHandSides.entries()) {
        const report = (residual: number) =>
          onProgress(
            (i + Math.min(1, Math.max(0, Math.log(residual) / Math.log(limits.tolerance)))) / rightHandSides.length,
          );
        const { solution, residual, iterations } = gmres(apply, precondition(rhs), limits, report);
        if (!(residual <= limits.tolerance)) {
          throw new NotConverged(
            `MoM's iteration still left a residual of ${formatNumber(residual, 2)} after ${iterations} steps, so it gives no result. ` +
              'Lower mesh.accuracy, so that the matrix can be factorised, or solve with FDTD.',
          );
        }
        rhs.set(solution);
      }
    },
  };
}
