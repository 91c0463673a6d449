// The structure and its feed at one frequency: how they answer the ports and a plane wave.
import type { Complex } from '../../../linalg/complex.ts';
import { FeedCircuit } from '../feed/feed-circuit.ts';
import type { State } from '../outputs/response.ts';
import { measureCurrent, superpose } from '../wires/wire-basis.ts';
import type { SurfaceModel } from './basis/model.ts';
import type { Solutions } from './sampling.ts';

export interface States {
  /** One independent excitation for each port. */
  driven: State[];
  /** With the ports terminated, from the solution with every gap shorted. */
  illuminated(shorted: Float64Array): State;
}

/** `solutions` begin with those for 1 V across each gap in turn. */
export function statesOf({ feed }: SurfaceModel, frequency: number, solutions: Solutions): States {
  const byGap = solutions.slice(0, feed.gaps.length);
  const currentsOf = (solution: Float64Array): Complex[] =>
    feed.gaps.map((weights) => measureCurrent(weights, solution));
  const circuit = new FeedCircuit(feed, byGap.map(currentsOf), frequency);
  return {
    driven: feed.ports.map((_, port) => {
      const state = circuit.driven(port);
      return { ...state, solution: () => superpose(byGap, state.gapVoltages) };
    }),
    illuminated(shorted) {
      const state = circuit.illuminated(currentsOf(shorted));
      return { ...state, solution: () => superpose([shorted, ...byGap], [[1, 0], ...state.gapVoltages]) };
    },
  };
}
