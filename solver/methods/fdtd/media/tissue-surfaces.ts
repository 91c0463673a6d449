// The curved surface of a body.
//
// Just outside tissue the normal field is some fifty times that within. An edge that lies in the air, but has a little
// tissue in its cell, would heat that tissue with the outer field. So an edge that is not wholly in tissue takes only
// what lies on its own line, in series, which puts the surface in the right place for the normal field. The rest of its
// cell's tissue goes to the edges beside it that are wholly within, which keeps the current along the surface.
// Tissue that is too thin to hold an edge keeps its plain mixture.

import { boundsMeet } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, perAxis, unitVectors } from '../../../geometry/vector.ts';
import { vacuum } from '../../../model/materials/library.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import { axisOfSlot, type Index, type Slot, shifted } from '../grid/yee-mesh.ts';
import { latticePlaces, lineOrigin, SamplingFrame } from '../mesh/sampling-frame.ts';
import { Averager } from './averaging.ts';
import type { Medium } from './medium.ts';
import type { Voxels } from './voxels.ts';

type Weights = Map<Material, number>;

/** Whether it mixes tissue with something else. Vacuum shows only in the capacity. */
function isAtSurface({ mixture, capacity, open }: Medium): boolean {
  if (open < 1 || !mixture.some(([{ tissue }]) => tissue)) return false;
  const ofTissue = (axis: Axis) =>
    mixture.reduce((sum, [{ tissue, epsR }, weight]) => (tissue ? sum + weight * epsR[axis] : sum), 0);
  return perAxis(ofTissue).every((own) => Math.abs(capacity - own) > 1e-9 * capacity);
}

class SurfaceCorrector {
  private readonly voxels: Voxels;
  private readonly parts: readonly Part[];
  private readonly frame: SamplingFrame;
  private readonly averager: Averager;
  private readonly insides = new Map<Slot, boolean>();
  private readonly changed = new Map<Slot, Weights>();
  private readonly transfers: [recipient: Slot, Material, weight: number][] = [];

  constructor(voxels: Voxels, parts: readonly Part[], frequency: number) {
    this.voxels = voxels;
    this.parts = parts;
    this.frame = new SamplingFrame(voxels.mesh);
    this.averager = new Averager('electric', frequency);
  }

  private onEdge(axis: Axis, index: Index) {
    const [u, v] = acrossAxes(axis).map((a) => this.frame.line(a, index[a]));
    return stretchesAlong(this.parts, lineOrigin(axis, u, v), unitVectors[axis], this.frame.cell(axis, index[axis]));
  }

  private isInside(axis: Axis, index: Index): boolean {
    const { mesh } = this.voxels;
    if (!mesh.hasEdge(axis, index)) return false;
    const slot = mesh.edge(axis, index);
    let isInside = this.insides.get(slot);
    if (isInside === undefined) {
      const { open, mixture } = this.voxels.edge(axis, index);
      isInside =
        open === 1 && mixture.length > 0 && this.onEdge(axis, index).every(({ part }) => part?.solid.material.tissue);
      this.insides.set(slot, isInside);
    }
    return isInside;
  }

  /** Of the edge's cell. Undefined where it holds metal, or only boxes, whose plain mixtures are exact. */
  private volumeFractions(axis: Axis, index: Index): Weights | undefined {
    const cell = perAxis((a) => (a === axis ? this.frame.cell(a, index[a]) : this.frame.dualCell(a, index[a])));
    const box = { min: perAxis((a) => cell[a][0]), max: perAxis((a) => cell[a][1]) };
    const near = this.parts.filter(({ shape }) => boundsMeet(shape.bounds, box));
    if (near.every(({ solid }) => solid.type === 'box')) return undefined;
    const [[u0, u1], [v0, v1]] = acrossAxes(axis).map((a) => cell[a]);
    const length = latticePlaces.length * (cell[axis][1] - cell[axis][0]);
    const fractions: Weights = new Map();
    for (const [p, q] of latticePlaces) {
      const origin = lineOrigin(axis, u0 + p * (u1 - u0), v0 + q * (v1 - v0));
      for (const { from, to, part } of stretchesAlong(near, origin, unitVectors[axis], cell[axis])) {
        if (part?.isMetal) return undefined;
        const material = part?.solid.material ?? vacuum;
        fractions.set(material, (fractions.get(material) ?? 0) + (to - from) / length);
      }
    }
    return fractions;
  }

  visit(axis: Axis, index: Index): void {
    const { mesh } = this.voxels;
    const isInside = this.isInside(axis, index);
    const beside = isInside ? [] : acrossAxes(axis).flatMap((a) => [shifted(index, a, -1), shifted(index, a, 1)]);
    const recipients = beside.filter((at) => this.isInside(axis, at)).map((at) => mesh.edge(axis, at));
    const fractions = (isInside || recipients.length > 0) && this.volumeFractions(axis, index);
    if (!fractions) return;
    const slot = mesh.edge(axis, index);
    const own: Weights = isInside ? fractions : new Map();
    const [from, to] = this.frame.cell(axis, index[axis]);
    if (!isInside) this.averager.addInSeries(own, this.onEdge(axis, index), axis, 1 / (to - from));
    this.changed.set(slot, own);
    for (const recipient of recipients) {
      const ratio = mesh.volumeOf(slot) / (recipients.length * mesh.volumeOf(recipient));
      for (const [material, fraction] of fractions) {
        const rest = fraction - (own.get(material) ?? 0);
        if (material.tissue && rest > 0) this.transfers.push([recipient, material, ratio * rest]);
      }
    }
  }

  apply(): void {
    const { changed, averager } = this;
    const { edges } = this.voxels;
    for (const [slot, material, weight] of this.transfers) {
      const weights = changed.get(slot) ?? new Map(edges.at(slot).mixture);
      changed.set(slot, weights.set(material, (weights.get(material) ?? 0) + weight));
    }
    edges.set(new Map([...changed].map(([slot, weights]) => [slot, averager.mediumOf(weights, axisOfSlot(slot))])));
  }
}

/** Mixtures are exact at `frequency`. */
export function correctTissueSurfaces(voxels: Voxels, parts: readonly Part[], frequency: number): void {
  if (!parts.some(({ solid }) => solid.material.tissue && solid.type !== 'box')) return;
  const { mesh, edges } = voxels;
  const corrector = new SurfaceCorrector(voxels, parts, frequency);
  edges.visitWhere(isAtSurface, (axis, node) => {
    const index = mesh.indexOf(node);
    if (mesh.hasEdge(axis, index)) corrector.visit(axis, index);
  });
  corrector.apply();
}
