// Conductors that the field passes: which of them are films, and which the mesh cannot hold.

import { c0, eps0 } from '../../../base/constants.ts';
import { type Diagnostic, errorAt, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency, formatLength } from '../../../base/format.ts';
import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, axes, minus, perAxis, unitVectors } from '../../../geometry/vector.ts';
import { isMetal, isPerfectConductor } from '../../../model/materials/classify.ts';
import { skinDepth } from '../../../model/materials/surface-impedance.ts';
import type { Material, Scene, Solid } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import { isSheet, isSolid, metalAlong, type Part, partsOf, stretchesAlong } from '../../../model/structure/assembly.ts';
import { carversOf } from '../../../model/structure/metal-facets.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { liesOnOneLine, platesOf } from '../mesh/plates.ts';
import { latticePlaces, lineOrigin } from '../mesh/sampling-frame.ts';
import type { Band } from '../settings/band.ts';

/** A film's conduction current is at least this many times its displacement current. */
const minLossTangent = 10;
/** A solid is a film if it is thinner than these fractions of its width and of the shortest wavelength. */
const maxThickness = { ofWidth: 0.02, ofWavelength: 1e-3 };
/** In skin depths. The current is even in a thinner film, so only σt counts. */
const evenThickness = 0.5;
/** In skin depths. Taken as opaque, thinner metal would lack a quarter of its resistance or more. */
const minOpaqueThickness = 1.5;
/** Ohms per square, with which a film passes −45 dB. */
const minFilmResistance = 1;

function filmThickness(solid: Solid, { highest }: Band): number | undefined {
  if (isSheet(solid)) return solid.material.thickness;
  const { min, max } = shapeOf(solid).bounds;
  const sizes = minus(max, min);
  const [thickness, width] = sizes.toSorted((a, b) => a - b);
  const isThin = thickness < Math.min(maxThickness.ofWidth * width, (maxThickness.ofWavelength * c0) / highest);
  return isThin && featuresOf(solid).facets.some(({ axis }) => sizes[axis] === thickness) ? thickness : undefined;
}

/** Thin layers of a poor conductor become metal of the same sheet resistance, so that no cell need resolve them. */
export function withFilms(scene: Scene, band: Band): Scene {
  // Objects that are alike get one and the same material, since symmetry is told by that.
  const films = new Map<Material, Map<string, Material>>();
  const objects = scene.objects.map((object) => {
    const { material } = object;
    const { sigma, epsR, muR, poles, magneticPoles, ferrite, kerr, tissue } = material;
    const isPlain =
      !(poles.length || magneticPoles?.length || ferrite || kerr || tissue) && muR.every((mu) => mu === 1);
    const conducts = (s: number, axis: number) =>
      s === sigma[0] && s >= minLossTangent * 2 * Math.PI * band.highest * eps0 * epsR[axis];
    if (!isSolid(object) || !isPlain || !sigma.every(conducts) || isMetal(material, band.highest)) return object;
    const thickness = filmThickness(object, band);
    if (!thickness) return object;
    const factor = thickness < evenThickness * skinDepth(material, band.highest) ? 1000 / minLossTangent : 1;
    const known = films.get(material) ?? new Map<string, Material>();
    const key = thickness.toPrecision(6);
    const film = known.get(key) ?? {
      ...material,
      sigma: perAxis((a) => factor * sigma[a]),
      thickness: thickness / factor,
    };
    films.set(material, known.set(key, film));
    return isMetal(film, band.highest) ? { ...object, material: film } : object;
  });
  return { ...scene, objects };
}

/**
 * The median chord along the axis that gives the shortest. `layers` are a solid and those that carve it. Other metal of
 * `parts` that a chord runs on into counts by its skin depths.
 */
function typicalThickness(layers: readonly Part[], parts: readonly Part[], along: readonly Axis[]): number {
  const depthIn = ({ solid }: Part) => skinDepth(solid.material, 1);
  const { min, max } = layers[0].shape.bounds;
  const medians = along.map((axis) => {
    const chords = latticePlaces
      .flatMap((place) => {
        const [u, v] = acrossAxes(axis).map((a, i) => min[a] + place[i] * (max[a] - min[a]));
        const [origin, direction] = [lineOrigin(axis, u, v), unitVectors[axis]];
        const walls = metalAlong(parts, [origin], direction, [-Infinity, Infinity]);
        return metalAlong(layers, [origin], direction, [min[axis], max[axis]]).map((own) => {
          const wall = walls.find(({ from, to }) => from < own.to && to > own.from) ?? own;
          return stretchesAlong(parts, origin, direction, [wall.from, wall.to]).reduce(
            (sum, { from, to, part }) => sum + (part?.isMetal ? ((to - from) * depthIn(layers[0])) / depthIn(part) : 0),
            0,
          );
        });
      })
      .sort((a, b) => a - b);
    return chords[chords.length >> 1] ?? Infinity;
  });
  return Math.min(...medians);
}

/** The field passes only those plates that lie on one mesh line. All other metal is opaque. */
export function checkThinMetal({ scene, band, mesh, metalwork: { tolerance } }: MeshedScene): Diagnostic[] {
  const parts = partsOf(scene, band.highest);
  const isResistive = ({ isMetal, solid }: Part) => isMetal && !isPerfectConductor(solid.material);
  const plates = Map.groupBy(parts.some(isResistive) ? platesOf(parts, tolerance) : [], ({ part }) => part);
  const varying = axes.filter((axis) => !mesh.axes[axis].isFlat);
  const touching = ({ shape }: Part) =>
    parts.filter((other) => boundsMeet(grown(shape.bounds, tolerance), other.shape.bounds));
  return parts.flatMap((part, i) => {
    if (!isResistive(part)) return [];
    const { name, path, material } = part.solid;
    const laid = (plates.get(part) ?? []).filter((plate) => liesOnOneLine(plate, mesh.axes[plate.normal]));
    // The outline of a flat plate may be curved, but then it does not vary along the normal.
    const { curves } = featuresOf(part.solid);
    if (laid.length > 0 && curves.every((curve) => laid.some(({ normal }) => !curve.axes.includes(normal)))) return [];
    const thickness = isSheet(part.solid)
      ? (material.thickness ?? Infinity)
      : (material.thickness ?? typicalThickness([part, ...carversOf(parts, i, tolerance)], touching(part), varying));
    const opaqueFrom = band.lowest * ((minOpaqueThickness * skinDepth(material, band.lowest)) / thickness) ** 2;
    if (opaqueFrom <= band.lowest) return [];
    const isFlat = plates.has(part) && laid.length === 0;
    const cause = isFlat
      ? `FDTD lets the field through a plate only if that is under half a cell thick, and '${name}' is not`
      : `FDTD lets the field through metal only if that is flat and square to an axis, and '${name}' is not`;
    const remedy = isFlat ? 'Draw it as a sheet with a thickness' : 'Turn the design so that it is';
    const isFilm = material.thickness !== undefined || material.sigma[0] * thickness < 1 / minFilmResistance;
    if (isFilm && opaqueFrom > band.highest)
      return [errorAt(path, `'${name}' is thinner than its skin effect needs. ${cause}. ${remedy}, or use MoM.`)];
    const effect = `its loss is too low below ${formatFrequency(opaqueFrom, 2)}`;
    const size = formatLength(thickness, scene.unit, 2);
    return [warningAt(path, `'${name}' is about ${size} thick, so ${effect}. ${cause}. ${remedy}, or use MoM.`)];
  });
}
