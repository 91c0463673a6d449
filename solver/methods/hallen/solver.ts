import { c0 } from '../../base/constants.ts';
import { type Diagnostic, errorAt, infoAt, isError, Refusal, warningAt } from '../../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../../base/format.ts';
import { nearestPlace, pointOn } from '../../geometry/line-segment.ts';
import { dot, times } from '../../geometry/vector.ts';
import { type Complex, divide, multiply, scale } from '../../linalg/complex.ts';
import { currentFrequencies, type Scene, solvedFrequencies } from '../../model/scene/scene.ts';
import type { Convergence, WireCurrent } from '../../results/run.ts';
import type { Solver } from '../../results/solver.ts';
import { type Filament, filamentRadiator } from '../mom/outputs/radiation.ts';
import { wavenumber } from '../mom/wires/wire-basis.ts';
import { solveHallen } from './equation.ts';
import { type Dipole, findDipole } from './scope.ts';

/** By default a pulse is a diameter wide, within these counts, and no wider than a fortieth of a wavelength. */
const defaults = { min: 4, max: 200, perWavelength: 40 };
const maxPulses = 2000;
const flopsPerSecond = 1.5e9;

function choosePulses(scene: Scene, { halfLength, radius }: Dipole): { pulses: number; diagnostics: Diagnostic[] } {
  const wavelengths = (halfLength * (solvedFrequencies(scene).at(-1) ?? 0)) / c0;
  const byRadius = Math.max(defaults.min, Math.min(defaults.max, Math.floor(halfLength / (2 * radius))));
  const pulses = scene.hallenPulses ?? Math.max(byRadius, Math.ceil(defaults.perWavelength * wavelengths));
  const path = 'hallen.pulses';
  const diagnostics: Diagnostic[] = [];
  if (pulses < 2)
    diagnostics.push(errorAt(path, 'The last pulse is zero, so one alone carries no current. Ask for two or more.'));
  else if (pulses > maxPulses) {
    diagnostics.push(
      errorAt(
        path,
        `Each arm is ${formatNumber(wavelengths)} wavelengths long, which takes over ${maxPulses} pulses. Solve with MoM.`,
      ),
    );
  } else if (halfLength / pulses < radius) {
    const cause =
      "The pulses are narrower than the wire's radius, where the current of Hallén's equation starts to oscillate";
    diagnostics.push(warningAt(path, `${cause}. Use at most ${Math.floor(halfLength / radius)}.`));
  } else if (pulses < 10 * wavelengths) {
    diagnostics.push(
      warningAt(path, `The pulses are too wide to follow the current. Use at least ${Math.ceil(10 * wavelengths)}.`),
    );
  }
  return { pulses, diagnostics };
}

function prepare(scene: Scene): { dipole?: Dipole; pulses: number; diagnostics: Diagnostic[] } {
  const { dipole, diagnostics } = findDipole(scene);
  if (!dipole) return { pulses: 0, diagnostics };
  const choice = choosePulses(scene, dipole);
  return { dipole, pulses: choice.pulses, diagnostics: [...diagnostics, ...choice.diagnostics] };
}

/** From one tip to the other. */
const bothArms = (arm: readonly Complex[], weight: Complex) =>
  [...arm.toReversed(), ...arm].map((current) => multiply(current, weight));

/** Pulses are cut to the tenth of a wavelength that a filament may span. */
function filamentsOf({ axis, radius }: Dipole, currents: readonly Complex[], k: number): Filament[] {
  const cuts = Math.ceil((k * axis.length) / currents.length / 0.6);
  const width = axis.length / (cuts * currents.length);
  return Array.from({ length: cuts * currents.length }, (_, i) => ({
    centre: pointOn(axis, (i + 0.5) * width),
    reach: times(axis.tangent, width / 2),
    radius,
    level: currents[Math.floor(i / cuts)],
    slope: [0, 0],
  }));
}

/** At the centre of each pulse. */
function currentsAlong({ axis, structure }: Dipole, currents: readonly Complex[], frequency: number): WireCurrent[] {
  const width = axis.length / currents.length;
  return [...structure.spansOf].map(([wire, spans]) => {
    const sign = Math.sign(dot(spans[0].tangent, axis.tangent));
    const start = nearestPlace(axis, spans[0].from);
    const samples = currents
      .map((current, i) => ({ current, place: (i + 0.5) * width, position: sign * ((i + 0.5) * width - start) }))
      .filter(({ position }) => position >= 0 && position <= spans[spans.length - 1].end)
      .sort((a, b) => a.position - b.position);
    return {
      wire: wire.name,
      frequency,
      points: samples.map(({ place }) => pointOn(axis, place)),
      positions: samples.map(({ position }) => position),
      current: samples.map(({ current }) => scale(current, sign)),
    };
  });
}

function describeConvergence({ frequency, steps }: Convergence): Diagnostic {
  const shown = steps.map(
    ({ unknowns, impedance: [r, x] }) =>
      `${formatNumber(r)} ${x < 0 ? '−' : '+'} j${formatNumber(Math.abs(x))} Ω with ${unknowns}`,
  );
  return infoAt(
    'hallen.pulses',
    `As the pulses are doubled, the impedance at ${formatFrequency(frequency)} is ${shown.join(', ')}.`,
  );
}

export const hallenSolver: Solver = {
  plan(scene) {
    const { dipole, pulses, diagnostics } = prepare(scene);
    const seconds = (solvedFrequencies(scene).length * (8 / 3) * pulses ** 3) / flopsPerSecond;
    const estimate = { unknowns: pulses, memoryBytes: 16 * pulses ** 2, seconds };
    return { solver: 'hallen', diagnostics, ...(dipole && { estimate }) };
  },

  async solve(scene, context) {
    const started = performance.now();
    const { dipole, pulses, diagnostics } = prepare(scene);
    if (!dipole || diagnostics.some(isError)) throw new Refusal(diagnostics);
    const prepared = performance.now();
    const frequencies = solvedFrequencies(scene);
    const solveAt = (frequency: number, count: number, fraction: number) =>
      solveHallen(dipole, wavenumber(frequency), count, () =>
        context.report({ stage: "Solving Hallén's equation", fraction }),
      );
    const arms = frequencies.map((frequency, i) => solveAt(frequency, pulses, i / frequencies.length));
    const armAt = (frequency: number) => arms[frequencies.indexOf(frequency)];

    const [shown] = currentFrequencies(scene);
    const counts = [16, 8, 4, 2, 1]
      .map((part) => Math.round(pulses / part))
      .filter((count, i, all) => count >= 2 && count !== all[i + 1]);
    const steps = counts.map((count) => ({
      unknowns: count,
      impedance: divide([1, 0], (count === pulses ? armAt(shown) : solveAt(shown, count, 1))[0]),
    }));
    const convergence = { frequency: shown, steps };
    return {
      responses: frequencies.map((frequency, i) => ({ frequency, voltages: [[[1, 0]]], currents: [[arms[i][0]]] })),
      radiator: (frequency, [weight]) =>
        filamentRadiator(
          filamentsOf(dipole, bothArms(armAt(frequency), weight), wavenumber(frequency)),
          undefined,
          frequency,
        ),
      currents: (frequency, [weight]) => currentsAlong(dipole, bothArms(armAt(frequency), weight), frequency),
      convergence,
      lossless: true,
      stats: {
        unknowns: pulses,
        threads: 1,
        setupSeconds: (prepared - started) / 1000,
        solveSeconds: (performance.now() - prepared) / 1000,
      },
      diagnostics: [describeConvergence(convergence)],
    };
  },
};
