// The static field of a cross-section, as a rectangular network of conductances between the nodes of a grid.

import { DisjointSets } from '../../../../geometry/disjoint-sets.ts';
import { BandMatrix } from '../../../../linalg/band-matrix.ts';

/** Node i + j·width has link 2·node to the next node in its row, and link 2·node + 1 to the next in its column. */
export interface Network {
  width: number;
  isMetal: readonly boolean[];
  /** The flux for each volt. It is infinite in metal, and zero where a link would leave the grid. */
  links: Float64Array;
}

export const endsOfLink = ({ width }: Pick<Network, 'width'>, link: number): [number, number] => [
  link >> 1,
  (link >> 1) + (link % 2 ? width : 1),
];

/** The potentials that are given, with NaN for a free node, and a name for the kind of problem that they make. */
export interface Excitation {
  given: Float64Array;
  kind: string;
}

/**
 * The conductor at `seed` has one volt, and all others none. No flux leaves the grid, unless there is no other
 * conductor: then the sides that it does not reach are earthed.
 */
export function excitationOf(network: Network, seed: number): Excitation {
  const { width, isMetal, links } = network;
  const conductors = new DisjointSets(isMetal.length);
  for (const [link, value] of links.entries()) if (value === Infinity) conductors.join(...endsOfLink(network, link));
  const own = conductors.find(seed);
  const given = Float64Array.from(isMetal, (isHeld, node) => (isHeld ? Number(conductors.find(node) === own) : NaN));
  if (given.includes(0)) return { given, kind: 'between' };
  const height = isMetal.length / width;
  const sides = [
    [0, 1, width],
    [isMetal.length - width, 1, width],
    [0, width, height],
    [width - 1, width, height],
  ].map(([start, stride, length]) => Array.from({ length }, (_, i) => start + i * stride));
  const areEarthed = sides.map((side) => side.every((node) => given[node] !== 1));
  for (const node of sides.filter((_, i) => areEarthed[i]).flat()) given[node] = 0;
  return { given, kind: `${areEarthed.filter(Boolean).length} sides` };
}

/** Each link's flux times its voltage. Their sum is the capacitance. */
export function energiesOf(network: Network, { given }: Excitation): Float64Array {
  const { width, links } = network;
  const matrix = new BandMatrix(given.length, width);
  const charges = given.map((volts) => volts || 0);
  for (const [node, volts] of given.entries()) if (!Number.isNaN(volts)) matrix.add(node, node, 1);
  function couple(node: number, other: number, value: number): void {
    if (!Number.isNaN(given[node])) return;
    matrix.add(node, node, value);
    if (Number.isNaN(given[other])) matrix.add(node, other, -value);
    else charges[node] += value * given[other];
  }
  const isOpen = (value: number) => value > 0 && value < Infinity;
  links.forEach((value, link) => {
    if (!isOpen(value)) return;
    const [a, b] = endsOfLink(network, link);
    couple(a, b, value);
    couple(b, a, value);
  });
  matrix.factoriseSymmetric();
  const volts = matrix.solve(charges);
  return links.map((value, link) => {
    const [a, b] = endsOfLink(network, link);
    return isOpen(value) ? value * (volts[a] - volts[b]) ** 2 : 0;
  });
}

export const capacitanceOf = (network: Network, excitation: Excitation): number =>
  energiesOf(network, excitation).reduce((sum, energy) => sum + energy, 0);

const newtonSteps = 6;
const precision = 2e-3;

/**
 * The factor on some links, within `range` of one, that gives the network a capacitance, and the `gain` that it gives the
 * squares of their fluxes.
 */
export function factorFor(
  network: Network,
  excitation: Excitation,
  chosen: readonly number[],
  wanted: number,
  range: number,
): { factor: number; gain: number; energies: Float64Array } {
  let factor = 1;
  let energies: Float64Array = new Float64Array();
  const squares: number[] = [];
  for (let step = 0; step < newtonSteps; step++) {
    const links = network.links.slice();
    for (const link of chosen) links[link] *= factor;
    energies = energiesOf({ ...network, links }, excitation);
    const lack = energies.reduce((rest, energy) => rest - energy, wanted);
    squares.push(chosen.reduce((sum, link) => sum + energies[link] * links[link], 0));
    // The capacitance grows with the logarithm of the factor by the chosen links' own energy.
    const change = lack / chosen.reduce((sum, link) => sum + energies[link], 0);
    if (!(Math.abs(change) > precision && squares[step] > 0)) break;
    factor = Math.max(1 / range, Math.min(range, factor * Math.exp(Math.max(-1, Math.min(1, change)))));
  }
  return { factor, gain: squares[squares.length - 1] / squares[0] || 1, energies };
}
