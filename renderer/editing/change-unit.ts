import { produce } from 'immer';
import { type LengthUnit, metresPer } from '../../solver/base/units.ts';
import { resolveParameters } from '../../solver/model/design/parameters.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { setAt } from './items.ts';
import { inUnit, readQuantity } from './quantity.ts';
import { listQuantities } from './schema-fields.ts';

const alike = (a = 0, b = 0) => Math.abs(a - b) <= 1e-10 * Math.abs(a);

/**
 * The same model in another unit. Numbers are converted, and expressions of bare numbers are given the old unit.
 * There is none where an expression mixes bare lengths with others, as in `L + 3 mm`.
 */
export function convertedToUnit(design: Design, unit: LengthUnit): Design | undefined {
  const before = resolveParameters(design).scope;
  const after = resolveParameters({ ...design, unit }).scope;
  let isFaithful = true;
  const converted = produce(design, (draft) => {
    draft.unit = unit;
    for (const { keys, value, dimension } of listQuantities(design)) {
      const wanted = readQuantity(value, dimension, before).value;
      if (alike(wanted, readQuantity(value, dimension, after).value)) continue;
      const replacement =
        typeof value === 'number' ? inUnit(value * metresPer[before.unit], unit) : `(${value}) ${before.unit}`;
      isFaithful &&= alike(wanted, readQuantity(replacement, dimension, after).value);
      setAt(draft, keys, replacement);
    }
  });
  return isFaithful ? converted : undefined;
}
