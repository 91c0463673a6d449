// Makes slanted sheets, thin walls and slanted rims act where they are drawn.
//
// A stepped wall makes metal of each node whose dual cell it passes. The samples that join these to the free nodes on
// either side are sized as if they went on to the wall itself, so each side has cut cells of its own, and no field is
// added. Around a rim, stepped or cut, every sample is sized for the singular field. See `statics/local-fields.ts`.

import { type Bounds, boundsMeet, boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { distanceTo } from '../../../geometry/line-segment.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  cross,
  dot,
  lerp,
  minus,
  norm,
  normalized,
  perAxis,
  times,
  unitVectors,
} from '../../../geometry/vector.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { axisOfSlot, type Index, isMagnetic, isOnLine, type Slot } from '../grid/yee-mesh.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import { type Medium, scaled } from './mixing/medium.ts';
import { cutRims, type Rim, steppedRims } from './rims.ts';
import { scaledBeneathSkins } from './skin.ts';
import {
  edgeFactor,
  equivalentWidth,
  faceFactor,
  gapField,
  type LocalField,
  placeIn,
  rimField,
  stripField,
  wallField,
} from './statics/local-fields.ts';
import { centreShift, thinWall } from './thin-walls.ts';
import type { NarrowSpan, NarrowStrip, Sample, Voxels } from './voxels.ts';

/** In cells. Further from a rim, the factors are within about 1 % of one. */
const rimReach = 1.3;
/** A smaller change is not worth a medium of its own. */
const minChange = 0.005;
/** No sample changes by more than this factor. One that would has next to no field. */
const maxChange = 8;
/** Of an edge: where the mesh and a straight rim differ by more, there is a corner or other metal. */
const maxMismatch = 0.25;

/** The nearest metal, seen from a free node. */
interface Foot {
  distance: number;
  origin: Vec3;
  normal: Vec3;
}

class SlantedMetal {
  /** Each sample's factor on the medium of a whole cell. */
  readonly factors = new Map<Slot, number>();
  private readonly voxels: Voxels;
  private readonly frame: SamplingFrame;
  private readonly metalNodes = new Map<number, boolean>();

  constructor(voxels: Voxels) {
    this.voxels = voxels;
    this.frame = new SamplingFrame(voxels.mesh);
  }

  private isMetal(index: Index): boolean {
    const node = this.voxels.mesh.node(index);
    const isMetal = this.metalNodes.get(node) ?? this.voxels.isMetalNode(index);
    this.metalNodes.set(node, isMetal);
    return isMetal;
  }

  private pointOf(index: Index): Vec3 {
    return perAxis((axis) => this.frame.line(axis, index[axis]));
  }

  /** An edge's two ends, or a face's corners anticlockwise. */
  private nodesOf(slot: Slot): Index[] {
    const { mesh } = this.voxels;
    const { axis, index } = this.voxels.sampleOf(slot);
    if (!isMagnetic(slot)) return [index, mesh.step(index, axis, 1)];
    const [u, v] = acrossAxes(axis);
    return [index, mesh.step(index, u, 1), mesh.step(mesh.step(index, u, 1), v, 1), mesh.step(index, v, 1)];
  }

  private edgesOf(slot: Slot): Sample[] {
    const sample = this.voxels.sampleOf(slot);
    return isMagnetic(slot) ? this.voxels.edgesAround(sample.axis, sample.index) : [sample];
  }

  private fit(slot: Slot, field: LocalField, crossed?: LocalField): void {
    const { axis, index } = this.voxels.sampleOf(slot);
    const ranges = perAxis((a) =>
      isOnLine(slot, a) ? this.frame.dualCell(a, index[a]) : this.frame.cell(a, index[a]),
    );
    const box: Bounds = { min: perAxis((a) => ranges[a][0]), max: perAxis((a) => ranges[a][1]) };
    const onMetal = this.nodesOf(slot).map((node) => !field.spansMetal && this.isMetal(node));
    const cut = cutFactor(this.voxels, slot);
    const factorOf = isMagnetic(slot) ? faceFactor : edgeFactor;
    const factor = factorOf(field, box, axis, this.pointOf(index), onMetal, this.factors.get(slot) ?? cut, crossed);
    this.factors.set(slot, Math.max(Math.min(1, cut) / maxChange, Math.min(Math.max(1, cut) * maxChange, factor)));
  }

  /** Whether it has a free node, and no side of it spans a gap from metal to metal. */
  private bordersFreeNode(slot: Slot): boolean {
    const { voxels } = this;
    const spansGap = ({ axis, index }: Sample) =>
      this.isMetal(index) && this.isMetal(voxels.mesh.step(index, axis, 1)) && voxels.edge(axis, index).open > 0;
    const { open } = (isMagnetic(slot) ? voxels.faces : voxels.edges).at(slot);
    return open > 0 && this.nodesOf(slot).some((node) => !this.isMetal(node)) && !this.edgesOf(slot).some(spansGap);
  }

  /** Half the depth of a node's dual cell in a direction. A wall makes metal of the nodes that are nearer to it. */
  private halfDepth(index: Index, direction: Vec3): number {
    const { axes: along } = this.voxels.mesh;
    const sizeOn = (a: Axis) =>
      along[a].isFlat ? 0 : Math.max(along[a].primal(index[a] - 1), along[a].primal(index[a]));
    return axes.reduce((sum: number, a) => sum + (Math.abs(direction[a]) * sizeOn(a)) / 2, 0);
  }

  private standsFor(index: Index, { origin, normal }: Foot): boolean {
    return dot(minus(this.pointOf(index), origin), normal) < 1.01 * this.halfDepth(index, normal);
  }

  /** On each slanted surface near a point, which lies in the dual cell of a free node. */
  private feetOf(point: Vec3, index: Index, surfaces: readonly Part[]): Foot[] {
    const { mesh } = this.voxels;
    const reach = 2 * this.halfDepth(index, [1, 1, 1]);
    const vicinity = grown({ min: point, max: point }, reach);
    return surfaces.flatMap(({ shape }) => {
      const gap = boundsMeet(vicinity, shape.bounds) ? Math.abs(shape.signedDistance(point)) : Infinity;
      if (gap > reach) return [];
      const step = Math.min(1e-4 * reach, gap / 2);
      const slope = perAxis((axis) => {
        if (mesh.axes[axis].isFlat) return 0;
        return (Math.abs(shape.signedDistance(perAxis((a) => point[a] + (a === axis ? step : 0)))) - gap) / step;
      });
      const [normal, distance] = [normalized(slope), gap / norm(slope)];
      const isSlanted = norm(slope) > 0.1 && normal.every((part) => Math.abs(part) < 1 - 1e-10);
      return isSlanted ? { distance, normal, origin: minus(point, times(normal, distance)) } : [];
    });
  }

  /** Each sample that touches a stepped wall is fitted to the part of the wall's field that it carries. */
  fitWalls(parts: readonly Part[]): void {
    const { voxels } = this;
    const { mesh } = voxels;
    const inWalls = new Set<number>();
    voxels.faces.visitWhere(
      (medium) => medium === thinWall,
      (axis, node) => {
        if (!mesh.hasFace(axis, mesh.indexOf(node))) return;
        for (const corner of this.nodesOf(6 * node + 3 + axis)) inWalls.add(mesh.node(corner));
      },
    );
    const slots = new Set<Slot>();
    for (const node of inWalls) {
      for (const { axis, index } of voxels.edgesAt(mesh.indexOf(node))) {
        if (voxels.isMetalEdge(axis, index)) continue;
        slots.add(mesh.edge(axis, index));
        for (const normal of acrossAxes(axis)) {
          const beside = [index, mesh.step(index, (3 - axis - normal) as Axis, -1)];
          for (const at of beside) if (mesh.hasFace(normal, at)) slots.add(mesh.face(normal, at));
        }
      }
    }
    // A cavity's wall is the surface of what carves it.
    const surfaces = parts.filter(
      ({ solid, shape, isMetal }, i) =>
        solid.type !== 'box' &&
        (isMetal || parts.some((other, j) => j < i && other.isMetal && boundsMeet(other.shape.bounds, shape.bounds))),
    );
    const feet = new Map<number, Foot[]>();
    const feetAt = (index: Index) => {
      const found = feet.get(mesh.node(index)) ?? this.feetOf(this.pointOf(index), index, surfaces);
      feet.set(mesh.node(index), found);
      return found;
    };
    for (const slot of slots) {
      if (!this.bordersFreeNode(slot)) continue;
      const nodes = this.nodesOf(slot);
      const [free, stepped] = [false, true].map((isMetal) => nodes.filter((node) => this.isMetal(node) === isMetal));
      // Where walls meet, it is the one that most of the sample's metal stands for.
      const bestOf = (all: Foot[]) =>
        all
          .map((foot) => ({ foot, count: stepped.filter((node) => this.standsFor(node, foot)).length }))
          .filter(({ count }) => count > 0)
          .sort((a, b) => b.count - a.count || a.foot.distance - b.foot.distance)[0]?.foot;
      const halfway = () => lerp(this.pointOf(free[0]), this.pointOf(stepped[0]), 0.45);
      const foot = bestOf(free.flatMap(feetAt)) ?? bestOf(this.feetOf(halfway(), free[0], surfaces));
      if (!foot) continue;
      const { origin, normal } = foot;
      const own = unitVectors[axisOfSlot(slot)];
      const along = minus(own, times(normal, dot(own, normal)));
      const [field, crossed] = [along, cross(normal, along)].map((inward) =>
        wallField({ origin, normal, inward: normalized(inward) }),
      );
      this.fit(slot, field, stepped.every((node) => this.standsFor(node, foot)) ? crossed : undefined);
    }
  }

  /**
   * The edges from one free node to one wall are capacitors in parallel, so only their sum matters. One that runs almost
   * along the wall would have next to none, and would shorten the time step, so it is given some of the others'.
   */
  poolEdges(inGaps: ReadonlySet<Slot>): void {
    const { voxels, factors } = this;
    const { mesh } = voxels;
    const byNode = new Map<number, { slot: Slot; axis: Axis; end: Index; size: number; factor: number }[]>();
    for (const [slot, factor] of factors) {
      if (isMagnetic(slot) || inGaps.has(slot)) continue;
      const { axis, index } = this.voxels.sampleOf(slot);
      const [free, end] = this.nodesOf(slot).sort((a, b) => Number(this.isMetal(a)) - Number(this.isMetal(b)));
      if (!this.isMetal(end)) continue;
      const size =
        (mesh.dualArea(axis, index) * voxels.edge(axis, index).capacity) /
        cutFactor(voxels, slot) /
        mesh.edgeLength(axis, index);
      byNode.set(mesh.node(free), [...(byNode.get(mesh.node(free)) ?? []), { slot, axis, end, size, factor }]);
    }
    for (const edges of byNode.values()) {
      const main = edges.reduce((a, b) => (b.factor > a.factor ? b : a));
      const leadsTo = (from: Index, axis: Axis, to: Index) =>
        voxels.isMetalEdge(
          axis,
          perAxis((a) => (a === axis ? Math.min(from[a], to[a]) : from[a])),
        );
      const pooled = edges.filter(
        (edge) =>
          edge === main ||
          (edge.axis !== main.axis && leadsTo(main.end, edge.axis, edge.end) && leadsTo(edge.end, main.axis, main.end)),
      );
      const sum = (factorOf: (factor: number) => number) =>
        pooled.reduce((total, { size, factor }) => total + size * factorOf(factor), 0);
      const level = Math.min(1, sum((factor) => factor) / sum(() => 1));
      const [lack, spare] = [1, -1].map((sign) => sum((factor) => Math.max(0, sign * (level - factor))));
      if (!(lack > 0 && spare > 0)) continue;
      for (const { slot, factor } of pooled)
        factors.set(slot, level + Math.max(0, factor - level) * (1 - lack / spare));
    }
  }

  /** Whether the mesh has metal on an edge where the rim's half-plane alone would put it. */
  private follows(rim: Rim, { axis, index }: Sample): boolean {
    const { mesh } = this.voxels;
    const { open } = this.voxels.edge(axis, index);
    const ends = [index, mesh.step(index, axis, 1)];
    const places = ends.map((end) => placeIn(rim, this.pointOf(end)));
    if (rim.isCut) {
      const isLevel = places.map(([, t]) => Math.abs(t) < this.frame.tolerance);
      if (isLevel[0] && isLevel[1]) {
        const [low, high] = places.map(([s]) => s).sort((a, b) => a - b);
        const expected = high <= 0 ? 1 : low >= 0 ? 0 : low / (low - high);
        if (Math.abs(open - expected) > maxMismatch || (expected === 0 && open > 0)) return false;
      } else if (open < 1) return false;
      const margin = maxMismatch * rim.cell;
      return places.every(([s], i) =>
        this.isMetal(ends[i]) ? isLevel[i] && s > -margin : !isLevel[i] || s < this.frame.tolerance,
      );
    }
    return places.every(([s, t], i) => {
      const [width, height] = [rim.inward, rim.normal].map((direction) => this.halfDepth(ends[i], direction));
      if (!this.isMetal(ends[i])) return s < 0 || Math.abs(t) > maxMismatch * height;
      return s > -(1 + maxMismatch) * width && Math.abs(t) < (1 + maxMismatch) * height;
    });
  }

  /** For each sample near a rim, the nearest. A rim that reaches the domain's face goes on through the layers. */
  private nearestRims<T extends Pick<Rim, 'line' | 'cell'>>(rims: readonly T[]): Map<Slot, { rim: T; gap: number }> {
    const { mesh } = this.voxels;
    const nearest = new Map<Slot, { rim: T; gap: number }>();
    for (const rim of rims) {
      const reach = rimReach * rim.cell;
      const { min, max } = grown(boundsOfPoints([rim.line.from, rim.line.to]), reach);
      // On each axis the lines, then the cells, that are within reach.
      const places = mesh.axes.map((along, a) => {
        const axis = axes[a];
        const [low, high] = [Math.floor(along.coordinateOf(min[a])), Math.ceil(along.coordinateOf(max[a]))];
        const [from, to] = [low <= along.first ? 0 : low, high >= along.last ? along.nodes - 1 : high];
        const all = Array.from({ length: to - from + 1 }, (_, i) => from + i);
        const middleOf = ([start, end]: readonly number[]) => (start + end) / 2;
        return [
          all.map((i) => ({ i, at: this.frame.line(axis, i) })),
          all.filter((i) => i < along.cells).map((i) => ({ i, at: middleOf(this.frame.cell(axis, i)) })),
        ].map((list) => list.filter(({ at }) => at >= min[a] && at <= max[a]));
      });
      for (let component = 0; component < 6; component++) {
        const [xs, ys, zs] = perAxis((axis) => places[axis][Number(!isOnLine(component, axis))]);
        for (const x of xs) {
          for (const y of ys) {
            for (const z of zs) {
              const gap = distanceTo(rim.line, [x.at, y.at, z.at]);
              const slot = 6 * mesh.node([x.i, y.i, z.i]) + component;
              if (gap < (nearest.get(slot)?.gap ?? reach)) nearest.set(slot, { rim, gap });
            }
          }
        }
      }
    }
    return nearest;
  }

  /** The centre of a cell that lies on a stepped sheet must be on the side that the steps put it on. */
  private fieldOf(rim: Rim): LocalField {
    const { tolerance } = this.frame;
    if (rim.isCut) return rimField(rim, tolerance);
    const shift = perAxis((axis) => (this.voxels.mesh.axes[axis].isFlat ? 0 : centreShift[axis] * tolerance));
    return rimField({ ...rim, origin: minus(rim.origin, shift) }, 0);
  }

  /** `widthOf` gives the width of the sheet that has a strip's field. Gives the samples that were fitted, by strip. */
  fitStrips(widthOf: (strip: NarrowStrip) => number, taken: ReadonlySet<Slot>): Map<NarrowStrip, Slot[]> {
    const { mesh, strips } = this.voxels;
    const fitted: [NarrowStrip, Slot][] = [];
    // The field of a strip goes on up to a solid that it runs into.
    const inSolid = new Map(
      strips.map((strip) => {
        const nodes = strip.path.flatMap((edge) => this.nodesOf(this.voxels.slotOfEdge(edge)));
        return [strip, nodes.filter((node) => !this.voxels.isBare(node, strip.normal.indexOf(1) as Axis))];
      }),
    );
    for (const [slot, { rim: strip }] of this.nearestRims(strips)) {
      const isOwn = (node: Index) => {
        const isAbreast = (end: Index) =>
          Math.abs(dot(minus(this.pointOf(node), this.pointOf(end)), strip.line.tangent)) < strip.cell / 2;
        if (inSolid.get(strip)?.some(isAbreast)) return true;
        const [s, t] = placeIn(strip, this.pointOf(node));
        return Math.abs(t) < this.frame.tolerance && Math.abs(s) < 1.01 * this.halfDepth(node, strip.inward);
      };
      const { axis, index } = this.voxels.sampleOf(slot);
      if (!(isMagnetic(slot) ? mesh.hasFace(axis, index) : mesh.hasEdge(axis, index)) || taken.has(slot)) continue;
      if (!this.bordersFreeNode(slot) || !this.nodesOf(slot).every((node) => !this.isMetal(node) || isOwn(node)))
        continue;
      const middle = perAxis((a) => {
        const [from, to] = this.frame.cell(a, index[a]);
        return isOnLine(slot, a) ? this.frame.line(a, index[a]) : (from + to) / 2;
      });
      // The sheet is wider than the strip, but must not reach a free node.
      const half = this.nodesOf(slot).reduce((most, node) => {
        const gap = Math.hypot(...placeIn(strip, this.pointOf(node)));
        const isBeside = !this.isMetal(node) && Math.abs(placeIn(strip, this.pointOf(node))[1]) < this.frame.tolerance;
        return isBeside ? Math.min(most, strip.width / 8 + 0.75 * gap) : most;
      }, widthOf(strip) / 2);
      this.fit(slot, stripField(strip, half, middle));
      fitted.push([strip, slot]);
    }
    return new Map(
      [...Map.groupBy(fitted, ([strip]) => strip)].map(([strip, own]) => [strip, own.map(([, slot]) => slot)]),
    );
  }

  /** Gives the samples that were fitted. */
  fitGaps(gaps: readonly NarrowSpan[], taken: ReadonlySet<Slot>): Slot[] {
    const { voxels } = this;
    const { tolerance } = this.frame;
    return [...this.nearestRims(gaps)].flatMap(([slot, { rim: gap }]) => {
      const { axis, index } = voxels.sampleOf(slot);
      const isThere = isMagnetic(slot) ? voxels.mesh.hasFace(axis, index) : voxels.mesh.hasEdge(axis, index);
      const isAsDrawn = (node: Index) => {
        const [s, t] = placeIn(gap, this.pointOf(node));
        const depth = Math.abs(t) < tolerance ? Math.abs(s) - gap.width / 2 : -Infinity;
        return Math.abs(depth) < 0.02 * gap.cell || this.isMetal(node) === depth > 0;
      };
      if (!isThere || taken.has(slot) || !this.nodesOf(slot).every(isAsDrawn)) return [];
      if (this.edgesOf(slot).every((edge) => voxels.isMetalEdge(edge.axis, edge.index))) return [];
      this.fit(slot, gapField(gap, gap.width / 2, tolerance));
      return slot;
    });
  }

  /** `taken` are the samples that have another correction. Gives the faces of each stepped rim. */
  fitRims(rims: readonly Rim[], taken: ReadonlySet<Slot>): Map<Rim, Slot[]> {
    const faces = new Map<Rim, Slot[]>();
    for (const [slot, { rim }] of this.nearestRims(rims)) {
      const isOwn = (edge: Sample) => !taken.has(this.voxels.slotOfEdge(edge)) && this.follows(rim, edge);
      if (taken.has(slot) || !this.bordersFreeNode(slot) || !this.edgesOf(slot).every(isOwn)) continue;
      this.fit(slot, this.fieldOf(rim));
      if (isMagnetic(slot) && !rim.isCut) faces.set(rim, [...(faces.get(rim) ?? []), slot]);
    }
    return faces;
  }
}

/** The factor that a sample has from being cut. */
const cutFactor = ({ edges, faces }: Voxels, slot: Slot): number =>
  isMagnetic(slot) ? faces.at(slot).open : 1 / edges.at(slot).open;

export interface Fitted {
  /** Of each edge that was changed: its voltage in the field of the metal, over that of a plain edge with the same flux. */
  voltages: Map<Slot, number>;
  /** The edges whose highest frequency may have risen. */
  touched: Slot[];
  /** The rims that cut faces. */
  rims: Rim[];
  /** The rims that are stepped, each with the faces around it. */
  stepped: Map<Rim, Slot[]>;
  /** The samples around each narrow strip. */
  strips: Map<NarrowStrip, Slot[]>;
  /** Those that are fitted to a narrow gap. */
  inGaps: Set<Slot>;
}

/**
 * `corrected` are the samples that have the correction for a sharp edge along an axis, or for a narrow gap
 * along one. `gaps` are the other narrow ones, and `thicknessOf` gives a strip's as it is drawn.
 */
export function correctSlantedMetal(
  voxels: Voxels,
  parts: readonly Part[],
  corrected: readonly Slot[],
  gaps: readonly NarrowSpan[],
  thicknessOf: (strip: NarrowStrip) => number,
): Fitted {
  const { mesh, edges, faces } = voxels;
  const voltages = new Map<Slot, number>();
  if (
    parts.every(({ isMetal, solid }) => !isMetal || solid.type === 'box') &&
    !faces.table.some(({ open }) => open % 1) &&
    voxels.strips.length === 0
  )
    return { voltages, touched: [], rims: [], stepped: new Map(), strips: new Map(), inGaps: new Set() };
  const metal = new SlantedMetal(voxels);
  metal.fitWalls(parts);
  const strips = metal.fitStrips((strip) => equivalentWidth(strip.width, thicknessOf(strip)), new Set(corrected));
  const taken = new Set([...corrected, ...[...strips.values()].flat()]);
  const inGaps = new Set(metal.fitGaps(gaps, taken));
  for (const slot of inGaps) taken.add(slot);
  const rims = cutRims(voxels, taken);
  const stepped = metal.fitRims([...rims, ...steppedRims(mesh, parts)], taken);
  metal.poolEdges(inGaps);

  const [newEdges, newFaces] = [new Map<Slot, Medium>(), new Map<Slot, Medium>()];
  for (const [slot, factor] of metal.factors) {
    const cut = cutFactor(voxels, slot);
    if (Math.abs(factor / cut - 1) < minChange) continue;
    if (isMagnetic(slot)) {
      const resized = scaledBeneathSkins(faces.at(slot), factor / cut);
      newFaces.set(slot, { ...resized, open: cut < 1 ? Math.min(1, factor) : 1 });
    } else {
      newEdges.set(slot, scaled(edges.at(slot), factor / cut));
      voltages.set(slot, 1 / factor);
    }
  }
  edges.set(newEdges);
  faces.set(newFaces);
  return {
    voltages,
    touched: voxels.edgesBeside([...newEdges.keys(), ...newFaces.keys()]),
    rims,
    stepped,
    strips,
    inGaps,
  };
}
