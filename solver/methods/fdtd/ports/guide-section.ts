// A waveguide's cross-section on the mesh, and its wave equation. With the guide along w and fields as exp(−jβw):
//
//   β²·Eu = ∂u φ + μv·(k²·εu·Eu − ∂v c),     φ = (∂u(εu·Eu) + ∂v(εv·Ev))/εw
//   β²·Ev = ∂v φ + μu·(k²·εv·Ev + ∂u c),     c = (∂u Ev − ∂v Eu)/μw
//
// The last bracket of each line is βk·η₀(H × w). The differences and media are the mesh's own, so a mode is exact on it.
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { type Axis, acrossAxes, perAxis } from '../../../geometry/vector.ts';
import type { WaveguidePort } from '../../../model/scene/scene.ts';
import { type Index, type Slot, shifted } from '../grid/yee-mesh.ts';
import { responseOf } from '../media/averaging.ts';
import type { Sample, Voxels } from '../media/voxels.ts';

/** A linear form in the unknowns, as [unknown, weight]. */
export type Form = [number, number][];

const times = (form: Form, factor: number): Form => form.map(([unknown, weight]) => [unknown, weight * factor]);

export class GuideSection {
  /** The edges in the plane that are outside metal. */
  readonly edges: { axis: Axis; index: Index; area: number }[] = [];
  readonly voxels: Voxels;
  readonly port: WaveguidePort;
  readonly low: Index;
  readonly high: Index;
  private readonly unknowns = new Map<number, number>();

  /** With `only`, the edges that are not among these slots are taken as metal. */
  constructor(voxels: Voxels, port: WaveguidePort, only?: ReadonlySet<Slot>) {
    const { axis: normal, min, max } = port;
    const { mesh } = voxels;
    this.voxels = voxels;
    this.port = port;
    this.low = mesh.nearestNode(min);
    this.high = mesh.nearestNode(max);
    const [fast, slow] = acrossAxes(normal).sort((a, b) => this.high[a] - this.low[a] - (this.high[b] - this.low[b]));
    for (let q = this.low[slow]; q <= this.high[slow]; q++) {
      for (let p = this.low[fast]; p <= this.high[fast]; p++) {
        const index = perAxis((axis) => (axis === fast ? p : axis === slow ? q : this.low[axis]));
        for (const [axis, across] of [
          [fast, slow],
          [slow, fast],
        ]) {
          const isInside = mesh.axes[axis].isFlat || index[axis] < this.high[axis];
          if (!isInside || this.isOnRim(across, index) || voxels.isMetalEdge(axis, index)) continue;
          if (only && !only.has(mesh.edge(axis, index))) continue;
          const area = mesh.edgeLength(axis, index) * mesh.axes[across].dual(index[across]);
          this.unknowns.set(mesh.edge(axis, index), this.edges.push({ axis, index, area }) - 1);
        }
      }
    }
  }

  /** The port's rim is taken as metal, but where it is a magnetic wall of the domain. */
  private isOnRim(axis: Axis, index: Index): boolean {
    const { isFlat, boundaries, cells } = this.voxels.mesh.axes[axis];
    const isMagneticWall =
      index[axis] === 0 ? boundaries[0] === 'pmc' : index[axis] === cells && boundaries[1] === 'pmc';
    return !isFlat && !isMagneticWall && (index[axis] === this.low[axis] || index[axis] === this.high[axis]);
  }

  /** Whether an edge ends on a part of the rim that is not truly metal. */
  endsOnOpenRim({ axis, index }: GuideSection['edges'][number]): boolean {
    return [index, shifted(index, axis, 1)].some((end) => this.isOnRim(axis, end) && !this.voxels.isMetalNode(end));
  }

  /** Whether drawn metal keeps the field from the rim all round. A wall of the domain does not count. */
  get isEnclosed(): boolean {
    const { mesh, edges } = this.voxels;
    const { low, high, port } = this;
    return this.edges.every(({ axis, index }) =>
      [index, mesh.step(index, axis, 1)].every(
        (end) =>
          mesh.axes[axis].isFlat ||
          (end[axis] > low[axis] && end[axis] < high[axis]) ||
          edges.at(mesh.edge(port.axis, end)).open === 0,
      ),
    );
  }

  get hasOneMaterial(): boolean {
    const whole = this.edges.map(({ axis, index }) => this.voxels.edge(axis, index)).filter(({ open }) => open === 1);
    const filling = whole[0]?.mixture[0]?.[0];
    return whole.every(({ mixture }) => mixture.length < 2 && mixture[0]?.[0] === filling);
  }

  /** The faces in the plane on either side of an edge. */
  facesBeside({ axis, index }: Sample): Index[] {
    const { mesh } = this.voxels;
    const normal = this.port.axis;
    return [index, mesh.step(index, (3 - axis - normal) as Axis, -1)].filter((face) => mesh.hasFace(normal, face));
  }

  /** The parts that metal separates. Each has modes of its own. */
  regions(): GuideSection[] {
    const { voxels, edges } = this;
    const sets = new DisjointSets(edges.length);
    const firstOfFace = new Map<number, number>();
    edges.forEach((edge, n) => {
      for (const face of this.facesBeside(edge).map((index) => voxels.mesh.node(index))) {
        if (!firstOfFace.has(face)) firstOfFace.set(face, n);
        sets.join(n, firstOfFace.get(face) ?? n);
      }
    });
    const groups = [...Map.groupBy(edges, (_, n) => sets.find(n)).values()];
    if (groups.length < 2) return [this];
    return groups.map(
      (own) => new GuideSection(voxels, this.port, new Set(own.map((edge) => voxels.slotOfEdge(edge)))),
    );
  }

  /** At one frequency, without loss: each unknown's row of the wave equation, and of βk·η₀(H × w). */
  equations(
    frequency: number,
    k: number,
  ): { wave: Form[]; magnetic: Form[]; maxIndexSquared: number; isUniform: boolean } {
    const { voxels } = this;
    const w = this.port.axis;
    const { mesh } = voxels;
    const [u, v] = acrossAxes(w);
    const eps = (axis: Axis, index: Index) => responseOf(voxels.edge(axis, index), 'electric', axis, frequency)[0];
    const mu = (axis: Axis, index: Index) => responseOf(voxels.face(axis, index), 'magnetic', axis, frequency)[0];
    const field = (axis: Axis, index: Index): Form => {
      const unknown = mesh.hasNode(index) ? this.unknowns.get(mesh.edge(axis, index)) : undefined;
      return unknown === undefined ? [] : [[unknown, 1]];
    };
    const slope = (of: (index: Index) => Form, axis: Axis, index: Index, toward: 1 | -1): Form => {
      if (mesh.axes[axis].isFlat) return [];
      const width = toward * mesh.axes[axis][toward > 0 ? 'primal' : 'dual'](index[axis]);
      return [...times(of(shifted(index, axis, toward)), 1 / width), ...times(of(index), -1 / width)];
    };
    const flux = (axis: Axis) => (index: Index) => field(axis, index).map(([n]): Form[number] => [n, eps(axis, index)]);
    const phi = (index: Index): Form =>
      this.isOnRim(u, index) || this.isOnRim(v, index) || voxels.edge(w, index).open === 0
        ? []
        : times([...slope(flux(u), u, index, -1), ...slope(flux(v), v, index, -1)], 1 / eps(w, index));
    const curl = (index: Index): Form =>
      mesh.hasFace(w, index)
        ? times(
            [
              ...slope((at) => field(v, at), u, index, 1),
              ...times(
                slope((at) => field(u, at), v, index, 1),
                -1,
              ),
            ],
            1 / mu(w, index),
          )
        : [];

    const magnetic = this.edges.map(({ axis, index }) => [
      ...times(flux(axis)(index), k * k),
      ...(axis === u ? times(slope(curl, v, index, -1), -1) : slope(curl, u, index, -1)),
    ]);
    const wave = this.edges.map(({ axis, index }, n) => [
      ...slope(phi, axis, index, 1),
      ...times(magnetic[n], mu(axis === u ? v : u, index)),
    ]);
    const squares = this.edges.map(({ axis, index }) => eps(axis, index) * mu(axis === u ? v : u, index));
    const maxIndexSquared = squares.reduce((a, b) => Math.max(a, b), 0);
    return { wave, magnetic, maxIndexSquared, isUniform: squares.every((square) => square > 0.999 * maxIndexSquared) };
  }
}
