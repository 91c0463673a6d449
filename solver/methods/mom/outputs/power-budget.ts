// Where the accepted power goes, but for radiation and the ground.
import { abs, type Complex, conjugate, multiply } from '../../../linalg/complex.ts';
import { isLossy } from '../../../model/materials/classify.ts';
import { circuitImpedance } from '../../../model/materials/loading.ts';
import type { Circuit, Scene } from '../../../model/scene/scene.ts';
import type { Feed } from '../feed/feed.ts';
import { isLossless } from '../feed/two-port.ts';
import type { WireModel } from '../plan/wire-model.ts';
import { gapWeights, measureCurrent, type Weights, wavenumber } from '../wires/wire-basis.ts';
import type { State } from './response.ts';

const power = (voltages: readonly Complex[], currents: readonly Complex[]) =>
  voltages.reduce((sum, voltage, i) => sum + multiply(voltage, conjugate(currents[i]))[0] / 2, 0);

export const absorbsNothing = ({ objects, loads, stretchLoads, networks, ground }: Scene): boolean =>
  ground?.type !== 'real' &&
  objects.every(({ material }) => !isLossy(material)) &&
  [...loads, ...stretchLoads].every((load) => load.type !== 'conductivity' && !load.r && !load.q) &&
  networks.every(isLossless);

/** Each gap is the weights that measure its current. */
export interface Circuitry {
  feed: Feed<Weights>;
  loads: { weights: Weights; circuit: Circuit }[];
}

export function addCircuitLosses(
  others: Record<string, number>,
  { feed, loads }: Circuitry,
  frequency: number,
  state: State,
  solution: Float64Array,
): Record<string, number> {
  const watts = { ...others };
  for (const { weights, circuit } of loads) {
    const current = abs(measureCurrent(weights, solution));
    watts.loads = (watts.loads ?? 0) + (circuitImpedance(circuit, 2 * Math.PI * frequency)[0] * current ** 2) / 2;
  }
  if (feed.networks.every(({ network }) => isLossless(network))) return watts;
  const gapCurrents = feed.gaps.map((weights) => measureCurrent(weights, solution));
  return { ...watts, networks: power(state.portVoltages, state.portCurrents) - power(state.gapVoltages, gapCurrents) };
}

/** Watts, by sink. */
export function absorbedPower(
  { basis, series, proximity, loads, feed }: WireModel,
  frequency: number,
  state: State,
): Record<string, number> {
  const [k, solution] = [wavenumber(frequency), state.solution()];
  const circuitry = {
    feed: { ...feed, gaps: feed.gaps.map((gap) => gapWeights(basis, gap, k)) },
    loads: loads.map((gap) => ({ weights: gapWeights(basis, gap, k), circuit: gap.site })),
  };
  const inWires = proximity.addLoss(series.losses(k, solution), k, solution);
  return addCircuitLosses(inWires, circuitry, frequency, state, solution);
}
