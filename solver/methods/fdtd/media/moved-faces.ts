// Makes up for the flat metal faces that went to the nearest line. The cells beside such a face are sized as if they
// ended where it is drawn, as cut cells are, but may also be longer than the mesh's. None is left a sliver.

import type { Facet } from '../../../geometry/feature-types.ts';
import { type Axis, acrossAxes, perAxis } from '../../../geometry/vector.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import { metalFacets } from '../../../model/structure/metal-facets.ts';
import { type Index, type Slot, shifted } from '../grid/yee-mesh.ts';
import { liesOnOneLine, type Plate } from '../mesh/plates.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import { risesOf } from './plates.ts';
import { scaleFluxes } from './skin.ts';
import type { Voxels } from './voxels.ts';

/** Of a cell. A smaller move is left as it is, and no cell between two faces is left shorter than the least. */
const minMove = 2e-3;
const minOpen = 0.25;

/** `parts` and their `plates` are as drawn, and `noise` is rounding alone. Gives the samples that it changed. */
export function restoreMovedFaces(
  voxels: Voxels,
  parts: readonly Part[],
  plates: readonly Plate[],
  noise: number,
): Slot[] {
  const { mesh } = voxels;
  const frame = new SamplingFrame(mesh);
  const byPart = Map.groupBy(plates, ({ part }) => part);
  /** For each sample, the fractions of its cell that are in metal at the upper end and at the lower. */
  const moves = new Map<Slot, number[]>();

  function restore(part: Part, { axis: normal, at, side, bounds }: Facet): void {
    const meshAxis = mesh.axes[normal];
    const line = meshAxis.nearest(at);
    const cell = side > 0 ? line : line - 1;
    if (meshAxis.isFlat || cell < meshAxis.first || cell >= meshAxis.last) return;
    const plate = byPart
      .get(part)
      ?.find((own) => own.normal === normal && (side > 0 ? own.high : own.low) === at && liesOnOneLine(own, meshAxis));
    const rise = plate ? risesOf(plate, meshAxis)[Number(side > 0)] : 0;
    const move = (side * (at - meshAxis.lines[line]) - rise) / (meshAxis.primal(cell) - rise);
    const across = acrossAxes(normal);
    const [[left, right], [down, up]] = across.map((axis) =>
      mesh.axes[axis].linesOver(bounds.min[axis], bounds.max[axis]),
    );
    const isRim = (!mesh.axes[across[0]].isFlat && left === right) || (!mesh.axes[across[1]].isFlat && down === up);
    if (Math.abs(move) < minMove || isRim) return;
    const note = (slot: Slot) => moves.set(slot, (moves.get(slot) ?? [0, 0]).with(Number(side > 0), move));
    const leaving = (index: Index) => shifted(index, normal, cell - line);
    const isOnFace = (index: Index) => {
      if (!voxels.isMetalNode(index) || voxels.edge(normal, leaving(index)).open < 1) return false;
      const held = (a: Axis) => Math.max(bounds.min[a], Math.min(bounds.max[a], frame.line(a, index[a])));
      return Math.abs(part.shape.signedDistance(perAxis(held))) < minMove * meshAxis.primal(cell) + noise;
    };
    for (let i = left; i <= right; i++) {
      for (let j = down; j <= up; j++) {
        const index = perAxis((a) => (a === normal ? line : a === across[0] ? i : j));
        if (!isOnFace(index)) continue;
        note(mesh.edge(normal, leaving(index)));
        for (const edge of voxels.edgesAt(index)) {
          if (edge.axis !== normal && voxels.isMetalEdge(edge.axis, edge.index))
            note(mesh.face((3 - normal - edge.axis) as Axis, leaving(edge.index)));
        }
      }
    }
  }
  for (const [i, facets] of metalFacets(parts, noise).entries())
    for (const facet of isWall(parts[i]) ? [] : facets) restore(parts[i], facet);

  const factors = new Map([...moves].map(([slot, [upper, lower]]) => [slot, 1 / Math.max(minOpen, 1 - upper - lower)]));
  scaleFluxes(voxels, factors);
  return [...factors.keys()];
}
