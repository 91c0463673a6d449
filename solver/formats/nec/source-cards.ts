// The EX card (NEC-2 Manual, Part III, section III.3), with 4nec2's current source.
import { infoAt, warningAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import type { Quantity } from '../../model/design/schema.ts';
import { linePath, refuseLine, tidy } from '../../model/readers/lines.ts';
import { type Card, integerField, realField } from './cards.ts';
import { beginsGroup, type Deck, type Illumination } from './deck.ts';
import { type Point, pointFrom } from './deck-wire.ts';
import { segmentField } from './structure.ts';
import * as t from './term.ts';

const vectorOf = ([x, y, z]: Point): [Quantity, Quantity, Quantity] => [
  t.quantityOf(x),
  t.quantityOf(y),
  t.quantityOf(z),
];

/** NEC takes a source of nothing for 1. */
function amplitudeAndPhase(card: Card): [Quantity, Quantity] {
  const [re, im] = [realField(card, 4, 'the real part'), realField(card, 5, 'the imaginary part')];
  if (Math.hypot(re.value, im.value) < 1e-20) return [1, 0];
  if (t.isLive(re) && !t.isLive(im) && im.value === 0) return [t.quantityOf(re), 0];
  const phase = t.call('atan2', (y, x) => (Math.atan2(y, x) * 180) / Math.PI, im, re);
  return [t.quantityOf(t.hypotenuse(re, im)), t.quantityOf(phase)];
}

function readSegmentSource(card: Card, deck: Deck, type: number): void {
  const { line } = card;
  const { sources } = deck.setup;
  const segment = segmentField(card, deck.structure, 1);
  const twin = sources.find((other) => other.segment.wire === segment.wire && other.segment.index === segment.index);
  if (twin) refuseLine(line, `EX drives the same segment as line ${twin.line}. Remove one of the two.`);
  if (sources.length >= limits.deck.sources)
    refuseLine(line, `A run may have ${limits.deck.sources} sources. Use fewer.`);
  // This field only controls printing. A fraction in it betrays a missing field.
  integerField(card, 3, 'the print flags');
  const [amplitude, phase] = amplitudeAndPhase(card);
  if (type === 5) {
    const message = "EX 5, a current-slope source, becomes a gap centred on its segment's first end.";
    deck.diagnostics.push(infoAt(linePath(line), message));
  }
  const drive = { [type === 6 ? 'current' : 'voltage']: amplitude, phase };
  sources.push({
    line,
    segment,
    wires: [segment.wire],
    place: (layout) => [{ ...layout.gapAt(segment, type === 5 ? 0 : 0.5), ...drive }],
  });
}

/** It comes from (θ, φ), with E turned by η from the θ direction toward the φ direction. */
function planeWave(theta: t.Term, phi: t.Term, eta: t.Term) {
  const [sinTheta, cosTheta, sinPhi, cosPhi] = [t.sine(theta), t.cosine(theta), t.sine(phi), t.cosine(phi)];
  const outward = [t.product(sinTheta, cosPhi), t.product(sinTheta, sinPhi), cosTheta];
  const alongTheta = [t.product(cosTheta, cosPhi), t.product(cosTheta, sinPhi), t.negated(sinTheta)];
  const alongPhi = [t.negated(sinPhi), cosPhi, 0];
  return {
    direction: vectorOf(pointFrom((axis) => t.negated(outward[axis]))),
    polarization: vectorOf(
      pointFrom((axis) => t.sum(t.product(alongTheta[axis], t.cosine(eta)), t.product(alongPhi[axis], t.sine(eta)))),
    ),
  };
}

function readPlaneWave(card: Card, type: number): Illumination {
  const [thetas, phis] = ['θ', 'φ'].map((name, i) => Math.max(1, integerField(card, 1 + i, `the number of ${name}`)));
  if (thetas * phis > limits.deck.directions) {
    refuseLine(card.line, `EX asks for ${thetas * phis} directions. Ask for up to ${limits.deck.directions}.`);
  }
  const names = ['θ', 'φ', 'η', 'the step in θ', 'the step in φ', 'the axial ratio'];
  const [theta, phi, eta, thetaStep, phiStep, ratio] = names.map((name, i) => realField(card, 4 + i, name));
  const ellipse = type > 1 && { ellipticity: t.quantityOf(t.product(ratio, type === 2 ? 1 : -1)) };
  const wave = (i: number) => {
    const [down, around] = [
      t.sum(theta, t.product(thetaStep, i % thetas)),
      t.sum(phi, t.product(phiStep, Math.floor(i / thetas))),
    ];
    const label = `θ ${tidy(down.value)}°, φ ${tidy(around.value)}°`;
    return { planeWave: { ...planeWave(down, around, eta), ...ellipse }, ...(thetas * phis > 1 && { label }) };
  };
  return { line: card.line, wires: [], place: () => Array.from({ length: thetas * phis }, (_, i) => wave(i)) };
}

/** It points α above the xy plane, and β from +x toward +y. */
function readPointSource(card: Card): Illumination {
  const position = pointFrom((axis) => realField(card, 4 + axis, 'the position'));
  const [alpha, beta, moment] = ['α', 'β', 'the moment'].map((name, i) => realField(card, 7 + i, name));
  const level = t.cosine(alpha);
  const direction = vectorOf([t.product(level, t.cosine(beta)), t.product(level, t.sine(beta)), t.sine(alpha)]);
  const source = { type: 'electric', name: 'source1', direction, amplitude: t.quantityOf(moment) } as const;
  return {
    line: card.line,
    wires: [],
    place: (layout) => [{ sources: [{ ...source, position: layout.point(position) }] }],
  };
}

export function readExcitation(card: Card, deck: Deck): void {
  const { setup } = deck;
  const type = integerField(card, 0, 'the type');
  if (type < 0 || type > 6) refuseLine(card.line, `EX ${type} is no kind of excitation. Use 0 for a voltage source.`);
  const isOnSegment = type === 0 || type >= 5;
  const isNew = beginsGroup(card, deck, 'EX');
  if (isNew || setup.illumination || !isOnSegment) {
    if (!isNew) {
      const message =
        'A plane wave or point source shares a run with no other EX, so this one replaces those before it.';
      deck.diagnostics.push(warningAt(linePath(card.line), message));
    }
    setup.sources = [];
    setup.illumination = undefined;
  }
  if (isOnSegment) readSegmentSource(card, deck, type);
  else setup.illumination = type === 4 ? readPointSource(card) : readPlaneWave(card, type);
}
