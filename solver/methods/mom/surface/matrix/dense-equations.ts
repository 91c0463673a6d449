// The whole matrix, factorised: L D Lᵀ where it is symmetric, and L U where it has CFIE rows.

import { runOnPool } from '../../../../linalg/ldl-job.ts';
import { LuSystem } from '../../../../linalg/lu-system.ts';
import { SymmetricSystem } from '../../../../linalg/symmetric-system.ts';
import type { OnProgress } from '../../../../runtime/progress.ts';
import type { ThreadPool } from '../../../../runtime/thread-pool.ts';
import type { Functions } from '../basis/basis.ts';
import { buildClusters, leavesOf, supportsOf } from './cluster-tree.ts';
import type { LocalTerms } from './compressed-blocks.ts';
import type { CouplingTable } from './coupling-table.ts';
import { fillJob } from './dense-fill.ts';

/** At the frequency that the coupling table is set to. */
export interface Equations {
  fill(terms: LocalTerms, onProgress: OnProgress): void;
  factorise(onProgress: OnProgress): void;
  /** Replaces each right-hand side with its solution. */
  solve(rightHandSides: readonly Float64Array[], onProgress: OnProgress): void;
}

/** Triangles on a tile's rim are integrated again for the next, so tiles are as large as the cache likes. */
const tileSize = 400;

export function denseEquations(
  basis: Functions,
  isSymmetric: boolean,
  table: CouplingTable,
  pool: ThreadPool,
): Equations {
  const size = basis.unknowns;
  const system = isSymmetric ? new SymmetricSystem(size) : new LuSystem(size);
  const tree = buildClusters([...basis.isMagnetic.keys()], supportsOf(basis), Math.min(tileSize, 32 + size / 4));
  const groups = leavesOf(tree).map(({ unknowns }) => unknowns.slice().sort());
  const fill = pool.prepare(fillJob, { table, memory: system.memory, size, isSymmetric, groups });
  runOnPool(system, pool);
  return {
    fill(terms, onProgress) {
      fill(groups.length, undefined, { onProgress });
      for (let at = 0; at < terms.length; at += 4) {
        if (!isSymmetric || terms[at] >= terms[at + 1])
          system.add(terms[at], terms[at + 1], terms[at + 2], terms[at + 3]);
      }
    },
    factorise: (onProgress) => system.factorise(onProgress),
    solve: (rightHandSides, onProgress) => system.solve(rightHandSides, onProgress),
  };
}
