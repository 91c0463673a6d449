import type { LineSegment } from '../../../geometry/line-segment.ts';
import { type Axis, acrossAxes, axes } from '../../../geometry/vector.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { axisOfSlot, type Index, isMagnetic, nodeOfSlot, type Slot, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import { type Medium, MediumMap, metal } from './mixing/medium.ts';
import { Platings } from './platings.ts';
import type { WallFrame } from './statics/local-fields.ts';

/** About a cell's length of a strip or a gap that is narrower than a cell. */
export interface NarrowSpan extends WallFrame {
  /** Along its middle. */
  line: LineSegment;
  /** The largest size of the cells across it. */
  cell: number;
  width: number;
  part: Part;
}

export interface NarrowStrip extends NarrowSpan {
  /** The mesh edges that stand for it. */
  path: Sample[];
}

export interface Sample {
  axis: Axis;
  index: Index;
}

/** The solids as the mesh holds them. */
export class Voxels {
  readonly mesh: YeeMesh;
  readonly edges: MediumMap;
  readonly faces: MediumMap;
  /** The faces whose outlines metal meets in several places, as at a strip or a gap that is narrower than a cell. */
  readonly crowded: Sample[] = [];
  strips: readonly NarrowStrip[] = [];
  readonly platings: Platings;

  constructor(mesh: YeeMesh, platings = new Platings()) {
    this.platings = platings;
    this.mesh = mesh;
    this.edges = new MediumMap(mesh);
    this.faces = new MediumMap(mesh);
  }

  /** Metal for an edge in a metal wall. */
  edge(axis: Axis, index: Index): Medium {
    const isInWall = acrossAxes(axis).some((across) => this.mesh.axes[across].isMetalWall(index[across]));
    return isInWall ? metal : this.edges.at(this.mesh.edge(axis, index));
  }

  face(normal: Axis, index: Index): Medium {
    return this.faces.at(this.mesh.face(normal, index));
  }

  isMetalEdge(axis: Axis, index: Index): boolean {
    return this.mesh.hasEdge(axis, index) && this.edge(axis, index).open === 0;
  }

  isMetalFace(normal: Axis, index: Index): boolean {
    const [u] = acrossAxes(normal);
    return (
      this.isMetalEdge(u, index) &&
      this.edgesAround(normal, index).every((edge) => this.isMetalEdge(edge.axis, edge.index))
    );
  }

  isMetalCell(index: Index): boolean {
    return axes.every(
      (axis) => this.isMetalFace(axis, index) && this.isMetalFace(axis, this.mesh.step(index, axis, 1)),
    );
  }

  isMetalNode(index: Index): boolean {
    return this.edgesAt(index).some((edge) => this.isMetalEdge(edge.axis, edge.index));
  }

  /** Whether there is no metal on either side of a node along an axis, as at a plate with that normal. */
  isBare(index: Index, normal: Axis): boolean {
    return [index, shifted(index, normal, -1)].every(
      (start) => !this.mesh.hasEdge(normal, start) || this.edge(normal, start).open === 1,
    );
  }

  /** The faces that lie partly in metal. */
  cutFaces(): Sample[] {
    const found: Sample[] = [];
    this.faces.visitWhere(
      ({ open }) => open > 0 && open < 1,
      (axis, node) => {
        const index = this.mesh.indexOf(node);
        if (this.mesh.hasFace(axis, index)) found.push({ axis, index });
      },
    );
    return found;
  }

  /** The edges that end at a node. */
  edgesAt(index: Index): Sample[] {
    return axes
      .flatMap((axis) => [index, shifted(index, axis, -1)].map((start) => ({ axis, index: start })))
      .filter((edge) => this.mesh.hasEdge(edge.axis, edge.index));
  }

  edgesAround(normal: Axis, index: Index): Sample[] {
    const [u, v] = acrossAxes(normal);
    return [
      { axis: u, index },
      { axis: v, index: this.mesh.step(index, u, 1) },
      { axis: u, index: this.mesh.step(index, v, 1) },
      { axis: v, index },
    ];
  }

  /** The faces that an edge bounds, but for those across a flat axis, which take no part in its curl. */
  facesAround(axis: Axis, index: Index): Sample[] {
    const [u, v] = acrossAxes(axis);
    const beside = (toward: Axis, normal: Axis) =>
      this.mesh.axes[toward].isFlat
        ? []
        : [index, shifted(index, toward, -1)].map((at) => ({ axis: normal, index: at }));
    return [...beside(u, v), ...beside(v, u)].filter((face) => this.mesh.hasFace(face.axis, face.index));
  }

  /** The edges whose highest frequency hangs on some samples: those of each face, and of each edge's faces. */
  edgesBeside(slots: Iterable<Slot>): Slot[] {
    const faces = new Set<Slot>();
    for (const slot of slots) {
      const { axis, index } = this.sampleOf(slot);
      if (isMagnetic(slot)) faces.add(slot);
      else for (const face of this.facesAround(axis, index)) faces.add(this.mesh.face(face.axis, face.index));
    }
    const edges = new Set<Slot>();
    for (const { axis, index } of [...faces].map((slot) => this.sampleOf(slot)))
      for (const side of this.edgesAround(axis, index)) edges.add(this.slotOfEdge(side));
    return [...edges];
  }

  sampleOf(slot: Slot): Sample {
    return { axis: axisOfSlot(slot), index: this.mesh.indexOf(nodeOfSlot(slot)) };
  }

  slotOfEdge({ axis, index }: Sample): Slot {
    return this.mesh.edge(axis, index);
  }
}
