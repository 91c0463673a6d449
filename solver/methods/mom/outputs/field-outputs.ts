// Probes and field planes.

import { eta0 } from '../../../base/constants.ts';
import type { Bounds } from '../../../geometry/bounds.ts';
import { grown } from '../../../geometry/bounds.ts';
import { acrossAxes, distance, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { add, type Complex, scale, subtract } from '../../../linalg/complex.ts';
import type { Plane, Scene } from '../../../model/scene/scene.ts';
import type { ComplexVector, FieldPlane, FieldResults, PlaneGrid } from '../../../results/field-results.ts';
import { tableRange } from '../ground/ground-model.ts';
import { soilPermittivity } from '../ground/reflection.ts';
import { SommerfeldTable } from '../ground/sommerfeld-table.ts';
import type { WireModel } from '../plan/wire-model.ts';
import { wavenumber } from '../wires/wire-basis.ts';
import { nearField, type PointField } from './near-field.ts';
import { illumination, type Ray } from './plane-wave.ts';

const intervals = { perWavelength: 16, min: 60, max: 160 };
/** The ground wave is followed for 16,000 wavelengths. */
const exactWithin = 1e5;

const nothing = perAxis((): Complex => [0, 0]);

function addRay({ e, h }: PointField, ray: Ray, amplitude: number): PointField {
  return {
    e: perAxis((axis) => add(e[axis], scale(ray.e[axis], amplitude))),
    h: perAxis((axis) => {
      const [u, v] = acrossAxes(axis);
      const turned = subtract(scale(ray.e[v], ray.direction[u]), scale(ray.e[u], ray.direction[v]));
      return add(h[axis], scale(turned, amplitude / eta0));
    }),
  };
}

function gridOf({ name, normal, at, within }: Plane, own: Bounds, { ground }: Scene, wavelength: number): PlaneGrid {
  const { min, max } = within ?? grown(own, Math.min(wavelength, distance(own.min, own.max)) / 2);
  const ranges = acrossAxes(normal).map((axis) =>
    [min[axis], max[axis]].map((x) => (ground && axis === 2 ? Math.max(0, x) : x)),
  );
  const longest = Math.max(...ranges.map(([low, high]) => high - low));
  const step = Math.max(
    longest / intervals.max,
    Math.min(longest / intervals.min, wavelength / intervals.perWavelength),
  );
  const [u, v] = ranges.map(([low, high]) => {
    const count = high > low ? 2 * Math.ceil((high - low) / step / 2 - 1e-9) : 0;
    return Array.from({ length: count + 1 }, (_, i) => low + ((high - low) * i) / (count || 1));
  });
  return { name, normal, at, u, v };
}

/** The currents' own field at one frequency, or undefined inside metal. A plane wave is not added within a body. */
export type FieldAt = (point: Vec3) => (PointField & { isEnclosed?: boolean }) | undefined;

export function wireField(
  model: WireModel,
  frequency: number,
  solution: Float64Array,
  points: readonly Vec3[],
  report: () => void,
): FieldAt {
  const { basis, soil } = model;
  const k = wavenumber(frequency);
  const range = soil && tableRange(basis, soil, points, exactWithin);
  const table = range && new SommerfeldTable(soilPermittivity(soil.ground, k), k, range, report);
  return nearField(model, k, solution, table);
}

/** `bounds` hold the model. Under a plane wave, `fieldOf` has the currents for its own amplitude. */
export function nearFieldOutputs(
  scene: Scene,
  bounds: Bounds,
  fieldOf: (frequency: number, points: readonly Vec3[]) => FieldAt,
  report: () => void,
): Pick<FieldResults, 'probes' | 'fieldPlanes'> {
  const { ground } = scene;
  function fieldsAt(points: readonly Vec3[], frequency: number): PointField[] {
    const k = wavenumber(frequency);
    const fieldAt = fieldOf(frequency, points);
    const { planeWave } = scene;
    const raysAt = planeWave && illumination(planeWave, ground, k);
    return points.map((point) => {
      report();
      const field = ground && point[2] < 0 ? undefined : fieldAt(point);
      if (!field) return { e: nothing, h: nothing };
      return raysAt && !field.isEnclosed
        ? raysAt(point).reduce<PointField>((sum, ray) => addRay(sum, ray, planeWave.amplitude), field)
        : field;
    });
  }

  const wanted = scene.outputs.filter((output) => output.type === 'probe');
  const positions = wanted.map(({ position }) => position);
  const sweep = wanted.length > 0 ? scene.frequencies.map((frequency) => fieldsAt(positions, frequency)) : [];
  const probes = wanted.map(({ name, position }, i) => ({
    name,
    position,
    e: sweep.map((fields) => fields[i].e),
    h: sweep.map((fields) => fields[i].h),
  }));

  const packed = (vectors: ComplexVector[]) => Float32Array.from(vectors.flat(2));
  const fieldPlanes = scene.outputs
    .filter((output) => output.type === 'fieldPlane')
    .map((plane): FieldPlane => {
      const { frequency, normal, at } = plane;
      const grid = gridOf(plane, bounds, scene, (2 * Math.PI) / wavenumber(frequency));
      const [first] = acrossAxes(normal);
      const points = grid.v.flatMap((v) =>
        grid.u.map((u) => perAxis((axis) => (axis === normal ? at : axis === first ? u : v))),
      );
      const fields = fieldsAt(points, frequency);
      return { ...grid, frequency, e: packed(fields.map(({ e }) => e)), h: packed(fields.map(({ h }) => h)) };
    });
  return { ...(probes.length > 0 && { probes }), ...(fieldPlanes.length > 0 && { fieldPlanes }) };
}
