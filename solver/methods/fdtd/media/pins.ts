// Thin vias and pins. Each is a column of metal edges on the nearest node, joined to the metal that the drawn pin
// touches and parted from the rest. The samples around it are sized for its true radius and place: see `statics/pin-section.ts`.

import { type Diagnostic, simplificationAt } from '../../../base/diagnostic.ts';
import { counted, formatLength } from '../../../base/format.ts';
import { boundsMeet, centreOf, grown } from '../../../geometry/bounds.ts';
import {
  type Axis,
  acrossAxes,
  distance,
  minus,
  normalized,
  perAxis,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import { metalAlong, type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import { type Index, type Slot, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { onAxisOf, type Pin, thinPins } from '../mesh/pins.ts';
import { groupedByObject } from '../mesh/record.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import type { Band } from '../settings/band.ts';
import { Averager } from './averaging.ts';
import { type Medium, metal, scaled } from './mixing/medium.ts';
import { scaledBeneathSkins, withWall } from './skin.ts';
import type { Fitted } from './slanted-metal.ts';
import { pinSpokes } from './statics/pin-section.ts';
import type { MetalListener } from './voxelize.ts';
import type { Sample, Voxels } from './voxels.ts';

/** In radii. A node so near the axis is on the pin, or its spoke would be all but a short. */
const nodeReach = 1.3;
/** In lines from a pin's nodes: the pins that share its field, and the patch that is solved. */
const neighbourLines = 2;
const patchLines = 4;
/** The lines through a pin's axis along which other metal is looked for. */
const looksAround = 8;

/** A pin as the mesh holds it. */
interface Column {
  pin: Pin;
  /** At the line 0 along the pin. The nearest to its axis comes first. */
  nodes: Index[];
  /** The lines of its ends. One on an open face goes on through the layers. */
  first: number;
  last: number;
}

function columnOf(mesh: YeeMesh, pin: Pin): Column {
  const { axis, bounds, radius } = pin;
  const along = mesh.axes[axis];
  const centre = onAxisOf(pin, along.lines[0]);
  const [u, v] = acrossAxes(axis);
  const home = mesh.nearestNode(centre);
  const [low, high] = [-1, 1].map((by) => mesh.nearestNode(perAxis((a) => centre[a] + by * nodeReach * radius)));
  const nodes = [home];
  for (let i = low[u]; i <= high[u]; i++) {
    for (let j = low[v]; j <= high[v]; j++) {
      const node = perAxis((a) => (a === u ? i : a === v ? j : 0));
      if ((i !== home[u] || j !== home[v]) && distance(mesh.pointOf(node), centre) < nodeReach * radius)
        nodes.push(node);
    }
  }
  const [first, last] = along.linesOver(bounds.min[axis], bounds.max[axis]);
  return { pin, nodes, first, last };
}

const neighboursOf = (index: Index, normal: Axis): Index[] =>
  acrossAxes(normal).flatMap((axis) => [-1, 1].map((by) => shifted(index, axis, by)));

const stepsBetween = (a: Index, b: Index) => minus(a, b).reduce((sum, by) => sum + Math.abs(by), 0);

const edgeBetween = (a: Index, b: Index): Sample => ({
  axis: a.findIndex((i, axis) => i !== b[axis]) as Axis,
  index: perAxis((axis) => Math.min(a[axis], b[axis])),
});

export interface PinListener {
  onMetal: MetalListener;
  /** The node is a pin's, whatever metal it was found in. */
  onTaken(index: Index): void;
}

class PinLayer {
  readonly changed = new Map<Slot, Medium>();
  private readonly voxels: Voxels;
  private readonly frame: SamplingFrame;
  private readonly averager: Averager;
  private readonly listener: PinListener;

  constructor(voxels: Voxels, band: Band, listener: PinListener) {
    this.voxels = voxels;
    this.frame = new SamplingFrame(voxels.mesh);
    this.averager = new Averager('electric', band);
    this.listener = listener;
  }

  private join(a: Index, b: Index): void {
    this.changed.set(this.voxels.slotOfEdge(edgeBetween(a, b)), metal);
  }

  private part(a: Index, b: Index, parts: readonly Part[]): void {
    const { axis, index } = edgeBetween(a, b);
    const slot = this.voxels.slotOfEdge({ axis, index });
    if (!this.voxels.isMetalEdge(axis, index) || this.changed.has(slot)) return;
    const cell = (a: Axis) => (a === axis ? this.frame.cell(a, index[a]) : this.frame.dualCell(a, index[a]));
    const dielectrics = parts.filter(({ isMetal }) => !isMetal);
    this.changed.set(slot, this.averager.average(dielectrics, axis, cell));
  }

  /** The metal in the plane of one line that meets a circle about the pin's axis. */
  private touched(pin: Pin, origins: readonly Vec3[], reach: number, parts: readonly Part[]): Set<Part> {
    const [u, v] = acrossAxes(pin.axis);
    const met = Array.from({ length: looksAround }, (_, i) => (i * Math.PI) / looksAround).flatMap((angle) => {
      const direction = perAxis((a) => (a === u ? Math.cos(angle) : a === v ? Math.sin(angle) : 0));
      return origins.flatMap((origin) => stretchesAlong(parts, origin, direction, [-reach, reach]));
    });
    return new Set(met.flatMap(({ part }) => (part?.isMetal ? part : [])));
  }

  /** Joins and parts the pin's nodes on line `k`. */
  private connect({ pin, nodes }: Column, k: number, near: readonly Part[]): void {
    const { voxels, frame, listener } = this;
    const { mesh } = voxels;
    const { axis } = pin;
    const own = nodes.map((node) => shifted(node, axis, k));
    const origins = frame.besideLine(axis, k).map((at) => onAxisOf(pin, at));
    const level = frame.line(axis, k);
    const line = mesh.axes[axis].nearest(level);
    const held = pin.sections.filter(
      ({ from, to }) => mesh.axes[axis].nearest(from) <= line && line <= mesh.axes[axis].nearest(to),
    );
    const reach = Math.max(pin.radius, ...held.map((section) => section.reach)) + 4 * frame.tolerance;
    const isLevel = ({ shape: { bounds } }: Part) =>
      bounds.min[axis] < level + 2 * frame.tolerance && bounds.max[axis] > level - 2 * frame.tolerance;
    const parts = near.filter(isLevel);
    const touched = parts.some(({ isMetal }) => isMetal) ? this.touched(pin, origins, reach, parts) : new Set<Part>();
    const offsetOf = (node: Index) => perAxis((a) => (a === axis ? 0 : mesh.pointOf(node)[a] - origins[0][a]));
    const isReached = (node: Index) => {
      const length = Math.hypot(...offsetOf(node)) - 4 * frame.tolerance;
      if (touched.size === 0 || length <= reach) return touched.size > 0;
      const [first] = metalAlong(parts, origins, normalized(offsetOf(node)), [reach, length]);
      return first?.from === reach && first.to === length;
    };
    const isMetal = (node: Index) => mesh.hasNode(node) && voxels.isMetalNode(node);

    let isJoined = false;
    for (const node of own) {
      const isForeign = isMetal(node) && !isReached(node);
      if (isForeign) listener.onTaken(node);
      isJoined ||= isMetal(node) && !isForeign;
      for (const next of neighboursOf(node, axis).filter((each) => mesh.hasNode(each))) {
        const isOwn = own.some((other) => stepsBetween(other, next) === 0);
        if (isOwn || (isMetal(next) && isReached(next))) {
          this.join(node, next);
          isJoined ||= !isOwn;
        } else if (isForeign) this.part(node, next, near);
      }
    }
    // The only node of what it touches may lie across the cell.
    for (const next of isJoined || touched.size === 0 ? [] : neighboursOf(own[0], axis)) {
      const isDiagonal = (node: Index) => minus(node, own[0]).filter(Boolean).length === 2;
      const corner = neighboursOf(next, axis).find((node) => isDiagonal(node) && isMetal(node) && isReached(node));
      if (!corner || isMetal(next)) continue;
      this.join(own[0], next);
      this.join(next, corner);
      break;
    }
    // A pad may have no node but the pin's.
    for (const part of [pin.part, ...touched]) listener.onMetal(part, own[0]);
  }

  lay(column: Column, parts: readonly Part[]): void {
    const { mesh } = this.voxels;
    const { pin, nodes, first, last } = column;
    const cell = Math.max(...mesh.sizesAt(mesh.coordinatesOf(centreOf(pin.bounds))));
    const vicinity = grown(pin.bounds, 3 * cell);
    const near = parts.filter(({ shape }) => boundsMeet(vicinity, shape.bounds));
    for (let k = first; k <= last; k++) {
      this.connect(column, k, near);
      for (const node of k < last ? nodes : []) this.join(shifted(node, pin.axis, k), shifted(node, pin.axis, k + 1));
    }
  }
}

/** Makes metal of the pins' edges. `parts` are all the others, placed and in the voxels. */
export function layPins(
  voxels: Voxels,
  pins: readonly Pin[],
  parts: readonly Part[],
  band: Band,
  listener: PinListener,
): void {
  const layer = new PinLayer(voxels, band, listener);
  for (const pin of pins) layer.lay(columnOf(voxels.mesh, pin), parts);
  voxels.edges.set(layer.changed);
}

/** The spokes of a column at line 0, each with its factor and its fraction of the current. */
function spokesOf(mesh: YeeMesh, column: Column, all: readonly Column[]) {
  const { pin, nodes } = column;
  const across = acrossAxes(pin.axis);
  const [[left, right], [down, up]] = across.map((axis) => {
    const own = nodes.map((node) => node[axis]);
    return [Math.max(0, Math.min(...own) - patchLines), Math.min(mesh.axes[axis].cells, Math.max(...own) + patchLines)];
  });
  const [u, v] = across;
  const width = right - left + 1;
  const isNear = (other: Column) =>
    other !== column &&
    other.pin.axis === pin.axis &&
    2 * (Math.min(other.last, column.last) - Math.max(other.first, column.first)) > column.last - column.first &&
    across.every((axis) => Math.abs(other.nodes[0][axis] - nodes[0][axis]) <= neighbourLines);
  const circles = [column, ...all.filter(isNear)].map((each) => {
    const centre = centreOf(each.pin.bounds);
    const inPatch = each.nodes.filter(
      (node) => node[u] >= left && node[u] <= right && node[v] >= down && node[v] <= up,
    );
    const numbers = inPatch.map((node) => node[u] - left + (node[v] - down) * width);
    return { centre: [centre[u], centre[v]] as const, radius: each.pin.radius, nodes: numbers };
  });
  const indexOf = (node: number) =>
    perAxis((a) => (a === u ? left + (node % width) : a === v ? down + Math.floor(node / width) : 0));
  const [xs, ys] = [mesh.axes[u].lines.slice(left, right + 1), mesh.axes[v].lines.slice(down, up + 1)];
  return pinSpokes([...xs], [...ys], circles).map(({ from, to, factor, fraction }) => ({
    ...edgeBetween(indexOf(from), indexOf(to)),
    factor,
    fraction,
  }));
}

/**
 * The capacitance of the node at a free tip, as a length of the pin. It has the charge of the metal in its dual cell
 * and of the end face, and the potential beside a line charge that ends there is lower by a half in ln(cell/radius).
 */
function lengthAtTip(mesh: YeeMesh, { pin, nodes }: Column, k: number, outward: number): number {
  const { axis, bounds, radius } = pin;
  const along = mesh.axes[axis];
  const inner = along.primal(k - Number(outward > 0));
  const overhang = outward * ((outward > 0 ? bounds.max : bounds.min)[axis] - along.lines[k]);
  const logarithm = Math.max(1, Math.log(Math.sqrt(mesh.dualArea(axis, nodes[0])) / radius));
  return (Math.max(inner / 4, inner / 2 + overhang + radius / 2) * logarithm) / (logarithm - 0.5);
}

/** Sizes the samples around the pins, and gives them the pins' skins. */
export function fitPins(voxels: Voxels, pins: readonly Pin[], band: Band): Pick<Fitted, 'voltages' | 'touched'> {
  const { mesh, edges, faces } = voxels;
  const columns = pins.map((pin) => columnOf(mesh, pin));
  const [factors, newFaces] = [new Map<Slot, number>(), new Map<Slot, Medium>()];
  const across = new Set<Slot>();
  for (const column of columns) {
    const { pin, nodes, first, last } = column;
    const { axis: along, radius } = pin;
    const spokes = spokesOf(mesh, column, columns);
    const conductanceOf = ({ axis, index }: Sample) => mesh.dualArea(axis, index) / mesh.edgeLength(axis, index);
    const mean = spokes.reduce((sum, { factor, fraction }) => sum + factor * fraction, 0);
    for (let k = first; k <= last; k++) {
      const level = spokes.map((spoke) => ({ ...spoke, index: shifted(spoke.index, along, k) }));
      const outward = k === last ? 1 : k === first ? -1 : 0;
      const tips = nodes.map((node) => ({ axis: along, index: shifted(node, along, k + Math.min(0, outward)) }));
      const isWhole = ({ axis, index }: Sample) => mesh.hasEdge(axis, index) && voxels.edge(axis, index).open === 1;
      let atTip = 1;
      if (outward !== 0 && [...level, ...tips].every(isWhole)) {
        const side = level.reduce((sum, spoke) => sum + spoke.factor * conductanceOf(spoke), 0);
        const end = tips.reduce((sum, tip) => sum + mean * conductanceOf(tip), 0);
        atTip = (side * lengthAtTip(mesh, column, k, outward)) / mesh.axes[along].dual(k) / (side + end);
        for (const tip of tips) factors.set(voxels.slotOfEdge(tip), mean * atTip);
      }
      for (const spoke of level) {
        const { axis, index, factor, fraction } = spoke;
        if (isWhole(spoke)) {
          factors.set(voxels.slotOfEdge(spoke), factor * atTip);
          for (const face of voxels.facesAround(axis, index).filter((each) => each.axis === along))
            for (const side of voxels.edgesAround(along, face.index)) across.add(voxels.slotOfEdge(side));
        }
        const normal = (3 - along - axis) as Axis;
        const slot = mesh.face(normal, index);
        if (k === last || voxels.isMetalFace(normal, index) || faces.at(slot).open < 1) continue;
        const density = mesh.axes[normal].dual(index[normal]) / mesh.edgeLength(axis, index);
        const wall = density / (2 * Math.PI * radius * Math.max(fraction, 0.01));
        const side = minus(onAxisOf(pin, mesh.axes[along].centre(k)), times(unitVectors[axis], radius));
        const plated = voxels.platings.on(pin.part, side, unitVectors[axis], radius);
        newFaces.set(
          slot,
          withWall(
            scaledBeneathSkins(faces.at(slot), 1 / factor),
            plated?.metal ?? pin.part.solid.material,
            wall,
            band,
          ),
        );
      }
    }
  }
  edges.set(new Map([...factors].map(([slot, factor]) => [slot, scaled(edges.at(slot), factor)])));
  faces.set(newFaces);
  // The edges across from a spoke have a strong field too, and are to be spared any load.
  const voltages = new Map(
    [...across, ...factors.keys()]
      .filter((slot) => edges.at(slot).open === 1)
      .map((slot) => [slot, 1 / (factors.get(slot) ?? 1)]),
  );
  return { voltages, touched: voxels.edgesBeside([...factors.keys(), ...newFaces.keys()]) };
}

/** One for each object, of which an array's copies are part. */
export const recordPins = (meshed: MeshedScene): Diagnostic[] =>
  groupedByObject(thinPins(meshed), ({ part }) => part.solid).map(({ path, related, subject, items: pins }) => {
    const thickest = formatLength(2 * Math.max(...pins.map(({ radius }) => radius)), meshed.scene.unit, 3);
    const name = pins[0].part.solid.name;
    const message =
      pins.length === 1
        ? `'${name}', ${thickest} thick, is modelled as a thin pin within the cells.`
        : `${subject} ${counted(pins.length, 'pin')}, up to ${thickest} thick, which are modelled within the cells.`;
    return {
      ...simplificationAt(
        path,
        message,
        pins.map(({ bounds }) => bounds),
      ),
      ...(related && { related }),
    };
  });
