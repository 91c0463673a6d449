// The drawing and the mesh in one small window of a plane across a metal edge, as two static problems.

import { mu0 } from '../../../base/constants.ts';
import { boundsMeet } from '../../../geometry/bounds.ts';
import type { Vec2 } from '../../../geometry/outline.ts';
import { type Axis, perAxis, unitVectors } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import { surfaceImpedance } from '../../../model/materials/surface-impedance.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { isSheet, type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import type { Index } from '../grid/yee-mesh.ts';
import type { Band } from '../settings/band.ts';
import { responseOf } from './averaging.ts';
import { thicknessAtEdge } from './edge-profiles.ts';
import type { Medium } from './mixing/medium.ts';
import { isOpaque, withoutSkins } from './skin.ts';
import type { DrawnSection, Rectangle } from './statics/drawn-section.ts';
import type { Network } from './statics/network.ts';
import type { Voxels } from './voxels.ts';

/** A range of lines on each of two axes, around the node of a metal edge. */
export interface Window {
  along: Axis;
  across: readonly [Axis, Axis];
  /** Its place along the edge does not count. */
  node: Index;
  low: readonly number[];
  high: readonly number[];
  /** The unit of length of its drawn sections. */
  cell: number;
}

/** Of a cell. Sections that agree so well are solved once. */
const quantum = 1 / 512;

export class CrossSections {
  private readonly voxels: Voxels;
  private readonly band: Band;
  private readonly tolerance: number;
  private readonly values = new Map<Medium, number[]>();

  /** `tolerance` is the thickness of the drawing's sheets. */
  constructor(voxels: Voxels, band: Band, tolerance: number) {
    this.voxels = voxels;
    this.band = band;
    this.tolerance = tolerance;
  }

  private placeIn({ across, node, cell }: Window, side: number, at: number): number {
    const origin = this.voxels.mesh.axes[across[side]].lines[node[across[side]]];
    const place = (at - origin) / cell / quantum;
    // Halves go away from zero, so that mirror images stay so.
    return Math.sign(place) * Math.round(Math.abs(place) + 1e-3) * quantum + 0;
  }

  /** Where a line lies in a drawn section. `side` is 0 or 1, for the two axes. */
  placeOfLine(window: Window, side: number, line: number): number {
    return this.placeIn(window, side, this.voxels.mesh.axes[window.across[side]].lines[line]);
  }

  boundsOf({ along, across, low, high }: Window, from: number, to: number) {
    const corner = (lines: readonly number[], at: number) =>
      perAxis((axis) => (axis === along ? at : this.voxels.mesh.axes[axis].lines[lines[across.indexOf(axis)]]));
    return { min: corner(low, from), max: corner(high, to) };
  }

  /** None for a medium that has no static field of the usual kind. */
  private mediumOf(material: Material, [u, v]: Window['across']): number[] | undefined {
    const values = [u, v, v, u].map((axis, i) =>
      (i < 2 ? permittivity : permeability)(material, axis, this.band.centre),
    );
    if (material.ferrite || values.some(([re]) => !(re > 0))) return undefined;
    return values.map((value, i) => abs(value) ** (i < 2 ? 1 : -1));
  }

  /** At one place along the edge. None unless the parts lie in layers along the window's second axis. */
  drawn(window: Window, parts: readonly Part[], at: number): DrawnSection | undefined {
    const { along, across } = window;
    const [u, v] = across;
    const box = this.boundsOf(window, at, at);
    const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, box));
    const levels = new Set([box.min[v], box.max[v]]);
    for (const { solid } of near) {
      const { facets, curves } = featuresOf(solid);
      if (curves.some(({ axes, bounds }) => axes.includes(v) && boundsMeet(bounds, box))) return undefined;
      const skins = isSheet(solid) ? [-this.tolerance / 4, this.tolerance / 4] : [0];
      for (const facet of facets)
        if (facet.axis === v)
          for (const by of skins) levels.add(Math.max(box.min[v], Math.min(box.max[v], facet.at + by)));
    }
    const pointOf = (x: number, y: number): Vec2 => [this.placeIn(window, 0, x), this.placeIn(window, 1, y)];
    const sorted = [...levels].sort((a, b) => a - b);
    const rectangles: Rectangle[] = [];
    const metals = new Map<Rectangle, Material>();
    for (const [i, top] of sorted.slice(1).entries()) {
      const origin = perAxis((axis) => (axis === along ? at : axis === v ? (sorted[i] + top) / 2 : 0));
      for (const { from, to, part } of stretchesAlong(near, origin, unitVectors[u], [box.min[u], box.max[u]])) {
        if (!part) continue;
        const [min, max] = [pointOf(from, sorted[i]), pointOf(to, top)];
        const medium = part.isMetal ? undefined : this.mediumOf(part.solid.material, across);
        if (!part.isMetal && !medium) return undefined;
        if (medium && (min[0] === max[0] || min[1] === max[1])) continue;
        // Metal that goes on from the last rectangle, or from one below, has no corner between.
        const joined = rectangles.findLast(
          (own) =>
            !medium &&
            !own.medium &&
            [0, 1].some((a) => own.max[a] === min[a] && own.min[1 - a] === min[1 - a] && own.max[1 - a] === max[1 - a]),
        );
        if (joined) joined.max = max;
        else rectangles.push({ min, max, medium });
        if (!medium) metals.set(joined ?? rectangles[rectangles.length - 1], part.solid.material);
      }
    }
    for (const [own, metal] of metals) {
      const thickness =
        metal.thickness ?? ((own.max[1] - own.min[1]) * window.cell || thicknessAtEdge(metal, this.band));
      if (isPerfectConductor(metal) || !isOpaque(metal, thickness, this.band)) continue;
      const resistance = surfaceImpedance(metal, this.band.centre)[0] / (2 * Math.PI * this.band.centre * mu0);
      own.skin = { thickness: thickness / window.cell, resistance: resistance / window.cell };
    }
    // A wall of the domain lies just outside the window.
    for (const [side, axis] of across.entries()) {
      const [min, max] = [pointOf(box.min[u], box.min[v]), pointOf(box.max[u], box.max[v])];
      const flat = (corner: Vec2, to: Vec2): Vec2 => (side === 0 ? [to[0], corner[1]] : [corner[0], to[1]]);
      if (this.voxels.mesh.axes[axis].isMetalWall(window.low[side])) rectangles.push({ min, max: flat(max, min) });
      if (this.voxels.mesh.axes[axis].isMetalWall(window.high[side])) rectangles.push({ min: flat(min, max), max });
    }
    return { min: pointOf(box.min[u], box.min[v]), max: pointOf(box.max[u], box.max[v]), rectangles };
  }

  /** The size of ε or of μ. */
  private valueOf(medium: Medium, isMagnetic: boolean, axis: Axis): number {
    const known = this.values.get(medium) ?? [];
    this.values.set(medium, known);
    const place = axis + 3 * Number(isMagnetic);
    known[place] ??= isMagnetic
      ? abs(responseOf(withoutSkins(medium), 'magnetic', axis, this.band.centre))
      : abs(responseOf(medium, 'electric', axis, this.band.centre));
    return known[place];
  }

  /** The mesh's node for a network's, on line `i` along the edge. */
  indexOf({ along, across, low, high }: Window, node: number, i: number): Index {
    const width = high[0] - low[0] + 1;
    return perAxis((axis) =>
      axis === along ? i : axis === across[0] ? low[0] + (node % width) : low[1] + Math.floor(node / width),
    );
  }

  /** The loss tangent that the skins give a link of H in cell `i`. */
  lossTangent(window: Window, link: number, i: number): number {
    const normal = window.across[1 - (link % 2)];
    const medium = this.voxels.face(normal, this.indexOf(window, link >> 1, i));
    const [[re, im], [, bare]] = [medium, withoutSkins(medium)].map((own) =>
      responseOf(own, 'magnetic', normal, this.band.centre),
    );
    return (bare - im) / re;
  }

  /** The metal is that of cell `i`. The links are those of E on a line, or of H in that cell if none is given. */
  meshed(window: Window, i: number, line?: number): Network {
    const { voxels } = this;
    const { along, across, low, high } = window;
    const width = high[0] - low[0] + 1;
    const isMetal = Array.from({ length: width * (high[1] - low[1] + 1) }, (_, node) =>
      voxels.isMetalEdge(along, this.indexOf(window, node, i)),
    );
    const links = new Float64Array(2 * isMetal.length).map((_, link) => {
      const [side, index] = [link % 2, this.indexOf(window, link >> 1, line ?? i)];
      const [axis, other] = [across[side], across[1 - side]];
      if (index[axis] === high[side]) return 0;
      const { lines } = voxels.mesh.axes[other];
      const dual = lines[Math.min(high[1 - side], index[other] + 1)] - lines[Math.max(low[1 - side], index[other] - 1)];
      const shape = dual / (2 * voxels.mesh.edgeLength(axis, index));
      const edge = voxels.edge(axis, index);
      if (edge.open === 0) return Infinity;
      return line === undefined
        ? shape / this.valueOf(voxels.face(other, index), true, other)
        : shape * this.valueOf(edge, false, axis);
    });
    return { width, isMetal, links };
  }
}
