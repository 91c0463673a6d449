import { kernelModule, sharedKernelMemory } from '../../../../runtime/kernel.ts';
import type { OnProgress } from '../../../../runtime/progress.ts';
import type { ThreadPool } from '../../../../runtime/thread-pool.ts';
import type { SurfaceBasis } from '../basis/basis.ts';
import { imageElement, softeningOf } from '../basis/elements.ts';
import type { LoopTree } from '../basis/loop-tree.ts';
import { findNearPairs, nearPairsJob } from '../basis/near-pairs.ts';
import { momentCount } from '../basis/static-moments.ts';
import { type CouplingTable, indexPieces, scratchBytes } from './coupling-table.ts';

/** In doubles. */
const [elementSize, pieceSize, mediumSize] = [20, 7, 16];
const tableSteps = 1024;
const [magneticKind, cfieKind, loopKind] = [1, 2, 4];

export interface TableNeeds {
  basis: SurfaceBasis;
  /** Its pieces follow those of the basis, and it is they that the table gives the matrix of. */
  tree?: LoopTree;
  /** For each unknown, whether its row has the MFIE added, which makes it the CFIE. */
  isCfie: readonly boolean[];
  regions: number;
  hasGround: boolean;
}

export function buildCouplingTable(needs: TableNeeds, pool: ThreadPool, onProgress: OnProgress): CouplingTable {
  const { basis, tree, isCfie, regions, hasGround } = needs;
  const count = basis.elements.length;
  const elements = hasGround ? [...basis.elements, ...basis.elements.map(imageElement)] : basis.elements;
  const own = basis.facets.flatMap((facet) => facet.pieces);
  const pieces = own.concat(tree?.facets.flatMap((facet) => facet.pieces) ?? []);
  const near = findNearPairs(elements, count);
  let end = 24 * tableSteps;
  function reserve(bytes: number): number {
    const start = end;
    end += 64 * Math.ceil(bytes / 64);
    return start;
  }
  const addresses = {
    elements: reserve(8 * elementSize * elements.length),
    pieces: reserve(8 * pieceSize * pieces.length),
    media: reserve(8 * mediumSize * regions),
    starts: reserve(near.starts.byteLength),
    sources: reserve(near.sources.byteLength),
    values: reserve(8 * momentCount * near.sources.length),
    scratch: reserve(scratchBytes * pool.threads),
  };
  const memory = sharedKernelMemory(end);
  const [doubles, integers] = [new Float64Array(memory.buffer), new Int32Array(memory.buffer)];
  for (let n = 0; n < tableSteps; n++) {
    const angle = (2 * Math.PI * n) / tableSteps;
    doubles.set([Math.cos(angle), -Math.sin(angle)], 2 * n);
    doubles[2 * tableSteps + n] = Math.exp(-n / 32);
  }
  for (const [i, element] of elements.entries()) {
    const normal = element.tube ? element.tube.tangent : element.normal;
    const record = [...element.centre, element.reach, softeningOf(element), ...normal, ...element.points];
    doubles.set(record, addresses.elements / 8 + i * elementSize);
  }
  const cfieElements = new Set<number>();
  for (const [i, { unknown, element, region, mean, spread, charge }] of pieces.entries()) {
    const at = addresses.pieces / 8 + i * pieceSize;
    const kind = basis.isMagnetic[unknown] ? magneticKind : isCfie[unknown] ? cfieKind : 0;
    doubles.set([...mean, spread, charge], at);
    integers.set([element, region, kind | (i >= own.length && tree?.isLoop[unknown] ? loopKind : 0)], 2 * (at + 5));
    if (isCfie[unknown]) cfieElements.add(element);
  }
  integers.set(near.starts, addresses.starts / 4);
  integers.set(near.sources, addresses.sources / 4);
  const values = doubles.subarray(addresses.values / 8);
  pool.prepare(nearPairsJob, { elements, ...near, cfieElements, values })(count, undefined, { onProgress });
  const firstImage = hasGround ? count : 0;
  const index = indexPieces(tree ?? basis, () => true, tree ? own.length : 0);
  return { module: kernelModule('surface'), memory, addresses, firstImage, ...index };
}
