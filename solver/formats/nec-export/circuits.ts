// Loads, networks and ports as LD, TL, NT and EX cards. What NEC has no card for is given by its value at one frequency.

import { c0, mu0 } from '../../base/constants.ts';
import { add, type Complex, divide, exponential, scale, subtract } from '../../linalg/complex.ts';
import { isPerfectConductor } from '../../model/materials/classify.ts';
import { circuitImpedance } from '../../model/materials/loading.ts';
import type { Circuit, Line, Network, NodePort, Scene, Terminal, WirePort } from '../../model/scene/scene.ts';
import { card } from './card.ts';
import type { Rod, Segmentation, SegmentName } from './segmentation.ts';

export type NecPort = WirePort | NodePort;

/** Gives the segment of a terminal. All but those on wires are tiny remote wires. */
export type SegmentOf = (terminal: Terminal | NecPort, role?: 'drive') => SegmentName;

/** Siemens across a shorted end. */
const short = 1e10;

const hasCard = ({ topology, q, x }: Circuit) => !q && (topology === 'series' || (topology === 'parallel' && !x));

export const dependsOnFrequency = ({ loads, stretchLoads, networks }: Scene): boolean =>
  [...loads, ...stretchLoads].some((load) => load.type !== 'conductivity' && !hasCard(load)) ||
  networks.some((network) => network.type === 'circuit' || (network.type === 'line' && network.loss > 0));

/** `fraction` of a circuit on each of some segments. */
function circuitCards(circuit: Circuit, segments: number[], fraction: number, omega: number): string[] {
  if (!hasCard(circuit)) return [card('LD', 4, ...segments, ...scale(circuitImpedance(circuit, omega), fraction))];
  const { topology, r = 0, l = 0, c = 0, x } = circuit;
  if (x && !l && !c) return [card('LD', 4, ...segments, r * fraction, x * fraction)];
  const parts = card('LD', topology === 'series' ? 0 : 1, ...segments, r * fraction, l * fraction, c / fraction);
  return x ? [parts, card('LD', 4, ...segments, 0, x * fraction)] : [parts];
}

/**
 * An insulated wire acts as a bare one of radius a·(b/a)^(1 − 1/εr), which has the same capacitance, with the
 * inductance that it thereby loses put back in series. This is the logarithm of that gain in radius.
 */
export function sleeveOf({ span: { wire }, radius }: Rod): number {
  return wire.insulation ? (1 - 1 / wire.insulation.epsR) * Math.log1p(wire.insulation.thickness / radius) : 0;
}

export function loadCards(scene: Scene, segmentation: Segmentation, frequency: number): string[] {
  const omega = 2 * Math.PI * frequency;
  // A thicker wire has the same skin resistance if its conductivity is lower by the square.
  const metal = (rod: Rod, segments: number[], sigma: number) =>
    card('LD', 5, ...segments, sigma * Math.exp(-2 * sleeveOf(rod)));
  const ofRods = segmentation.rods.map((rod) => {
    const { material, insulation } = rod.span.wire;
    return (tag: number) => [
      ...(isPerfectConductor(material) ? [] : [metal(rod, [tag, 0, 0], material.sigma[0])]),
      ...(insulation ? [card('LD', 2, tag, 0, 0, 0, (mu0 / (2 * Math.PI)) * sleeveOf(rod))] : []),
    ];
  });
  const areAlike = new Set(ofRods.map((cards) => cards(0).join())).size === 1;
  const ofWires = areAlike ? ofRods[0](0) : ofRods.flatMap((cards, i) => cards(i + 1));
  const inGaps = scene.loads.flatMap((load) => {
    if (load.type !== 'wire') return [];
    const [tag, number] = segmentation.segmentAt(load);
    return circuitCards(load, [tag, number, number], 1, omega);
  });
  const spread = scene.stretchLoads.flatMap((load) => {
    const rows = segmentation.segmentsUnder(load);
    const total = rows.reduce((sum, { first, last, length }) => sum + (last - first + 1) * length, 0);
    return rows.flatMap(({ tag, first, last, length }) =>
      load.type === 'conductivity'
        ? metal(segmentation.rods[tag - 1], [tag, first, last], load.sigma)
        : circuitCards(load, [tag, first, last], length / total, omega),
    );
  });
  return [...ofWires, ...inGaps, ...spread];
}

/** Y11 = Y22 = coth(γl) / Z₀ and Y12 = −1 / (Z₀ sinh γl). */
function lossyLine(line: Line, length: number, frequency: number): Complex[] {
  const nepers = (Math.LN10 / 20) * line.loss * Math.sqrt(frequency / (line.lossFrequency ?? frequency));
  const phase = (2 * Math.PI * frequency * length) / (c0 * line.velocityFactor);
  const [grown, decayed] = [exponential([nepers, phase]), exponential([-nepers, -phase])];
  const divisor = scale(subtract(grown, decayed), line.impedance);
  const own = divide(add(grown, decayed), divisor);
  return [add(own, line.shuntFrom), divide([line.crossed ? 2 : -2, 0], divisor), add(own, line.shuntTo)];
}

function admittancesOf(network: Network, length: number, frequency: number): Complex[] {
  if (network.type === 'admittance') return [network.y11, network.y12, network.y22];
  if (network.type === 'line') return lossyLine(network, length, frequency);
  const through = divide([1, 0], circuitImpedance(network as Circuit, 2 * Math.PI * frequency));
  return [through, scale(through, -1), through];
}

/** `distance` is that between the network's ends. */
export function networkCard(network: Network, segmentOf: SegmentOf, distance: number, frequency: number): string {
  const ends = [...segmentOf(network.from), ...segmentOf(network.to)];
  const ended = (terminal: Terminal, admittance: Complex) => (terminal.type === 'short' ? [short, 0] : admittance);
  const length = network.type === 'line' ? (network.length ?? distance) : 0;
  if (network.type === 'line' && network.loss === 0) {
    const { impedance, crossed, velocityFactor, shuntFrom, shuntTo } = network;
    const shunts = [...ended(network.from, shuntFrom), ...ended(network.to, shuntTo)];
    return card('TL', ...ends, crossed ? -impedance : impedance, length / velocityFactor, ...shunts);
  }
  const [y11, y12, y22] = admittancesOf(network, length, frequency);
  return card('NT', ...ends, ...ended(network.from, y11), ...y12, ...ended(network.to, y22));
}

/**
 * The NT and EX cards that drive some ports, with the others matched. A current comes from a remote source through
 * an inverter with Y12 = j, which sends −j amperes into the port for each volt.
 */
export function driveCards(ports: readonly NecPort[], driven: readonly NecPort[], segmentOf: SegmentOf) {
  const networks: string[] = [];
  const sources: string[] = [];
  for (const port of ports) {
    const segment = segmentOf(port);
    if (!driven.includes(port)) networks.push(card('NT', ...segment, ...segment, 1 / port.impedance, 0, 0, 0, 0, 0));
    else if (port.current) {
      const remote = segmentOf(port, 'drive');
      networks.push(card('NT', ...remote, ...segment, 0, 0, 0, 1, 0, 0));
      sources.push(card('EX', 0, ...remote, 0, ...orAlmostNothing([-port.current[1], port.current[0]])));
    } else sources.push(card('EX', 0, ...segment, 0, ...orAlmostNothing(port.voltage)));
  }
  return { networks, sources };
}

/** NEC would take no voltage for 1 V. Rounding leaves a trace of the other part in a right angle. */
function orAlmostNothing(voltage: Complex): number[] {
  const size = Math.hypot(...voltage);
  return size < 1e-15 ? [1e-15, 0] : voltage.map((part) => (Math.abs(part) < 1e-12 * size ? 0 : part));
}
