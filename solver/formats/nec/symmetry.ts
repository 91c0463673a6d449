// A structure that ends with GX or GR is symmetric to NEC, which then takes the loads of its first section for every
// section and ignores those given for the others (subroutines CONECT and LOAD).
import { warningAt } from '../../base/diagnostic.ts';
import { linePath } from '../../model/readers/lines.ts';
import type { Card } from './cards.ts';
import type { Stretch, Structure } from './structure.ts';

/** How many wires the first section has. A ground undoes a symmetry that does not keep it level. */
function sectionSize({ symmetry, wires, end }: Structure): number {
  if (!symmetry || symmetry.whole !== wires.length || (end?.groundFlag && symmetry.isTilted)) return wires.length;
  return symmetry.section * (end?.groundFlag && symmetry.mirrorsZ ? 2 : 1);
}

/** The stretches that an LD card loads, given those that it names. */
export function symmetricStretches(card: Card, structure: Structure, named: Stretch[]): Stretch[] {
  const { wires, symmetry } = structure;
  const size = sectionSize(structure);
  if (!symmetry || size === wires.length) return named;
  symmetry.order ??= new Map(wires.map((wire, i) => [wire, i]));
  const indexOf = ({ wire }: Stretch) => symmetry.order?.get(wire) ?? 0;
  const loaded = named
    .filter((stretch) => indexOf(stretch) < size)
    .flatMap((stretch) =>
      Array.from({ length: wires.length / size }, (_, i) => ({ ...stretch, wire: wires[indexOf(stretch) + i * size] })),
    )
    .sort((a, b) => indexOf(a) - indexOf(b));
  structure.budget.spend(card.line, loaded.length);
  const values = [card.fields[0], ...card.fields.slice(4, 7)].join();
  for (const [stretches, change] of [
    [loaded, 1],
    [named, -1],
  ] as const) {
    for (const stretch of stretches) {
      const key = [values, indexOf(stretch), stretch.first, stretch.end].join();
      symmetry.surplus.set(key, (symmetry.surplus.get(key) ?? 0) + change);
    }
  }
  return loaded;
}

export function warnOfRepeatedLoads({ symmetry, diagnostics }: Structure): void {
  if (!symmetry || [...symmetry.surplus.values()].every((count) => count === 0)) return;
  const cause = 'As in NEC, every copy that this card makes gets the loads of the original wires, and no others.';
  diagnostics.push(warningAt(linePath(symmetry.line), `${cause} For loads that differ, make the copies with GM.`));
}
