// The curved surface of a medium that is far denser than its surroundings, and too dense, lossy or dispersive for
// `slanted-interfaces.ts`: tissue, water, a poor conductor or a ferrite core.
//
// Just outside, the normal field is many times that within. An edge that lies in the air, but has a little of the medium
// in its cell, would heat and polarise that with the outer field. So an edge that is not wholly within takes only what
// lies on its own line, in series, which puts the surface in the right place for the normal field. The rest of its cell's
// dense medium goes to the edges beside it that are wholly within, which keeps the current along the surface.
// A layer that is too thin to hold an edge keeps its plain mixture. For μ, the edges are those of the dual mesh.

import { boundsMeet, centreOf } from '../../../../geometry/bounds.ts';
import { type Axis, acrossAxes, perAxis, unitVectors } from '../../../../geometry/vector.ts';
import { abs } from '../../../../linalg/complex.ts';
import { vacuum } from '../../../../model/materials/library.ts';
import { permeability, permittivity } from '../../../../model/materials/response.ts';
import type { Material } from '../../../../model/scene/scene.ts';
import { normalAt } from '../../../../model/shapes/shape.ts';
import { type Part, stretchesAlong } from '../../../../model/structure/assembly.ts';
import { axisOfSlot, type Index, type Slot, shifted } from '../../grid/yee-mesh.ts';
import { latticePlaces, lineOrigin } from '../../mesh/sampling-frame.ts';
import type { Band } from '../../settings/band.ts';
import { Averager } from '../averaging.ts';
import { layersOf } from '../mixing/laminates.ts';
import type { Field, Medium } from '../mixing/medium.ts';
import type { Voxels } from '../voxels.ts';
import { FieldMesh } from './field-mesh.ts';
import { isPlain, valuesOf } from './slanted-interfaces.ts';

type Weights = Map<Material, number>;

/** Found by trial on spheres: below this, plain mixtures are as good. */
const minContrast = 6;

class SurfaceCorrector {
  private readonly voxels: Voxels;
  private readonly parts: readonly Part[];
  private readonly field: Field;
  private readonly dense: ReadonlySet<Material>;
  private readonly samples: FieldMesh;
  private readonly averager: Averager;
  private readonly insides = new Map<Slot, boolean>();
  private readonly changed = new Map<Slot, Weights>();
  private readonly transfers: [recipient: Slot, Material, weight: number][] = [];

  constructor(voxels: Voxels, parts: readonly Part[], field: Field, dense: ReadonlySet<Material>, band: Band) {
    this.voxels = voxels;
    this.parts = parts;
    this.field = field;
    this.dense = dense;
    this.samples = new FieldMesh(voxels, field);
    this.averager = new Averager(field, band);
  }

  /** Whether it mixes a dense medium with something else. Vacuum shows only in the capacity. */
  private isAtSurface({ mixture, capacity, open }: Medium): boolean {
    if (mixture.some(([material]) => layersOf(material).some(([layer]) => this.dense.has(layer)))) return open === 1;
    const own = mixture.filter(([material]) => this.dense.has(material));
    const ofDense = (axis: Axis) =>
      own.reduce((sum, [material, weight]) => sum + weight * valuesOf(material, this.field)[axis], 0);
    return (
      open === 1 && own.length > 0 && perAxis(ofDense).every((part) => Math.abs(capacity - part) > 1e-9 * capacity)
    );
  }

  private onEdge(axis: Axis, index: Index) {
    const point = this.samples.pointOf(index);
    const [u, v] = acrossAxes(axis).map((a) => point[a]);
    return stretchesAlong(this.parts, lineOrigin(axis, u, v), unitVectors[axis], this.samples.along(axis, index[axis]));
  }

  private isInside(axis: Axis, index: Index): boolean {
    if (!this.samples.has(axis, index)) return false;
    const slot = this.samples.slotOf(axis, index);
    let isInside = this.insides.get(slot);
    if (isInside === undefined) {
      const { open, mixture } = this.samples.mediumAt(axis, index);
      isInside =
        open === 1 &&
        mixture.length > 0 &&
        this.onEdge(axis, index).every(({ part }) => part && this.dense.has(part.solid.material));
      this.insides.set(slot, isInside);
    }
    return isInside;
  }

  /** Of the edge's cell. Undefined where it holds metal, or only faces along the mesh, whose plain mixtures are exact. */
  private volumeFractions(axis: Axis, index: Index): Weights | undefined {
    const cell = this.samples.cellOfSample(axis, index);
    const box = { min: perAxis((a) => cell[a][0]), max: perAxis((a) => cell[a][1]) };
    const near = this.parts.filter(({ shape }) => boundsMeet(shape.bounds, box));
    const centre = centreOf(box);
    const isSquare = ({ solid: { type }, shape }: Part) =>
      type === 'box' ||
      (shape.extrudedAlong.length > 0 &&
        normalAt(shape, centre, this.samples.frame.tolerance).some(
          (part, a) => shape.extrudedAlong.includes(a as Axis) && Math.abs(part) > 1 - 1e-9,
        ));
    if (near.every(isSquare)) return undefined;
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

  private visit(axis: Axis, index: Index): void {
    const { mesh } = this.voxels;
    const isInside = this.isInside(axis, index);
    const beside = isInside ? [] : acrossAxes(axis).flatMap((a) => [shifted(index, a, -1), shifted(index, a, 1)]);
    const recipients = beside.filter((at) => this.isInside(axis, at)).map((at) => this.samples.slotOf(axis, at));
    const fractions = (isInside || recipients.length > 0) && this.volumeFractions(axis, index);
    if (!fractions) return;
    const slot = this.samples.slotOf(axis, index);
    const own: Weights = isInside ? fractions : new Map();
    const [from, to] = this.samples.along(axis, index[axis]);
    const atCentre: Weights = new Map();
    if (!isInside) {
      const stretches = this.onEdge(axis, index);
      this.averager.addLine(own, stretches, axis, 1 / (to - from), true);
      this.averager.addInSeries(atCentre, stretches, axis, 1 / (to - from));
    }
    this.changed.set(slot, own);
    for (const recipient of recipients) {
      const ratio = mesh.volumeOf(slot) / (recipients.length * mesh.volumeOf(recipient));
      for (const [material, fraction] of fractions) {
        const rest = fraction - (atCentre.get(material) ?? 0);
        if (this.dense.has(material) && rest > 0) this.transfers.push([recipient, material, ratio * rest]);
      }
    }
  }

  correct(): void {
    const { changed, averager, samples } = this;
    const { media } = samples;
    media.visitWhere(
      (medium) => this.isAtSurface(medium),
      (axis, node) => {
        const index = this.voxels.mesh.indexOf(node);
        if (samples.has(axis, index)) this.visit(axis, index);
      },
    );
    for (const [slot, material, weight] of this.transfers) {
      const weights = changed.get(slot) ?? new Map(media.at(slot).mixture);
      changed.set(slot, weights.set(material, (weights.get(material) ?? 0) + weight));
    }
    media.set(new Map([...changed].map(([slot, weights]) => [slot, averager.mediumOf(weights, axisOfSlot(slot))])));
  }
}

/** Tissue, and what has at least `minContrast` times the ε or μ of empty space and of each plain part that it may touch. */
function denseMaterials(parts: readonly Part[], field: Field, { centre: frequency, lowest }: Band): Set<Material> {
  const responseOf = (material: Material, at = frequency) =>
    perAxis((axis) => (field === 'electric' ? permittivity : permeability)(material, axis, at));
  const media = parts.filter(({ isMetal }) => !isMetal);
  const plain = media.filter(({ solid }) => isPlain(solid.material, field, frequency));
  function isDense({ solid: { material, type }, shape }: Part): boolean {
    if (material.tissue) return field === 'electric';
    if (type === 'voxels' || material.kerr || material.ferrite || isPlain(material, field, frequency)) return false;
    const around = plain.filter((other) => boundsMeet(other.shape.bounds, shape.bounds));
    const lighter = Math.max(1, ...around.flatMap(({ solid }) => responseOf(solid.material).map(abs)));
    // A negative medium would resonate with the air in series.
    const values = [frequency, lowest].flatMap((own) => responseOf(material, own));
    return values.every(([re]) => re > 0) && values.some((value) => abs(value) >= minContrast * lighter);
  }
  const dense = media.filter(isDense);
  // Another part may carve a curved surface into it.
  const isCurved = ({ solid, shape }: Part) =>
    solid.type !== 'box' && dense.some((part) => boundsMeet(part.shape.bounds, shape.bounds));
  return new Set(media.some(isCurved) ? dense.map(({ solid }) => solid.material) : []);
}

export function correctDenseSurfaces(voxels: Voxels, parts: readonly Part[], band: Band): void {
  for (const field of ['electric', 'magnetic'] as const) {
    const dense = denseMaterials(parts, field, band);
    if (dense.size > 0) new SurfaceCorrector(voxels, parts, field, dense, band).correct();
  }
}
