// The names that a file gives to its triangles.
import type { TriangleMesh } from '../../../geometry/triangles.ts';

/** So many triangles in a row. Those with the same `names`, which run from the outermost in, belong together. */
export interface Group {
  names: string[];
  count: number;
}

export interface GroupedMesh extends TriangleMesh {
  /** They cover all its triangles, or else there are none. */
  groups?: Group[];
}

/** Gives out each name once: `bolt`, then `bolt 2`, and so on. */
export function nameGiver(taken: Iterable<string> = []): (wanted: string) => string {
  const [given, counts] = [new Set(taken), new Map<string, number>()];
  return (wanted) => {
    let [name, count] = [wanted, counts.get(wanted) ?? 1];
    while (given.has(name)) name = `${wanted} ${++count}`;
    counts.set(wanted, count);
    given.add(name);
    return name;
  };
}
