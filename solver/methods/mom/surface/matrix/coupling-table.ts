// The memory that the kernel reads: elements, pieces, near corrections and media. All threads share it.

import { eta0 } from '../../../../base/constants.ts';
import { scale } from '../../../../linalg/complex.ts';
import type { Functions, Piece } from '../basis/basis.ts';
import { type Medium, ofCharge } from '../basis/media.ts';

/** It can be posted. Addresses count bytes. */
export interface CouplingTable {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  addresses: Record<'elements' | 'pieces' | 'media' | 'starts' | 'sources' | 'values' | 'scratch', number>;
  firstImage: number;
  /** Unknown n has the pieces in `owned` from `firstOwned[n]` up to `firstOwned[n + 1]`. */
  firstOwned: Int32Array;
  owned: Int32Array;
}

/** For each thread: the largest block, and the lists of its pieces. */
export const scratchBytes = 2 ** 23;

/** The matrix of a table with this index is the part that is due to the chosen pieces, which begin at `first`. */
export function indexPieces({ facets, unknowns }: Functions, isChosen: (piece: Piece) => boolean, first = 0) {
  const owners = Array.from({ length: unknowns }, (): number[] => []);
  for (const [i, piece] of facets.flatMap(({ pieces }) => pieces).entries())
    if (isChosen(piece)) owners[piece.unknown].push(first + i);
  const firstOwned = new Int32Array(unknowns + 1);
  for (const [n, list] of owners.entries()) firstOwned[n + 1] = firstOwned[n] + list.length;
  return { firstOwned, owned: Int32Array.from(owners.flat()) };
}

/**
 * In each region, with M in units of η₀ and the equation for H times −η₀, the system is symmetric:
 *
 *   jωμ L J + η₀ K M = ⟨f, E⟩          η₀ K J − jωε η₀² L M = −η₀ ⟨f, H⟩
 *
 * On metal there is no M, and the first equation is the EFIE. On a dielectric's face the equations of the two regions
 * are summed, which is the PMCHWT formulation. A CFIE row has `mfieWeight`·η₀ times the MFIE added, which is
 * J/2 − N J = ⟨f, n × H⟩.
 */
export function setMedia({ memory, addresses }: CouplingTable, media: readonly Medium[], mfieWeight: number): void {
  const records = media.flatMap(({ k, electric, magnetic }) => {
    const factors = [electric, scale(magnetic, -1)].flatMap((factor) => [...factor, ...ofCharge(factor, k)]);
    return [...k, ...[...factors, eta0, 0, -mfieWeight * eta0, 0, 0, 0].map((value) => value / (4 * Math.PI))];
  });
  new Float64Array(memory.buffer).set(records, addresses.media / 8);
}
