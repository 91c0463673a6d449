// Gives every edge and face of the mesh its medium, row by row. A row is halved until each piece is alike all along,
// so only nodes that a surface passes are looked at closely.

import type { Bounds } from '../../../geometry/bounds.ts';
import { boundsMeet } from '../../../geometry/bounds.ts';
import { type Axis, axes, perAxis, times, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { type Chord, normalAt, type Shape } from '../../../model/shapes/shape.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { type Index, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import type { Band } from '../settings/band.ts';
import { Averager } from './averaging.ts';
import { lossDensity } from './curved-walls.ts';
import { MetalCutter } from './cut-cells.ts';
import { empty, type Medium, type MediumMap, metal, scaled } from './mixing/medium.ts';
import type { Platings } from './platings.ts';
import { addStepLoss, type Step, withWall } from './skin.ts';
import { ThinWalls, thinWall, wallReach } from './thin-walls.ts';
import { Voxels } from './voxels.ts';

/** Told of nodes that lie in a metal part: at least one in each piece of it that the mesh holds. */
export type MetalListener = (part: Part, index: Index) => void;

const maxCachedLines = 200_000;

/** Neighbouring samples look along the same lines, and these shapes are slow to answer. */
function withCachedChords(shape: Shape): Shape {
  const lines = perAxis(() => new Map<number, Map<number, readonly Chord[]>>());
  let count = 0;
  function chords(origin: Vec3, direction: Vec3): readonly Chord[] {
    const axis = unitVectors.indexOf(direction);
    if (axis < 0 || origin[axis] !== 0) return shape.chords(origin, direction);
    const u = origin[(axis + 1) % 3];
    const v = origin[(axis + 2) % 3];
    let known = lines[axis].get(u);
    let found = known?.get(v);
    if (!found) {
      found = shape.chords(origin, direction);
      if (!known) {
        known = new Map();
        lines[axis].set(u, known);
      }
      known.set(v, found);
      if (++count % maxCachedLines === 0) for (const all of lines) all.clear();
    }
    return found;
  }
  return { ...shape, chords };
}

const reaches = ({ shape: { bounds } }: Part, axis: Axis, [from, to]: Chord) =>
  bounds.min[axis] < to && bounds.max[axis] > from;

/** Whether the part looks the same at every place of the box along an axis. */
const runsThrough = ({ shape: { bounds, extrudedAlong } }: Part, axis: Axis, { min, max }: Bounds) =>
  extrudedAlong.includes(axis) && bounds.min[axis] <= min[axis] && bounds.max[axis] >= max[axis];

/** The parts that can be seen in a box, and the first of them if it fills the box. */
interface Visibility {
  visible: Part[];
  filler?: Part;
}

function visibilityIn({ visible: parts, filler }: Visibility, box: Bounds): Visibility {
  const visible: Part[] = [];
  for (let i = parts.length - 1; i >= 0; i--) {
    const { shape } = parts[i];
    const side = parts[i] === filler ? 'inside' : boundsMeet(shape.bounds, box) ? shape.sideOf(box) : 'outside';
    if (side !== 'outside') visible.push(parts[i]);
    if (side === 'inside') return { visible: visible.reverse(), filler: parts[i] };
  }
  return { visible: visible.reverse() };
}

const boxOf = (ranges: readonly Chord[]): Bounds => ({
  min: [ranges[0][0], ranges[1][0], ranges[2][0]],
  max: [ranges[0][1], ranges[1][1], ranges[2][1]],
});

class Voxelizer {
  readonly voxels: Voxels;
  readonly thinWalls: ThinWalls;
  readonly lossySteps: Step[] = [];
  private readonly parts: readonly Part[];
  private readonly band: Band;
  private readonly onMetal: MetalListener;
  private readonly frame: SamplingFrame;
  private readonly cutter: MetalCutter;
  private readonly electric: Averager;
  private readonly magnetic: Averager;
  /** The parts that each field can tell from vacuum. */
  private readonly nonVacuum: Map<Averager, Set<Part>>;
  private readonly interiors = new Map<Part, Medium[]>();
  private readonly commonIds = new Map<MediumMap, Map<Medium, number>>();
  private nearRow: Part[] = [];
  /** Of the last node. */
  private readonly crowded: Axis[] = [];

  constructor(mesh: YeeMesh, parts: readonly Part[], band: Band, onMetal: MetalListener, platings?: Platings) {
    this.voxels = new Voxels(mesh, platings);
    const isQuick = ({ solid: { type } }: Part) => ['box', 'sphere', 'ellipsoid', 'voxels'].includes(type);
    this.parts = parts.map((part) => (isQuick(part) ? part : { ...part, shape: withCachedChords(part.shape) }));
    this.band = band;
    this.onMetal = onMetal;
    this.frame = new SamplingFrame(mesh);
    this.cutter = new MetalCutter(this.frame);
    this.thinWalls = new ThinWalls(mesh, this.frame);
    this.electric = new Averager('electric', band);
    this.magnetic = new Averager('magnetic', band);
    const nonVacuumFor = (averager: Averager) =>
      new Set(this.parts.filter((part) => !part.isMetal && averager.differsFromVacuum(part.solid.material)));
    this.nonVacuum = new Map([this.electric, this.magnetic].map((averager) => [averager, nonVacuumFor(averager)]));
    for (const map of [this.voxels.edges, this.voxels.faces]) this.commonIds.set(map, new Map([[empty, 0]]));
  }

  /** Most samples hold one of a few media, which are known by identity. */
  private idOf(component: number, medium: Medium, isCommon = medium.open === 0): number {
    const map = component < 3 ? this.voxels.edges : this.voxels.faces;
    const common = this.commonIds.get(map);
    const id = common?.get(medium) ?? map.idOf(medium);
    if (isCommon) common?.set(medium, id);
    return id;
  }

  /** H inside metal stays zero by itself, so it is left as vacuum, which is the cheapest to update. */
  private interior(part: Part): Medium[] {
    let media = this.interiors.get(part);
    if (!media) {
      const whole = [[part.solid.material, 1]] as const;
      media = [
        ...axes.map((axis) => (part.isMetal ? metal : this.electric.mediumOf(whole, axis))),
        ...axes.map((axis) => (part.isMetal ? empty : this.magnetic.mediumOf(whole, axis))),
      ];
      for (const [component, medium] of media.entries()) this.idOf(component, medium, true);
      this.interiors.set(part, media);
    }
    return media;
  }

  private mixture(averager: Averager, visibility: Visibility, axis: Axis, index: Index): Medium {
    const nonVacuum = this.nonVacuum.get(averager);
    if (!visibility.visible.some((part) => nonVacuum?.has(part))) return empty;
    const isElectric = averager === this.electric;
    const cell = perAxis((a) =>
      (a === axis) === isElectric ? this.frame.cell(a, index[a]) : this.frame.dualCell(a, index[a]),
    );
    const { visible, filler } = visibilityIn(visibility, boxOf(cell));
    if (!visible.some((part) => nonVacuum?.has(part))) return empty;
    if (filler && visible.length === 1) return this.interior(filler)[isElectric ? axis : 3 + axis];
    return averager.average(visible, axis, (a) => cell[a]);
  }

  /** E is stored times the edge's open fraction, so that stored E times the whole length is the edge's voltage. */
  private edge(visibility: Visibility, hasMetal: boolean, axis: Axis, index: Index): Medium {
    const { open, metal: stretches } = hasMetal
      ? this.cutter.edge(visibility.visible, axis, index)
      : { open: 1, metal: [] };
    const [start, end] = this.frame.cell(axis, index[axis]);
    for (const { from, to, part } of open < 1 ? stretches : []) {
      if (part && (open === 0 || from === start)) this.onMetal(part, index);
      else if (part && to === end) this.onMetal(part, shifted(index, axis, 1));
    }
    if (open === 0) return metal;
    const medium = this.mixture(this.electric, visibility, axis, index);
    return open === 1 ? medium : { ...scaled(medium, 1 / open), open };
  }

  private face(visibility: Visibility, hasMetal: boolean, normal: Axis, index: Index): Medium {
    if (!hasMetal) return this.mixture(this.magnetic, visibility, normal, index);
    const { visible } = visibility;
    const sizes = perAxis((axis) => this.voxels.mesh.edgeLength(axis, index));
    const faceCut = this.cutter.face(visible, normal, index, sizes);
    const { open, wall } = faceCut;
    if (open === 0) return empty;
    if (faceCut.isCrowded) this.crowded.push(normal);
    // The faces of boxes lie on mesh lines.
    if (!this.voxels.mesh.axes[normal].isFlat && visible.some(({ solid }) => solid.type !== 'box')) {
      const [along] = this.voxels.mesh.order;
      const thin = this.thinWalls.across(this.partsNear(this.nearRow, along, index[along]), normal, index);
      if (thin) {
        this.onMetal(thin, index);
        this.noteStep(thin, normal, index);
        return thinWall;
      }
    }
    const medium = this.mixture(this.magnetic, visibility, normal, index);
    const cut = open === 1 ? medium : { ...scaled(medium, open), open };
    if (!wall || faceCut.wallDensity === 0) return cut;
    const { mesh, platings } = this.voxels;
    const middle = platings.mayCover(wall) ? faceCut.wallMiddle?.() : undefined;
    const reach = Math.max(...sizes.filter((_, axis) => !mesh.axes[axis].isFlat));
    const plated = middle && platings.on(wall, middle.point, middle.toward, reach);
    const surface = plated?.metal ?? wall.solid.material;
    return withWall(cut, surface, lossDensity(faceCut, surface, visible, normal, sizes), this.band);
  }

  private noteStep(part: Part, normal: Axis, index: Index): void {
    const { mesh, platings } = this.voxels;
    const [centre, reach] = [mesh.positionOf(mesh.face(normal, index)), wallReach * mesh.edgeLength(normal, index)];
    const metals = [1, -1].map(
      (sign) => platings.on(part, centre, times(unitVectors[normal], sign), reach)?.metal ?? part.solid.material,
    );
    if (metals.every(isPerfectConductor)) return;
    const cosine = Math.abs(normalAt(part.shape, centre, this.frame.tolerance / 8)[normal]);
    this.lossySteps.push({ axis: normal, index, metals, cosine });
  }

  /** All that a line may meet within `wallReach` cells of line `i`. */
  private partsNear(parts: readonly Part[], axis: Axis, i: number): Part[] {
    const { nodes } = this.voxels.mesh.axes[axis];
    const [from] = this.frame.vicinity(axis, Math.max(0, i - wallReach));
    const [, to] = this.frame.vicinity(axis, Math.min(nodes - 1, i + wallReach));
    return parts.filter((part) => reaches(part, axis, [from, to]));
  }

  /** Ex, Ey, Ez, Hx, Hy, Hz. */
  private node(visibility: Visibility, index: Index): Medium[] {
    const hasMetal = visibility.visible.some(({ isMetal }) => isMetal);
    return [
      ...perAxis((axis) => this.edge(visibility, hasMetal, axis, index)),
      ...perAxis((axis) => this.face(visibility, hasMetal, axis, index)),
    ];
  }

  private row(row: number, parts: Part[], firstNode: number): void {
    const { mesh, edges, faces } = this.voxels;
    const along = mesh.order[0];
    const { nodes } = mesh.axes[along];
    const start = mesh.indexOf(row * nodes);
    const [edgeIds, faceIds] = [new Int32Array(3 * nodes), new Int32Array(3 * nodes)];
    const fill = (first: number, last: number, known: Visibility): void => {
      const index = shifted(start, along, first);
      const ranges = perAxis((axis) => this.frame.vicinity(axis, index[axis]));
      ranges[along] = [ranges[along][0], this.frame.vicinity(along, last)[1]];
      const box = boxOf(ranges);
      const visibility = visibilityIn(known, box);
      const { visible, filler } = visibility;
      if (visible.length === 0) return;
      const isFilled = filler && visible.length === 1;
      if (!isFilled && first < last && !visible.every((part) => runsThrough(part, along, box))) {
        fill(first, (first + last) >> 1, visibility);
        fill(((first + last) >> 1) + 1, last, visibility);
        return;
      }
      if (isFilled && filler.isMetal) this.onMetal(filler, index);
      const ids = (isFilled ? this.interior(filler) : this.node(visibility, index)).map((medium, i) =>
        this.idOf(i, medium),
      );
      for (const axis of this.crowded.splice(0)) {
        for (let i = first; i <= last; i++)
          if (mesh.hasFace(axis, shifted(start, along, i)))
            this.voxels.crowded.push({ axis, index: shifted(start, along, i) });
      }
      for (let i = 3 * first; i < 3 * (last + 1); i++) {
        edgeIds[i] = ids[i % 3];
        faceIds[i] = ids[3 + (i % 3)];
      }
    };
    fill(firstNode, nodes - 1, { visible: parts });
    edges.samples.setRow(row, edgeIds);
    faces.samples.setRow(row, faceIds);
  }

  plane(k: number, from: Index): void {
    const { order, shape } = this.voxels.mesh;
    const inPlane = this.parts.filter((part) => reaches(part, order[2], this.frame.vicinity(order[2], k)));
    const nearPlane = this.partsNear(this.parts, order[2], k);
    for (let j = from[order[1]]; j < shape[1] && inPlane.length > 0; j++) {
      const inRow = inPlane.filter((part) => reaches(part, order[1], this.frame.vicinity(order[1], j)));
      this.nearRow = this.partsNear(nearPlane, order[1], j);
      if (inRow.length > 0) this.row(j + k * shape[1], inRow, from[order[0]]);
    }
  }
}

/** `parts` have been placed on the mesh. Nodes before `from` are left as vacuum. */
export function voxelize(
  mesh: YeeMesh,
  parts: readonly Part[],
  band: Band,
  report: (done: number) => void,
  onMetal: MetalListener = () => {},
  from: Index = [0, 0, 0],
  platings?: Platings,
): Voxels {
  const voxelizer = new Voxelizer(mesh, parts, band, onMetal, platings);
  const planes = mesh.shape[2];
  const first = from[mesh.order[2]];
  for (let k = first; k < planes; k++) {
    report((k - first) / (planes - first));
    voxelizer.plane(k, from);
  }
  voxelizer.thinWalls.seal(voxelizer.voxels);
  addStepLoss(voxelizer.voxels, voxelizer.lossySteps, band);
  return voxelizer.voxels;
}
