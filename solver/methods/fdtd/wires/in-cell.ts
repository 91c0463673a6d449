// The inductance and elastance of a thin wire that the mesh is too coarse to hold.
//
// This is the thin-wire model of Holland and Simpson (1981), with its in-cell values computed, not assumed. Far from
// a source the mesh's field is the true one; close by both are static. So what the mesh lacks is the difference
// between the true static kernel, 1/(4π√(R² + a²)), and the mesh's own Green's function. That difference falls as
// 1/R³, and is summed over the wire within a few cells. The one rule covers the radius, any direction and place
// within the cell, oblong cells, bends and junctions, and gives a free end its extra capacitance.
import { axes, distance, dot, lerp, minus, normalized, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { endCorrection } from './free-end.ts';
import { type LatticeGreen, latticeTables } from './lattice-green.ts';
import type { Stencil } from './stencil.ts';

/** In fractional line numbers. */
export interface GraphNode {
  at: Vec3;
  charge: Stencil;
  links: GraphLink[];
}

export interface GraphLink {
  from: GraphNode;
  to: GraphNode;
  current: readonly Stencil[];
}

/** The sum runs this many of the cell's longest side along the wire, and as many wire radii twice over. */
const reachInCells = 4;
/** The charge is uneven over so many nodes from a free end. */
const nodesAtEnd = 6;

/** Gauss–Legendre on (0, 1), as [place, weight]. */
const gauss = [
  [0.033765242898424, 0.085662246189585],
  [0.169395306766868, 0.180380786524069],
  [0.380690406958402, 0.233956967286346],
].flatMap(([place, weight]) => [
  [place, weight],
  [1 - place, weight],
]);

type Line = readonly [Vec3, Vec3];

/** ∬ ds ds′ / (4π√(R² + a²)) over two straight lines. */
function trueCoupling([p, q]: Line, [from, to]: Line, radius: number): number {
  const length = distance(from, to);
  const tangent = normalized(minus(to, from));
  let sum = 0;
  for (const [place, weight] of gauss) {
    const offset = minus(lerp(p, q, place), from);
    const along = dot(offset, tangent);
    const aside = Math.sqrt(Math.max(0, dot(offset, offset) - along * along) + radius * radius);
    sum += weight * (Math.asinh((length - along) / aside) + Math.asinh(along / aside));
  }
  return (sum * distance(p, q)) / (4 * Math.PI);
}

const flatStencils = new WeakMap<Stencil, Float64Array>();

function flattened(stencil: Stencil): Float64Array {
  const flat =
    flatStencils.get(stencil) ?? Float64Array.from(stencil.flatMap(({ index, weight }) => [...index, weight]));
  flatStencils.set(stencil, flat);
  return flat;
}

const meshCoupling = (green: LatticeGreen, a: Stencil, b: Stencil) => green.between(flattened(a), flattened(b));

const across = (link: GraphLink, node: GraphNode) => (link.from === node ? link.to : link.from);

/** The wire around one place, laid on an endless mesh of the cells found there. */
class Vicinity {
  readonly green: LatticeGreen;
  readonly radius: number;
  private readonly reach: number;

  constructor(green: LatticeGreen, radius: number) {
    this.green = green;
    this.radius = radius;
    this.reach = reachInCells * (Math.max(...green.sizes) + 2 * radius);
  }

  pointOf({ at }: GraphNode): Vec3 {
    return perAxis((axis) => at[axis] * this.green.sizes[axis]);
  }

  lineOf({ from, to }: GraphLink): Line {
    return [this.pointOf(from), this.pointOf(to)];
  }

  /** The halves of its links over which a node's charge lies. */
  halvesOf(node: GraphNode): Line[] {
    return node.links.map((link) => [this.pointOf(node), lerp(...this.lineOf(link), 0.5)]);
  }

  lengthAt(node: GraphNode): number {
    return this.halvesOf(node).reduce((sum, line) => sum + distance(...line), 0);
  }

  /** The potential that the mesh lacks at a node, of a unit charge for each unit of length around another. */
  lackingPotential(node: GraphNode, other: GraphNode): number {
    const halves = this.halvesOf(other);
    let sum = 0;
    for (const mine of this.halvesOf(node)) for (const half of halves) sum += trueCoupling(mine, half, this.radius);
    return sum / this.lengthAt(node) - this.lengthAt(other) * meshCoupling(this.green, node.charge, other.charge);
  }

  /** The links within reach, each with its part of the current that enters at the starts and divides evenly. */
  spread(starts: { node: GraphNode; flow: number }[], own?: GraphLink): Map<GraphLink, number> {
    const currents = new Map<GraphLink, number>(own ? [[own, 1]] : []);
    const queue = starts.map((start) => ({ ...start, travelled: 0 }));
    for (const { node, flow, travelled } of queue) {
      const onward = travelled < this.reach ? node.links.filter((link) => !currents.has(link)) : [];
      for (const link of onward) {
        const fraction = flow / onward.length;
        currents.set(link, link.from === node ? fraction : -fraction);
        queue.push({ node: across(link, node), flow: fraction, travelled: travelled + distance(...this.lineOf(link)) });
      }
    }
    return currents;
  }
}

/** Both results are logarithms, like ln(r/a) of a coaxial line: L′ = μ/2π times the one, 1/C′ = 1/2πε times the other. */
export class InCellModel {
  private readonly tableFor = latticeTables();

  private around(sizes: Vec3, radius: number): Vicinity {
    const { green, unit } = this.tableFor(sizes);
    return new Vicinity(green, radius / unit);
  }

  inductance(link: GraphLink, sizes: Vec3, radius: number): number {
    const near = this.around(sizes, radius);
    const own = near.lineOf(link);
    const directionOf = ([from, to]: Line) => normalized(minus(to, from));
    let sum = 0;
    for (const [other, current] of near.spread(
      [
        { node: link.to, flow: 1 },
        { node: link.from, flow: -1 },
      ],
      link,
    )) {
      const line = near.lineOf(other);
      sum += current * dot(directionOf(own), directionOf(line)) * trueCoupling(own, line, near.radius);
      for (const axis of axes) {
        sum -=
          current * near.green.sizes[axis] ** 2 * meshCoupling(near.green, link.current[axis], other.current[axis]);
      }
    }
    return (2 * Math.PI * sum) / distance(...own);
  }

  elastance(node: GraphNode, sizes: Vec3, radius: number): number {
    const near = this.around(sizes, radius);
    const others = new Set([...near.spread([{ node, flow: 1 }]).keys()].flatMap(({ from, to }) => [from, to]));
    return 2 * Math.PI * [...others].reduce((sum, other) => sum + near.lackingPotential(node, other), 0);
  }

  /** What to take off the elastance of a node that has one link. */
  atFreeEnd(end: GraphNode, sizes: Vec3, radius: number): number {
    const near = this.around(sizes, radius);
    const nodes = [end, across(end.links[0], end)];
    for (let last = nodes[1]; nodes.length < nodesAtEnd && last.links.length === 2; last = nodes[nodes.length - 1])
      nodes.push(...last.links.map((link) => across(link, last)).filter((next) => next !== nodes.at(-2)));
    if (nodes.length > 2 && nodes[nodes.length - 1].links.length !== 2) nodes.pop();
    return endCorrection(
      nodes.map((node) => near.lengthAt(node) / near.radius),
      nodes.map((node) =>
        nodes.map((other) => (near.lackingPotential(node, other) * near.radius) / near.lengthAt(other)),
      ),
    );
  }
}
