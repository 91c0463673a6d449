// The loop–tree basis of surfaces and wires, against the two ways in which RWG functions break down at low frequencies.
//
// In L, the charges' term grows as 1/k and the currents' shrinks as k, until rounding in the first hides the second.
// A loop has no charge, so its entries have the second term alone.
//
// In K, the static H of a loop of J has no curl, so it does no work on a magnetic current n × ∇φ. What quadrature
// leaves of that zero is weighed against terms in k², and acts as a capacitor in series with every coil. So between
// such loops the kernel leaves the static part out, and its exact value is entered here.

import { eta0 } from '../../../../base/constants.ts';
import { DisjointSets } from '../../../../geometry/disjoint-sets.ts';
import { norm, plus, times } from '../../../../geometry/vector.ts';
import { addMultiple, addTo, nullSpace, SparseEchelon, type SparseVector } from '../../../../linalg/sparse-echelon.ts';
import type { SurfaceMesh } from '../../surface-mesh/types.ts';
import { type Entry, type Facet, type Functions, fieldOverlaps, type Piece, type SurfaceBasis } from './basis.ts';

/** As many functions as the RWG basis has, in which a loop takes the place of one of its own members. */
export interface LoopTree extends Functions {
  isLoop: boolean[];
  /** For each RWG unknown, the functions that it is part of, and its factor in each. */
  shares: [unknown: number, factor: number][][];
  /** The static part of K between loops. */
  entries: Entry[];
}

/** The unknowns of one kind in the order of a breadth-first search, and the charge of each on the facets in that order. */
function chargesOf({ facets, isMagnetic }: SurfaceBasis, magnetic: boolean): Map<number, SparseVector> {
  const own = facets.map(({ pieces }) => pieces.filter(({ unknown }) => isMagnetic[unknown] === magnetic));
  const charged = isMagnetic.map((): [facet: number, charge: number][] => []);
  for (const [f, pieces] of own.entries()) for (const { unknown, charge } of pieces) charged[unknown].push([f, charge]);
  const ranks = new Map<number, number>();
  const charges = new Map<number, SparseVector>();
  for (const root of own.keys()) {
    if (ranks.has(root)) continue;
    ranks.set(root, ranks.size);
    const queue = [root];
    for (const facet of queue) {
      for (const { unknown } of own[facet]) {
        if (charges.has(unknown)) continue;
        const column: SparseVector = new Map();
        for (const [f, charge] of charged[unknown]) {
          if (!ranks.has(f)) {
            ranks.set(f, ranks.size);
            queue.push(f);
          }
          addTo(column, ranks.get(f) ?? 0, charge);
        }
        charges.set(unknown, column);
      }
    }
  }
  return charges;
}

/** The independent ones among `loops`, by the unknown that each replaces. Those that come first in `order` stay. */
function independent(loops: readonly SparseVector[], order: Iterable<number>): Map<number, SparseVector> {
  const ranks = new Map([...order].map((unknown, rank) => [unknown, rank]));
  const echelon = new SparseEchelon((unknown) => ranks.get(unknown) ?? 0);
  return new Map(
    loops
      .toSorted((a, b) => a.size - b.size)
      .flatMap((loop) => {
        const pivot = echelon.insert(loop);
        return pivot === undefined ? [] : [[pivot, loop] as const];
      }),
  );
}

/** The loops around each vertex, and then those around holes and through wires. */
function electricLoops(basis: SurfaceBasis): Map<number, SparseVector> {
  const charges = chargesOf(basis, false);
  const chargeOf = (unknown: number) => charges.get(unknown) ?? new Map();
  const spokes = basis.edges.flatMap(({ ends, electric }) => ends.map((vertex) => ({ vertex, electric })));
  const local = [...Map.groupBy(spokes, ({ vertex }) => vertex).values()].flatMap((around) =>
    nullSpace(
      around.flatMap(({ electric }) => electric),
      chargeOf,
    ),
  );
  const loops = independent(local, charges.keys());
  const rest = [...charges.keys()].filter((unknown) => !loops.has(unknown));
  // A null vector begins with the column that was found to depend on the others.
  for (const loop of nullSpace(rest, chargeOf)) loops.set([...loop.keys()][0], loop);
  return loops;
}

/** The magnetic currents of the fields E = −∇φ, with one φ for each vertex, or for all those of a perfect conductor. */
function magneticLoops(mesh: SurfaceMesh, basis: SurfaceBasis): Map<number, SparseVector> {
  const vertices = mesh.positions.length / 3;
  const nodes = new DisjointSets(vertices);
  for (const vertex of mesh.groundEdges) nodes.join(vertex, mesh.groundEdges[0]);
  for (const { ends, voltage } of basis.edges) if (voltage?.size === 0) nodes.join(...ends);
  // The variables are the potentials, and after them the sites' voltages, which tie the potentials in their gaps.
  const siteVoltages = new Set([...basis.sites.values()].map(({ voltage }) => voltage));
  const variables = new Map<number, { current: SparseVector; ties: SparseVector }>();
  function variable(index: number) {
    const known = variables.get(index) ?? { current: new Map(), ties: new Map() };
    variables.set(index, known);
    return known;
  }
  for (const [edge, { ends, voltage }] of basis.edges.entries()) {
    if (!voltage?.size) continue;
    const [first] = voltage.keys();
    const isTied = siteVoltages.has(first);
    for (const [i, vertex] of ends.entries()) {
      const { current, ties } = variable(nodes.find(vertex));
      addTo(isTied ? ties : current, isTied ? edge : first, 1 - 2 * i);
    }
    for (const [unknown, factor] of isTied ? voltage : []) {
      variable(vertices + unknown).current.set(unknown, 1);
      addTo(variable(vertices + unknown).ties, edge, -factor);
    }
  }
  const loops = nullSpace([...variables.keys()], (index) => variable(index).ties).map((potentials) => {
    const loop: SparseVector = new Map();
    for (const [index, factor] of potentials) addMultiple(loop, variable(index).current, factor);
    return loop;
  });
  return independent(loops, chargesOf(basis, true).keys());
}

export function buildLoopTree(mesh: SurfaceMesh, basis: SurfaceBasis): LoopTree {
  const { elements, triangles, unknowns, isMagnetic } = basis;
  const loops = new Map([...electricLoops(basis), ...magneticLoops(mesh, basis)]);
  const isLoop = isMagnetic.map((_, n) => loops.has(n));
  const shares: LoopTree['shares'] = isLoop.map((isReplaced, n) => (isReplaced ? [] : [[n, 1]]));
  for (const [unknown, loop] of loops) for (const [n, factor] of loop) shares[n].push([unknown, factor]);
  const facets = basis.facets.map(({ element, region, pieces }): Facet => {
    const sums = new Map<number, Piece>();
    for (const { unknown: n, mean, spread, charge } of pieces) {
      for (const [unknown, factor] of shares[n]) {
        const sum = sums.get(unknown) ?? { unknown, element, region, mean: [0, 0, 0], spread: 0, charge: 0 };
        sum.mean = plus(sum.mean, times(mean, factor));
        sum.spread += factor * spread;
        if (!isLoop[unknown]) sum.charge += factor * charge;
        sums.set(unknown, sum);
      }
    }
    const isLeft = ({ unknown, mean }: Piece) => !isLoop[unknown] || norm(mean) > 1e-12 * elements[element].size;
    return { element, region, pieces: [...sums.values()].filter(isLeft) };
  });
  const tree = { elements, triangles, facets, unknowns, isMagnetic, isLoop, shares };
  // The H without curl is that behind a face, and the principal value differs from it by ½ J × n. On a bare face the
  // two regions' differences cancel.
  const onMetal = facets.filter(({ element }) => element < triangles.length && mesh.parts[mesh.partOf[element]].metal);
  const entries = fieldOverlaps(mesh, { ...tree, facets: onMetal }, (m, n) => isLoop[m] && isLoop[n], eta0 / 2);
  return { ...tree, entries: [...entries, ...entries.map(([m, n, value]): Entry => [n, m, value])] };
}
