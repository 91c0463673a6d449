import { shownConfiguration } from '../../../solver/model/design/configurations.ts';
import type { RunRecord } from '../../../solver/results/run.ts';

/** Pattern grids, movie frames, surface currents and SAR volumes, which stay in a project. */
const bulkyKeys = new Set(['pattern', 'frames', 'surfaceCurrents', 'volume']);

/** Seven digits are all that single precision holds. */
function plain(value: unknown): unknown {
  if (value instanceof Float32Array) return Array.from(value, (number) => Number(number.toPrecision(7)));
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || value === null) return value;
  const kept = Object.entries(value).filter(([key, item]) => !(bulkyKeys.has(key) && typeof item === 'object'));
  return Object.fromEntries(kept.map(([key, item]) => [key, plain(item)]));
}

/** A run as `--json` prints it: without its bulky grids, and with its diagnostics left to the common list. */
export function runJson({
  design,
  run: { solver, diagnostics: _, ...results },
}: Pick<RunRecord, 'design' | 'run'>): object {
  return { solver, configuration: shownConfiguration(design), ...(plain(results) as object) };
}
