import { errorAt, Refusal } from '../../../base/diagnostic.ts';
import { acrossAxes, perAxis } from '../../../geometry/vector.ts';
import type { LumpedSite } from '../../../model/scene/scene.ts';
import { type Index, shifted } from '../grid/yee-mesh.ts';
import type { Sample, Voxels } from '../media/voxels.ts';
import { type Coupling, couplingsOf } from './taps.ts';

/** The open edges of one line across the gap, if metal ends it on both sides. A curved face may lie a cell further. */
function column(voxels: Voxels, { axis }: LumpedSite, start: Index, cells: number): Sample[] {
  const nodeAt = (i: number) => shifted(start, axis, i);
  const onMetal = (i: number) => voxels.mesh.hasNode(nodeAt(i)) && voxels.isMetalNode(nodeAt(i));
  const isCut = (i: number) => voxels.mesh.hasEdge(axis, nodeAt(i)) && voxels.edge(axis, nodeAt(i)).open < 1;
  const from = onMetal(0) || !isCut(-1) ? 0 : -1;
  const to = onMetal(cells) || !isCut(cells) ? cells : cells + 1;
  if (!onMetal(from) || !onMetal(to)) return [];
  return Array.from({ length: to - from }, (_, i) => ({ axis, index: nodeAt(from + i) }));
}

/**
 * The edges that carry a lumped site's current, which is spread evenly over the width that meets metal at both ends.
 * Throws a `Refusal` if the mesh leaves it open or shorted.
 */
export function lumpedCouplings(voxels: Voxels, site: LumpedSite): Coupling[] {
  const { mesh } = voxels;
  const [low, high] = [mesh.nearestNode(site.min), mesh.nearestNode(site.max)];
  const wide = acrossAxes(site.axis).find((axis) => high[axis] > low[axis]) ?? acrossAxes(site.axis)[0];
  const startAt = (i: number) => perAxis((axis) => (axis === wide ? i : low[axis]));
  const columns = new Map<number, Sample[]>();
  for (let i = low[wide]; i <= high[wide]; i++) {
    const edges = column(voxels, site, startAt(i), high[site.axis] - low[site.axis]);
    if (edges.length > 0) columns.set(i, edges);
  }
  const isShort = (edges: Sample[]) => edges.every(({ axis, index }) => voxels.isMetalEdge(axis, index));
  if (columns.size === 0 || [...columns.values()].some(isShort)) {
    const cause = columns.size === 0 ? 'does not bridge two conductors' : 'is shorted by metal';
    const remedy = 'Make its gap larger, or use a finer mesh.';
    throw new Refusal([errorAt(site.path, `On the FDTD mesh, '${site.name}' ${cause}. ${remedy}`)]);
  }
  const half = (cell: number, neighbour: number) => (columns.has(neighbour) ? mesh.axes[wide].primal(cell) / 2 : 0);
  const widthOf = (i: number) => half(i - 1, i - 1) + half(i, i + 1) || mesh.axes[wide].dual(i);
  const total = [...columns.keys()].reduce((sum, i) => sum + widthOf(i), 0);
  return couplingsOf(
    voxels,
    [...columns].flatMap(([i, edges]) =>
      edges.map((edge) => ({ ...edge, fraction: (site.sign * widthOf(i)) / total })),
    ),
  );
}
