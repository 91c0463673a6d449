// The media with which the mesh holds the static field around a thin pin, wherever in a cell that lies.
//
// Pins that stand close together share one field, Φ = Σ q·ln ρ, which is zero on each. A patch of the mesh has that
// potential on its outline, and each spoke, a mesh edge that leaves a pin, carries the true flux through its dual face.
// The potential that the patch then gives the spoke's free end sets its factor. For a pin on a node of a square mesh
// that is about π/(2·ln(cell/radius)), as in the thin-wire models that change the media beside a metal edge.

import type { Vec2 } from '../../../../geometry/outline.ts';
import { BandMatrix } from '../../../../linalg/band-matrix.ts';

export interface Circle {
  centre: Vec2;
  radius: number;
  /** The nodes of the patch that stand for it, as i + j·width. */
  nodes: readonly number[];
}

export interface PinSpoke {
  from: number;
  to: number;
  /** On ε, and its inverse on μ. */
  factor: number;
  /** Its fraction of the pin's charge and current. */
  fraction: number;
}

/** No factor is further from one. A spoke that would be has next to no field, or ends all but on the pin. */
const maxChange = 20;
/** Of the strongest flux. A spoke between two pins has less, and learns nothing from their common field. */
const faintest = 0.1;

const between = (a: Vec2, b: Vec2) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The charges that put all circles at one potential, which is zero. */
function fieldOf(circles: readonly Circle[]) {
  const far = 10 * Math.max(...circles.map(({ centre, radius }) => between(centre, circles[0].centre) + radius));
  const matrix = new BandMatrix(circles.length, circles.length);
  circles.forEach((a, i) => {
    circles.forEach((b, j) => {
      const gap = i === j ? a.radius : Math.max(between(a.centre, b.centre), 1.01 * a.radius, 1.01 * b.radius);
      matrix.add(i, j, Math.log(far / gap));
    });
  });
  matrix.factorise(() => {});
  const charges = matrix.solve(new Float64Array(circles.length).fill(1));
  const sum = (term: (centre: Vec2) => number) =>
    circles.reduce((total, { centre }, i) => total + charges[i] * term(centre), 0);
  return {
    at: (point: Vec2) => 1 + sum((centre) => Math.log(between(centre, point) / far)),
    /** To the right of the way from a to b. */
    flux: (a: Vec2, b: Vec2) =>
      sum(([x, y]) => {
        const [p, q, r, s] = [a[0] - x, a[1] - y, b[0] - x, b[1] - y];
        return Math.atan2(p * s - q * r, p * r + q * s);
      }),
  };
}

function solvePatch(xs: readonly number[], ys: readonly number[], circles: readonly Circle[]) {
  const field = fieldOf(circles);
  const width = xs.length;
  const metal = new Set(circles.flatMap(({ nodes }) => nodes));
  const matrix = new BandMatrix(width * ys.length, width);
  const given = new Float64Array(width * ys.length);
  const spokes: { from: number; to: number; flux: number; plain: number }[] = [];
  const middle = (lines: readonly number[], i: number, by: number) => (lines[i] + (lines[i + by] ?? lines[i])) / 2;
  const isOnOutline = (node: number) =>
    node < width || node >= given.length - width || node % width === 0 || node % width === width - 1;
  for (const node of given.keys()) {
    const [i, j] = [node % width, Math.floor(node / width)];
    if (metal.has(node) || isOnOutline(node)) matrix.add(node, node, 1);
    if (isOnOutline(node)) {
      given[node] = metal.has(node) ? 0 : field.at([xs[i], ys[j]]);
      continue;
    }
    const [left, right, down, up] = [middle(xs, i, -1), middle(xs, i, 1), middle(ys, j, -1), middle(ys, j, 1)];
    const corners: Vec2[] = [
      [right, down],
      [right, up],
      [left, up],
      [left, down],
    ];
    for (const [side, to] of [node + 1, node + width, node - 1, node - width].entries()) {
      const [a, b] = [corners[side], corners[(side + 1) % 4]];
      const plain = between(a, b) / between([xs[i], ys[j]], [xs[to % width], ys[Math.floor(to / width)]]);
      if (metal.has(node)) {
        if (!metal.has(to)) spokes.push({ from: node, to, flux: field.flux(a, b), plain });
      } else if (metal.has(to)) given[node] += field.flux(a, b);
      else {
        matrix.add(node, node, plain);
        matrix.add(node, to, -plain);
      }
    }
  }
  matrix.factorise(() => {});
  const potentials = matrix.solve(given);
  return spokes
    .filter(({ from }) => circles[0].nodes.includes(from))
    .map(({ from, to, flux, plain }) => ({ from, to, flux, factor: flux / (plain * potentials[to]) }));
}

/** Of the first circle. The others are its neighbours, on the patch with the lines `xs` and `ys`. */
export function pinSpokes(xs: readonly number[], ys: readonly number[], circles: readonly Circle[]): PinSpoke[] {
  const alone = solvePatch(xs, ys, circles.slice(0, 1));
  const together = circles.length > 1 ? solvePatch(xs, ys, circles) : alone;
  const strongest = Math.max(...together.map(({ flux }) => flux));
  const total = alone.reduce((sum, { flux }) => sum + Math.abs(flux), 0);
  return alone.map(({ from, to, flux, factor: own }) => {
    const shared = together.find((spoke) => spoke.from === from && spoke.to === to);
    const factor = shared && shared.flux > faintest * strongest && shared.factor > 0 ? shared.factor : own;
    // A potential that is not above the pin's puts the spoke's end on the pin.
    const held = factor > 0 ? Math.max(1 / maxChange, Math.min(maxChange, factor)) : flux > 0 ? maxChange : 1;
    return { from, to, factor: held, fraction: Math.abs(flux) / total };
  });
}
