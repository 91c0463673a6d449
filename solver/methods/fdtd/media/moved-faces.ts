// Makes up for the flat metal faces that went to the nearest line. The cells beside such a face are sized as if they
// ended where it is drawn, as cut cells are, but may also be longer than the mesh's. None is left a sliver.

import type { Facet } from '../../../geometry/feature-types.ts';
import { type Axis, acrossAxes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import { metalFacets } from '../../../model/structure/metal-facets.ts';
import { type Index, type Slot, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import { liesOnOneLine, type Plate } from '../mesh/plates.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import { risesOf } from './plates.ts';
import { scaleFluxes } from './skin.ts';
import type { Voxels } from './voxels.ts';

/** Of a cell. A smaller move is left as it is, and no cell between two faces is left shorter than the least. */
const minMove = 2e-3;
const minOpen = 0.25;

/** A flat face on its line. `move` is the fraction of the cell before it that is drawn as metal, or less than none. */
interface PlacedFace extends Facet {
  part: Part;
  line: number;
  cell: number;
  move: number;
}

/** Those that have a cell before them. */
function placedFaces(mesh: YeeMesh, parts: readonly Part[], plates: readonly Plate[], noise: number): PlacedFace[] {
  const byPart = Map.groupBy(plates, ({ part }) => part);
  function placed(part: Part, facet: Facet): PlacedFace[] {
    const { axis: normal, at, side } = facet;
    const meshAxis = mesh.axes[normal];
    const line = meshAxis.nearest(at);
    const cell = side > 0 ? line : line - 1;
    if (meshAxis.isFlat || cell < meshAxis.first || cell >= meshAxis.last) return [];
    const plate = byPart
      .get(part)
      ?.find((own) => own.normal === normal && (side > 0 ? own.high : own.low) === at && liesOnOneLine(own, meshAxis));
    const rise = plate ? risesOf(plate, meshAxis)[Number(side > 0)] : 0;
    const move = (side * (at - meshAxis.lines[line]) - rise) / (meshAxis.primal(cell) - rise);
    return [{ ...facet, part, line, cell, move: Math.abs(move) < minMove ? 0 : move }];
  }
  return metalFacets(parts, noise).flatMap((facets, i) =>
    isWall(parts[i]) ? [] : facets.flatMap((facet) => placed(parts[i], facet)),
  );
}

/** The nodes within a face's bounds. A rim, which spans no cell one way, has none. */
function* nodesOf(mesh: YeeMesh, { axis: normal, line, bounds }: PlacedFace): Generator<Index> {
  const across = acrossAxes(normal);
  const ranges = across.map((axis) => mesh.axes[axis].linesOver(bounds.min[axis], bounds.max[axis]));
  if (ranges.some(([first, last], i) => first === last && !mesh.axes[across[i]].isFlat)) return;
  const [[left, right], [down, up]] = ranges;
  for (let i = left; i <= right; i++)
    for (let j = down; j <= up; j++) yield perAxis((a) => (a === normal ? line : a === across[0] ? i : j));
}

/** In the middle of each quarter of a node's dual cell. */
function quartersOf(frame: SamplingFrame, normal: Axis, index: Index): Vec3[] {
  const [u] = acrossAxes(normal);
  return [0, 1, 2, 3].map((quarter) =>
    perAxis((a) => (frame.line(a, index[a]) + frame.dualCell(a, index[a])[a === u ? quarter % 2 : quarter >> 1]) / 2),
  );
}

/** The mean, over those of some points that a face lies behind, of the move of the first such face. */
function moveAt(points: readonly Vec3[], faces: readonly PlacedFace[], reach: number): number | undefined {
  const moves = points.flatMap((point) => {
    const holds = ({ part, bounds: { min, max } }: PlacedFace) =>
      Math.abs(part.shape.signedDistance(perAxis((a) => Math.max(min[a], Math.min(max[a], point[a]))))) < reach;
    return faces.find(holds)?.move ?? [];
  });
  return moves.length > 0 ? moves.reduce((sum, move) => sum + move) / moves.length : undefined;
}

/** `parts` and their `plates` are as drawn, and `noise` is rounding alone. Gives the samples that it changed. */
export function restoreMovedFaces(
  voxels: Voxels,
  parts: readonly Part[],
  plates: readonly Plate[],
  noise: number,
): Slot[] {
  const { mesh } = voxels;
  const frame = new SamplingFrame(mesh);
  /** For each sample, the fractions of its cell that are in metal at the upper end and at the lower. */
  const moves = new Map<Slot, number[]>();

  /** Of the faces that look one way from one line, the foremost hides the others, whether it has moved or not. */
  function restore(faces: readonly PlacedFace[]): void {
    const [{ axis: normal, side, line, cell }] = faces;
    const reach = minMove * mesh.axes[normal].primal(cell) + noise;
    const leaving = (index: Index) => shifted(index, normal, cell - line);
    const foremostFirst = faces.toSorted((a, b) => side * (b.at - a.at));
    const spanned = foremostFirst.flatMap((face) => [...nodesOf(mesh, face)].map((index) => ({ face, index })));
    const atNodes = new Map<number, number>();
    for (const [node, here] of Map.groupBy(spanned, ({ index }) => mesh.node(index))) {
      const [[{ index }], own] = [here, here.map(({ face }) => face)];
      if (!voxels.isMetalNode(index) || voxels.edge(normal, leaving(index)).open < 1) continue;
      // The node itself may lie in a hairline, through which a face behind would show.
      const points = own.every(({ move }) => move === own[0].move)
        ? [perAxis((a) => frame.line(a, index[a]))]
        : quartersOf(frame, normal, index);
      const move = moveAt(points, own, reach);
      if (move !== undefined) atNodes.set(node, move);
    }
    const note = (slot: Slot, move: number) =>
      moves.set(slot, (moves.get(slot) ?? [0, 0]).with(Number(side > 0), move));
    for (const [node, move] of atNodes) {
      if (move === 0) continue;
      const index = mesh.indexOf(node);
      note(mesh.edge(normal, leaving(index)), move);
      for (const edge of voxels.edgesAt(index)) {
        if (edge.axis === normal || !voxels.isMetalEdge(edge.axis, edge.index)) continue;
        const [p, q] = [edge.index, mesh.step(edge.index, edge.axis, 1)].map(
          (end) => atNodes.get(mesh.node(end)) ?? move,
        );
        note(mesh.face((3 - normal - edge.axis) as Axis, leaving(edge.index)), (p + q) / 2);
      }
    }
  }
  const onLines = Map.groupBy(
    placedFaces(mesh, parts, plates, noise),
    ({ axis, line, side }) => `${axis} ${line} ${side}`,
  );
  for (const faces of onLines.values()) if (faces.some(({ move }) => move !== 0)) restore(faces);

  const factors = new Map([...moves].map(([slot, [upper, lower]]) => [slot, 1 / Math.max(minOpen, 1 - upper - lower)]));
  scaleFluxes(voxels, factors);
  return [...factors.keys()];
}
