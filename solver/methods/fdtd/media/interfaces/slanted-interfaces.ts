// Anisotropic subpixel smoothing, for surfaces of ε or of μ that lie aslant in their cells.
//
// A cell that a surface cuts is anisotropic: along the surface it has the mean of ε, and across it the mean of 1/ε
// (Kottke, Farjadpour and Johnson, 2008). One number for each edge cannot say that, and leaves an error of first order.
// So these edges get the mean of ε, and each node adds κ·n·(n·D) to the E around it, with κ = ⟨1/ε⟩ − 1/⟨ε⟩.
// That term is symmetric and positive, so it is stable. It is made for low loss: where conduction or poles carry
// much of the current, the edges keep their plain mixtures, or take those of `dense-surfaces.ts`.
//
// The same holds for μ, B and H on the dual mesh, whose nodes are the cells' centres and whose edges cross the faces.

import { type Bounds, boundsMeet } from '../../../../geometry/bounds.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  dot,
  normalized,
  perAxis,
  times,
  unitVectors,
  type Vec3,
} from '../../../../geometry/vector.ts';
import { abs, subtract } from '../../../../linalg/complex.ts';
import { vacuum } from '../../../../model/materials/library.ts';
import { permeability, permittivity } from '../../../../model/materials/response.ts';
import type { Material } from '../../../../model/scene/scene.ts';
import { type Chord, normalAt } from '../../../../model/shapes/shape.ts';
import { type Part, stretchesAlong } from '../../../../model/structure/assembly.ts';
import type { NormalTerm } from '../../grid/operator.ts';
import type { Index, Slot } from '../../grid/yee-mesh.ts';
import { lineOrigin } from '../../mesh/sampling-frame.ts';
import { Averager } from '../averaging.ts';
import { layersOf, unlaminated } from '../mixing/laminates.ts';
import type { Field, Medium } from '../mixing/medium.ts';
import type { Voxels } from '../voxels.ts';
import { FieldMesh } from './field-mesh.ts';

/** Of |ε|: the most that conduction and poles may add to it. */
const maxDispersion = 0.3;
/** Beyond this, a sliver of the medium swells a cell's mean so much that `dense-surfaces.ts` does better. */
const maxValue = 40;
/** The lines are cast along the normal, so that few give the volumes well. */
const fractions = [1 / 6, 1 / 2, 5 / 6];
/** A smaller κ is not worth its term. */
const minKappa = 1e-4;

interface Surface {
  normal: Vec3;
  parts: Part[];
  /** Whether empty space shows between the parts. */
  isOpen: boolean;
}

/** The diagonal ε or μ of each material at a surface, with its fraction of a cell's volume. */
type Layers = { values: Vec3; fraction: number }[];

export const valuesOf = (material: Material, field: Field): Vec3 =>
  field === 'electric' ? material.epsR : material.muR;

/**
 * Whether the samples' own 1/ε differs so much from that of a node's cell that κ must make up the difference as well.
 * Found by trial on spheres: that halves the error at a contrast of 30, and at 4 helps only on a coarse mesh.
 */
export const isHighContrast = (values: readonly number[]): boolean => Math.max(...values) >= 6 * Math.min(...values);

export function isPlain(material: Material, field: Field, frequency: number): boolean {
  if (field === 'electric' ? material.kerr : material.ferrite) return false;
  return axes.every((axis) => {
    const own = valuesOf(material, field)[axis];
    const whole = (field === 'electric' ? permittivity : permeability)(material, axis, frequency);
    return own >= 1 && own <= maxValue && abs(subtract(whole, [own, 0])) < maxDispersion * abs(whole);
  });
}

function layersIn({ normal, parts, isOpen }: Surface, field: Field, cell: readonly Chord[]): Layers {
  const axis = axes.reduce((best, other) => (Math.abs(normal[other]) > Math.abs(normal[best]) ? other : best));
  const [us, vs] = acrossAxes(axis).map((a) =>
    fractions.map((fraction) => cell[a][0] + fraction * (cell[a][1] - cell[a][0])),
  );
  const materials = [...parts.map(({ solid }) => solid.material), ...(isOpen ? [vacuum] : [])];
  const lengths = new Map(materials.map((material) => [material, 0]));
  let total = 0;
  for (const u of us) {
    for (const v of vs) {
      for (const { from, to, part } of stretchesAlong(parts, lineOrigin(axis, u, v), unitVectors[axis], cell[axis])) {
        const material = part?.solid.material ?? vacuum;
        lengths.set(material, (lengths.get(material) ?? 0) + to - from);
        total += to - from;
      }
    }
  }
  return [...lengths].map(([material, length]) => ({ values: valuesOf(material, field), fraction: length / total }));
}

const meanOf = (layers: Layers, of: (values: Vec3) => number) =>
  layers.reduce((sum, { values, fraction }) => sum + fraction * of(values), 0);

/**
 * The inverse of the layers' tensor is 1/⟨ε⟩ + κ·m·mᵀ, exactly so for two materials or for isotropic ones, where m = n.
 * A mean field E makes n·D jump between the layers, and the normal fields that even it out take ⟨a²/εₙ⟩ from E·⟨ε⟩·E,
 * with εₙ = n·ε·n and a the departure of n·ε·E from its mean weighted by 1/εₙ. Sherman and Morrison's formula inverts that.
 */
function inverseExcess(layers: Layers, normal: Vec3): { kappa: number; direction: Vec3; mean: Vec3 } | undefined {
  const fluxOf = (values: Vec3) => perAxis((axis) => values[axis] * normal[axis]);
  const inverseOf = (values: Vec3) => 1 / dot(normal, fluxOf(values));
  const mean = perAxis((axis) => meanOf(layers, (values) => values[axis]));
  const even = perAxis(
    (axis) => meanOf(layers, (values) => fluxOf(values)[axis] * inverseOf(values)) / meanOf(layers, inverseOf),
  );
  const jumpOf = (values: Vec3) => perAxis((axis) => fluxOf(values)[axis] - even[axis]);
  // A material that is only near the cell has no say, unless the cell holds no jump of its own.
  const largest = layers
    .map(({ values, fraction }) => times(jumpOf(values), Math.max(fraction, 1e-3)))
    .reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  if (dot(largest, largest) < 1e-16) return undefined;
  const direction = normalized(perAxis((axis) => largest[axis] / mean[axis]));
  const stiffness = axes.reduce((sum: number, axis) => sum + mean[axis] * direction[axis] ** 2, 0);
  const lost = meanOf(layers, (values) => dot(jumpOf(values), direction) ** 2 * inverseOf(values));
  return { kappa: lost / (stiffness * (stiffness - lost)), direction, mean };
}

/** Gives a function that finds the surface that is smoothed in the box around a node; none if no part has one. */
export function slantedSurfaces(
  parts: readonly Part[],
  frequency: number,
  tolerance: number,
  field: Field = 'electric',
): ((point: Vec3, box: Bounds) => Surface | undefined) | undefined {
  // The steps of a voxel model do not tell which way its surfaces lie, and tissue has a rule of its own.
  const smooth = parts.filter(({ solid }) => solid.type !== 'voxels' && !solid.material.tissue);
  const plain = new Set(smooth.filter(({ solid, isMetal }) => !isMetal && isPlain(solid.material, field, frequency)));
  if (![...plain].some(({ solid }) => solid.type !== 'box')) return undefined;
  return (point, box) => {
    const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, box) && shape.sideOf(box) !== 'outside');
    const hidden = near.findLastIndex(({ shape }) => shape.sideOf(box) === 'inside');
    const seen = near.slice(Math.max(0, hidden));
    const cutting = near.slice(hidden + 1);
    if (cutting.length === 0 || !seen.every((part) => plain.has(part))) return undefined;
    const gapTo = ({ shape }: Part) => Math.abs(shape.signedDistance(point));
    const { solid, shape } = cutting.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a));
    const normal = normalAt(shape, point, tolerance);
    const isSquare = solid.type !== 'sphere' && normal.some((part) => Math.abs(part) > 1 - 1e-9);
    return isSquare || normal.every((part) => part === 0) ? undefined : { normal, parts: seen, isOpen: hidden < 0 };
  };
}

function correctField(voxels: Voxels, parts: readonly Part[], field: Field, frequency: number): NormalTerm[] {
  const { mesh } = voxels;
  const own = new FieldMesh(voxels, field);
  const surfaceIn = slantedSurfaces(parts, frequency, own.frame.tolerance, field);
  if (
    !surfaceIn ||
    parts.every(({ solid, isMetal }) => isMetal || valuesOf(solid.material, field).every((value) => value === 1))
  )
    return [];

  const surfaces = new Map<number, Surface | undefined>();
  const surfaceAt = (index: Index): Surface | undefined => {
    if (!own.takesTerm(index)) return undefined;
    const node = mesh.node(index);
    if (!surfaces.has(node)) surfaces.set(node, surfaceIn(own.pointOf(index), own.vicinityOf(index)));
    return surfaces.get(node);
  };

  const averager = new Averager(field, { lowest: frequency, centre: frequency, highest: frequency });
  const isLaminated = ({ mixture }: Medium) => mixture.some(([material]) => layersOf(material).length > 0);
  const changed = new Map<Slot, Medium>();
  own.media.visitWhere(
    ({ mixture, open }) =>
      open === 1 &&
      (mixture.length > 1 ||
        mixture.some(([material, weight]) => Math.abs(weight - 1) > 1e-6 || layersOf(material).length > 0)),
    (axis, node, medium) => {
      const index = mesh.indexOf(node);
      const surface = own.endsOf(axis, index).map(surfaceAt).find(Boolean);
      if (!surface) return;
      const layers = layersIn(surface, field, own.cellOfSample(axis, index));
      // The node's term puts the layers in series, so the sample must not do so too.
      const plain = isLaminated(medium) ? averager.mediumOf(unlaminated(medium.mixture, frequency), axis) : medium;
      changed.set(own.slotOf(axis, index), { ...plain, capacity: meanOf(layers, (values) => values[axis]) });
    },
  );
  own.media.set(changed);

  /** m·D is weighted so that a field along the surface gives none, though the samples around the node differ in ε. */
  function termAt(node: number, surface: Surface): NormalTerm[] {
    const index = mesh.indexOf(node);
    const layers = layersIn(surface, field, own.cellOfNode(index));
    const excess = inverseExcess(layers, surface.normal);
    if (!excess) return [];
    const { direction, mean } = excess;
    const inverseOn = (axis: Axis) =>
      own.samplesAt(axis, index).reduce((sum, at) => sum + 0.5 / own.media.at(own.slotOf(axis, at)).capacity, 0);
    const varying = axes.filter((axis) => !mesh.axes[axis].isFlat && Math.abs(direction[axis]) > 1e-6);
    const fitted = isHighContrast(layers.flatMap(({ values }) => values)) ? varying : [];
    const kappa = fitted.reduce(
      (sum: number, axis) => sum + direction[axis] ** 2 * (1 / mean[axis] - inverseOn(axis)),
      excess.kappa,
    );
    if (kappa < minKappa || varying.length === 0) return [];
    const sides = varying.map((axis) => {
      const samples = own.samplesAt(axis, index);
      const capacity = samples.reduce((sum, at) => sum + own.media.at(own.slotOf(axis, at)).capacity, 0);
      const slots = samples.filter((at) => own.isFree(axis, at)).map((at) => own.slotOf(axis, at));
      return { axis, slots, weight: (direction[axis] * mean[axis]) / capacity };
    });
    const total = sides.reduce((sum, { axis, weight }) => sum + 2 * weight * direction[axis], 0);
    const taps = sides.flatMap(({ slots, weight }) =>
      slots.map((slot) => ({
        slot,
        sense: (weight / total) * own.media.at(slot).capacity,
        effect: (kappa * (weight / total) * own.volumeOf(index)) / mesh.volumeOf(slot),
      })),
    );
    return [{ node, isMagnetic: field === 'magnetic', taps }];
  }
  return [...surfaces].flatMap(([node, surface]) => (surface ? termAt(node, surface) : []));
}

/** Changes the edges and faces at slanted surfaces, and gives the terms that complete them. */
export const correctSlantedInterfaces = (voxels: Voxels, parts: readonly Part[], frequency: number): NormalTerm[] =>
  (['electric', 'magnetic'] as const).flatMap((field) => correctField(voxels, parts, field, frequency));
