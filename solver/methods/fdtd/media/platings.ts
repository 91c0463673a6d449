// Walls that are layers of different metals. The layers are far thinner than a cell, and placing may have merged them,
// so they are read from the parts as drawn, along the wall's normal.

import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { cross, dot, normalized, plus, times, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { opaqueThickness, skinDepth } from '../../../model/materials/surface-impedance.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { isSheet, isWall, type Part, stretchesAlong } from '../../../model/structure/assembly.ts';

type Layer = NonNullable<Material['plating']>[number];

export interface PlatedWall {
  /** The metal beneath, with those over it as its `plating`. */
  metal: Material;
  /** Of the metal beneath. Infinite if the wall is opaque. */
  thickness: number;
  /** Of all the layers. */
  depth: number;
}

/** In the logarithm of a thickness. Layers that agree so well share a skin. */
const thicknessStep = 0.01;
/** A perfect conductor under a plating needs a skin, so it gets this conductivity, with a thousandth of copper's Zs. */
const nearlyPerfect = 5.8e13;

const keyOf = ({ sigma, muR, roughness = 0 }: Material) => `${sigma[0]} ${muR[0]} ${roughness}`;
const conductanceOf = ({ metal, thickness }: Layer) => metal.sigma[0] * thickness;

export class Platings {
  private readonly parts: readonly Part[];
  private readonly tolerance: number;
  private readonly lowest: number;
  /** The names of the parts that may touch another metal. */
  private readonly touching = new Set<string>();
  private readonly known = new Map<string, Material>();

  /** `parts` are as drawn, and `lowest` is the band's lowest frequency. */
  constructor(parts: readonly Part[] = [], tolerance = 0, lowest = 0) {
    this.parts = parts.filter((part) => !isWall(part));
    this.tolerance = tolerance;
    this.lowest = lowest;
    const metals = this.parts.filter(({ isMetal }) => isMetal);
    const kinds = [...Map.groupBy(metals, ({ solid }) => keyOf(solid.material)).values()];
    for (const [i, kind] of kinds.entries()) {
      for (const a of kinds.slice(0, i).flat()) {
        const around = grown(a.shape.bounds, tolerance);
        for (const b of kind) if (boundsMeet(around, b.shape.bounds)) this.touching.add(a.solid.name).add(b.solid.name);
      }
    }
  }

  mayCover({ solid }: Part): boolean {
    return this.touching.has(solid.name);
  }

  /** The wall that a line toward it enters nearest to a point, within `reach`. None unless it has `part`'s metal and another. */
  on(part: Part, point: Vec3, toward: Vec3, reach: number): PlatedWall | undefined {
    if (!this.mayCover(part)) return undefined;
    const layers = this.layersAt(point, toward, reach);
    if (layers.length < 2 || !layers.some(({ metal }) => keyOf(metal) === keyOf(part.solid.material))) return undefined;
    let depths = 0;
    const opaque = layers.find(({ metal, thickness }) => {
      depths += thickness / skinDepth(metal, this.lowest);
      return depths > opaqueThickness;
    });
    const base = opaque ?? layers.reduce((a, b) => (conductanceOf(b) > conductanceOf(a) ? b : a));
    return {
      metal: this.plated(base.metal, layers.slice(0, layers.indexOf(base))),
      thickness: opaque ? Infinity : base.thickness,
      depth: layers.reduce((sum, { thickness }) => sum + (thickness < Infinity ? thickness : 0), 0),
    };
  }

  /** From the outside in. */
  private layersAt(point: Vec3, toward: Vec3, reach: number): Layer[] {
    const { tolerance } = this;
    const around = grown({ min: point, max: point }, reach);
    const near = this.parts.filter(({ shape }) => boundsMeet(shape.bounds, around));
    const along = (origin: Vec3, direction: Vec3, start: number, end: number) =>
      stretchesAlong(near, origin, direction, [start, end]).filter(({ from, to }) => to - from > tolerance / 100);
    const entryFrom = (origin: Vec3) =>
      along(origin, toward, -reach, reach).reduce(
        (nearest, { from, part }, i, all) =>
          i > 0 && part?.isMetal && !all[i - 1].part?.isMetal && Math.abs(from) < Math.abs(nearest) ? from : nearest,
        Infinity,
      );
    const entry = entryFrom(point);
    if (entry === Infinity) return [];
    // The normal is from lines just beside. At a rim one of each pair misses the wall, so the lesser slope is taken.
    const across = unitVectors.reduce((a, b) => (Math.abs(dot(b, toward)) < Math.abs(dot(a, toward)) ? b : a));
    const first = normalized(cross(toward, across));
    const inward = [first, cross(toward, first)].reduce((sum, tangent) => {
      const slope = [tolerance, -tolerance]
        .map((step) => (entryFrom(plus(point, times(tangent, step))) - entry) / step)
        .reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
      return Number.isFinite(slope) ? plus(sum, times(tangent, -slope)) : sum;
    }, toward);
    const surface = plus(point, times(toward, entry));
    const layers: Layer[] = [];
    for (const { from, to, part } of along(surface, normalized(inward), -tolerance, Infinity)) {
      if (!part?.isMetal && layers.length > 0) break;
      if (!part?.isMetal) continue;
      const [metal, last] = [part.solid.material, layers.at(-1)];
      const thickness = metal.thickness ?? (isSheet(part.solid) ? Infinity : to - from);
      if (last && keyOf(last.metal) === keyOf(metal)) last.thickness += thickness;
      else layers.push({ metal, thickness });
    }
    return layers;
  }

  /** It has the outer metal's name, for the power budget. */
  private plated(base: Material, layers: readonly Layer[]): Material {
    if (layers.length === 0) return base;
    const plating = layers.map(({ metal, thickness }) => ({
      metal,
      thickness: Math.exp(thicknessStep * Math.round(Math.log(thickness) / thicknessStep)),
    }));
    const { name } = layers[0].metal;
    const key = [name, keyOf(base), ...plating.map(({ metal, thickness }) => `${keyOf(metal)} ${thickness}`)].join();
    const sigma: Vec3 = isPerfectConductor(base) ? [nearlyPerfect, nearlyPerfect, nearlyPerfect] : base.sigma;
    const metal = this.known.get(key) ?? { ...base, name, sigma, plating };
    this.known.set(key, metal);
    return metal;
  }
}
