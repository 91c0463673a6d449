// How long a triangle's edge may be, and how small a detail is kept.

import { c0 } from '../../../base/constants.ts';
import { diagonalOf } from '../../../geometry/bounds.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import type { Material, Scene, Solid } from '../../../model/scene/scene.ts';
import { refinementOf, type SurfaceDensity, surfaceDensities } from '../settings/accuracy.ts';
import { type Boundaries, bodiesOf, type Face, type Media } from './boundaries.ts';
import { exterior, insideMetal } from './types.ts';

/** In full sizes: how far the surface may move where detail is left out. It was chosen by trial: twice as much saves a third of the triangles, but detunes resonant pins and tabs. */
const defaultTolerance = 1 / 24;
const stepOverTolerance = 1 / 4;
/**
 * A gap d between faces of area A has the reactance η d / kA. It is under an ohm for a triangle of side h where
 * d < kh² / 377, and this is a little less.
 */
const coincidenceOverKh2 = 1 / 500;
/** In sizes of the model: that of single-precision imports. */
const rounding = 2e-7;

export class Sizing {
  readonly density: SurfaceDensity;
  private readonly mesh: Scene['mesh'];
  private readonly media: Media;
  private readonly frequency: number;

  constructor({ mesh }: Scene, media: Media, frequency: number) {
    this.density = surfaceDensities[mesh.accuracy];
    this.mesh = mesh;
    this.media = media;
    this.frequency = frequency;
  }

  private byWavelength(material: Material): number {
    const { frequency, density } = this;
    const index = Math.sqrt(
      Math.hypot(...permittivity(material, 0, frequency)) * Math.hypot(...permeability(material, 0, frequency)),
    );
    return c0 / frequency / Math.max(density.perWavelength, density.perInnerWavelength * index);
  }

  /** Far from any detail: from the wavelengths to either side, and the diagonal of its body. */
  fullSize({ item, front, back }: Pick<Face, 'item' | 'front' | 'back'>, diagonal: number): number {
    const inRegion = (region: number) =>
      region === insideMetal ? Infinity : this.byWavelength(this.media.regions[region].material);
    const size = Math.min(inRegion(front), inRegion(back), diagonal / this.density.perBody);
    return size / refinementOf(item, this.mesh);
  }

  /** For each triangle. */
  fullSizes(boundaries: Boundaries): number[] {
    const sizes = new Map<object, number>();
    for (const { triangles, bounds } of bodiesOf(boundaries)) {
      for (const [face, own] of Map.groupBy(triangles, (triangle) => triangle.face)) {
        const size = this.fullSize(face, diagonalOf(bounds));
        for (const triangle of own) sizes.set(triangle, size);
      }
    }
    return boundaries.triangles.map((triangle) => sizes.get(triangle) ?? 0);
  }

  /** The least that the user allows for the sake of detail, or 0. It is given for `normal` accuracy. */
  minSize(item: Solid): number {
    const given = item.mesh?.minCell ?? this.mesh.minCell ?? 0;
    return (given * surfaceDensities.normal.perWavelength) / this.density.perWavelength;
  }

  /** How far a surface whose triangles have the full size `size` may move. */
  tolerance(item: Solid, size: number): number {
    return Math.min(size / 4, this.minSize(item) / 2 || defaultTolerance * size);
  }

  /** The highest step in a face or an outline that is levelled, where nothing else is near. */
  maxStep(item: Solid, size: number): number {
    return stepOverTolerance * this.tolerance(item, size);
  }

  /** The least over some solids: of the full size, the `tolerance` within which faces are one, and `maxStep`. */
  finest(solids: readonly Solid[], diagonal: number): { size: number; tolerance: number; maxStep: number } {
    const k = (2 * Math.PI * this.frequency) / c0;
    let [size, tolerance, maxStep] = [Infinity, Infinity, Infinity];
    for (const item of solids) {
      const own = this.fullSize({ item, front: exterior, back: this.media.regionOf(item) }, diagonal);
      size = Math.min(size, own);
      tolerance = Math.min(tolerance, coincidenceOverKh2 * k * own ** 2, this.maxStep(item, own));
      maxStep = Math.min(maxStep, this.maxStep(item, own));
    }
    return { size, tolerance: Math.max(tolerance, rounding * diagonal), maxStep };
  }
}
