import type { Bounds } from '../../../../geometry/bounds.ts';
import { type Axis, axes, perAxis, type Vec3 } from '../../../../geometry/vector.ts';
import type { Chord } from '../../../../model/shapes/shape.ts';
import { type Index, type Slot, shifted } from '../../grid/yee-mesh.ts';
import { SamplingFrame } from '../../mesh/sampling-frame.ts';
import type { Field, Medium, MediumMap } from '../mixing/medium.ts';
import type { Voxels } from '../voxels.ts';

/** One field's samples as the edges of a mesh: the Yee mesh itself for E, and its dual for H. */
export class FieldMesh {
  private readonly voxels: Voxels;
  readonly frame: SamplingFrame;
  private readonly isMagnetic: boolean;

  constructor(voxels: Voxels, field: Field) {
    this.voxels = voxels;
    this.frame = new SamplingFrame(voxels.mesh);
    this.isMagnetic = field === 'magnetic';
  }

  get media(): MediumMap {
    return this.isMagnetic ? this.voxels.faces : this.voxels.edges;
  }

  /** The samples on a periodic face are copied before a term could change them, so the cells there take none. */
  takesTerm(node: Index): boolean {
    return this.voxels.mesh.axes.every(({ isFlat, isPeriodic, cells }, axis) => {
      const inset = this.isMagnetic && !isPeriodic ? 0 : 1;
      return isFlat || (node[axis] >= inset && node[axis] < cells - (this.isMagnetic ? inset : 0));
    });
  }

  has(axis: Axis, index: Index): boolean {
    return this.isMagnetic ? this.voxels.mesh.hasFace(axis, index) : this.voxels.mesh.hasEdge(axis, index);
  }

  mediumAt(axis: Axis, index: Index): Medium {
    return this.isMagnetic ? this.voxels.face(axis, index) : this.voxels.edge(axis, index);
  }

  /** The nodes at a sample's two ends; none if the mesh has no such sample. */
  endsOf(axis: Axis, index: Index): Index[] {
    return this.has(axis, index) ? [index, this.voxels.mesh.step(index, axis, this.isMagnetic ? -1 : 1)] : [];
  }

  /** The places of the two samples that meet at a node along an axis. */
  samplesAt(axis: Axis, node: Index): Index[] {
    return [node, shifted(node, axis, this.isMagnetic ? 1 : -1)];
  }

  slotOf(axis: Axis, index: Index): Slot {
    return this.isMagnetic ? this.voxels.mesh.face(axis, index) : this.voxels.mesh.edge(axis, index);
  }

  /** The H across a metal wall stays zero. */
  isFree(axis: Axis, index: Index): boolean {
    return !this.isMagnetic || !this.voxels.mesh.axes[axis].isMetalWall(index[axis]);
  }

  pointOf(node: Index): Vec3 {
    return perAxis((a) =>
      this.isMagnetic ? this.around(a, node[a]).reduce((from, to) => (from + to) / 2) : this.frame.line(a, node[a]),
    );
  }

  volumeOf(node: Index): number {
    const { mesh } = this.voxels;
    return axes.reduce((product: number, a) => product * mesh.axes[a][this.isMagnetic ? 'primal' : 'dual'](node[a]), 1);
  }

  /** The space that a node stands for. */
  cellOfNode(node: Index): Chord[] {
    return perAxis((a) => this.around(a, node[a]));
  }

  cellOfSample(axis: Axis, index: Index): Chord[] {
    return perAxis((a) => (a === axis ? this.along(a, index[a]) : this.around(a, index[a])));
  }

  /** All that the samples at a node stand for. */
  vicinityOf(node: Index): Bounds {
    const first = this.isMagnetic ? 0 : -1;
    return {
      min: perAxis((a) => this.along(a, node[a] + first)[0]),
      max: perAxis((a) => this.along(a, node[a] + first + 1)[1]),
    };
  }

  /** The extent of a sample along its own axis. */
  along(axis: Axis, i: number): Chord {
    return this.isMagnetic ? this.frame.dualCell(axis, i) : this.frame.cell(axis, i);
  }

  private around(axis: Axis, i: number): Chord {
    return this.isMagnetic ? this.frame.cell(axis, i) : this.frame.dualCell(axis, i);
  }
}
