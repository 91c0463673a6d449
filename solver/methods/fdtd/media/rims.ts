// Finds the free rims of sheets that no mesh line follows, in pieces of about a cell.

import { boundsHold, boundsMeet, boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { type LineSegment, lineSegment, pointOn } from '../../../geometry/line-segment.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  cross,
  dot,
  lerp,
  minus,
  normalized,
  perAxis,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import { type Border, bordersOf } from '../../../model/shapes/sheet-borders.ts';
import { gapToMetal, type Part } from '../../../model/structure/assembly.ts';
import { type Index, type Slot, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import { domainOf, meshTolerance } from '../mesh/placement.ts';
import type { WallFrame } from './statics/local-fields.ts';
import type { Voxels } from './voxels.ts';

export interface Rim extends WallFrame {
  line: LineSegment;
  /** The largest size of the cells across it. */
  cell: number;
  /** Whether its sheet lies in a mesh plane, and so is cut. Any other is stepped. */
  isCut: boolean;
  /** Of a plate that is stepped. */
  thickness?: number;
}

/** Of a cell: the direction of a shorter chord is lost in the rounding of slivers. */
const minChord = 0.05;
/** Of a cell: how far to either side of a border the metal is looked for. A plate is a sheet if it is thinner. */
const probeDepth = 0.25;

function cellAcross(mesh: YeeMesh, point: Vec3, tangent: Vec3): number {
  const sizes = mesh.sizesAt(mesh.coordinatesOf(point));
  return Math.max(
    ...axes.map((a) => (mesh.axes[a].isFlat ? 0 : sizes[a] * Math.sqrt(Math.max(0, 1 - tangent[a] ** 2)))),
  );
}

/** The chord of a cut face, if the metal that cuts it has nothing above or below. */
function chordOf(voxels: Voxels, normal: Axis, index: Index): Rim | undefined {
  const { mesh } = voxels;
  const [u, v] = acrossAxes(normal);
  const corners = [index, shifted(index, u, 1), shifted(shifted(index, u, 1), v, 1), shifted(index, v, 1)];
  const onMetal = corners.map((corner) => voxels.isMetalNode(corner));
  if (!corners.every((corner) => voxels.isBare(corner, normal))) return undefined;
  const open = voxels.edgesAround(normal, index).map((side) => voxels.edge(side.axis, side.index).open);
  const ends: { cut: Vec3; free: Vec3 }[] = [];
  for (const [side, fraction] of open.entries()) {
    const pair = onMetal[side] ? [(side + 1) % 4, side] : [side, (side + 1) % 4];
    const [free, metal] = pair.map((corner) => mesh.pointOf(corners[corner]));
    if (onMetal[pair[0]] !== onMetal[pair[1]]) ends.push({ cut: lerp(free, metal, fraction), free });
    else if (fraction !== Number(!onMetal[side])) return undefined;
  }
  if (ends.length !== 2) return undefined;
  const line = lineSegment(ends[0].cut, ends[1].cut);
  if (line.length < minChord * Math.min(mesh.edgeLength(u, index), mesh.edgeLength(v, index))) return undefined;
  const across = cross(unitVectors[normal], line.tangent);
  const inward = times(across, Math.sign(dot(across, minus(line.from, ends[0].free))));
  const cell = cellAcross(mesh, pointOn(line, line.length / 2), line.tangent);
  return { line, cell, origin: line.from, inward, normal: unitVectors[normal], isCut: true };
}

/** They are read from the mesh, so they are those of the metal as a whole, whatever it is made of. `taken` faces have none. */
export function cutRims(voxels: Voxels, taken: ReadonlySet<Slot>): Rim[] {
  const { mesh, faces } = voxels;
  const rims: Rim[] = [];
  if (mesh.axes.some(({ isFlat }) => isFlat)) return rims;
  const isInside = (index: Index, normal: Axis) =>
    mesh.axes.every(({ first, last }, a) => index[a] >= first && index[a] < last + Number(a === normal));
  faces.visitWhere(
    ({ open }) => open > 0 && open < 1,
    (normal, node) => {
      const index = mesh.indexOf(node);
      const rim = isInside(index, normal) && !taken.has(mesh.face(normal, index)) && chordOf(voxels, normal, index);
      if (rim) rims.push(rim);
    },
  );
  return rims;
}

/** Its part within the domain. In two dimensions that is the point where it crosses the plane. */
function piecesOf(mesh: YeeMesh, { from, to }: Border): LineSegment[] {
  const whole = lineSegment(from, to);
  const { min, max } = grown(domainOf(mesh), meshTolerance(mesh));
  let [start, end] = [0, whole.length];
  for (const axis of axes) {
    const places = [min, max].map((bound) => (bound[axis] - from[axis]) / whole.tangent[axis]);
    [start, end] = [Math.max(start, Math.min(...places)), Math.min(end, Math.max(...places))];
  }
  const pieces: LineSegment[] = [];
  while (start < end) {
    const sizes = mesh.sizesAt(mesh.coordinatesOf(pointOn(whole, start)));
    const step = Math.min(...axes.map((axis) => sizes[axis] / Math.abs(whole.tangent[axis])));
    const next = end - start < 1.5 * step ? end : start + step;
    pieces.push({ ...whole, from: pointOn(whole, start), to: pointOn(whole, next), length: next - start });
    start = next;
  }
  return pieces;
}

/** Of the sheets that lie aslant. A border counts where it has its sheet on one side, and no metal near on the other. */
export function steppedRims(mesh: YeeMesh, parts: readonly Part[]): Rim[] {
  const metals = parts.filter(({ isMetal }) => isMetal);
  const domain = grown(domainOf(mesh), 2 * meshTolerance(mesh));
  const inPlane = (direction: Vec3) => normalized(perAxis((axis) => (mesh.axes[axis].isFlat ? 0 : direction[axis])));

  function rimsOf(part: Part, border: Border): Rim[] {
    const normal = inPlane(border.normal);
    if (!normal.some(Boolean) || normal.some((component) => Math.abs(component) > 1 - 1e-12)) return [];
    const flat = axes.find((axis) => mesh.axes[axis].isFlat);
    return piecesOf(mesh, border).flatMap((line) => {
      const origin = pointOn(line, line.length / 2);
      const tangent = flat === undefined ? line.tangent : unitVectors[flat];
      const cell = cellAcross(mesh, origin, tangent);
      const depth = probeDepth * cell;
      if (border.thickness > depth) return [];
      const vicinity = grown(boundsOfPoints([origin]), 2 * depth);
      const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, vicinity));
      return [1, -1].flatMap((sign) => {
        const inward = times(cross(normal, tangent), sign);
        const [inside, outside] = [depth, -depth].map((by) => plus(origin, times(inward, by)));
        const isFree =
          part.shape.signedDistance(inside) < depth / 4 &&
          boundsHold(domain, boundsOfPoints([outside])) &&
          gapToMetal(near, outside) > 0.75 * depth;
        return isFree ? [{ line, cell, origin, inward, normal, isCut: false, thickness: border.thickness }] : [];
      });
    });
  }
  return metals.flatMap((part) =>
    part.solid.type === 'box' ? [] : bordersOf(part.solid).flatMap((border) => rimsOf(part, border)),
  );
}
