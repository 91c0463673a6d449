// The wires and their feed at one frequency, once the gaps are solved: how they answer ports and plane waves.
import type { Complex } from '../../../linalg/complex.ts';
import { packed, unpacked } from '../../../linalg/complex-vector.ts';
import { FeedCircuit, type FeedState } from '../feed/feed-circuit.ts';
import type { WireModel } from '../plan/wire-model.ts';
import { gapWeights, measureCurrent, superpose, type Weights, wavenumber } from '../wires/wire-basis.ts';

export interface State extends FeedState {
  /** The unknowns, as (re, im). Summing them takes time, so it is done on demand. */
  solution(): Float64Array;
}

export function excitation(weights: Weights, unknowns: number): Float64Array {
  const voltages = new Float64Array(2 * unknowns);
  for (const [unknown, weight] of weights) voltages[2 * unknown] = weight;
  return voltages;
}

/** The current in each gap under each solution in turn, packed. */
export const gapCurrents = (gaps: readonly Weights[], solutions: readonly Float64Array[]): Float64Array =>
  packed(solutions.flatMap((solution) => gaps.map((weights) => measureCurrent(weights, solution))));

export const weightsOfGaps = ({ feed, basis }: WireModel, frequency: number): Weights[] =>
  feed.gaps.map((gap) => gapWeights(basis, gap, wavenumber(frequency)));

export class Response {
  readonly #model: WireModel;
  readonly #frequency: number;
  readonly #admittances: Complex[][];
  readonly #solutions: readonly Float64Array[];
  #gaps?: Weights[];
  #circuit?: FeedCircuit;

  /**
   * `solutions` are those with 1 V across each gap in turn and the others shorted, and `admittances` their
   * `gapCurrents`. The ports' voltages and currents need only the latter.
   */
  constructor(model: WireModel, frequency: number, admittances: Float64Array, solutions: readonly Float64Array[]) {
    const { gaps } = model.feed;
    [this.#model, this.#frequency, this.#solutions] = [model, frequency, solutions];
    this.#admittances = gaps.map((_, i) =>
      unpacked(admittances.subarray(2 * i * gaps.length, 2 * (i + 1) * gaps.length)),
    );
  }

  /** One independent excitation for each port. */
  driven(): State[] {
    const { ports, networks } = this.#model.feed;
    const solutions = this.#solutions;
    return ports.map((_, port) => {
      if (networks.length > 0) {
        const state = this.#feedCircuit().driven(port);
        return { ...state, solution: () => superpose(solutions, state.gapVoltages) };
      }
      const voltages = ports.map((_, i): Complex => [i === port ? 1 : 0, 0]);
      const portCurrents = this.#admittances[port];
      return { gapVoltages: voltages, portVoltages: voltages, portCurrents, solution: () => solutions[port] };
    });
  }

  /** With the ports terminated, from the solution under some field with every gap shorted. */
  illuminated(shorted: Float64Array): State {
    this.#gaps ??= weightsOfGaps(this.#model, this.#frequency);
    const state = this.#feedCircuit().illuminated(unpacked(gapCurrents(this.#gaps, [shorted])));
    const solution = superpose([shorted, ...this.#solutions], [[1, 0], ...state.gapVoltages]);
    return { ...state, solution: () => solution };
  }

  #feedCircuit(): FeedCircuit {
    this.#circuit ??= new FeedCircuit(this.#model.feed, this.#admittances, this.#frequency);
    return this.#circuit;
  }
}
