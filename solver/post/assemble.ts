// Turns what any solver reports into a run.

import { type Diagnostic, warningAt } from '../base/diagnostic.ts';
import { formatFrequency, formatNumber, formatPrefixed } from '../base/format.ts';
import { axes } from '../geometry/vector.ts';
import { sourceOf } from '../model/kinds/ports.ts';
import { currentFrequencies, farFieldFrequencies, type Scene, scatteringFrequencies } from '../model/scene/scene.ts';
import type { FarField, Run, SolverId } from '../results/run.ts';
import type { PortResponse, Solution } from '../results/solver.ts';
import { computeFarField } from './far-field.ts';
import {
  acceptedPower,
  driveSeparately,
  driveTogether,
  impedanceAt,
  normalized,
  openCircuitOhms,
  type PortState,
  scatteringMatrix,
} from './network.ts';
import { computeBistaticRcs } from './scattering.ts';
import { networkWarnings, powerBudgetWarnings } from './self-checks.ts';

/** Relative to the peak: 0.04 dB. */
const largestPatternError = 0.01;

function isAllFinite(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (value instanceof Uint16Array) return true;
  if (value instanceof Float32Array) {
    for (let i = 0; i < value.length; i++) if (!Number.isFinite(value[i])) return false;
    return true;
  }
  if (Array.isArray(value)) return value.every(isAllFinite);
  return typeof value !== 'object' || value === null || Object.values(value).every(isAllFinite);
}

function requireFinite<T>(value: T, label: string, subject: string, frequency: number): T {
  if (isAllFinite(value)) return value;
  throw new Error(
    `${label} gave no finite ${subject} at ${formatFrequency(frequency)}. ` +
      "Look for overlapping or very small parts, or solve with another 'accuracy' or solver.",
  );
}

/** Soil takes all that does not reach the sky, the ground wave included, so its fraction is what the others leave. */
function lossFractions(watts: Record<string, number>, accepted: number, efficiency: number, { ground }: Scene) {
  const fractions = Object.fromEntries(Object.entries(watts).map(([sink, w]) => [sink, w / accepted]));
  if (ground?.type !== 'real') return fractions;
  const { ground: _, ...others } = fractions;
  const rest = Object.values(others).reduce((left, fraction) => left - fraction, 1 - efficiency);
  return { ...others, ground: Math.max(0, rest) };
}

function radiation(scene: Scene, solution: Solution, frequency: number, drive: PortState, report: () => void) {
  const path = scene.outputs.find((output) => output.type === 'farField' && output.frequency === frequency)?.path ?? '';
  const at = formatFrequency(frequency);
  const none = (cause: string) => ({ warnings: [warningAt(path, `There is no gain at ${at}: ${cause}`)] });
  const accepted = solution.suppliedPower?.(frequency) ?? acceptedPower(drive);
  if (accepted <= 0) {
    const watts = formatPrefixed(accepted, 'W');
    return none(
      solution.suppliedPower
        ? `the sources supply ${watts}. Solve over a narrower band, or with a finer 'accuracy'.`
        : `the ports accept ${watts}. Check that a port is driven, or solve with a finer 'accuracy'.`,
    );
  }
  const result = computeFarField(solution.radiator(frequency, drive.weights), frequency, accepted, report);
  if (!result) return none('nothing is radiated. Open the enclosure, or remove this output.');
  const watts = solution.losses?.(frequency, drive.weights);
  if (watts) result.farField.losses = lossFractions(watts, accepted, result.farField.efficiency, scene);
  const warnings = powerBudgetWarnings(result.farField, solution.lossless, path);
  if (result.error > largestPatternError) {
    const message =
      `The pattern at ${at} has lobes too fine to follow, and is out by ${formatNumber(100 * result.error, 2)} % of ` +
      'its peak in places. Bring distant parts of the model closer.';
    warnings.push(warningAt(path, message));
  }
  return { farField: result.farField, warnings };
}

/** `report` is called often, and may throw to stop the work. Throws where a result is not finite. */
export function assembleRun(
  solver: SolverId,
  scene: Scene,
  solution: Solution,
  report = () => {},
  label = 'The solver',
): Run {
  const sources = scene.ports.map((port) => ({ name: port.name, path: port.path, ...sourceOf(port) }));
  const references = sources.map((port) => port.impedance);
  const responses = new Map(solution.responses.map((response) => [response.frequency, response]));

  function responseAt(frequency: number): PortResponse {
    const response = responses.get(frequency);
    if (!response) throw new Error(`${label} gave no result at ${formatFrequency(frequency)}.`);
    return requireFinite(response, label, 'port voltage or current', frequency);
  }
  function driveAt(frequency: number): PortState {
    const response = responseAt(frequency);
    if (scene.drive === 'together' || sources.length === 0) return driveTogether(response, sources);
    return normalized(driveSeparately(response, references)[0], 0, response, sources[0].current);
  }
  const drives = new Map<number, PortState>();
  function radiatingDrive(frequency: number): PortState {
    const drive = drives.get(frequency) ?? driveAt(frequency);
    drives.set(frequency, drive);
    return drive;
  }

  const sweep = scene.frequencies.map((frequency) => {
    report();
    const response = responseAt(frequency);
    const states = driveSeparately(response, references);
    const together = scene.drive === 'together' ? driveTogether(response, sources) : undefined;
    const impedances = states.map((state, port) =>
      impedanceAt(together ?? (states.length > 1 ? state : normalized(state, 0, response)), port),
    );
    return requireFinite({ s: scatteringMatrix(states, references), impedances }, label, 'impedance', frequency);
  });
  const isReciprocal = scene.objects.every(({ material }) => !material.ferrite);
  const network = { frequencies: scene.frequencies, s: sweep.map(({ s }) => s) };
  const travels = (_: unknown, i: number) => !responseAt(scene.frequencies[i]).isEvanescent;
  const travelling = { frequencies: network.frequencies.filter(travels), s: network.s.filter(travels) };
  const diagnostics: Diagnostic[] = [
    ...solution.diagnostics,
    ...(scene.devices.length > 0 ? [] : networkWarnings(travelling, isReciprocal)),
  ];

  const ports = sources.map(({ name, path, impedance: referenceImpedance }, port) => {
    const impedance = sweep.map(({ impedances }) => impedances[port]);
    if (impedance.some(([resistance]) => resistance === openCircuitOhms)) {
      const shown = `its impedance is given as ${openCircuitOhms.toExponential()} Ω`;
      diagnostics.push(warningAt(path, `Port '${name}' carries no current, so ${shown}. Check its connections.`));
    }
    return { name, referenceImpedance, impedance };
  });

  const farField: FarField[] = [];
  // In fewer than three dimensions a pattern is among the solver's own fields.
  const isSpatial = axes.every((axis) => !scene.domain || scene.domain.min[axis] < scene.domain.max[axis]);
  for (const frequency of isSpatial ? farFieldFrequencies(scene) : []) {
    const result = radiation(scene, solution, frequency, radiatingDrive(frequency), report);
    if ('farField' in result) farField.push(requireFinite(result.farField, label, 'far field', frequency));
    diagnostics.push(...result.warnings);
  }
  const currents = currentFrequencies(scene).flatMap((frequency) => {
    const onWires = solution.currents?.(frequency, radiatingDrive(frequency).weights) ?? [];
    return requireFinite(onWires, label, 'wire current', frequency);
  });
  const fields = solution.fields?.((frequency) => radiatingDrive(frequency).weights) ?? {};
  const exposure = solution.sar?.((frequency) => radiatingDrive(frequency).weights);
  if (exposure) fields.sar = exposure.sar;
  diagnostics.push(...(exposure?.diagnostics ?? []));
  const bistaticRcs = scatteringFrequencies(scene).flatMap((frequency) => {
    const scatterer = solution.scatterer?.(frequency);
    return (scatterer && computeBistaticRcs(scatterer, frequency, report)) ?? [];
  });
  if (bistaticRcs.length > 0) fields.bistaticRcs = bistaticRcs;
  const { frequencies, s } = network;
  requireFinite(fields, label, 'field', frequencies[0]);
  const { convergence, stats } = solution;
  return {
    solver,
    frequencies,
    ports,
    s,
    farField,
    currents,
    ...fields,
    ...(convergence && { convergence }),
    stats,
    diagnostics,
  };
}
