// Curved surfaces of negative ε or μ, which FDTD does not suit.
//
// Such a surface carries plasmons, and every corner of the mesh's staircase has resonances of its own among them.
// They are static ones, which do not depend on the cell's size, so a finer mesh hardly helps.

import { type Diagnostic, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency } from '../../../base/format.ts';
import { boundsMeet } from '../../../geometry/bounds.ts';
import { type Axis, axes } from '../../../geometry/vector.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import { type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { partsOf } from '../../../model/structure/assembly.ts';
import type { Band } from '../settings/band.ts';

/** With an imaginary part this many times the real one, the medium is a conductor and no plasmon rings. */
const maxLossRatio = 2;

export function checkPlasmons(scene: Scene, band: Band): Diagnostic[] {
  const { domain, planeWave, ports } = scene;
  const varies = (axis: Axis) => !domain || domain.min[axis] < domain.max[axis];
  const parts = partsOf(scene, band.highest).filter(({ isMetal }) => !isMetal);
  // In 2D, a wave with its E along the flat axis puts no E across any surface, and one with its H so puts no H.
  const flat = axes.find((axis) => !varies(axis));
  const along = flat !== undefined && planeWave && ports.length === 0 ? Math.abs(planeWave.polarization[flat]) : 0.5;
  const responses = [
    ...(along < 1 - 1e-9 ? [{ quantity: 'permittivity', response: permittivity }] : []),
    ...(along > 1e-9 ? [{ quantity: 'permeability', response: permeability }] : []),
  ];
  const frequencies = solvedFrequencies(scene);
  return parts.flatMap(({ solid: { name, path, material }, shape }, i) => {
    if (material.poles.length === 0 && !material.magneticPoles?.length) return [];
    // A later part may carve a curved surface into it.
    const isCurved = parts
      .slice(i)
      .flatMap(({ solid }) => featuresOf(solid).curves)
      .some(
        (curve) =>
          curve.axes.filter(varies).length > 1 &&
          boundsMeet(curve.bounds, shape.bounds) &&
          (!domain || boundsMeet(curve.bounds, domain)),
      );
    for (const { quantity, response } of isCurved ? responses : []) {
      const negative = frequencies.find((frequency) =>
        axes.map((axis) => response(material, axis, frequency)).some(([re, im]) => Math.abs(im) < -maxLossRatio * re),
      );
      if (negative === undefined) continue;
      const message =
        `'${name}' has a negative ${quantity} at ${formatFrequency(negative)} and a curved or slanted surface. FDTD's ` +
        'staircase has false plasmon resonances there on any mesh, so results may be out by several dB. Solve with MoM.';
      return [warningAt(path, message)];
    }
    return [];
  });
}
