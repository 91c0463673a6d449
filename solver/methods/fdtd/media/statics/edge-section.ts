// What the mesh lacks at a sharp metal edge, from the static field in its cross-section.
//
// The mesh around the edge is solved on a small patch, with the exact potential Im W on the patch's outline. For a
// right-angled corner W = z^⅔. For a plate of thickness t, Schwarz–Christoffel's map is
// z = (t/π)·(w·√(w² − 1) − acosh w), with W = w·√(t/π). The charge that the mesh misses is a capacitance to add, and
// the ∫|H|² along the metal that it misses is a loss.

import { BandMatrix } from '../../../../linalg/band-matrix.ts';
import { abs, type Complex, polar } from '../../../../linalg/complex.ts';

/** The metal lies toward +x, and at a corner also toward −y. The spokes go to +y, to −x, and on a plate to −y. */
export interface EdgeCells {
  /** The cells toward +x, +y, −x and −y. */
  sizes: readonly number[];
  /** The rule for sharp edges, for each spoke. */
  ratios: readonly number[];
  /** How far a plate reaches toward +y and −y. */
  rises: readonly number[];
}

export interface EdgeSection {
  /** For each spoke, the capacitance to add, as a multiple of an empty cell's. */
  capacities: number[];
  /** For each spoke, the width of metal that its face stands for. */
  widths: number[];
  /** A plate's further widths, which have the impedance of `edgeSkin`. */
  edgeWidths: number[];
  /** How near a plate's edge the mesh's sum of |H|² effectively stops. */
  stop: number;
}

/** The patch reaches this many of the largest cell each way, with cells that grow as a graded mesh's do. */
const reach = 5;
const growth = 1.15;
const secantSteps = 3;

function linesOut(cell: number, end: number): number[] {
  const lines = [cell];
  for (let size = cell * growth; lines[lines.length - 1] < end; size *= growth)
    lines.push(lines[lines.length - 1] + size);
  return lines;
}

const angleOf = (x: number, y: number) => Math.atan2(y, x) + (y < 0 ? 2 * Math.PI : 0);

/** Far from the edge, W² = z + (t/π)·(½ + ln 2w). The origin is at the upper corner. */
function plateMap(x: number, y: number, t: number): Complex {
  const root = (re: number, im: number) => polar(Math.hypot(re, im) ** 0.5, angleOf(re, im) / 2);
  let value = root(x, y);
  for (let i = 0; i < 4 && t > 0; i++) {
    const logarithm = Math.log(2 * abs(value) * Math.sqrt(Math.PI / t));
    value = root(x + (t / Math.PI) * (0.5 + logarithm), y + (t / Math.PI) * angleOf(...value));
  }
  return value;
}

/** A mesh edge of the patch, with its flux for each volt, and the width of its dual face. */
interface Link {
  from: number;
  to: number;
  conductance: number;
  width: number;
  /** Its number, if it is one. */
  spoke: number;
}

function solvePatch({ sizes, ratios, rises }: EdgeCells, added: readonly number[]) {
  const isPlate = ratios.length === 3;
  const [right, up, left, down] = sizes.map((size) => linesOut(size, reach * Math.max(...sizes)));
  const [xs, ys] = [
    [left, right],
    [down, up],
  ].map(([before, after]) => [...before.map((at) => -at).reverse(), 0, ...after]);
  const dual = (lines: number[], i: number) => (lines[i + 1] - lines[i - 1]) / 2;
  const pointOf = (node: number) => [xs[node % xs.length], ys[Math.floor(node / xs.length)]];
  const isMetal = ([x, y]: number[]) => x >= 0 && (isPlate ? y === 0 : y <= 0);
  const origin = left.length + xs.length * down.length;
  const spokeEnds = [origin + xs.length, origin - 1, origin - xs.length];
  const thickness = rises[0] + rises[1];

  const matrix = new BandMatrix(xs.length * ys.length, xs.length);
  const given = new Float64Array(xs.length * ys.length);
  const onMetal: Link[] = [];
  for (const from of given.keys()) {
    const [i, j, [x, y]] = [from % xs.length, Math.floor(from / xs.length), pointOf(from)];
    if (isMetal([x, y]) || i === 0 || j === 0 || i === xs.length - 1 || j === ys.length - 1) {
      matrix.add(from, from, 1);
      if (isMetal([x, y])) continue;
      given[from] = (
        isPlate ? plateMap(x, y - rises[0], thickness) : polar(Math.hypot(x, y) ** (2 / 3), (2 / 3) * angleOf(x, y))
      )[1];
      continue;
    }
    for (const to of [from - 1, from + 1, from - xs.length, from + xs.length]) {
      const [p, q] = pointOf(to);
      const rise = isMetal([p, q]) && p === x ? rises[Number(y < 0)] : 0;
      const [length, width] = [Math.hypot(p - x, q - y), p === x ? dual(xs, i) : dual(ys, j)];
      const spoke = to === origin ? spokeEnds.indexOf(from) : -1;
      const conductance = ((ratios[spoke] ?? 1) * width) / (length - rise) + (added[spoke] ?? 0);
      matrix.add(from, from, conductance);
      matrix.add(from, to, -conductance);
      if (isMetal([p, q])) onMetal.push({ from, to, conductance, width, spoke });
    }
  }
  matrix.factorise(() => {});
  const potentials = matrix.solve(given);
  const fieldOf = ({ from, conductance, width }: Link) => (potentials[from] * conductance) / width;
  const ends = [right, down].map((lines) => (lines[lines.length - 1] + lines[lines.length - 2]) / 2);
  return {
    /** Where the sums over the metal end, toward +x and −y. */
    ends,
    charge: onMetal.reduce((sum, link) => sum + fieldOf(link) * link.width, 0),
    /** ∫|H|² along the metal, without the spokes. */
    loss: onMetal.reduce((sum, link) => sum + (link.spoke < 0 ? fieldOf(link) ** 2 * link.width : 0), 0),
    spokes: onMetal
      .filter(({ spoke }) => spoke >= 0)
      .sort((a, b) => a.spoke - b.spoke)
      .map((link) => ({ width: link.width, intensity: fieldOf(link) ** 2, voltage: potentials[link.from] })),
  };
}

function cornerSection(cells: EdgeCells): EdgeSection {
  const { ends, loss, spokes } = solvePatch(cells, []);
  const own = [cells.sizes[0] / 2, cells.sizes[3] / 2];
  const exact = (4 / 3) * (Math.cbrt(ends[0]) + Math.cbrt(ends[1]));
  const missed = spokes.reduce((rest, { intensity }, i) => rest - own[i] * intensity, exact - loss);
  const widths = spokes.map(({ intensity }, i) => Math.max(0, own[i] + missed / (2 * intensity)));
  return { capacities: [0, 0], widths, edgeWidths: [0, 0], stop: 0 };
}

function plateSection(cells: EdgeCells): EdgeSection {
  const { sizes, rises } = cells;
  // The field's next term, in z^(3/2), raises the voltage of some spokes and lowers the other's. In this mix it cancels.
  const outward = (sizes[1] + sizes[3]) / (sizes[1] + sizes[3] + 2 * sizes[2]);
  const fractions = [(1 - outward) / 2, outward, (1 - outward) / 2];
  const thin = solvePatch({ ...cells, rises: [0, 0] }, []);
  const thickness = rises[0] + rises[1];
  const [streamAtEnd] = plateMap(thin.ends[0], 0, thickness);
  const addedFor = (energy: number) => thin.spokes.map(({ voltage }, i) => (energy * fractions[i]) / voltage ** 2);

  // The mesh is to have the same fraction of the true charge as it has on a sheet.
  const charge = (thin.charge * streamAtEnd) / Math.sqrt(thin.ends[0]);
  let [energy, patch] = [0, thickness > 0 ? solvePatch(cells, []) : thin];
  for (let i = 0, next = thickness / 2; i < secantSteps && Math.abs(next - energy) > 1e-3 * thickness; i++) {
    const tried = solvePatch(cells, addedFor(next));
    const slope = (tried.charge - patch.charge) / (next - energy);
    [energy, patch, next] = [next, tried, next + (charge - tried.charge) / slope];
  }
  const widths = [sizes[0] / 2, 0, sizes[0] / 2];
  const loss = patch.spokes.reduce((sum, { intensity }, i) => sum + widths[i] * intensity, patch.loss);
  return {
    capacities: addedFor(energy).map((added, i) => (added * sizes[i + 1]) / patch.spokes[i].width),
    widths,
    edgeWidths: patch.spokes.map(({ intensity }, i) => fractions[i] / intensity),
    stop: streamAtEnd ** 2 * Math.exp(-2 * loss),
  };
}

/** A solver that remembers its answers, since most edges have the cells of many others. */
export function edgeSections(): (cells: EdgeCells) => EdgeSection {
  const known = new Map<string, EdgeSection>();
  return (cells) => {
    const key = [...cells.sizes, ...cells.rises, cells.ratios.length].map((value) => value.toPrecision(3)).join();
    const section = known.get(key) ?? (cells.ratios.length === 3 ? plateSection : cornerSection)(cells);
    known.set(key, section);
    return section;
  };
}
