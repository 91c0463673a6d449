// The wires, as an admittance matrix between their gaps, joined to the networks and ports by modified nodal analysis.
// The unknowns are the voltage of each pair of terminals, then the two currents of each network.
import { type Complex, scale, subtract } from '../../../linalg/complex.ts';
import { GeneralSystem } from '../../../linalg/general-system.ts';
import type { Feed } from './feed.ts';
import { twoPortEquations } from './two-port.ts';

export interface FeedState {
  gapVoltages: Complex[];
  portVoltages: Complex[];
  portCurrents: Complex[];
}

/** Keeps the voltage of a node that nothing draws on defined. */
const leak: Complex = [0, 1e-24];

export class FeedCircuit {
  readonly #feed: Feed<unknown>;
  readonly #system: GeneralSystem;

  /** `admittances[i][j]` is the current in gap j with 1 V across gap i. Each port is terminated in its impedance. */
  constructor(feed: Feed<unknown>, admittances: readonly Complex[][], frequency: number) {
    const system = new GeneralSystem(feed.pairs + 2 * feed.networks.length);
    for (const [i, row] of admittances.entries()) for (const [j, value] of row.entries()) system.add(j, i, value);
    for (let pair = feed.gaps.length; pair < feed.pairs; pair++) system.add(pair, pair, leak);
    for (const { pair, impedance } of feed.ports) system.add(pair, pair, [1 / impedance, 0]);
    for (const [n, { network, ends, distance }] of feed.networks.entries()) {
      const first = feed.pairs + 2 * n;
      const equations = twoPortEquations(network, distance, frequency);
      for (const [end, { pair, sign }] of ends.entries()) {
        system.add(pair, first + end, [sign, 0]);
        if (network.type === 'line')
          system.add(pair, pair, scale(end ? network.shuntTo : network.shuntFrom, sign * sign));
        for (const [row, equation] of equations.entries()) {
          system.add(first + row, pair, scale(equation[end], sign));
          system.add(first + row, first + end, equation[2 + end]);
        }
      }
    }
    system.factorise();
    [this.#feed, this.#system] = [feed, system];
  }

  /** With 1 V behind the impedance of one port. */
  driven(port: number): FeedState {
    const { pair, impedance } = this.#feed.ports[port];
    return this.#solve((row) => [row === pair ? 1 / impedance : 0, 0], port);
  }

  /** Under a field that drives these currents through the gaps when they are shorted. */
  illuminated(currents: readonly Complex[]): FeedState {
    return this.#solve((row) => scale(currents[row] ?? [0, 0], -1));
  }

  #solve(injected: (row: number) => Complex, driven?: number): FeedState {
    const { gaps, ports } = this.#feed;
    const x = this.#system.solve(Array.from({ length: this.#system.size }, (_, row) => injected(row)));
    return {
      gapVoltages: x.slice(0, gaps.length),
      portVoltages: ports.map(({ pair }) => x[pair]),
      portCurrents: ports.map(({ pair, impedance }, i) =>
        scale(subtract([i === driven ? 1 : 0, 0], x[pair]), 1 / impedance),
      ),
    };
  }
}
