// The capacitance of a cross-section as it is drawn, by finite differences on a grid that is graded toward each corner
// of its metal. The grid is then halved, and the two answers are extrapolated (Richardson).

import type { Vec2 } from '../../../../geometry/outline.ts';
import { capacitanceOf, excitationOf, type Network } from './network.ts';

/** One of metal may have no height or no width. */
export interface Rectangle {
  min: Vec2;
  max: Vec2;
  /** ε along each axis, then 1/μ across each. Metal has none. */
  medium?: readonly number[];
  /** Of a lossy plate that the field does not pass: its thickness, and its surface resistance over ωμ₀. */
  skin?: { thickness: number; resistance: number };
}

/** Its rectangles do not overlap, and leave vacuum between them. Lengths are in cells of the mesh. */
export interface DrawnSection {
  min: Vec2;
  max: Vec2;
  rectangles: Rectangle[];
}

/** Of the grid before it is halved. Found by trial: these hold a capacitance to about 0.2 %. */
const growth = 0.5;
const stepAtCorner = 1 / 24;
const stepsAcrossDetail = 12;
const maxStep = 1;
const parts = 16;

const isInside = ({ min, max }: DrawnSection, point: Vec2) =>
  point.every((at, axis) => at > min[axis] && at < max[axis]);

/** Of its metal. */
export const cornersOf = (section: DrawnSection): Vec2[] =>
  section.rectangles
    .flatMap(({ min, max, medium }): Vec2[] => (medium ? [] : [min, max, [min[0], max[1]], [max[0], min[1]]]))
    .filter((corner) => isInside(section, corner));

export function clipped({ rectangles }: DrawnSection, min: Vec2, max: Vec2): DrawnSection {
  const held = ([x, y]: Vec2): Vec2 => [Math.max(min[0], Math.min(max[0], x)), Math.max(min[1], Math.min(max[1], y))];
  const meets = (own: Rectangle) => [0, 1].every((axis) => own.min[axis] <= max[axis] && own.max[axis] >= min[axis]);
  return {
    min,
    max,
    rectangles: rectangles.filter(meets).map((own) => ({ ...own, min: held(own.min), max: held(own.max) })),
  };
}

/** The same for a section and its mirror image. */
export function keyOf({ min, max, rectangles }: DrawnSection): string {
  const [own, image] = [1, -1].map((sign) =>
    [{ min, max }, ...rectangles]
      .map(({ min: low, max: high, ...rest }) => {
        const ends = [sign * low[0] + 0, sign * high[0] + 0].sort((a, b) => a - b);
        return JSON.stringify([ends, low[1], high[1], rest]);
      })
      .sort()
      .join(),
  );
  return [own, image].sort()[0];
}

function gradedLines(section: DrawnSection, axis: number, corners: readonly Vec2[], halves: number): number[] {
  const ends = [section, ...section.rectangles].flatMap(({ min, max }) => [min[axis], max[axis]]);
  const faces = [...new Set(ends)].sort((a, b) => a - b);
  // A gap or a strip needs steps across it, and as small along it. A thickness holds too little of the field for that.
  const stepAt = (corner: Vec2) =>
    corners.reduce((step, other) => {
      const apart = Math.abs(other[0] - corner[0]);
      return apart > 0 && other[1] === corner[1] ? Math.min(step, apart / stepsAcrossDetail) : step;
    }, stepAtCorner);
  const steps = corners.map((corner) => [corner[axis], stepAt(corner)]);
  // The first step grows as the square of the others, so that its error is of their order.
  const sizeAt = (at: number) =>
    steps.reduce((size, [place, step]) => {
      const gap = Math.abs(at - place) + step / 1000;
      return Math.min(size, Math.sqrt(gap * (growth ** 2 * gap + 4 * step)));
    }, maxStep);
  const lines = [faces[0]];
  for (let i = 1; i < faces.length; i++) {
    // Places a small part of a step apart, of which every so many become lines.
    const places = [faces[i - 1]];
    for (let at = faces[i - 1]; at < faces[i]; places.push(at)) at += sizeAt(at + sizeAt(at) / (2 * parts)) / parts;
    const [before, after] = places.slice(-2);
    const span = places.length - 2 + (faces[i] - before) / (after - before);
    const count = halves * Math.ceil(span / parts);
    for (let n = 1; n < count; n++) {
      const [whole, part] = [Math.floor((span * n) / count), ((span * n) / count) % 1];
      lines.push(places[whole] + part * (places[whole + 1] - places[whole]));
    }
    lines.push(faces[i]);
  }
  return lines;
}

/** For E and for H, with the metal node that is nearest to the origin. */
function networksOf(section: DrawnSection, halves: number): { networks: Network[]; seed: number } {
  const corners = cornersOf(section);
  const [xs, ys] = [0, 1].map((axis) => gradedLines(section, axis, corners, halves));
  return xs.length <= ys.length
    ? onGrid(section.rectangles, xs, ys)
    : onGrid(section.rectangles.map(transposed), ys, xs);
}

/** A network is quickest to solve with its shorter side first. */
const transposed = ({ min, max, medium }: Rectangle): Rectangle => ({
  min: [min[1], min[0]],
  max: [max[1], max[0]],
  medium: medium && [medium[1], medium[0], medium[3], medium[2]],
});

function onGrid(rectangles: readonly Rectangle[], xs: readonly number[], ys: readonly number[]) {
  const width = xs.length;
  const isMetal = new Array<boolean>(width * ys.length).fill(false);
  const media = new Array<readonly number[]>(isMetal.length).fill([1, 1, 1, 1]);
  const fields = [0, 1].map(() => new Float64Array(2 * isMetal.length));
  let [seed, nearest] = [-1, Infinity];
  for (const { min, max, medium } of rectangles) {
    const [left, right, down, up] = [xs.indexOf(min[0]), xs.indexOf(max[0]), ys.indexOf(min[1]), ys.indexOf(max[1])];
    for (let j = down; j <= up; j++) {
      for (let i = left; i <= right; i++) {
        const node = i + j * width;
        if (medium && i < right && j < up) media[node] = medium;
        if (medium) continue;
        isMetal[node] = true;
        if (Math.hypot(xs[i], ys[j]) < nearest) [seed, nearest] = [node, Math.hypot(xs[i], ys[j])];
        for (const links of fields) {
          if (i < right) links[2 * node] = Infinity;
          if (j < up) links[2 * node + 1] = Infinity;
        }
      }
    }
  }
  for (const [node, medium] of media.entries()) {
    const [i, j] = [node % width, Math.floor(node / width)];
    const aspect = (ys[j + 1] - ys[j]) / (xs[i + 1] - xs[i]);
    for (const [field, links] of Number.isNaN(aspect) ? [] : fields.entries()) {
      for (const link of [2 * node, 2 * (node + width)]) links[link] += (medium[2 * field] * aspect) / 2;
      for (const link of [2 * node + 1, 2 * node + 3]) links[link] += medium[2 * field + 1] / aspect / 2;
    }
  }
  return { networks: fields.map((links) => ({ width, isMetal, links })), seed };
}

export interface SectionAnswer {
  /** As an `Excitation` has it. */
  kind: string;
  /** C/ε₀, then μ₀/L. */
  capacitances: number[];
}

/** Of the conductor that is nearest to the origin, if there is any. */
export function solveSection(section: DrawnSection): SectionAnswer | undefined {
  if (cornersOf(section).length === 0) return undefined;
  const [coarse, fine] = [1, 2].map((halves) => {
    const { networks, seed } = networksOf(section, halves);
    const excitation = excitationOf(networks[0], seed);
    const electric = capacitanceOf(networks[0], excitation);
    const isEmpty = section.rectangles.every(({ medium }) => !medium);
    return { kind: excitation.kind, values: [electric, isEmpty ? electric : capacitanceOf(networks[1], excitation)] };
  });
  return { kind: fine.kind, capacitances: fine.values.map((value, i) => (4 * value - coarse.values[i]) / 3) };
}

/**
 * The loss of the plate that is nearest to the origin, as μ₀/L times its loss tangent, by Wheeler's incremental inductance.
 * None unless that is a lossy plate on its own, and at least a cell wide.
 */
export function plateLoss(section: DrawnSection): number | undefined {
  const metals = section.rectangles.filter(({ medium }) => !medium);
  const gapBetween = (a: Rectangle, b: Rectangle) =>
    Math.hypot(...[0, 1].map((axis) => Math.max(0, a.min[axis] - b.max[axis], b.min[axis] - a.max[axis])));
  const origin: Rectangle = { min: [0, 0], max: [0, 0] };
  const [plate, ...others] = metals.toSorted((a, b) => gapBetween(a, origin) - gapBetween(b, origin));
  if (!plate?.skin) return undefined;
  const { min, max, skin } = plate;
  if (
    skin.thickness > 1 ||
    max[0] - min[0] < 1 ||
    others.some((other) => gapBetween(plate, other) < 2 * skin.thickness)
  )
    return undefined;
  const step = Math.min(skin.thickness, max[0] - min[0]) / 6;
  const [thinner, thicker] = [-step, step].map((by) => {
    const [middle, half] = [(min[1] + max[1]) / 2, skin.thickness / 2 + by];
    const [left, right] = [
      min[0] > section.min[0] ? min[0] - by : min[0],
      max[0] < section.max[0] ? max[0] + by : max[0],
    ];
    const rectangles: Rectangle[] = [{ min: [left, middle - half], max: [right, middle + half] }, ...others];
    return solveSection(clipped({ ...section, rectangles }, section.min, section.max))?.capacitances[1] ?? Number.NaN;
  });
  return (skin.resistance * (thicker - thinner)) / (2 * step) || undefined;
}
