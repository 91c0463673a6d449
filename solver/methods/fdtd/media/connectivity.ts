// Compares which metal is joined in the mesh with which is joined in the drawing. A difference would change the
// circuit, and so give a result that looks sound and is not.

import { type Diagnostic, errorAt, Refusal } from '../../../base/diagnostic.ts';
import { formatLength } from '../../../base/format.ts';
import type { Bounds } from '../../../geometry/bounds.ts';
import {
  boundsBetween,
  boundsHold,
  boundsMeet,
  boundsOfPoints,
  centreOf,
  diagonalOf,
  grown,
  unionOf,
} from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { meshPrecision } from '../../../geometry/mesh-features.ts';
import { acrossAxes, axes, minus, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import { type Layers, liesAlong, placeShared } from '../../../model/structure/contact.ts';
import { carversOf, metalFacets, spansBetween } from '../../../model/structure/metal-facets.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import type { Index, YeeMesh } from '../grid/yee-mesh.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { type ClosedGap, closedGaps } from '../mesh/closed-gaps.ts';
import type { Floor } from '../mesh/floor.ts';
import { withoutFreeRims } from '../mesh/free-rims.ts';
import { cellAt } from '../mesh/gap-samples.ts';
import { type ImageGap, imageGaps } from '../mesh/image-gaps.ts';
import { thinPins, withoutPins } from '../mesh/pins.ts';
import { domainOf } from '../mesh/placement.ts';
import { layNarrowStrips } from './narrow-strips.ts';
import { layPins } from './pins.ts';
import { Platings } from './platings.ts';
import { type MetalListener, voxelize } from './voxelize.ts';
import type { Voxels } from './voxels.ts';

/**
 * Sharp tips shed a node or two. A part is in pieces only if its largest misses this fraction of its length, and
 * these cells.
 */
const lostFraction = 0.25;
const lostCells = 3;
/** Of a cell. */
const minSlantedWidth = 0.125;
const maxJunctions = 16;
const maxReported = 10;
/** Of a cell. A part that is so near other metal all over is a copy of it. */
const copyReach = 0.1;

/** The mesh changes the metal's connections. Each of the `faults` has its place. */
export class Disconnection extends Refusal {
  readonly faults: Diagnostic[];

  constructor(faults: Diagnostic[]) {
    super(faults.slice(0, maxReported));
    this.faults = faults;
  }
}

interface Conductor {
  part: Part;
  /** With the later solids that carve it. */
  layers: Layers;
  nodes: Set<number>;
  /** Its nodes, by the piece of meshed metal that they are in. */
  pieces: Map<number, number[]>;
}

/** An error, and the numbers of the conductors that it is about. */
interface Fault {
  error: Diagnostic;
  of: number[];
}

const namesOf = (a: Conductor, b: Conductor) => `'${a.part.solid.name}' and '${b.part.solid.name}'`;

/** Which nodes the mesh's metal edges and walls join. */
function meshedPieces({ mesh, edges }: Voxels, walls: readonly number[][]): DisjointSets {
  const joined = new DisjointSets(mesh.nodes);
  edges.visitWhere(
    ({ open }) => open === 0,
    (axis, node) => {
      const { nodes } = mesh.axes[axis];
      if (Math.floor(node / mesh.strides[axis]) % nodes < nodes - 1) joined.join(node, node + mesh.strides[axis]);
    },
  );
  for (const wall of walls) for (const node of wall) joined.join(wall[0], node);
  return joined;
}

/** The nodes on the face of the mesh that a half-space lies against. */
function wallNodes(mesh: YeeMesh, { min, max }: Bounds): number[] {
  const axis = axes.find((each) => Number.isFinite(min[each]) || Number.isFinite(max[each])) ?? 0;
  const [u, v] = acrossAxes(axis);
  const start = mesh.axes[axis].nearest(Number.isFinite(min[axis]) ? min[axis] : max[axis]) * mesh.strides[axis];
  const width = mesh.axes[u].nodes;
  return Array.from(
    { length: width * mesh.axes[v].nodes },
    (_, i) => start + (i % width) * mesh.strides[u] + Math.floor(i / width) * mesh.strides[v],
  );
}

/** Whether the mesh joins all that matters of a conductor's net. */
function wholeNets(conductors: readonly Conductor[], drawn: DisjointSets, matters: (i: number) => boolean) {
  const meshed = new DisjointSets(conductors.length);
  const holders = new Map<number, number>();
  for (const [i, { pieces }] of conductors.entries()) {
    for (const piece of pieces.keys()) {
      meshed.join(i, holders.get(piece) ?? i);
      holders.set(piece, i);
    }
  }
  const held = [...conductors.keys()].filter((i) => matters(i) && conductors[i].pieces.size > 0);
  const nets = Map.groupBy(held, (i) => drawn.find(i));
  return (i: number) => new Set(nets.get(drawn.find(i))?.map((each) => meshed.find(each))).size <= 1;
}

class ConnectivityCheck {
  private readonly scene: Scene;
  private readonly mesh: YeeMesh;
  private readonly parts: readonly Part[];
  private readonly tolerance: number;
  private readonly domain: Bounds;
  /** It knows the detail that may be lost. A uniform mesh has none. */
  private readonly floor?: Floor;
  /** By the parts' names. */
  private readonly held = new Map<string, Set<number>>();

  constructor(scene: Scene, { parts, tolerance }: Metalwork, mesh: YeeMesh, floor?: Floor) {
    this.floor = floor;
    this.scene = scene;
    this.mesh = mesh;
    this.parts = parts;
    this.tolerance = tolerance;
    this.domain = domainOf(mesh);
  }

  /** For the voxelizer. */
  readonly onMetal: MetalListener = ({ solid }, index) => {
    const nodes = this.held.get(solid.name) ?? new Set();
    if (nodes.size === 0) this.held.set(solid.name, nodes);
    nodes.add(this.mesh.node(perAxis((axis) => Math.min(index[axis], this.mesh.axes[axis].nodes - 1))));
  };

  onTaken(index: Index): void {
    for (const nodes of this.held.values()) nodes.delete(this.mesh.node(index));
  }

  private pointOf(node: number): Vec3 {
    return this.mesh.pointOf(this.mesh.indexOf(node));
  }

  private error(parts: Part[], cause: string, place: Vec3, otherwise: string, extent?: Bounds): Diagnostic {
    const { unit, mesh } = this.scene;
    const [blamed, ...others] = parts
      .toSorted((a, b) => Number(isWall(a)) - Number(isWall(b)))
      .map(({ solid }) => solid.path);
    const cell = cellAt(this.mesh, place);
    const near = place.map((x) => formatLength(Math.abs(x) < 1e-3 * cell ? 0 : x, unit, 4)).join(', ');
    const remedy = mesh.cell ? 'Use a smaller cell or the automatic mesh' : 'Add a mesh refinement there';
    const message = `${cause} near (${near}), where the cells are ${formatLength(cell, unit, 3)}. ${remedy}, or ${otherwise}.`;
    return { ...errorAt(blamed, message, others), places: [extent ?? { min: place, max: place }] };
  }

  private vanished({ part, pieces }: Conductor): Diagnostic[] {
    if (pieces.size > 0) return [];
    // What lies wholly in other metal, or under later solids, or outside the domain, is not missed.
    const index = this.parts.indexOf(part);
    const covers = this.parts.filter(
      (other, i) => (i > index || other.isMetal) && other !== part && boundsMeet(other.shape.bounds, part.shape.bounds),
    );
    const inner = this.mesh.axes.map(({ isFlat }) => (isFlat ? -1 : 2) * this.tolerance);
    const region = {
      min: perAxis((a) => this.domain.min[a] + inner[a]),
      max: perAxis((a) => this.domain.max[a] - inner[a]),
    };
    const place = placeShared([[part, ...covers]], [region], this.tolerance / 4);
    const cause = `'${part.solid.name}' is too small for the mesh, and vanishes`;
    return place ? [this.error([part], cause, place, 'draw it as a wire', part.shape.bounds)] : [];
  }

  /** Only for a part that is known to be in one piece. */
  private broken({ part, layers, pieces }: Conductor): Diagnostic[] {
    const { solid, shape } = part;
    const isWhole = layers.length === 1 && !('children' in solid) && !('file' in solid);
    if (pieces.size === 0 || !isWhole || !boundsHold(grown(this.domain, this.tolerance), shape.bounds)) return [];
    const spans = [...pieces.values()].map((nodes) => boundsOfPoints(nodes.map((node) => this.pointOf(node))));
    const largest = spans.reduce((a, b) => (diagonalOf(b) > diagonalOf(a) ? b : a));
    // Nodes under later metal are not known to be this part's.
    const later = this.parts.slice(this.parts.indexOf(part) + 1);
    const isCovered = later.some(
      (other) => other.isMetal && !isWall(other) && boundsMeet(other.shape.bounds, shape.bounds),
    );
    const whole = isCovered ? unionOf(spans) : shape.bounds;
    const lost = Math.max(...minus(minus(whole.max, whole.min), minus(largest.max, largest.min)));
    if (lost <= Math.max(lostFraction * diagonalOf(whole), lostCells * cellAt(this.mesh, centreOf(whole)))) return [];
    const cause = `'${solid.name}' is too thin for the mesh, and breaks into pieces`;
    return [this.error([part], cause, largest.max, 'draw it as a wire', shape.bounds)];
  }

  /** Steps cannot carry the wave on a slanted strip at its speed, if that is far narrower than they are. */
  private tooNarrow({ part }: Conductor, { strips }: Voxels): Diagnostic[] {
    const narrow = strips.filter(
      (strip) =>
        strip.part.solid.name === part.solid.name &&
        strip.width < minSlantedWidth * strip.cell &&
        strip.inward.every((cosine) => Math.abs(cosine) < 0.999),
    );
    if (narrow.length <= lostCells) return [];
    const extent = boundsOfPoints(narrow.flatMap(({ line }) => [line.from, line.to]));
    const cause = `'${part.solid.name}' has a slanted strip that is too thin for the mesh`;
    return [this.error([part], cause, narrow[0].origin, 'draw it as a wire', extent)];
  }

  private mayClose(part: Part, slot: Bounds): boolean {
    const closable = this.floor?.closable ?? [];
    return closable.some(({ parts, place }) => parts.every((each) => each === part) && boundsHold(place, slot));
  }

  /** Slots whose two sides go to one mesh line. */
  private closedSlots(): Diagnostic[] {
    return withoutFreeRims(this.parts, this.mesh, this.scene, this.tolerance).flatMap((facets, i) => {
      const part = this.parts[i];
      const closed = spansBetween(facets, facets, 1, this.reachOf(part)).find(({ low, high }) => {
        const meshAxis = this.mesh.axes[low.axis];
        const isInside = boundsMeet(low.bounds, this.domain) && boundsMeet(high.bounds, this.domain);
        return (
          isInside &&
          meshAxis.nearest(low.at) === meshAxis.nearest(high.at) &&
          !this.mayClose(part, boundsBetween(low.bounds, high.bounds))
        );
      });
      if (!closed) return [];
      const cause = `A gap of ${formatLength(closed.high.at - closed.low.at, this.scene.unit, 3)} in '${part.solid.name}' is closed by the mesh`;
      return [this.error([part], cause, centreOf(closed.low.bounds), 'widen the gap')];
    });
  }

  warningOf({ parts: [a, b], width, place }: ClosedGap): Diagnostic {
    const where = a === b ? `in '${a.solid.name}'` : `between '${a.solid.name}' and '${b.solid.name}'`;
    const cause = `A gap of ${formatLength(width, this.scene.unit, 3)} ${where} may carry the field, but the mesh shorts it`;
    return { ...this.error([...new Set([a, b])], cause, centreOf(place), 'widen the gap', place), severity: 'warning' };
  }

  /** A node of a periodic axis's last line at which the mesh joins the two sides of a gap. */
  private bridgeOver({ axis, parts, sides }: ImageGap): Vec3 | undefined {
    const [{ mesh }, place] = [this, boundsBetween(...sides)];
    const { last, first, lines } = mesh.axes[axis];
    const beyond = place.max[axis] - lines[last] + lines[first];
    if (mesh.axes[axis].nearest(place.min[axis]) < last || mesh.axes[axis].nearest(beyond) > first) return undefined;
    const [own, other] = parts.map(({ solid }) => this.held.get(solid.name));
    const isInGap = (index: Index) =>
      mesh.axes.every((along, a) => index[a] >= along.nearest(place.min[a]) && index[a] <= along.nearest(place.max[a]));
    const bridge = [...(own ?? [])].find(
      (node) => isInGap(mesh.indexOf(node)) && other?.has(node - (last - first) * mesh.strides[axis]),
    );
    return bridge === undefined ? undefined : this.pointOf(bridge);
  }

  /** Metal that the mesh joins to the next period's. To touch a magnetic wall joins nothing. */
  private closedPeriods(): Diagnostic[] {
    const { parts, tolerance, mesh, floor, domain } = this;
    const ends = mesh.axes.flatMap((along) => (along.isPeriodic ? [along.primal(0), along.primal(along.nodes)] : []));
    if (ends.length === 0) return [];
    const region = { ...domain, boundaries: perAxis((axis) => mesh.axes[axis].boundaries) };
    return imageGaps(region, parts, metalFacets(parts, tolerance), Math.max(...ends), tolerance).flatMap((gap) => {
      const place = boundsBetween(...gap.sides);
      const bridge = gap.isPeriodic && gap.at === domain.max[gap.axis] && this.bridgeOver(gap);
      const mayClose = () =>
        gap.parts.some((part) => floor?.isNegligible(part)) ||
        floor?.closable.some((each) => boundsHold(grown(each.place, tolerance), place));
      if (!bridge || mayClose()) return [];
      const [own, other] = gap.parts.map(({ solid }) => solid.name);
      const cause = `'${own}' is apart from '${other}' of the next period, but the mesh shorts them`;
      return [this.error([...new Set(gap.parts)], cause, bridge, 'widen the gap')];
    });
  }

  /** How near counts as touching. */
  private reachOf({ solid, shape }: Part): number {
    return Math.max(this.tolerance, solid.type === 'mesh' ? meshPrecision * diagonalOf(shape.bounds) : 0);
  }

  /** Where two touch in the drawing. The nodes that they share are likely places. */
  private contact(a: Conductor, b: Conductor): Vec3 | undefined {
    const reach = Math.max(this.reachOf(a.part), this.reachOf(b.part));
    const shared = [...a.nodes].filter((node) => b.nodes.has(node));
    const stride = Math.ceil(shared.length / maxJunctions);
    const points = shared.filter((_, i) => i % stride === 0).map((node) => this.pointOf(node));
    const hints = points.map((point) => grown({ min: point, max: point }, cellAt(this.mesh, point)));
    return placeShared([a.layers, b.layers], [grown(this.domain, reach), ...hints], reach);
  }

  /** Also joins in `drawn` the conductors that touch. */
  private parted(conductors: readonly Conductor[], drawn: DisjointSets): Fault[] {
    return conductors.flatMap((b, j) => {
      const vicinity = grown(b.part.shape.bounds, 10 * this.reachOf(b.part));
      return conductors.slice(0, j).flatMap((a, i) => {
        if (!boundsMeet(vicinity, a.part.shape.bounds)) return [];
        const isJoined = [...a.pieces.keys()].some((piece) => b.pieces.has(piece));
        const place = isJoined && drawn.find(i) === drawn.find(j) ? undefined : this.contact(a, b);
        if (!place) return [];
        drawn.join(i, j);
        if (isJoined || a.pieces.size === 0 || b.pieces.size === 0) return [];
        const cause = `${namesOf(a, b)} touch, but come apart in the mesh`;
        return { error: this.error([b.part, a.part], cause, place, 'make them overlap'), of: [i, j] };
      });
    });
  }

  /** In each piece of meshed metal, the two nearest conductors that are not joined in the drawing. */
  private shorted(
    conductors: readonly Conductor[],
    drawn: DisjointSets,
    matters: (i: number) => boolean,
  ): Diagnostic[] {
    const nets = new Set([...conductors.keys()].filter(matters).map((i) => drawn.find(i)));
    const members = conductors.flatMap(({ pieces }, i) =>
      nets.has(drawn.find(i)) ? [...pieces].map(([piece, nodes]) => ({ piece, nodes, i })) : [],
    );
    return [...Map.groupBy(members, ({ piece }) => piece).values()].flatMap((held) => {
      if (held.every(({ i }) => drawn.find(i) === drawn.find(held[0].i))) return [];
      let nearest = { gap: Infinity, i: 0, j: 0, place: this.domain.min };
      for (const { i: j, nodes } of held) {
        const own = nodes.map((node) => this.pointOf(node));
        for (const { i } of held.filter((other) => other.i < j && drawn.find(other.i) !== drawn.find(j))) {
          const { shape } = conductors[i].part;
          for (const place of own) {
            if (!boundsMeet(grown(shape.bounds, nearest.gap), { min: place, max: place })) continue;
            const gap = Math.max(0, shape.signedDistance(place), conductors[j].part.shape.signedDistance(place));
            if (gap < nearest.gap) nearest = { gap, i, j, place };
          }
        }
      }
      const [a, b] = [conductors[nearest.i], conductors[nearest.j]];
      drawn.join(nearest.i, nearest.j);
      return [
        this.error(
          [b.part, a.part],
          `${namesOf(a, b)} are apart, but the mesh shorts them`,
          nearest.place,
          'widen the gap',
        ),
      ];
    });
  }

  /** Errors, once the voxelizer has finished. */
  diagnose(voxels: Voxels): Diagnostic[] {
    const metals = this.parts.filter(({ isMetal }) => isMetal);
    if (metals.every(isWall)) return [];
    const nodes = metals.map((part) =>
      isWall(part) ? wallNodes(this.mesh, part.shape.bounds) : [...(this.held.get(part.solid.name) ?? [])],
    );
    const joined = meshedPieces(
      voxels,
      nodes.filter((_, i) => isWall(metals[i])),
    );
    const conductors = metals.map((part, i) => ({
      part,
      layers: [part, ...carversOf(this.parts, this.parts.indexOf(part), this.tolerance)],
      nodes: new Set(nodes[i]),
      pieces: Map.groupBy(nodes[i], (node) => joined.find(node)),
    }));
    const drawn = new DisjointSets(conductors.length);
    const faults = [
      ...conductors.flatMap((conductor, i) =>
        [...this.vanished(conductor), ...this.broken(conductor), ...this.tooNarrow(conductor, voxels)].map((error) => ({
          error,
          of: [i],
        })),
      ),
      ...this.parted(conductors, drawn),
    ];
    const negligible = conductors.map((conductor) => this.isNegligible(conductor, conductors));
    const matters = (i: number) => !negligible[i];
    const whole = wholeNets(conductors, drawn, matters);
    const errors = faults.filter(({ of }) => of.every(matters) || !whole(of[0])).map(({ error }) => error);
    for (const { parts, isSpurious } of this.floor?.closable ?? []) {
      const [i, j] = parts.map((part) => metals.indexOf(part));
      const isClosed = [...conductors[i].pieces.keys()].some((piece) => conductors[j].pieces.has(piece));
      if (isClosed && matters(i) && matters(j) && drawn.find(i) !== drawn.find(j) && !isSpurious?.()) drawn.join(i, j);
    }
    return [...errors, ...this.shorted(conductors, drawn, matters), ...this.closedSlots(), ...this.closedPeriods()];
  }

  private isNegligible({ part, pieces }: Conductor, all: readonly Conductor[]): boolean {
    if (!this.floor) return false;
    if (this.floor.isNegligible(part)) return true;
    const held = () => this.parts.filter((other) => all.every((each) => each.part !== other || each.pieces.size > 0));
    return pieces.size === 0 && liesAlong(part, held(), copyReach * this.floor.scaleAt(part.shape.bounds));
  }
}

/**
 * The voxels of `parts`, which have been placed, and an error for each way in which they change the metal's
 * connections. Where there is none, a gap that they close within a conductor gives a warning.
 */
export function voxelizeAndCompare(
  meshed: MeshedScene,
  parts: readonly Part[],
  report: (done: number) => void,
  from?: Index,
): { voxels: Voxels; errors: Diagnostic[] } {
  const { scene, metalwork, band, mesh, floor } = meshed;
  const check = new ConnectivityCheck(scene, metalwork, mesh, floor);
  const pins = thinPins({ metalwork, mesh });
  const others = withoutPins(parts, pins);
  const platings = new Platings(metalwork.parts, metalwork.tolerance, band.lowest);
  const voxels = voxelize(mesh, others, band, report, check.onMetal, from, platings);
  voxels.strips = layNarrowStrips(voxels, others, check.onMetal);
  layPins(voxels, pins, others, band, check);
  const errors = check.diagnose(voxels);
  if (errors.length > 0 || meshed.mayCloseGaps) return { voxels, errors };
  const closed = closedGaps(
    meshed,
    voxels,
    pins.map(({ part }) => part),
  );
  return { voxels, errors: closed.map((gap) => check.warningOf(gap)) };
}

/** Throws a `Disconnection` where the mesh changes the metal's connections. */
export function voxelizeConnected(...given: Parameters<typeof voxelizeAndCompare>): Voxels {
  const { voxels, errors } = voxelizeAndCompare(...given);
  if (errors.length > 0) throw new Disconnection(errors);
  return voxels;
}
