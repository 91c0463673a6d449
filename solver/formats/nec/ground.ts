// The GN and GD cards (NEC-2 Manual, Part III, section III.3), and the ground that they come to in a run.
import { eps0 } from '../../base/constants.ts';
import { infoAt, warningAt } from '../../base/diagnostic.ts';
import type { DesignGround } from '../../model/design/schema.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import { type Card, integerField, positiveField, realField } from './cards.ts';
import { type Boundary, type Deck, noteChange, type Run, type SecondMedium, type Soil } from './deck.ts';
import type { Layout } from './layout.ts';
import { product, quantityOf, type Term } from './term.ts';

const methods = { 0: 'reflection', 2: 'sommerfeld', 3: 'mininec' } as const;

function readMedium(card: Card, index: number): SecondMedium {
  const names = ['the permittivity', 'the conductivity', 'the distance', 'the depth'];
  const [epsR, sigma, distance, depth] = names.map((name, i) => realField(card, index + i, name));
  return { line: card.line, epsR, sigma, distance, depth };
}

export function readGround(card: Card, deck: Deck): void {
  const { line } = card;
  const { setup } = deck;
  const type = integerField(card, 0, 'the type');
  if (type < -1 || type > 3) refuseLine(line, `GN ${type} is no kind of ground. Use -1 to 3.`);
  noteChange(card, deck);
  if (type === -1) {
    setup.ground = undefined;
    return;
  }
  const epsR = (type === 1 ? realField : positiveField)(card, 4, 'the permittivity');
  setup.ground = { line, type, epsR, sigma: realField(card, 5, 'the conductivity') };
  // The last four fields are the radials' where there are any, and else a second medium's.
  if (integerField(card, 1, 'the number of radials') === 0) {
    const medium = readMedium(card, 6);
    if (medium.epsR.value !== 0) setup.secondMedium = medium;
  } else if (type !== 1) {
    const [length, radius] = [positiveField(card, 6, "the radials' length"), positiveField(card, 7, 'their radius')];
    setup.ground.radials = { count: realField(card, 1, 'the number of radials'), length, radius };
  }
}

export function readSecondMedium(card: Card, deck: Deck): void {
  noteChange(card, deck);
  const medium = readMedium(card, 4);
  const boundary = ([undefined, 'linear', 'circular'] as const)[integerField(card, 0, 'the kind of boundary')];
  deck.setup.secondMedium = medium.epsR.value === 0 ? undefined : { ...medium, boundary };
}

/** By RP's mode. The others have no cliff. */
const boundaries: Readonly<Record<number, Boundary>> = { 2: 'linear', 3: 'circular', 5: 'linear', 6: 'circular' };

/** Where no RP says so, the GD card does, as 4nec2 adds the RP itself. */
export function cliffOf({ patternMode, setup }: Run): Boundary | undefined {
  if (!setup.ground || !setup.secondMedium) return undefined;
  return patternMode === undefined ? setup.secondMedium.boundary : boundaries[patternMode];
}

/** A negative conductivity is the imaginary part of the permittivity, at the first frequency. */
function soilOf({ line, epsR, sigma }: Soil, run: Run, megahertz: Term) {
  if (sigma.value >= 0) return { epsR: quantityOf(epsR), sigma: quantityOf(sigma) };
  const converted = product(sigma, megahertz, -2e6 * Math.PI * eps0);
  const cause = `A negative conductivity is, as in NEC, the imaginary part of the permittivity`;
  const message = `${cause}, which makes ${converted.value.toPrecision(3)} S/m. Remove the sign if S/m was meant.`;
  run.structure.diagnostics.push(warningAt(linePath(line), message));
  return { epsR: quantityOf(epsR), sigma: quantityOf(converted) };
}

/** NEC wants the ground declared twice, and joins wires to it only with GE 1. NEC-4 has GE -1 for buried wires. */
function junctionOf({ structure: { end, wires, diagnostics } }: Run): { joinsWires?: boolean } {
  if (!end || end.groundFlag === 1) return {};
  const standing = wires.find(({ points, radius }) => points.some(([, , z]) => Math.abs(z.value) <= radius.value));
  if (!standing || wires.some(({ points, radius }) => points.some(([, , z]) => z.value < -radius.value))) return {};
  const cause = `The wire on line ${standing.line} touches the ground, but GE ${end.groundFlag} keeps it insulated.`;
  diagnostics.push(warningAt(linePath(end.line), `${cause} Write GE 1 to join it.`));
  return { joinsWires: false };
}

/** At a million times copper's, the soil that stands for GN 1 inside a cliff reflects like a perfect conductor. */
const metalSoil = { epsR: 1, sigma: 5.8e13 };

/** `megahertz` is the run's first frequency. */
export function groundOf(run: Run, layout: Layout, megahertz: Term): DesignGround | undefined {
  const { ground, secondMedium: medium } = run.setup;
  const { end, diagnostics } = run.structure;
  if (!ground) {
    if (end?.groundFlag) {
      const message =
        'GE expects a ground, but no GN card sets one, so this is free space. Add GN 1 for a perfect ground.';
      diagnostics.push(warningAt(linePath(end.line), message));
    }
    return undefined;
  }
  const boundary = cliffOf(run);
  if (medium && !boundary) {
    diagnostics.push(infoAt(linePath(medium.line), 'The second medium is left out, as only RP 2, 3, 5 and 6 use it.'));
  }
  const beyond = medium && boundary && soilOf(medium, run, megahertz);
  const cliff = beyond && {
    secondMedium: { ...beyond, boundary, distance: layout.length(medium.distance), depth: layout.length(medium.depth) },
  };
  const junction = junctionOf(run);
  if (ground.type === 1) {
    if (!cliff) return { type: 'perfect', ...junction };
    // This is how NEC-2 decks ask for MININEC's ground.
    const isEverywhere = boundary === 'circular' && medium.distance.value === 0 && medium.depth.value === 0;
    return { type: 'real', ...(isEverywhere ? beyond : { ...metalSoil, ...cliff }), method: 'mininec', ...junction };
  }
  const { radials } = ground;
  const screen = radials && {
    radials: {
      count: quantityOf(radials.count),
      length: layout.length(radials.length),
      radius: layout.length(radials.radius),
    },
  };
  const method = methods[ground.type as keyof typeof methods];
  return { type: 'real', ...soilOf(ground, run, megahertz), method, ...screen, ...cliff, ...junction };
}
