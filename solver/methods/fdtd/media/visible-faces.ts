// The voxels as rectangles to draw. A cell shows the material at its centre; the solver also knows how it is cut.

import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, axes, perAxis, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
import { isVacuum } from '../../../model/materials/classify.ts';
import { type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import type { VoxelSurface } from '../../../results/mesh-preview.ts';
import type { Index, YeeMesh } from '../grid/yee-mesh.ts';
import { lineOrigin } from '../mesh/sampling-frame.ts';
import type { Voxels } from './voxels.ts';

/** One more than the place in `kinds` of each cell's material, by the cell's lowest node. Zero is vacuum. */
function cellKinds(mesh: YeeMesh, parts: readonly Part[], kindOf: (part: Part) => number): Uint16Array {
  const cells = new Uint16Array(mesh.nodes);
  const [along, u, v] = mesh.order;
  const [row, strip, plane] = mesh.order.map((axis) => mesh.axes[axis]);
  const reaching = (all: readonly Part[], axis: Axis, at: number) =>
    all.filter(({ shape: { bounds } }) => bounds.min[axis] <= at && bounds.max[axis] >= at);
  for (let k = plane.first; k < Math.max(1, plane.last); k++) {
    const inPlane = reaching(parts, v, plane.centre(k));
    for (let j = strip.first; j < Math.max(1, strip.last); j++) {
      const origin = lineOrigin(along, strip.centre(j), plane.centre(k));
      const stretches = stretchesAlong(reaching(inPlane, u, strip.centre(j)), origin, unitVectors[along], [
        -Infinity,
        Infinity,
      ]);
      for (let i = row.first, s = 0; i < row.last; i++) {
        while (stretches[s].to < row.centre(i)) s++;
        const { part } = stretches[s];
        if (part) cells[i + j * mesh.strides[u] + k * mesh.strides[v]] = kindOf(part);
      }
    }
  }
  return cells;
}

class FaceFinder {
  readonly kinds: Part[];
  private readonly voxels: Voxels;
  private readonly parts: readonly Part[];
  private readonly cells: Uint16Array;
  /** For each node, a bit for each of its edges that is metal. */
  private readonly metalEdges: Uint8Array;

  constructor(voxels: Voxels, parts: readonly Part[]) {
    this.voxels = voxels;
    this.parts = parts;
    const shown = parts.filter(({ solid, isMetal }) => isMetal || !isVacuum(solid.material));
    this.kinds = [...new Map(shown.map((part) => [part.solid.material.name, part])).values()];
    const kindOf = new Map(parts.map((part) => [part, this.kindOf(part)]));
    this.cells = cellKinds(voxels.mesh, parts, (part) => kindOf.get(part) ?? 0);
    this.metalEdges = new Uint8Array(voxels.mesh.nodes);
    voxels.edges.visitWhere(
      ({ open }) => open === 0,
      (axis, node) => {
        this.metalEdges[node] |= 1 << axis;
      },
    );
  }

  private kindOf({ solid }: Part): number {
    return 1 + this.kinds.findIndex((kind) => kind.solid.material.name === solid.material.name);
  }

  private isMetal(kind: number): boolean {
    return kind > 0 && this.kinds[kind - 1].isMetal;
  }

  private isMetalFace(normal: Axis, node: number): boolean {
    const {
      metalEdges,
      voxels: { mesh },
    } = this;
    if (!metalEdges[node]) return false;
    const [u, v] = acrossAxes(normal);
    const has = (edge: Axis, across: Axis) =>
      metalEdges[node] & metalEdges[node + (mesh.axes[across].isFlat ? 0 : mesh.strides[across])] & (1 << edge);
    return has(u, v) !== 0 && has(v, u) !== 0;
  }

  private nearestMetal(point: Vec3, reach: number): number {
    const around = grown({ min: point, max: point }, reach);
    const near = this.parts.filter(({ isMetal, shape }) => isMetal && boundsMeet(shape.bounds, around));
    const gapTo = ({ shape }: Part) => shape.signedDistance(point);
    return near.length > 0 ? this.kindOf(near.reduce((a, b) => (gapTo(b) <= gapTo(a) ? b : a))) : 0;
  }

  /** The kind that a face on line `line` of its normal shows, or zero. Metal hides what it touches. */
  faceKind(normal: Axis, line: number, node: number): number {
    const { mesh } = this.voxels;
    const before = line > 0 ? this.cells[node - mesh.strides[normal]] : 0;
    const after = this.cells[node];
    if (this.isMetal(before) || this.isMetal(after))
      return this.isMetal(before) === this.isMetal(after) ? 0 : this.isMetal(before) ? before : after;
    if (!this.isMetalFace(normal, node)) return before === after ? 0 : Math.max(before, after);
    const index = mesh.indexOf(node);
    const sizes = mesh.sizesAt(index).filter((_, axis) => !mesh.axes[axis].isFlat);
    return this.nearestMetal(mesh.positionOf(mesh.face(normal, index)), Math.max(...sizes));
  }

  /** Both ends of each metal edge in the domain that no face shows. In 2D a sheet is such edges. */
  loneEdges(): number[] {
    const { mesh } = this.voxels;
    const ends: number[] = [];
    const isInside = (index: Index) =>
      axes.every((a) => index[a] >= mesh.axes[a].first && index[a] <= mesh.axes[a].last);
    this.metalEdges.forEach((bits, node) => {
      for (const axis of bits === 0 || this.isMetal(this.cells[node]) ? [] : axes) {
        if (!(bits & (1 << axis)) || mesh.axes[axis].isFlat) continue;
        const [u, v] = acrossAxes(axis);
        const inFace = (normal: Axis, across: Axis) =>
          !mesh.axes[across].isFlat &&
          (this.isMetalFace(normal, node) || this.isMetalFace(normal, node - mesh.strides[across]));
        if (inFace(u, v) || inFace(v, u)) continue;
        const index = mesh.indexOf(node);
        const next = mesh.step(index, axis, 1);
        if (isInside(index) && isInside(next)) ends.push(...mesh.pointOf(index), ...mesh.pointOf(next));
      }
    });
    return ends;
  }
}

/** Faces in a row are one rectangle. Past `most` rectangles the rest are left out. */
export function visibleFaces(
  voxels: Voxels,
  parts: readonly Part[],
  most: number,
): { surfaces: VoxelSurface[]; edges: number[]; isPartial: boolean } {
  const { mesh } = voxels;
  const finder = new FaceFinder(voxels, parts);
  const corners = finder.kinds.map((): number[] => []);
  let count = 0;
  for (const normal of parts.length > 0 ? axes : []) {
    const [u, v] = acrossAxes(normal);
    const [plane, row, strip] = [normal, u, v].map((axis) => mesh.axes[axis]);
    const cornerAt = (i: number, j: number, k: number) => mesh.pointOf(perAxis((a) => (a === u ? i : a === v ? j : k)));
    for (let k = plane.first; k <= plane.last && !row.isFlat; k++) {
      for (let j = strip.first; j < strip.last; j++) {
        for (let i = row.first, start = i, running = 0; i <= row.last; i++) {
          const node = i * mesh.strides[u] + j * mesh.strides[v] + k * mesh.strides[normal];
          const kind = i < row.last ? finder.faceKind(normal, k, node) : 0;
          if (kind === running) continue;
          if (running > 0 && ++count <= most)
            corners[running - 1].push(...cornerAt(start, j, k), ...cornerAt(i, j + 1, k));
          [start, running] = [i, kind];
        }
      }
    }
  }
  const surfaces = finder.kinds.map(({ solid, isMetal }, i) => ({
    material: solid.material.name,
    isMetal,
    rectangles: Float32Array.from(corners[i]),
  }));
  return {
    surfaces: surfaces.filter(({ rectangles }) => rectangles.length > 0),
    edges: finder.loneEdges(),
    isPartial: count > most,
  };
}
