// Loads, lines and networks (NEC-2 Manual, Part III, section III.3), with 4nec2's LD 6 and 7 and NEC-4's IS.
import { infoAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import type { DesignLoad } from '../../model/design/schema.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import { type Card, integerField, positiveField, realField } from './cards.ts';
import { beginsGroup, type CardReader, type Deck, type Unnamed } from './deck.ts';
import { type Segment, segmentCentre, segmentLength, separation } from './deck-wire.ts';
import type { Layout, Sleeve } from './layout.ts';
import { type Stretch, segmentField, stretchesField } from './structure.ts';
import { symmetricStretches } from './symmetry.ts';
import { isLive, negated, type Operand, product, quantityOf, quotient, type Term, termOf } from './term.ts';

/** What one segment gets, or one metre of it. */
interface Circuit {
  topology: 'series' | 'parallel' | 'trap';
  parts: { r?: Term; l?: Term; c?: Term; x?: Term };
  q?: Term;
  perMetre?: boolean;
}

/** 4nec2's, where LD 6 gives none. */
const defaultQ = 100;

function readCircuit(card: Card, type: number): Circuit {
  const isParallel = type === 1 || type === 3;
  // A zero leaves a part out. A symbol that is zero stays where zero means the same in a design.
  const part = (index: number, meaning: string, mayBeZero = !isParallel) => {
    const term = realField(card, index, meaning);
    return term.value !== 0 || (isLive(term) && mayBeZero) ? term : undefined;
  };
  if (type === 4) return { topology: 'series', parts: { r: part(4, 'R'), x: part(5, 'X') } };
  if (type === 6) {
    const parts = { l: positiveField(card, 5, 'L'), c: part(6, 'C', false) };
    return { topology: parts.c ? 'trap' : 'series', parts, q: part(4, 'Q', false) ?? termOf(defaultQ) };
  }
  const parts = { r: part(4, 'R'), l: part(5, 'L'), c: part(6, 'C', isParallel) };
  if (isParallel && !parts.r && !parts.l && !parts.c?.value) {
    refuseLine(card.line, `LD ${type} has no parts, and would cut its wire. Give it R, L or C.`);
  }
  return { topology: isParallel ? 'parallel' : 'series', parts, perMetre: type >= 2 };
}

/** The circuit of `count` segments in series. NEC multiplies each part per metre, C too, by the segment's length. */
function inSeries({ topology, parts, q, perMetre }: Circuit, segment: Segment, count: number) {
  const size: Operand = perMetre ? segmentLength(segment) : 1;
  const values = Object.entries(parts).flatMap(([key, term]) =>
    term ? [[key, quantityOf((key === 'c' ? quotient : product)(product(term, size), count))]] : [],
  );
  return { topology, ...Object.fromEntries(values), ...(q && { q: quantityOf(q) }) } as Pick<Circuit, 'topology'>;
}

function placeCircuit(circuit: Circuit, stretch: Stretch, layout: Layout): Unnamed<DesignLoad>[] {
  const { wire, first, end } = stretch;
  if (wire.twin && layout.coverage(stretch).length === 0) return [];
  const lengths = wire.cuts?.slice(first + 1, end + 1).map((cut, i) => cut - (wire.cuts?.[first + i] ?? 0)) ?? [];
  if (end - first > 1 && lengths.every((length) => Math.abs(length / lengths[0] - 1) < 1e-9)) {
    return layout.coverage(stretch).map(([covered, count]) => ({
      type: 'distributed',
      ...covered,
      ...inSeries(circuit, { wire, index: first }, count),
    }));
  }
  return Array.from({ length: end - first }, (_, i) => {
    const segment = { wire, index: first + i };
    return { ...layout.gapAt(segment), ...inSeries(circuit, segment, 1) };
  });
}

function readConductivity(card: Card, deck: Deck, stretches: Stretch[]): void {
  const { line } = card;
  const sigma = positiveField(card, 4, 'the conductivity');
  const permeability = realField(card, 5, 'the permeability');
  const muR = permeability.value > 1 && { muR: quantityOf(permeability) };
  if (muR) deck.diagnostics.push(infoAt(linePath(line), "LD 5's permeability is used, as in NEC-4. NEC-2 ignores it."));
  const metal = { type: 'conductivity', sigma: quantityOf(sigma), ...muR } as const;
  deck.setup.loads.push({
    line,
    wires: [],
    metal: muR ? undefined : { stretches, sigma },
    place: (layout) =>
      stretches.flatMap((stretch) => layout.coverage(stretch).map(([part]) => ({ ...metal, ...part }))),
  });
}

function readLoad(card: Card, deck: Deck): void {
  const { line } = card;
  const { setup } = deck;
  const type = integerField(card, 0, 'the type');
  if (type < -1 || type > 7) refuseLine(line, `LD ${type} is no kind of load. Use -1 to 7.`);
  if (beginsGroup(card, deck, 'LD') || type === -1) {
    setup.loads = [];
    setup.sleeves = setup.sleeves.filter((sleeve) => !sleeve.isLoad);
  }
  if (type === -1) return;
  const stretches = symmetricStretches(card, deck.structure, stretchesField(card, deck.structure, 1));
  if (type === 5) readConductivity(card, deck, stretches);
  else if (type === 7) {
    const [epsR, outerRadius] = [positiveField(card, 4, 'the permittivity'), positiveField(card, 5, 'the radius')];
    addSleeve(deck, { line, stretches, epsR, outerRadius, isLoad: true });
  } else {
    const circuit = readCircuit(card, type);
    if (Object.values(circuit.parts).every((term) => !term)) return;
    for (const { wire, first, end } of stretches) deck.structure.budget.spend(line, wire.cuts ? end - first : 1);
    const wires = stretches.length === 1 ? [stretches[0].wire] : [];
    setup.loads.push({
      line,
      wires,
      place: (layout) => stretches.flatMap((one) => placeCircuit(circuit, one, layout)),
    });
  }
}

function addSleeve({ setup, structure }: Deck, sleeve: Sleeve): void {
  structure.budget.spend(sleeve.line, setup.sleeves.length);
  setup.sleeves = [...setup.sleeves, sleeve];
}

/** Good insulators have under this, in S/m. */
const maxLeakage = 1e-7;

function readInsulation(card: Card, deck: Deck): void {
  const { line } = card;
  const cancels = integerField(card, 0, 'the flag') === -1;
  if (beginsGroup(card, deck, 'IS') || cancels) deck.setup.sleeves = deck.setup.sleeves.filter(({ isLoad }) => isLoad);
  if (cancels) return;
  if (Math.abs(realField(card, 5, 'the conductivity').value) > maxLeakage) {
    refuseLine(line, 'IS has a lossy sleeve, which is not supported. Set its conductivity to 0.');
  }
  const [epsR, outerRadius] = [positiveField(card, 4, 'the permittivity'), positiveField(card, 6, 'the radius')];
  addSleeve(deck, { line, stretches: stretchesField(card, deck.structure, 1), epsR, outerRadius, isLoad: false });
}

/** Under `key`, unless it is zero. */
function admittanceField(card: Card, index: number, key: string) {
  const parts = ['g', 'b'].flatMap((part, i) => {
    const term = realField(card, index + i, 'an admittance');
    return isLive(term) || term.value !== 0 ? [[part, quantityOf(term)]] : [];
  });
  return parts.length > 0 && { [key]: Object.fromEntries(parts) };
}

/** A negative impedance crosses the line. Without a length, it runs straight between its segments. */
function readLine(card: Card, [from, to]: Segment[]) {
  const impedance = realField(card, 4, 'the impedance');
  if (impedance.value === 0) refuseLine(card.line, 'TL has no impedance. Give one, negative for a crossed line.');
  const length = realField(card, 5, 'the length');
  if (length.value <= 0 && separation(segmentCentre(from), segmentCentre(to)).value === 0) {
    refuseLine(card.line, 'TL has both ends in one place, and no length. Give it a length.');
  }
  const crossed = impedance.value < 0;
  const fields = {
    impedance: quantityOf(crossed ? negated(impedance) : impedance),
    ...(crossed && { crossed }),
    ...admittanceField(card, 6, 'shuntFrom'),
    ...admittanceField(card, 8, 'shuntTo'),
  };
  return (layout: Layout) => ({
    type: 'line' as const,
    ...fields,
    ...(length.value > 0 && { length: layout.length(length) }),
  });
}

function readAdmittances(card: Card) {
  const matrix = {
    ...admittanceField(card, 4, 'y11'),
    ...admittanceField(card, 6, 'y12'),
    ...admittanceField(card, 8, 'y22'),
  };
  return () => ({ type: 'admittance' as const, ...matrix });
}

function readNetwork(card: Card, deck: Deck): void {
  const { line } = card;
  const cancels = Number(card.fields[1]) === -1;
  if (beginsGroup(card, deck, 'NT') || cancels) deck.setup.networks = [];
  if (cancels) return;
  if (deck.setup.networks.length >= limits.deck.networks)
    refuseLine(line, `A run may have ${limits.deck.networks} networks. Use fewer.`);
  const ends = [0, 2].map((index) => segmentField(card, deck.structure, index));
  const body = card.name === 'TL' ? readLine(card, ends) : readAdmittances(card);
  deck.setup.networks.push({
    line,
    wires: ends.map(({ wire }) => wire),
    place: (layout) => [{ ...body(layout), from: layout.gapAt(ends[0]), to: layout.gapAt(ends[1]) }],
  });
}

export const circuitCards: Readonly<Record<string, CardReader>> = {
  LD: readLoad,
  IS: readInsulation,
  TL: readNetwork,
  NT: readNetwork,
};
