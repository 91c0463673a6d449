// The loss of metal, by a surface impedance boundary condition (SIBC): along a wall E = Z·H, which the face beside the
// wall holds as a skin of magnetic material.
//
// A plate of thickness t is a T network. The edges in it have the transfer impedance Zs csch γt, and the skin on each
// side has the rest, Zs tanh(γt/2).

import { mu0 } from '../../../base/constants.ts';
import type { Axis } from '../../../geometry/vector.ts';
import { abs, add, type Complex, divide, scale, subtract } from '../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import {
  opaqueThickness,
  sheetImpedance,
  skinDepth,
  surfaceImpedance,
} from '../../../model/materials/surface-impedance.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { isMagnetic, type Slot, shifted } from '../grid/yee-mesh.ts';
import type { Band } from '../settings/band.ts';
import { fitImpedance } from './impedance-fit.ts';
import { type Medium, scaled } from './mixing/medium.ts';
import { equivalentWidth } from './statics/local-fields.ts';
import type { Sample, Voxels } from './voxels.ts';

export const isOpaque = (metal: Material, thickness: number, { lowest }: Band): boolean =>
  isPerfectConductor(metal) || thickness > opaqueThickness * skinDepth(metal, lowest);

/** To first order in s, the inverse of the transfer impedance is σt·(1 + s·delay). That much of it is passive. */
export const transferDelay = ({ sigma, muR }: Material, thickness: number): number =>
  (mu0 * muR[0] * sigma[0] * thickness ** 2) / 6;

/** What a plate's edges have for its transfer impedance. */
export const heldTransfer = (metal: Material, thickness: number, f: number): Complex =>
  divide([1 / (metal.sigma[0] * thickness), 0], [1, 2 * Math.PI * f * transferDelay(metal, thickness)]);

const fitted = new WeakMap<Band, Map<Material, Map<string, Material>>>();
const skins = new WeakSet<Material>();

/** It keeps the metal's name, for the power budget. */
function skinOf(
  metal: Material,
  thickness: number,
  band: Band,
  kind: string,
  impedanceAt: (frequency: number) => Complex,
): Material {
  const ofBand = fitted.get(band) ?? new Map<Material, Map<string, Material>>();
  const known = ofBand.get(metal) ?? new Map<string, Material>();
  const key = `${kind} ${thickness.toPrecision(6)}`;
  const scaleAt = (f: number) =>
    Math.max(impedanceAt(f)[0], thickness < Infinity ? sheetImpedance(metal, f, thickness).self[0] : 0);
  const skin = known.get(key) ?? fitImpedance(metal.name, band, impedanceAt, scaleAt);
  fitted.set(band, ofBand.set(metal, known.set(key, skin)));
  skins.add(skin);
  return skin;
}

/**
 * On each side of a plate. It also makes up for what the edges' transfer impedance lacks, which a current on one side
 * meets once, and equal currents on both meet twice. So the mean of the two is taken.
 */
export function wallSkin(metal: Material, thickness: number, band: Band): Material {
  if (isOpaque(metal, thickness, band)) return skinOf(metal, Infinity, band, 'wall', (f) => surfaceImpedance(metal, f));
  return skinOf(metal, thickness, band, 'wall', (f) => {
    const { odd, transfer } = sheetImpedance(metal, f, thickness);
    return add(odd, scale(subtract(transfer, heldTransfer(metal, thickness, f)), 1.5));
  });
}

/** The loss of a square edge is that of the singular current, stopped this fraction of t short (Lewin; Vainshtein). */
const stopByThickness = 1 / (4 * Math.PI * Math.exp(Math.PI));
/** On a resistive half-plane it stops at this fraction of the length 2R/ωμ₀: 1/(4·e^(1 + γ)), with Euler's γ. */
const stopByResistance = 0.0516;
const stopAt = (thickness: number, transfer: Complex, f: number) =>
  Math.hypot(stopByThickness * thickness, (stopByResistance * abs(transfer)) / (Math.PI * f * mu0));
/** In the logarithm of a distance. Edges that agree so well share a skin. */
const stopStep = 0.05;

/**
 * What the mesh misses of the loss at a plate's edge, for a field of |H|² = 1/4x on each side at a distance x. The mesh's
 * own sums stop at `inSkin` for the skins, and at `inPlate` for the plate's edges.
 */
export function edgeSkin(metal: Material, thickness: number, band: Band, inSkin: number, inPlate: number): Material {
  const steps = [inSkin, inPlate].map((stop) => Math.round(Math.log(stop) / stopStep));
  return skinOf(metal, thickness, band, `edge ${steps}`, (f) => {
    const { odd, transfer } = sheetImpedance(metal, f, thickness);
    const stop = stopAt(thickness, transfer, f);
    const [ofSkin, ofPlate] = steps.map((step) => Math.log(Math.hypot(1, Math.exp(step * stopStep) / stop)));
    return add(scale(odd, ofSkin / 2), scale(transfer, ofPlate));
  });
}

/**
 * The impedance of a length of narrow strip, times its width. Its current goes as 1/√(1 − (2x/w)²), and stops as at any
 * plate's edge. At direct current it is even.
 */
export function stripSkin(metal: Material, thickness: number, width: number, band: Band): Material {
  const step = Math.round(Math.log(width) / stopStep);
  return skinOf(metal, thickness, band, `strip ${step}`, (f) => {
    const { odd, transfer } = sheetImpedance(metal, f, thickness);
    const crowding = Math.log(Math.exp(step * stopStep) / stopAt(thickness, transfer, f)) / Math.PI ** 2;
    return add(
      scale(odd, Math.max(0.5, crowding) * (width / equivalentWidth(width, thickness))),
      scale(transfer, Math.max(1, 2 * crowding)),
    );
  });
}

/** A face's medium with `density` of wall around it, as length over area. */
export function withSkin(medium: Medium, skin: Material, density: number): Medium {
  const [inductance, resistance] = [skin.muR[0], skin.sigmaM?.[0] ?? 0];
  if (density === 0 || !(inductance || resistance || skin.magneticPoles?.length)) return medium;
  return {
    capacity: medium.capacity + density * inductance,
    loss: medium.loss + (density * resistance) / mu0,
    open: medium.open,
    mixture: [...medium.mixture, [skin, density]],
  };
}

export function withoutSkins(medium: Medium): Medium {
  const bare = medium.mixture.reduce(
    (rest, [material, weight]) => (skins.has(material) ? withSkin(rest, material, -weight) : rest),
    medium,
  );
  const mixture = medium.mixture.filter(([material]) => !skins.has(material));
  return { ...bare, loss: mixture.length > 0 ? Math.max(0, bare.loss) : 0, mixture };
}

/** The flux within a skin does not depend on the face's area. */
export const scaledBeneathSkins = (medium: Medium, factor: number, onSkins = 1): Medium =>
  medium.mixture.reduce(
    (sum, [material, weight]) => (skins.has(material) ? withSkin(sum, material, onSkins * weight) : sum),
    scaled(withoutSkins(medium), factor),
  );

/**
 * Gives each sample a factor on its flux for each volt, which is on ε for an edge, and on 1/μ for a face. `onSkins` gives
 * the factor on a face's skins.
 */
export function scaleFluxes(
  { edges, faces }: Voxels,
  factors: ReadonlyMap<Slot, number>,
  onSkins = (_: Slot) => 1,
): void {
  const [newEdges, newFaces] = [new Map<Slot, Medium>(), new Map<Slot, Medium>()];
  for (const [slot, factor] of factors) {
    if (isMagnetic(slot)) newFaces.set(slot, scaledBeneathSkins(faces.at(slot), 1 / factor, onSkins(slot)));
    else newEdges.set(slot, scaled(edges.at(slot), factor));
  }
  edges.set(newEdges);
  faces.set(newFaces);
}

/** With the skin of metal that is many skin depths thick. */
export const withWall = (medium: Medium, metal: Material | undefined, density: number, band: Band): Medium =>
  !metal || density === 0 || isPerfectConductor(metal)
    ? medium
    : withSkin(medium, wallSkin(metal, Infinity, band), density);

/** A face that stands for a piece of a slanted or curved wall, with the cosine between the two. */
export interface Step extends Sample {
  /** On its lower side, and its upper. */
  metals: Material[];
  cosine: number;
}

/** Steps have more area than their wall, so each counts by its cosine. Each of its edges has half of it on either side. */
export function addStepLoss(voxels: Voxels, steps: readonly Step[], band: Band): void {
  const { mesh, faces } = voxels;
  const walls = new Map<Slot, { metal: Material; density: number }>();
  for (const { axis: normal, index, metals, cosine } of steps.filter((step) => mesh.hasFace(step.axis, step.index))) {
    for (const edge of voxels.edgesAround(normal, index)) {
      const across = (3 - normal - edge.axis) as Axis;
      const fraction = mesh.edgeLength(across, index) / (2 * mesh.axes[across].dual(edge.index[across]));
      for (const beside of [edge.index, shifted(edge.index, normal, -1)].filter((at) => mesh.hasFace(across, at))) {
        const slot = mesh.face(across, beside);
        const density = (walls.get(slot)?.density ?? 0) + (cosine * fraction) / mesh.edgeLength(normal, beside);
        walls.set(slot, { metal: metals[Number(beside === edge.index)], density });
      }
    }
  }
  const open = [...walls].filter(([slot]) => faces.at(slot).open > 0);
  faces.set(new Map(open.map(([slot, { metal, density }]) => [slot, withWall(faces.at(slot), metal, density, band)])));
}
