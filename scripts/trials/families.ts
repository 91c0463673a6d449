import * as coils from './families/coils.ts';
import * as dielectricAntennas from './families/dielectric-antennas.ts';
import * as enclosures from './families/enclosures.ts';
import type { Family } from './families/family.ts';
import * as printed from './families/printed.ts';
import * as scatterers from './families/scatterers.ts';
import * as sheets from './families/sheets.ts';
import * as wires from './families/wires.ts';

// A module lists its exports by name. A later family goes last, so that a seed keeps the designs before it.
const { magneticSphere, ...plainScatterers } = scatterers;

export const families: Readonly<Record<string, Family>> = {
  ...wires,
  ...coils,
  ...sheets,
  ...printed,
  ...dielectricAntennas,
  ...enclosures,
  ...plainScatterers,
  magneticSphere,
};
