// What a solver will really solve: cells by material, or segments and triangles.

import * as three from 'three';
import type { Bounds } from '../../solver/geometry/bounds.ts';
import { type Axis, acrossAxes, axes, perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import type { CellPreview, TriangleGroup, VoxelSurface } from '../../solver/results/mesh-preview.ts';
import type { Section } from '../editing/view.ts';
import type { WorkPlane } from '../editing/work-plane.ts';
import { materialColour, type Palette } from '../report/charts/palette.ts';
import type { ShownPreview } from '../state/mesh-preview.ts';
import { longestAxis } from '../tools/snapping.ts';
import { type Coordinates, geometryOf } from '../view/surfaces.ts';
import { ShapeLayer, type SolidMesh, type Styled, surfaceMaterial } from './shape-layer.ts';

function pairsIn(numbers: Float32Array): [Vec3, Vec3][] {
  const pointAt = (start: number) => perAxis((axis) => numbers[start + axis]);
  return Array.from({ length: numbers.length / 6 }, (_, i) => [pointAt(6 * i), pointAt(6 * i + 3)]);
}

/** Adds the ends of the mesh lines that lie in a rectangle. The rectangle is in single precision. */
function rule({ min, max }: Bounds, normal: Axis, lines: Float32Array[], ends: number[]): void {
  for (const across of acrossAxes(normal)) {
    for (const line of lines[across]) {
      if (line < min[across]) continue;
      if (line > max[across]) break;
      for (const corner of [min, max]) ends.push(...corner.with(across, line));
    }
  }
}

export class MeshLayer extends three.Group {
  readonly wires: ShapeLayer;
  private readonly cells = new three.Group();
  private readonly clippingPlanes: three.Plane[];
  private slice?: three.LineSegments<three.BufferGeometry, three.Material>;
  private shown?: { preview?: ShownPreview; palette: Palette };

  constructor(clippingPlanes: three.Plane[]) {
    super();
    this.clippingPlanes = clippingPlanes;
    this.wires = new ShapeLayer(clippingPlanes, 3.5);
    this.add(this.wires, this.cells);
  }

  /** The mesh lines are drawn in the section's plane, or with none, in the work plane. */
  show(preview: ShownPreview | undefined, palette: Palette, section: Section | undefined, plane: WorkPlane): void {
    if (preview !== this.shown?.preview || palette !== this.shown?.palette) this.showModel(preview, palette);
    this.shown = { preview, palette };
    if (this.slice) discard(this.slice);
    this.slice = undefined;
    if (preview?.kind !== 'cells') return;
    const normal = section?.axis ?? longestAxis(plane.basis[2]);
    const lines = preview.lines.map((line) => Float32Array.from(line));
    const [min, max] = [0, -1].map((end) =>
      perAxis((axis) => (axis === normal ? (section?.at ?? plane.origin[axis]) : (lines[axis].at(end) ?? 0))),
    );
    const ends: number[] = [];
    rule({ min, max }, normal, lines, ends);
    const material = new three.LineBasicMaterial({
      color: palette.grid,
      transparent: true,
      opacity: 0.35,
      depthWrite: false,
    });
    this.slice = new three.LineSegments(geometryOf(ends), material);
    this.add(this.slice);
  }

  private showModel(preview: ShownPreview | undefined, palette: Palette): void {
    for (const part of [...this.cells.children]) discard(part as SolidMesh);
    const piece = (points: Vec3[], radius: number, colour: string): Styled => ({
      shape: { type: 'wire', points, radius },
      colour,
      opacity: 1,
    });
    // Neighbours differ in colour, so that each can be seen.
    const tint = (i: number) => (i % 2 || !preview ? palette.text : palette.solvers[preview.solver]);
    if (preview?.kind !== 'cells') {
      this.wires.show(preview ? pairsIn(preview.ends).map((ends, i) => piece(ends, preview.radii[i], tint(i))) : []);
      for (const group of preview?.triangles?.groups ?? []) this.addTriangles(group, palette);
      return;
    }
    this.wires.show(pairsIn(preview.wires).map((ends, i) => piece(ends, 0, tint(i))));
    for (const surface of preview.surfaces) this.addSurface(surface, preview);
  }

  private addSurface({ material: name, isMetal, rectangles }: VoxelSurface, preview: CellPreview): void {
    const lines = preview.lines.map((line) => Float32Array.from(line));
    const [corners, ends]: number[][] = [[], []];
    for (const [min, max] of pairsIn(rectangles)) {
      const normal = axes.find((axis) => min[axis] === max[axis]) ?? 2;
      const [p, q] = acrossAxes(normal).map((axis) => min.with(axis, max[axis]));
      corners.push(...min, ...p, ...max, ...min, ...max, ...q);
      rule({ min, max }, normal, lines, ends);
    }
    this.addFaces(corners, ends, materialColour(name), isMetal);
  }

  private addTriangles({ material, kind, corners }: TriangleGroup, palette: Palette): void {
    const ends = new Float32Array(2 * corners.length);
    for (let i = 0; i < corners.length; i += 3) {
      const next = i % 9 === 6 ? i - 6 : i + 3;
      ends.set(corners.subarray(i, i + 3), 2 * i);
      ends.set(corners.subarray(next, next + 3), 2 * i + 3);
    }
    const colour = kind === 'metal' || kind === 'dielectric' ? materialColour(material) : palette[kind];
    this.addFaces(corners, ends, colour, kind !== 'dielectric');
  }

  private addFaces(corners: Coordinates, ends: Coordinates, colour: string, isMetal: boolean): void {
    const { clippingPlanes } = this;
    const material = Object.assign(surfaceMaterial(colour, isMetal ? 1 : 0.6, isMetal ? 1 : 2, clippingPlanes), {
      flatShading: true,
    });
    const color = new three.Color(colour).multiplyScalar(0.3);
    this.cells.add(
      new three.Mesh(geometryOf(corners), material),
      new three.LineSegments(geometryOf(ends), new three.LineBasicMaterial({ color, clippingPlanes })),
    );
  }
}

function discard(part: three.Object3D & Pick<SolidMesh, 'geometry' | 'material'>): void {
  part.removeFromParent();
  part.geometry.dispose();
  part.material.dispose();
}
