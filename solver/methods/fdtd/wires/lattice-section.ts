// The static field that the mesh holds in a plane across a wire, within an earthed circle and any ground planes.
// Materials are averaged as the mesh does it: in series along the field and in parallel across it, or as a tensor at
// a slanted surface.
import type { Vec2 } from '../../../geometry/outline.ts';
import { abs, add, type Complex, scale, subtract } from '../../../linalg/complex.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import { isHighContrast } from '../media/interfaces/slanted-interfaces.ts';
import type { Field } from '../media/mixing/medium.ts';
import { type Capacitor, CapacitorNetwork, earth } from './capacitor-network.ts';
import { clippedBy, type GroundPlane, isClearOf } from './ground-planes.ts';
import { integralOf, inverseOf, type Profile } from './permittivity-profile.ts';

/** In each half of a cell. */
const castsInHalf = 4;

export interface SectionMedia {
  field: Field;
  planes: readonly GroundPlane[];
  /** Along one axis, at a place on the other. */
  profileAlong(axis: number, at: number, range: Chord): Profile;
  /** Of the surface that the mesh smooths at a node, if there is one. */
  normalAt(at: Vec2): Vec2 | undefined;
}

type Strips = { width: number; profile: Profile }[];

/** For each half of each cell across an axis, the lines that are cast along it. */
function castAlong(axis: number, lines: readonly (readonly number[])[], media: SectionMedia): Strips[] {
  const [along, across] = [lines[axis], lines[1 - axis]];
  const range: Chord = [along[0], along[along.length - 1]];
  return Array.from({ length: 2 * (across.length - 1) }, (_, half) => {
    const width = (across[(half >> 1) + 1] - across[half >> 1]) / (2 * castsInHalf);
    return Array.from({ length: castsInHalf }, (_, n) => ({
      width,
      profile: media.profileAlong(axis, across[half >> 1] + ((half & 1) * castsInHalf + n + 0.5) * width, range),
    }));
  });
}

const dualRange = (lines: readonly number[], i: number): Chord => [
  (lines[i - 1] + lines[i]) / 2,
  (lines[i] + lines[i + 1]) / 2,
];
const lengthOf = ([from, to]: Chord) => to - from;
const sumOver = (strips: Strips, term: (profile: Profile) => Complex): Complex =>
  strips.reduce<Complex>((sum, { width, profile }) => add(sum, scale(term(profile), width)), [0, 0]);

export class LatticeSection {
  private readonly lines: readonly (readonly number[])[];
  private readonly nodes: number[][];
  private readonly network: CapacitorNetwork;

  /** `lines` ascend along each of the plane's two axes, from beyond the circle to beyond it. */
  constructor(lines: readonly (readonly number[])[], radius: number, media: SectionMedia) {
    const [us, vs] = lines;
    const casts = [0, 1].map((axis) => castAlong(axis, lines, media));
    const beside = (axis: number, line: number) => casts[axis].slice(2 * line - 1, 2 * line + 1).flat();
    const isInside = (i: number, j: number) =>
      Math.hypot(us[i], vs[j]) < 0.999 * radius && isClearOf(media.planes, [us[i], vs[j]]);

    /** ⟨1/ε⟩ − 1/⟨ε⟩ over a rectangle, times its area. */
    function excessOver(strips: Strips, range: Chord): Complex {
      const area = lengthOf(range) * strips.reduce((sum, { width }) => sum + width, 0);
      const [direct, inverse] = (['epsR', 'inverse'] as const).map((key) =>
        sumOver(strips, (profile) => integralOf(profile, key, ...range)),
      );
      const excess = subtract(inverse, scale(inverseOf(direct), area * area));
      return abs(excess) > 1e-4 * area ? excess : [0, 0];
    }
    /** A node's κ times its area at a high contrast: the mean of 1/ε, less what its edges have of that across the surface. */
    function elastanceAt(node: readonly [number, number], normal: Vec2): Complex {
      const area = lengthOf(dualRange(us, node[0])) * lengthOf(dualRange(vs, node[1]));
      let excess = sumOver(beside(0, node[1]), (profile) => integralOf(profile, 'inverse', ...dualRange(us, node[0])));
      for (const axis of [0, 1]) {
        const [along, line] = [lines[axis], node[1 - axis]];
        for (const start of [node[axis] - 1, node[axis]]) {
          const range: Chord = [along[start], along[start + 1]];
          const direct = sumOver(beside(axis, line), (profile) => integralOf(profile, 'epsR', ...range));
          const own = lengthOf(range) * lengthOf(dualRange(lines[1 - axis], line));
          excess = subtract(excess, scale(inverseOf(direct), (own * area * normal[axis] ** 2) / 2));
        }
      }
      return excess[0] > 1e-4 * area ? excess : [0, 0];
    }
    const surfaces = us.map((u, i) =>
      vs.map((v, j) => {
        if (!isInside(i, j)) return undefined;
        const around = casts[0].slice(Math.max(0, 2 * j - 2), 2 * j + 2).flat();
        const normal = abs(excessOver(around, [us[i - 1], us[i + 1]])) > 0 ? media.normalAt([u, v]) : undefined;
        if (!normal) return undefined;
        const reached = around.flatMap(({ profile }) =>
          profile.filter(({ from, to }) => to > us[i - 1] && from < us[i + 1]),
        );
        const isFitted = isHighContrast(reached.map(({ epsR }) => abs(epsR)));
        return {
          normal,
          elastance: isFitted ? elastanceAt([i, j], normal) : excessOver(beside(0, j), dualRange(us, i)),
        };
      }),
    );
    // A node's term κ·n·(n·D) is an elastance in series with its edges. Its voltage is the unknown after the node's.
    const hasTerm = (i: number, j: number) => abs(surfaces[i][j]?.elastance ?? [0, 0]) > 0;
    let size = 0;
    this.lines = lines;
    this.nodes = us.map((_, i) =>
      vs.map((_, j) => {
        if (!isInside(i, j)) return earth;
        const node = size;
        size += hasTerm(i, j) ? 2 : 1;
        return node;
      }),
    );

    /** By axis, by the line that each lies on, and by the line that it starts from. */
    const edges = [0, 1].map((axis) => {
      const [along, across] = [lines[axis], lines[1 - axis]];
      return across.map((at, j) => {
        if (Math.abs(at) >= 0.999 * radius) return [];
        const strips = beside(axis, j);
        // An edge that crosses the circle or a plane ends on it.
        const chord = Math.sqrt(radius ** 2 - at ** 2);
        const [low, high] = clippedBy(media.planes, axis ? [at, 0] : [0, at], [1 - axis, axis], [-chord, chord]);
        return along.slice(1).map((end, i): Capacitor | undefined => {
          const ends = [i, i + 1].map((n) => (axis === 0 ? [n, j] : [j, n]));
          const [from, to] = ends.map(([p, q]) => this.nodes[p][q]);
          if (from === earth && to === earth) return undefined;
          const range: Chord = [Math.max(along[i], low), Math.min(end, high)];
          let capacitance: Complex;
          if (media.field === 'magnetic') {
            // H crosses the edge.
            const crossing = casts[1 - axis].slice(2 * i, 2 * i + 2).flat();
            const whole = sumOver(crossing, (own) => inverseOf(integralOf(own, 'epsR', ...dualRange(across, j))));
            capacitance = inverseOf(scale(whole, lengthOf(range) / (end - along[i])));
          } else if (ends.some(([p, q]) => surfaces[p][q])) {
            capacitance = sumOver(strips, (own) => scale(integralOf(own, 'epsR', ...range), lengthOf(range) ** -2));
          } else capacitance = sumOver(strips, (own) => inverseOf(integralOf(own, 'inverse', ...range)));
          return { from, to, capacitance, distance: Math.hypot((range[0] + range[1]) / 2, at) / radius };
        });
      });
    });
    const capacitors = edges.flat(2).filter((edge) => edge !== undefined);

    for (const [i, column] of surfaces.entries()) {
      for (const [j, surface] of column.entries()) {
        if (!surface || !hasTerm(i, j)) continue;
        const unknown = this.nodes[i][j] + 1;
        const distance = Math.hypot(us[i], vs[j]) / radius;
        capacitors.push({ from: unknown, to: earth, capacitance: inverseOf(surface.elastance), distance });
        // The weights are those of `slanted-interfaces.ts`.
        const sides = [0, 1].map((axis) => {
          const [n, line] = axis === 0 ? [i, j] : [j, i];
          const width = lengthOf(dualRange(lines[1 - axis], line));
          const pair = [n - 1, n].map((start) => ({
            edge: edges[axis][line][start],
            length: lines[axis][start + 1] - lines[axis][start],
          }));
          const eps = pair.reduce((sum, { edge, length }) => sum + (edge ? abs(edge.capacitance) * length : 0), 0);
          return { pair, width, part: surface.normal[axis], eps: eps / width };
        });
        const total = sides.reduce((sum, { part, eps }) => sum + (2 * part * part) / eps, 0);
        for (const { pair, width, part, eps } of sides)
          for (const { edge } of pair)
            if (edge) edge.inSeries = [...(edge.inSeries ?? []), [unknown, -part / (eps * total * width)]];
      }
    }
    this.network = new CapacitorNetwork(size, capacitors);
  }

  /** Each part of the charge is shared bilinearly among the nodes around it. */
  elastanceOf(charge: readonly { at: Vec2; weight: number }[]): Complex {
    const charges = new Float64Array(this.network.size);
    for (const { at, weight } of charge) {
      const [us, vs] = this.lines.map((lines, axis) => {
        const i = lines.findIndex((line) => line > at[axis]);
        if (i <= 0) return [];
        const fraction = (at[axis] - lines[i - 1]) / (lines[i] - lines[i - 1]);
        return [
          [i - 1, 1 - fraction],
          [i, fraction],
        ];
      });
      for (const [i, p] of us)
        for (const [j, q] of vs) if (this.nodes[i][j] !== earth) charges[this.nodes[i][j]] += weight * p * q;
    }
    return this.network.elastanceOf(charges);
  }
}
