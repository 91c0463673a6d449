// Port quantities from a solver's voltages and currents under any independent excitations.

import { formatFrequency } from '../base/format.ts';
import { abs, add, type Complex, conjugate, divide, multiply, scale } from '../linalg/complex.ts';
import { combineRows, invert, matrixProduct } from '../linalg/small-matrix.ts';
import type { PortResponse } from '../results/solver.ts';

/** Stands for the impedance of a port that carries no current, since JSON has no infinity. */
export const openCircuitOhms = 1e15;

/** The ports under one drive, and the sum of the solver's excitations that makes it. */
export interface PortState {
  weights: Complex[];
  voltages: Complex[];
  currents: Complex[];
}

const stateUnder = (weights: Complex[], { voltages, currents }: PortResponse): PortState => ({
  weights,
  voltages: combineRows(weights, voltages),
  currents: combineRows(weights, currents),
});

/** Power waves for real references: (V ± R·I) / 2√R, with + toward the structure (Kurokawa, 1965). */
const waves = (voltages: readonly Complex[], currents: readonly Complex[], references: number[], sign: 1 | -1) =>
  references.map((r, p) => scale(add(voltages[p], scale(currents[p], sign * r)), 0.5 / Math.sqrt(r)));

/** For each port, the state with a unit wave into it and every other port terminated in its reference. */
export function driveSeparately(response: PortResponse, references: number[]): PortState[] {
  const inverse = invert(response.voltages.map((row, e) => waves(row, response.currents[e], references, 1)));
  if (inverse) {
    const [voltages, currents] = [response.voltages, response.currents].map((rows) => matrixProduct(inverse, rows));
    return inverse.map((weights, port) => ({ weights, voltages: voltages[port], currents: currents[port] }));
  }
  throw new Error(
    `The ports gave no independent response at ${formatFrequency(response.frequency)}. ` +
      'Check that each has its own place on a conductor, and that the run is long enough.',
  );
}

/** The state with every port an ideal source: of its current where it has one, or else of its voltage. */
export function driveTogether(
  response: PortResponse,
  sources: readonly { voltage: Complex; current?: Complex }[],
): PortState {
  const inverse = invert(
    response.voltages.map((row, e) =>
      row.map((voltage, p) => (sources[p].current ? response.currents[e][p] : voltage)),
    ),
  );
  if (inverse) {
    const { weights, voltages, currents } = stateUnder(
      combineRows(
        sources.map(({ voltage, current }) => current ?? voltage),
        inverse,
      ),
      response,
    );
    return {
      weights,
      voltages: sources.map(({ voltage, current }, p) => (current ? voltages[p] : voltage)),
      currents: sources.map(({ current }, p) => current ?? currents[p]),
    };
  }
  throw new Error(
    `The ports cannot be driven together at ${formatFrequency(response.frequency)}: one is shorted, or two are ` +
      "in parallel. Move one, or set 'drive' to 'separately'.",
  );
}

/** The same drive, scaled to 1 V at one port, or to its `current`. A dead short or open is left as it is. */
export function normalized(state: PortState, port: number, response: PortResponse, current?: Complex): PortState {
  const present = (current ? state.currents : state.voltages)[port];
  if (abs(present) === 0 || (current && abs(current) === 0)) return state;
  // A lone port's phase is set without a detour through its reference, whose rounding would hide a tiny resistance.
  if (state.weights.length === 1) return driveTogether(response, [{ voltage: [1, 0], current }]);
  return stateUnder(
    state.weights.map((weight) => multiply(divide(weight, present), current ?? [1, 0])),
    response,
  );
}

/** `[row][column]`, from the states that `driveSeparately` gives. */
export function scatteringMatrix(states: PortState[], references: number[]): Complex[][] {
  const columns = states.map(({ voltages, currents }) => waves(voltages, currents, references, -1));
  return references.map((_, row) => columns.map((column) => column[row]));
}

export function impedanceAt({ voltages, currents }: PortState, port: number): Complex {
  if (abs(voltages[port]) === 0) return [0, 0];
  const isOpen = abs(voltages[port]) >= openCircuitOhms * abs(currents[port]);
  return isOpen ? [openCircuitOhms, 0] : divide(voltages[port], currents[port]);
}

/** ½ Re Σ V I*: what goes in, less what leaves through the other ports. */
export const acceptedPower = ({ voltages, currents }: PortState): number =>
  voltages.reduce((sum, voltage, p) => sum + multiply(voltage, conjugate(currents[p]))[0] / 2, 0);
