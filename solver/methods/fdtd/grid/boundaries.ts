// Derivatives along each axis, with walls and absorbing layers built in.
//
// The layers are a convolutional PML (CPML; Roden and Gedney, 2000): the coordinate is stretched by the complex
// frequency-shifted (CFS) factor s = 1 + σ/(α + jω), with σ and α here as rates, in 1/s.

import { c0 } from '../../../base/constants.ts';
import { boundsHold, boundsMeet } from '../../../geometry/bounds.ts';
import { type Axis, axes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { accuracySettings } from '../settings/accuracy.ts';
import type { Band } from '../settings/band.ts';
import type { MeshAxis } from './mesh-axis.ts';
import type { Derivative } from './operator.ts';
import type { YeeMesh } from './yee-mesh.ts';

/** σ rises as this power of the depth. */
const gradingOrder = 3;
/** σ at the back, in units of c/Δ: Gedney's optimum, 0.8·(gradingOrder + 1). */
const sigmaMax = 0.8 * (gradingOrder + 1);
/** α at the front, as a fraction of the lowest ω. It lets the layers drain near fields; below it they do not absorb. */
const alphaMax = 0.3;

/** In a band wider than this ratio, the layers lie deep in the near field of its lowest frequency. */
const maxPlainRatio = 10;
/** In cells: the distance over which a near field varies at the layers' front, which is the margin to the objects. */
const nearFieldCells = 12;

export interface CpmlGrading {
  /** σ reaches `sigmaMax` at this depth. In any further layers, which are for grazing waves, it goes on rising. */
  layers: number;
  /**
   * Whether α also has the part c/X, where X is the distance from the objects in the stretched coordinate. Each wave
   * then meets a real stretch as far as its near field reaches, kX < 1, and is absorbed only beyond. An imaginary
   * stretch within the near field would turn the mesh's error there into a resistance.
   */
  clearsNearField: boolean;
}

export function gradingOf({ mesh, domain }: Scene, { lowest, highest }: Band): CpmlGrading {
  // Along a single open axis a field travels or dies out, and has no near field that spreads.
  const open = axes.filter((a) => !domain || (domain.min[a] < domain.max[a] && domain.boundaries[a].includes('open')));
  const clearsNearField = open.length > 1 && highest > maxPlainRatio * lowest;
  // That real stretch takes about a layer for each factor of e in frequency.
  const more = clearsNearField ? Math.ceil(Math.log(highest / lowest)) : 0;
  return { layers: accuracySettings[mesh.accuracy].absorbingLayers + more, clearsNearField };
}

/** ∫ σ/c dx in nepers, to a depth in cells: what a wave loses there that meets the layers squarely. */
export const attenuationOf = (depth: number, { layers }: CpmlGrading): number =>
  (sigmaMax * layers * (depth / layers) ** (gradingOrder + 1)) / (gradingOrder + 1);

export interface CpmlParameters {
  grading: CpmlGrading;
  timeStep: number;
  lowestFrequency: number;
  /** Of the low and the high face: see `faceRefractiveIndices`. */
  refractiveIndices: readonly number[];
}

/**
 * A slow wave decays in fewer cells, and too steep a start reflects. So σ is lowered by the refractive index of what
 * runs into a face, or by its root where that shares the face with empty space.
 */
export function faceRefractiveIndices(mesh: YeeMesh, axis: Axis, parts: readonly Part[], band: Band): number[] {
  const [low, high] = (['first', 'last'] as const).map((end) => mesh.pointOf(perAxis((a) => mesh.axes[a][end])));
  return [low, high].map((corner) => {
    const flattened = (point: Vec3) => perAxis((a) => (a === axis ? corner : point)[a]);
    const face = { min: flattened(low), max: flattened(high) };
    const met = parts.filter(({ shape, isMetal }) => !isMetal && boundsMeet(shape.bounds, face));
    const indices = met.map(({ solid: { material } }) =>
      Math.sqrt(abs(permittivity(material, axis, band.centre)) * abs(permeability(material, axis, band.centre))),
    );
    const isFilled = met.some(({ shape }) => shape.extrudedAlong.length === 3 && boundsHold(shape.bounds, face));
    return Math.sqrt(Math.max(1, ...indices) * (isFilled ? Math.max(1, Math.min(...indices)) : 1));
  });
}

/** `offset` is 0 for E, whose derivatives lie on the lines, and ½ for H. */
export function derivativeAlong(axis: MeshAxis, offset: 0 | 0.5, cpml: CpmlParameters): Derivative {
  const { grading, timeStep, lowestFrequency, refractiveIndices } = cpml;
  const [inverse, decay, gain] = [0, 1, 2].map(() => new Float64Array(axis.nodes));
  const isForGrazing = Math.max(axis.first, axis.cells - axis.last) > grading.layers;
  for (let i = 0; i < axis.nodes && !axis.isFlat; i++) {
    // With no derivative across a metal wall, the samples in it and beyond it never leave zero.
    if (offset === 0 ? axis.isMetalWall(i) : i === axis.cells) continue;
    const width = offset === 0 ? axis.dual(i) : axis.primal(i);
    const [below, above] = [axis.first - i - offset, i + offset - axis.last];
    const cells = Math.max(0, below, above);
    inverse[i] = (c0 * timeStep) / width;
    if (cells === 0) continue;
    const depth = cells / grading.layers;
    const index = refractiveIndices[below > 0 ? 0 : 1];
    const wanted = (sigmaMax * c0 * depth ** gradingOrder) / (width * index);
    // The recursion acts as exp(σΔt) − 1 in place of σΔt. That rises too steeply for a grazing wave, which goes deep.
    const sigma = isForGrazing ? Math.log1p(wanted * timeStep) / timeStep : wanted;
    const stretched = nearFieldCells * width * Math.exp(attenuationOf(cells, grading));
    const alpha =
      alphaMax * 2 * Math.PI * lowestFrequency * Math.max(0, 1 - depth) +
      (grading.clearsNearField ? c0 / (index * stretched) : 0);
    if (sigma === 0) continue;
    decay[i] = Math.exp(-(sigma + alpha) * timeStep);
    gain[i] = (sigma / (sigma + alpha)) * (decay[i] - 1);
  }
  return { inverse, decay, gain };
}
