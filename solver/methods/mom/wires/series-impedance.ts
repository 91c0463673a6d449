// What acts along an element on its own current: the metal, loads spread over a stretch, and insulation.

import { c0, eta0 } from '../../../base/constants.ts';
import { type Complex, scale } from '../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { circuitImpedance, internalImpedance } from '../../../model/materials/loading.ts';
import type { StretchLoad, Wire } from '../../../model/scene/scene.ts';
import { wireLength } from '../../../model/structure/wire-radius.ts';
import { elementCurrent, quadraticTerm, type WireBasis } from './wire-basis.ts';
import type { Element } from './wire-mesh.ts';

/** An impedance per metre from ξ = `low` to `high` on an element. */
interface Piece {
  low: number;
  high: number;
  sink: 'conductor' | 'loads';
  perMetre(omega: number): Complex;
}

const gaussPoints = [-1 / Math.sqrt(3), 1 / Math.sqrt(3)];

function piecesOn({ span, place, length, radius }: Element, loads: readonly StretchLoad[]): Piece[] {
  const { wire, start, end } = span;
  const metal = (sigma: number, muR: number) => (omega: number) => internalImpedance({ radius, sigma, muR }, omega);
  const pieces: Piece[] = [];
  if (!isPerfectConductor(wire.material)) {
    pieces.push({ low: -1, high: 1, sink: 'conductor', perMetre: metal(wire.material.sigma[0], wire.material.muR[0]) });
  }
  for (const load of loads) {
    const whole = wireLength(wire);
    const [low, high] = [load.from, load.to].map((fraction) => {
      const onSpan = (span.length * (fraction * whole - start)) / (end - start);
      return Math.max(-1, Math.min(1, (2 * (onSpan - place)) / length - 1));
    });
    if (high <= low) continue;
    if (load.type === 'conductivity')
      pieces.push({ low, high, sink: 'conductor', perMetre: metal(load.sigma, load.muR) });
    else {
      const perMetre = (omega: number) => scale(circuitImpedance(load, omega), 1 / (whole * (load.to - load.from)));
      pieces.push({ low, high, sink: 'loads', perMetre });
    }
  }
  return pieces;
}

/** Visits Gauss points with the current of a unit level there, that of a unit slope, and the length they stand for. */
function samplePiece(
  { low, high }: Piece,
  length: number,
  k: number,
  visit: (level: number, slope: number, ds: number) => void,
) {
  for (const x of gaussPoints) {
    const xi = (low + high + (high - low) * x) / 2;
    visit(1 + quadraticTerm(k, length) * (1 - xi * xi), xi, (length * (high - low)) / 4);
  }
}

export class SeriesImpedance {
  readonly #basis: WireBasis;
  readonly #pieces: Piece[][];

  constructor(basis: WireBasis, loads: readonly StretchLoad[]) {
    const loadsOn = new Map<Wire, StretchLoad[]>();
    for (const load of loads) loadsOn.set(load.wire, [...(loadsOn.get(load.wire) ?? []), load]);
    this.#basis = basis;
    this.#pieces = basis.elements.map((element) => piecesOn(element, loadsOn.get(element.span.wire) ?? []));
  }

  /** Adds Z′ ∫ I I′ ds to the block at `at`, of element p with itself. */
  addTo(p: number, k: number, blocks: Float64Array, at: number): void {
    const { length, radius, span } = this.#basis.elements[p];
    for (const piece of this.#pieces[p]) {
      const [re, im] = piece.perMetre(k * c0);
      samplePiece(piece, length, k, (level, slope, ds) => {
        for (const [i, product] of [level * level, level * slope, level * slope, slope * slope].entries()) {
          blocks[at + 2 * i] += re * product * ds;
          blocks[at + 2 * i + 1] += im * product * ds;
        }
      });
    }
    const { insulation } = span.wire;
    if (!insulation) return;
    // A thin sleeve weakens the radial field inside it by εr, which lowers the potential of a charge λ per metre by
    // λ (1 − 1/εr) ln(b/a) / 2πε₀.
    const sleeve = (1 - 1 / insulation.epsR) * Math.log1p(insulation.thickness / radius);
    const reactance = (eta0 * sleeve) / (2 * Math.PI * k * length);
    blocks[at + 1] += (reactance * 16 * quadraticTerm(k, length) ** 2) / 3;
    blocks[at + 7] += reactance * 4;
  }

  /** The watts that each sink takes from the solved currents. Sinks that the model lacks are left out. */
  losses(k: number, solution: Float64Array): Record<string, number> {
    const watts: Record<string, number> = {};
    for (const [p, pieces] of this.#pieces.entries()) {
      const current = elementCurrent(this.#basis.halves[p], solution);
      for (const piece of pieces) {
        const [resistance] = piece.perMetre(k * c0);
        samplePiece(piece, this.#basis.elements[p].length, k, (level, slope, ds) => {
          const [re, im] = [0, 1].map((part) => level * current.level[part] + slope * current.slope[part]);
          watts[piece.sink] = (watts[piece.sink] ?? 0) + (resistance * (re * re + im * im) * ds) / 2;
        });
      }
    }
    return watts;
  }
}
