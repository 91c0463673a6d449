// A structure's wires as a design's objects, and its segments as places on them.
import { warningAt } from '../../base/diagnostic.ts';
import { type LengthUnit, lengthUnitNames, metresPer } from '../../base/units.ts';
import type { DesignObject, DesignTerminal, Quantity } from '../../model/design/schema.ts';
import { linePath, tidy } from '../../model/readers/lines.ts';
import { cutAt, type DeckWire, type Point, partOf, type Segment, segmentLength } from './deck-wire.ts';
import type { Stretch, Structure } from './structure.ts';
import { difference, quantityOf, quotient, type Term } from './term.ts';

export interface Sleeve {
  line: number;
  stretches: Stretch[];
  epsR: Term;
  outerRadius: Term;
  /** From LD 7, and so replaced with the loads. */
  isLoad: boolean;
}

/** One object: a wire, or as much of one as has the same insulation. */
interface Piece extends Stretch {
  name: string;
  sleeve?: Sleeve;
}

export interface Coverage {
  wire: string;
  from?: number;
  to?: number;
}

type WireTerminal = Extract<DesignTerminal, { type: 'wire' }>;

export class Layout {
  readonly unit: LengthUnit;
  readonly #structure: Structure;
  readonly #widestGap: number;
  readonly #pieces = new Map<DeckWire, Piece[]>();

  /** `used` are the wires that a card singles out, and `wavelength` is the shortest that is solved. */
  constructor(structure: Structure, sleeves: readonly Sleeve[], used: ReadonlySet<DeckWire>, wavelength: number) {
    this.#widestGap = wavelength / 10;
    this.#structure = structure;
    this.unit = lengthUnitNames.find((known) => Math.abs(metresPer[known] / structure.scale - 1) < 1e-9) ?? 'm';
    const covers = Map.groupBy(
      sleeves.flatMap((sleeve) => sleeve.stretches.map((stretch) => ({ ...stretch, sleeve }))),
      ({ wire }) => wire,
    );
    // Tags need not be unique.
    const uses = new Map<number, number>();
    for (const wire of structure.wires) {
      if (wire.twin && !used.has(wire)) {
        this.#warn(
          wire.line,
          `Tag ${wire.tag} repeats tag ${wire.twin.tag} of line ${wire.twin.line}, and is left out.`,
        );
        continue;
      }
      const own = covers.get(wire) ?? [];
      const edges = [...new Set([0, wire.segments, ...own.flatMap(({ first, end }) => [first, end])])];
      edges.sort((a, b) => a - b);
      const pieces = edges.slice(1).map((end, i): Piece => {
        const use = (uses.get(wire.tag) ?? 0) + 1;
        uses.set(wire.tag, use);
        const { sleeve } = own.findLast((cover) => cover.first < end && end <= cover.end) ?? {};
        return { wire, first: edges[i], end, sleeve, name: `wire${wire.tag}${use > 1 ? `.${use}` : ''}` };
      });
      this.#pieces.set(wire, pieces);
    }
  }

  length(metres: Term): Quantity {
    return quantityOf(quotient(metres, metresPer[this.unit]));
  }

  point([x, y, z]: Point): [Quantity, Quantity, Quantity] {
    return [this.length(x), this.length(y), this.length(z)];
  }

  /**
   * The segment as a gap. `offset` 0 puts its middle at the segment's first end. NEC reads the current at a segment's
   * centre, and a gap reads its mean, so of a segment too long for the two to agree the gap is the middle third.
   */
  gapAt(segment: Segment, offset = 0.5): WireTerminal {
    const { wire, index } = segment;
    const [piece] = this.#piecesIn({ wire, first: index, end: index + 1 });
    const [from, to] = [index, index + 1].map((count) => this.#placeOn(piece, count));
    const at = tidy(from + offset * (to - from));
    const length = segmentLength(segment);
    return {
      type: 'wire',
      wire: piece.name,
      at,
      gap: this.length(quotient(length, length.value > this.#widestGap ? 3 : 1)),
    };
  }

  /** With the number of segments in each. */
  coverage(stretch: Stretch): [Coverage, number][] {
    return this.#piecesIn(stretch).map((piece) => {
      const [first, end] = [Math.max(piece.first, stretch.first), Math.min(piece.end, stretch.end)];
      const part = end - first < piece.end - piece.first;
      const limits = part && { from: tidy(this.#placeOn(piece, first)), to: tidy(this.#placeOn(piece, end)) };
      return [{ wire: piece.name, ...limits }, end - first];
    });
  }

  objects(materialOf: (wire: DeckWire) => string): { object: DesignObject; line: number }[] {
    return [...this.#pieces.values()].flat().map((piece) => {
      const { wire, name } = piece;
      const { points, radius } = partOf(wire, piece.first, piece.end);
      if (radius.frozen || points.some((point) => point.some((term) => term.frozen))) {
        this.#warn(wire.line, 'The expressions of this wire or its copies grew too long, and are replaced by numbers.');
      }
      const shape = { points: points.map((point) => this.point(point)), radius: this.length(radius) };
      const object = { type: 'wire' as const, name, material: materialOf(wire), ...shape, ...this.#insulation(piece) };
      return { object, line: wire.line };
    });
  }

  #insulation({ sleeve, wire }: Piece) {
    if (!sleeve) return undefined;
    const thickness = difference(sleeve.outerRadius, wire.radius);
    if (thickness.value > 0)
      return { insulation: { epsR: quantityOf(sleeve.epsR), thickness: this.length(thickness) } };
    const cause = `The insulation's radius is within the wire on line ${wire.line}, which is left bare.`;
    return this.#warn(sleeve.line, `${cause} Give the outer radius in metres, with the wire's included.`);
  }

  #piecesIn({ wire, first, end }: Stretch): Piece[] {
    return (this.#pieces.get(wire) ?? []).filter((piece) => piece.first < end && piece.end > first);
  }

  #placeOn({ wire, first, end }: Piece, count: number): number {
    return (cutAt(wire, count) - cutAt(wire, first)) / (cutAt(wire, end) - cutAt(wire, first));
  }

  #warn(line: number, message: string): undefined {
    this.#structure.diagnostics.push(warningAt(linePath(line), message));
  }
}
