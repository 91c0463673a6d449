// Results as one table (RFC 4180), with a row for each run, frequency and port.
import { axisNames } from '../geometry/vector.ts';
import type { Complex } from '../linalg/complex.ts';
import { decibels, reflectionOf, vswrOf } from '../post/sweep.ts';
import type { Run } from '../results/run.ts';
import { sarCells } from './csv-sar.ts';

export type Cell = number | string | undefined;

const portColumns = ['port', 'port_name', 'reference_ohm', 'resistance_ohm', 'reactance_ohm', 'reflection_db', 'vswr'];
const farFieldColumns = ['max_gain_dbi', 'max_directivity_dbi', 'theta_deg', 'phi_deg', 'efficiency'];

/**
 * A spreadsheet runs text that begins with = + - or @ as a formula, unless an apostrophe comes first. One that
 * splits at semicolons or tabs ignores our quotes, so a cell may begin after any of those too.
 */
function formatText(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const formatCell = (cell: Cell) =>
  typeof cell === 'string' ? formatText(cell) : Number.isFinite(cell) ? String(cell) : '';

function portCells(run: Run, index: number, port: number): Cell[] {
  const { name, referenceImpedance, impedance } = run.ports[port];
  const reflection = reflectionOf(impedance[index], referenceImpedance);
  const own = [port + 1, name, referenceImpedance, ...impedance[index], decibels(reflection), vswrOf(reflection)];
  return [...own, ...run.s[index][port].flat()];
}

/** Cells by their column's heading. */
type Extras = Record<string, Cell>;

const complexCells = (stem: string, [re, im]: Complex): Extras => ({ [`${stem}_re`]: re, [`${stem}_im`]: im });

/** What only some runs have, for the frequency at `index` in the sweep. */
function sweptExtras({ rcs, reflectance, transmittance, received = [], probes = [] }: Run, index: number): Extras {
  const components = (stem: string, vector: readonly Complex[] = []) =>
    vector.map((value, axis) => complexCells(stem + axisNames[axis], value));
  return Object.assign(
    { rcs_m2: rcs?.[index], reflectance: reflectance?.[index], transmittance: transmittance?.[index] },
    ...received.map(({ name, voltage }) => complexCells(`${name}_received_v`, voltage[index])),
    ...probes.flatMap(({ name, e, h }) => [...components(`${name}_e`, e[index]), ...components(`${name}_h`, h[index])]),
  );
}

/** What only some runs have, at frequencies of their own. */
function spotExtras({
  farField,
  bistaticRcs = [],
  rcsSweep = [],
  resonances = [],
  characteristicModes = [],
  sar = [],
}: Run): Map<number, Extras> {
  const extras = new Map<number, Extras>();
  const put = (frequency: number, cells: Extras) =>
    extras.set(frequency, Object.assign(extras.get(frequency) ?? {}, cells));
  for (const { frequency, frontToBack, beamwidthTheta, beamwidthPhi, polarization } of farField) {
    put(frequency, {
      front_to_back_db: frontToBack,
      beamwidth_theta_deg: beamwidthTheta,
      beamwidth_phi_deg: beamwidthPhi,
      axial_ratio_db: polarization?.axialRatio,
      polarization_tilt_deg: polarization?.tilt,
      polarization_sense: polarization?.sense,
    });
  }
  for (const { frequency, max, scatteringCrossSection } of bistaticRcs) {
    put(frequency, { max_bistatic_rcs_m2: max, scattering_cross_section_m2: scatteringCrossSection });
  }
  for (const { frequency, theta, phi, vv, hh } of rcsSweep) {
    put(frequency, { [`rcs_vv_m2_theta_${theta}_phi_${phi}`]: vv, [`rcs_hh_m2_theta_${theta}_phi_${phi}`]: hh });
  }
  for (const { frequency, modes } of characteristicModes) {
    for (const [i, { eigenvalue, significance }] of modes.entries())
      put(frequency, { [`mode${i + 1}_eigenvalue`]: eigenvalue, [`mode${i + 1}_significance`]: significance });
  }
  for (const [i, { frequency, q }] of resonances.entries())
    put(frequency, { resonance: i + 1, resonance_q: q ?? undefined });
  for (const [frequency, results] of Map.groupBy(sar, (result) => result.frequency))
    for (const [i, result] of results.entries()) put(frequency, sarCells(result, i > 0 ? `sar${i + 1}` : 'sar'));
  return extras;
}

function rowsOf(run: Run, portCellCount: number): { cells: Cell[]; extras: Extras }[] {
  const indices = new Map(run.frequencies.map((frequency, i) => [frequency, i]));
  const fields = new Map(run.farField.map((field) => [field.frequency, field]));
  const spots = spotExtras(run);
  return [...new Set([...indices.keys(), ...spots.keys()])]
    .sort((a, b) => a - b)
    .flatMap((frequency) => {
      const [index, field] = [indices.get(frequency), fields.get(frequency)];
      const ports = index === undefined ? [] : run.ports.map((_, port) => portCells(run, index, port));
      const radiation = [field?.maxGain, field?.maxDirectivity, field?.theta, field?.phi, field?.efficiency];
      const extras = { ...spots.get(frequency), ...(index !== undefined && sweptExtras(run, index)) };
      return (ports.length > 0 ? ports : [[]]).map((own) => ({
        cells: [run.solver, frequency, ...Array.from({ length: portCellCount }, (_, i) => own[i]), ...radiation],
        extras,
      }));
    });
}

/** `configurations` names that of each run. After the columns that every table has come those that some run fills. */
export function writeCsv(runs: Run[], configurations: (string | undefined)[] = []): string {
  const portCount = Math.max(0, ...runs.map((run) => run.ports.length));
  const sColumns = Array.from({ length: portCount }, (_, j) => [`s_from_${j + 1}_re`, `s_from_${j + 1}_im`]).flat();
  const records = runs.flatMap((run, i) =>
    rowsOf(run, portColumns.length + sColumns.length).map(({ cells, extras }) => ({
      cells: [i + 1, ...cells],
      extras: { configuration: configurations[i], ...extras } as Extras,
    })),
  );
  const filled = new Set<string>();
  for (const { extras } of records) for (const key in extras) if (extras[key] !== undefined) filled.add(key);
  const heading = ['run', 'solver', 'frequency_hz', ...portColumns, ...sColumns, ...farFieldColumns, ...filled];
  const rows = records.map(({ cells, extras }) => [...cells, ...[...filled].map((key) => extras[key])]);
  return csvText([heading, ...rows]);
}

export function csvText(rows: Cell[][]): string {
  const text = rows.map((row) => `${row.map(formatCell).join(',')}\r\n`).join('');
  // Excel reads UTF-8 only after a byte-order mark, which other programs would rather not meet.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
