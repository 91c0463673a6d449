import { type Diagnostic, describeDiagnostic, infoAt } from '../../base/diagnostic.ts';
import { expandConfigurations } from '../../model/design/configurations.ts';
import type { Design } from '../../model/design/schema.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import { resolveDesign } from '../../model/resolve/resolve.ts';
import { type Card, integerField, positiveField, readSymbols, splitCards } from './cards.ts';
import { circuitCards } from './circuit-cards.ts';
import type { SourceLines } from './configuration.ts';
import { type CardReader, type Deck, startDeck } from './deck.ts';
import { readFrequencies } from './frequencies.ts';
import { readGround, readSecondMedium } from './ground.ts';
import { joinLikeNec } from './junctions.ts';
import { closePatch, patchCards } from './patch-cards.ts';
import { joinPatches } from './patch-surface.ts';
import { endRuns, runCards } from './run-cards.ts';
import { readExcitation } from './source-cards.ts';
import { isEmpty, type Structure } from './structure.ts';
import { SymbolTable } from './symbols.ts';
import { warnOfRepeatedLoads } from './symmetry.ts';
import { deckToDesign } from './to-design.ts';
import { transformCards } from './transform-cards.ts';
import { wireCards } from './wire-cards.ts';

export interface NecImport {
  design: Design;
  diagnostics: Diagnostic[];
  sourceLines: SourceLines;
}

function readReferenceImpedance(card: Card, deck: Deck): void {
  deck.referenceImpedance = positiveField(card, 0, 'the impedance');
}

const geometryCards = { ...wireCards, ...patchCards, ...transformCards };

const controlCards: Readonly<Record<string, CardReader>> = {
  EX: readExcitation,
  FR: readFrequencies,
  GN: readGround,
  GD: readSecondMedium,
  ZO: readReferenceImpedance,
  Z0: readReferenceImpedance,
  ...circuitCards,
  ...runCards,
};

/** Cards that leave the model as it is, and why each can be passed over. */
const passedOver: Readonly<Record<string, string>> = {
  PT: 'it only controls the printing of currents',
  PQ: 'it only controls the printing of charges',
  PL: 'it only writes a plot file',
  PS: 'it only prints the lengths of segments',
  GP: 'it only controls the printing of the geometry',
  WG: "it only writes NEC's matrix to a file",
  CP: 'for the coupling, put a port on each segment and read the S-parameters',
  EK: 'the kernel here always suits thick wires',
  KH: 'distant wires are never approximated here',
};

const unsupported: Readonly<Record<string, [what: string, remedy: string]>> = {
  GF: ['a stored matrix', 'Put the cards of the deck that wrote the matrix in its place.'],
  CW: ["NEC-4's hanging wire", 'Write it as straight wires.'],
  UM: ["NEC-4's upper medium", 'Remove it to solve in air.'],
};

function checkTaperEnded({ tapering }: Structure): void {
  if (tapering) refuseLine(tapering.line, 'GW is cut short or has a radius of 0. Give a radius, or follow it with GC.');
}

function endGeometry(line: number, structure: Structure, groundFlag = 0): void {
  if (structure.end) return;
  checkTaperEnded(structure);
  closePatch(structure);
  if (isEmpty(structure)) refuseLine(line, 'The geometry ends without a wire. Put the GW cards and GE first.');
  structure.end = { line, groundFlag };
  joinLikeNec(structure);
  joinPatches(structure);
}

function readCard(card: Card, deck: Deck): void {
  const { name, line } = card;
  const { structure } = deck;
  if (name === 'CM' || name === 'CE') deck.comments.push(card.text.trim());
  else if (name === 'SY') readSymbols(card);
  else if (name in geometryCards || name === 'GE') {
    const { end } = structure;
    if (end) refuseLine(line, `${name} comes after the geometry ended on line ${end.line}. Move it before that line.`);
    if (name !== 'GC') checkTaperEnded(structure);
    if (name !== 'SC') closePatch(structure);
    if (name === 'GE') endGeometry(line, structure, Math.sign(integerField(card, 0, 'the ground flag')));
    else geometryCards[name](card, structure);
  } else if (name in controlCards) {
    endGeometry(line, structure);
    controlCards[name](card, deck);
  } else if (name in passedOver) {
    deck.diagnostics.push(infoAt(linePath(line), `${name} is passed over: ${passedOver[name]}.`));
  } else if (name in unsupported) {
    const [what, remedy] = unsupported[name];
    refuseLine(line, `${name}, ${what}, is not supported, and the answer depends on it. ${remedy}`);
  } else refuseLine(line, `${name} is not a NEC-2 card. Correct it, or begin the line with CM for a comment.`);
}

function readWith(symbols: SymbolTable, text: string, name: string): NecImport {
  let deck = startDeck();
  let line = 1;
  function endStructure(): void {
    endGeometry(line, deck.structure);
    endRuns(line, deck);
    warnOfRepeatedLoads(deck.structure);
  }
  for (const card of splitCards(text, symbols, deck.diagnostics)) {
    line = card.line;
    if (card.name === 'NX') {
      endStructure();
      deck = startDeck(deck);
    } else readCard(card, deck);
  }
  // An NX may be the last card.
  if (deck.runs.length === 0 || !isEmpty(deck.structure) || deck.structure.tapering || deck.structure.openPatch)
    endStructure();
  const imported = deckToDesign(deck, symbols, name);
  const diagnostics = new Map(deck.diagnostics.map((found) => [describeDiagnostic(found), found]));
  return { ...imported, diagnostics: [...diagnostics.values()] };
}

/** Reads a NEC-2 or 4nec2 deck as a design called `name`. Throws a `Refusal` that names the line. */
export function readNec(text: string, name: string): NecImport {
  const symbols = new SymbolTable(true);
  const imported = readWith(symbols, text, name);
  // Units stay as typed only where they mean the same: with bare lengths in metres, and dimensions that agree.
  const keepsUnits = (design: Design) => design.unit === 'm' && resolveDesign(design).diagnostics.length === 0;
  if (!symbols.hasUnits || expandConfigurations(imported.design).every(keepsUnits)) return imported;
  return readWith(new SymbolTable(false), text, name);
}
