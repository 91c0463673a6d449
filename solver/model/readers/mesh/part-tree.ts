// A file's parts as objects of a design.
import type { DesignObject } from '../../design/schema.ts';
import { nameGiver } from './groups.ts';

export type MeshObject = Extract<DesignObject, { type: 'mesh' }>;

/**
 * `whole` as a group, with a group for each assembly and a `mesh` for each of the parts at `paths`. With fewer than two
 * it stays as it is. Its own name is kept, and the others avoid those that are `taken`.
 */
export function partTree(whole: MeshObject, paths: readonly string[], taken: Iterable<string> = []): DesignObject {
  if (paths.length < 2) return whole;
  const { type, name, material, file, unit, keepHoles, surface, part: _, ...placement } = whole;
  const freeName = nameGiver([...taken, name]);
  const childrenOf = (parts: string[][], depth: number): DesignObject[] => {
    const branches = Map.groupBy(parts, (names) => names[depth]);
    return [...branches].map(([wanted, branch]): DesignObject => {
      // The second bolt of the second bracket is the design's fourth bolt, and not a second 'bolt 2'.
      const stem = wanted.replace(/ \d+$/, '');
      const own = freeName(branches.has(stem) ? stem : wanted);
      if (branch[0].length > depth + 1) return { type: 'group', name: own, children: childrenOf(branch, depth + 1) };
      const given = {
        ...(unit && { unit }),
        ...(keepHoles && { keepHoles }),
        ...(surface && { surface: { ...surface } }),
      };
      return { type, name: own, material, file, part: branch[0].join('/'), ...given };
    });
  };
  const parts = paths.map((path) => path.split('/'));
  return { type: 'group', name, ...placement, children: childrenOf(parts, 0) };
}
