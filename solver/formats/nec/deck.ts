// What the control cards have set up so far, and the runs that they have asked for.
import { type Diagnostic, warningAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import type {
  Design,
  DesignLoad,
  DesignNetwork,
  DesignOutput,
  DesignPort,
  Quantity,
} from '../../model/design/schema.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import type { Card } from './cards.ts';
import type { DeckWire, Segment } from './deck-wire.ts';
import type { Layout, Sleeve } from './layout.ts';
import { Budget, type Stretch, type Structure } from './structure.ts';
import type { Term } from './term.ts';

export type Unnamed<Item> = Item extends unknown ? Omit<Item, 'name'> : never;

/** What a card adds to a design, once the wires have their names and the design its unit. */
export interface Entry<Item> {
  line: number;
  /** The wires that it singles out. */
  wires: DeckWire[];
  place(layout: Layout): Item[];
}

export type Source = Entry<Unnamed<DesignPort>> & { segment: Segment };
export type Load = Entry<Unnamed<DesignLoad>> & { metal?: { stretches: Stretch[]; sigma: Term } };

/** A plane wave or a point source. Each of its items is a configuration of its own. */
export type Illumination = Entry<Pick<Design, 'planeWave' | 'sources'> & { label?: string }>;

export interface Soil {
  line: number;
  epsR: Term;
  sigma: Term;
}

export interface Ground extends Soil {
  /** GN's type. */
  type: number;
  radials?: { count: Term; length: Term; radius: Term };
}

export type Boundary = 'linear' | 'circular';

export interface SecondMedium extends Soil {
  distance: Term;
  depth: Term;
  /** As NEC-4 and 4nec2 give it on the GD card. */
  boundary?: Boundary;
}

/** Its lists may grow until a run takes it, and are replaced after that. */
export interface Setup {
  sources: Source[];
  illumination?: Illumination;
  loads: Load[];
  sleeves: Sleeve[];
  networks: Entry<Unnamed<DesignNetwork>>[];
  ground?: Ground;
  secondMedium?: SecondMedium;
}

/** In MHz. */
export interface Sweep {
  line: number;
  first: Term;
  step: Term;
  count: Term;
  multiplies: boolean;
}

export interface NearField {
  line: number;
  place(layout: Layout, frequency: Quantity): Unnamed<DesignOutput>[];
}

export interface Run {
  line: number;
  structure: Structure;
  setup: Setup;
  sweep?: Sweep;
  /** RP's mode. */
  patternMode?: number;
  nearFields: NearField[];
}

export interface Deck {
  comments: string[];
  structure: Structure;
  setup: Setup;
  sweep?: Sweep;
  /** From xnec2c's ZO card. */
  referenceImpedance?: Term;
  /** What was asked for before there was a source. */
  pending: Pick<Run, 'patternMode' | 'nearFields'>;
  runs: Run[];
  /** The kinds of card since the last run, with the line of each one's first. */
  changes: Map<string, number>;
  /** The kind of the latest card that NEC would see as ending a group. */
  previous?: string;
  diagnostics: Diagnostic[];
}

export type CardReader = (card: Card, deck: Deck) => void;

/** After NX, only the comments, runs and diagnostics carry over. */
export function startDeck(earlier?: Deck): Deck {
  const { comments = [], runs = [], diagnostics = [], referenceImpedance } = earlier ?? {};
  return {
    comments,
    structure: {
      wires: [],
      patches: [],
      segmentCount: 0,
      scale: 1,
      budget: earlier?.structure.budget ?? new Budget(),
      diagnostics,
    },
    setup: { sources: [], loads: [], sleeves: [], networks: [] },
    referenceImpedance,
    pending: { nearFields: [] },
    runs,
    changes: new Map(),
    diagnostics,
  };
}

/**
 * Notes a card of a kind that comes in groups. Gives whether it begins a new one, which replaces that of the last run.
 * NEC-2 also begins one after any other card, and so drops cards that never ran, which their author cannot have meant.
 */
export function beginsGroup(card: Card, deck: Deck, kind: string): boolean {
  const first = deck.changes.get(kind);
  if (first === undefined) deck.changes.set(kind, card.line);
  else if (deck.previous !== kind) {
    const cause = `Other cards part this ${card.name} from that on line ${first}, which NEC-2 would therefore forget.`;
    deck.diagnostics.push(
      warningAt(linePath(card.line), `${cause} Both are kept here: remove any that should not be.`),
    );
  }
  deck.previous = kind;
  return first === undefined;
}

export function noteChange(card: Card, deck: Deck): void {
  if (!deck.changes.has(card.name)) deck.changes.set(card.name, card.line);
  deck.previous = card.name;
}

export const isDriven = ({ sources, illumination }: Setup): boolean => sources.length > 0 || illumination !== undefined;

export function addRun(line: number, deck: Deck): void {
  if (deck.runs.length >= limits.deck.runs) refuseLine(line, `A deck may ask for ${limits.deck.runs} runs. Split it.`);
  deck.runs.push({ line, structure: deck.structure, setup: { ...deck.setup }, sweep: deck.sweep, ...deck.pending });
  deck.pending = { nearFields: [] };
  deck.changes.clear();
}
