// Cuts a wire and its images alike. In a folded mesh, a current of the wrong symmetry has no field to radiate by, so it
// rings without loss, and any asymmetric segment would let a port see that as a resonance.
import { distanceTo, type LineSegment, nearestPlace, pointOn } from '../../../geometry/line-segment.ts';
import { axes, distance, type Vec3 } from '../../../geometry/vector.ts';
import type { Mirror } from '../../../model/scene/scene.ts';
import { mirrored } from './images.ts';

/** The places at which a line is cut, from one place to another, both included. */
export type Cutter = (from: number, to: number) => number[];

/** Of a piece's length. */
const unevenness = 1e-6;

export class MirrorCuts {
  /** Every combination of the planes, as a map. */
  private readonly moves: ((point: Vec3) => Vec3)[] = [];
  private readonly tolerance: number;
  /** The pieces that have been cut, with their cuts as fractions of their length. */
  private readonly known: { start: Vec3; end: Vec3; fractions: number[] }[] = [];

  /** Where a wire runs straight on, though its image has a joint. */
  private readonly stops: Vec3[];

  constructor(mirrors: readonly Mirror[], joints: readonly Vec3[], tolerance: number) {
    this.tolerance = tolerance;
    for (const axis of axes.filter((each) => mirrors[each])) {
      const move = (point: Vec3) => mirrored(point, axis);
      this.moves.push(move, ...this.moves.map((other) => (point: Vec3) => move(other(point))));
    }
    this.stops = this.moves
      .flatMap((move) => joints.map(move))
      .filter((image) => joints.every((joint) => distance(joint, image) > tolerance));
  }

  cutsOf(line: LineSegment, from: number, to: number, cut: Cutter): number[] {
    if (this.moves.length === 0) return cut(from, to);
    const stop = this.stops
      .filter((point) => distanceTo(line, point) <= this.tolerance)
      .map((point) => nearestPlace(line, point))
      .find((place) => place > from + this.tolerance && place < to - this.tolerance);
    if (stop === undefined) return this.cutsOfPiece(line, from, to, cut);
    return [...this.cutsOf(line, from, stop, cut), ...this.cutsOf(line, stop, to, cut).slice(1)];
  }

  private cutsOfPiece(line: LineSegment, from: number, to: number, cut: Cutter): number[] {
    const [start, end, length] = [pointOn(line, from), pointOn(line, to), to - from];
    const images = this.moves.map((move) => [move(start), move(end)]);
    const isImage = (a: Vec3, b: Vec3) =>
      images.some(([p, q]) => distance(p, a) <= this.tolerance && distance(q, b) <= this.tolerance);
    const placed = (fractions: number[]) => [
      from,
      ...fractions.slice(1, -1).map((fraction) => from + fraction * length),
      to,
    ];
    for (const { fractions, ...piece } of this.known) {
      if (isImage(piece.start, piece.end)) return placed(fractions);
      if (isImage(piece.end, piece.start)) return placed(fractions.map((fraction) => 1 - fraction).reverse());
    }
    let cuts = cut(from, to);
    const isAsymmetric = cuts.some(
      (at, i) => Math.abs(at + cuts[cuts.length - 1 - i] - from - to) > unevenness * length,
    );
    if (isAsymmetric && isImage(end, start)) {
      const half = cut((from + to) / 2, to);
      cuts = [
        from,
        ...half
          .slice(1, -1)
          .map((at) => from + to - at)
          .reverse(),
        ...half,
      ];
    }
    this.known.push({ start, end, fractions: cuts.map((at) => (at - from) / length) });
    return cuts;
  }
}
