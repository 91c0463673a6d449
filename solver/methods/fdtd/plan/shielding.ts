// What passes through metal that covers the whole domain. A plate's edges hold its transfer impedance to first order
// only, and other metal passes nothing, which matters where no field comes round it.

import { eta0 } from '../../../base/constants.ts';
import { type Diagnostic, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../../../base/format.ts';
import { type Axis, acrossAxes, axes, unitVectors } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { sheetImpedance } from '../../../model/materials/surface-impedance.ts';
import { metalAlong, type Part } from '../../../model/structure/assembly.ts';
import { heldTransfer, isOpaque } from '../media/skin.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { domainOf } from '../mesh/placement.ts';
import { liesOnOneLine, platesOf } from '../mesh/plates.ts';
import { latticePlaces, lineOrigin } from '../mesh/sampling-frame.ts';

/** In dB. A smaller error goes unmentioned, and so does a transmission that is as good as none. */
const maxError = 0.5;
const minTransmission = -120;

const decibels = (ratio: number) => 20 * Math.log10(ratio);

export function checkShielding({ scene, band, mesh, metalwork: { parts, tolerance } }: MeshedScene): Diagnostic[] {
  if (!scene.outputs.some(({ type }) => type === 'reflection')) return [];
  const { min, max } = domainOf(mesh);
  /** The one part that every line along an axis meets, if they meet no other metal. */
  function coverAlong(axis: Axis): Part | undefined {
    const met = latticePlaces.map((place) => {
      const [u, v] = acrossAxes(axis).map((a, i) => min[a] + place[i] * (max[a] - min[a]));
      const range = [min[axis] - tolerance, max[axis] + tolerance] as const;
      return parts.filter(
        (part) =>
          part.isMetal &&
          metalAlong(
            parts.filter((other) => other === part || !other.isMetal),
            [lineOrigin(axis, u, v)],
            unitVectors[axis],
            range,
          ).length > 0,
      );
    });
    return met.every((found) => found.length === 1 && found[0] === met[0][0]) ? met[0][0] : undefined;
  }
  return axes.flatMap((axis) => {
    const part = mesh.axes[axis].isFlat || mesh.axes[axis].isPeriodic ? undefined : coverAlong(axis);
    if (!part || isPerfectConductor(part.solid.material)) return [];
    const { name, path, material } = part.solid;
    const { bounds } = part.shape;
    const drawn = bounds.max[axis] - bounds.min[axis];
    const thickness = material.thickness ?? (drawn > 2 * tolerance ? drawn : Infinity);
    if (thickness === Infinity) return [];
    const isLaid = platesOf([part], tolerance).some(
      (plate) => plate.normal === axis && liesOnOneLine(plate, mesh.axes[axis]),
    );
    const isPassed = (isLaid || drawn <= 2 * tolerance) && !isOpaque(material, thickness, band);
    const [worst] = scene.frequencies
      .map((f) => {
        const transfer = abs(sheetImpedance(material, f, thickness).transfer);
        const error = isPassed ? decibels(abs(heldTransfer(material, thickness, f)) / transfer) : -Infinity;
        return { f, passed: decibels((2 * transfer) / eta0), error };
      })
      .filter(({ passed, error }) => Math.abs(error) > maxError && Math.max(passed, passed + error) > minTransmission)
      .sort((a, b) => (isPassed ? Math.abs(b.error) - Math.abs(a.error) : b.passed - a.passed));
    if (!worst) return [];
    const { f, passed, error } = worst;
    const shown = isPassed
      ? `the run shows about ${formatNumber(Math.abs(error), 2)} dB too ${error < 0 ? 'little' : 'much'}`
      : 'FDTD takes it as opaque';
    const message =
      `At ${formatFrequency(f)} '${name}' passes about ${formatNumber(passed, 3)} dB in free space, but ${shown}. ` +
      'The transmittance through metal is right only for a flat sheet of under about one skin depth.';
    return [warningAt(path, message)];
  });
}
