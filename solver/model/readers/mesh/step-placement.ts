// Where a STEP assembly puts a component (ISO 10303-43), in millimetres.
import { type Affine, composed, frameAt, inverse } from '../../../geometry/affine.ts';
import { normalized, perAxis, times, type Vec3 } from '../../../geometry/vector.ts';
import { idOf, listOf, type StepEntities, type Value } from './step-entities.ts';

const millimetresPer: Record<string, number> = {
  '.KILO.': 1e6,
  '.DECI.': 100,
  '.CENTI.': 10,
  '.MILLI.': 1,
  '.MICRO.': 1e-3,
  '.NANO.': 1e-6,
};

/** An inch is defined by the millimetre, and a foot perhaps by the inch. */
const maxConversions = 4;

function sizeOfUnit(file: StepEntities, unit: Value, conversions = 0): number {
  const types = file.types(unit);
  const [prefix, name] = types.get('SI_UNIT') ?? [];
  if (name) return prefix === undefined ? 1000 : (millimetresPer[String(prefix)] ?? Number.NaN);
  const factor = file.types(types.get('CONVERSION_BASED_UNIT')?.[1]);
  const [value, base] = factor.get('MEASURE_WITH_UNIT') ?? factor.get('LENGTH_MEASURE_WITH_UNIT') ?? [];
  if (conversions > maxConversions) return Number.NaN;
  return Number(listOf(value)[0] ?? value) * sizeOfUnit(file, base, conversions + 1);
}

function frameOf(file: StepEntities, placement: Value, representation: Value): Affine {
  const [units] = file.values(file.values(representation)[2], 'GLOBAL_UNIT_ASSIGNED_CONTEXT');
  const unit = listOf(units).find((each) => file.types(each).has('LENGTH_UNIT'));
  const [, origin, axis, xAxis] = file.values(placement, 'AXIS2_PLACEMENT_3D');
  function vector(item: Value): Vec3 {
    const numbers = listOf(file.values(item)[1]);
    return perAxis((i) => Number(numbers[i]));
  }
  return frameAt(
    times(vector(origin), unit ? sizeOfUnit(file, unit) : 1),
    axis ? normalized(vector(axis)) : [0, 0, 1],
    xAxis ? normalized(vector(xAxis)) : undefined,
  );
}

/** From the component's coordinates to those of its assembly, which has `shapes`. Undefined where that is not clear. */
export function placementOf(file: StepEntities, relationship: Value, shapes: readonly Value[]): Affine | undefined {
  const [, , ...related] = file.values(relationship, 'REPRESENTATION_RELATIONSHIP');
  const [operator] = file.values(relationship, 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION');
  const [, , ...items] = file.values(operator, 'ITEM_DEFINED_TRANSFORMATION');
  // Some programs name the assembly first, in either pair.
  if (shapes.some((shape) => idOf(shape) === idOf(related[0]))) related.reverse();
  const holds = (i: number, item: Value) => listOf(file.values(related[i])[1]).some((own) => idOf(own) === idOf(item));
  if (holds(1, items[0]) && !holds(1, items[1])) items.reverse();
  const [from, to] = [0, 1].map((i) => frameOf(file, items[i], related[i]));
  const map = composed(inverse(from), to);
  return [map.origin, ...map.basis].flat().every(Number.isFinite) ? map : undefined;
}
