import { expect, test } from 'vitest';
import { polar } from '../../../solver/linalg/complex.ts';
import { thinned } from '../charts/chart-layout.ts';
import { tableOf } from '../charts/chart-values.ts';
import { cutThroughMaximum } from './cuts.ts';
import { groupDelay } from './group-delay.ts';
import { partsOf, waveToward } from './pattern-parts.ts';

test('the group delay of a line is its transit time, and is left out where the sweep is too coarse', () => {
  const frequencies = [1e9, 1.04e9, 1.08e9, 1.16e9];
  const delays = groupDelay(
    frequencies,
    frequencies.map((f) => polar(1, -2 * Math.PI * f * 5e-9)),
  );
  expect(delays.map(([f, delay]) => [f, Math.round(delay * 1e12)])).toEqual([
    [1.02e9, 5000],
    [1.06e9, 5000],
    [1.12e9, NaN],
  ]);
});

test('thinning keeps every spike and break', () => {
  const points = Array.from({ length: 1000 }, (_, i) => [i / 100, { 123: 7, 150: -4, 555: NaN }[i] ?? 0]);
  const kept = thinned(points);
  expect(kept.length).toBeLessThan(40);
  expect(kept).toEqual(expect.arrayContaining([123, 150, 554, 555, 556].map((i) => points[i])));
});

test('a table is in the units of the axes, and repeats x only where it differs', () => {
  const curves = [
    ['a', 1e9],
    ['b', 1e9],
    ['c', 2e9],
  ].map(([label, f]) => ({ label, points: [[f, 0.5]] }));
  expect(tableOf({ curves, x: { title: 'GHz', factor: 1e9 }, y: { title: '%', factor: 0.01 } })).toEqual([
    ['GHz', 'a: %', 'b: %', 'GHz', 'c: %'],
    [1, 50, 50, 2, 50],
  ]);
});

const radians = Math.PI / 180;

/** A beam toward +z (sign 1) or −z, whose Eφ leads Eθ by `lead(φ)`. */
function beam(sign, thetaPart, phiPart, lead) {
  const over = (read) =>
    Float32Array.from({ length: 91 * 180 }, (_, i) => read(2 * Math.floor(i / 180) * radians, 2 * (i % 180) * radians));
  const gain = (part) => over((theta, phi) => (((1 + sign * Math.cos(theta)) / 2) * part(phi)) ** 2);
  const pattern = { step: 2, gainTheta: gain(thetaPart), gainPhi: gain(phiPart), phase: over((_, phi) => lead(phi)) };
  return { maxGain: 0, theta: 90 - 90 * sign, phi: 0, pattern };
}

function fractions(field, split, kind, angle) {
  const cut = cutThroughMaximum(field, kind);
  const toward = cut.directionAt(angle);
  const wave = waveToward(field.pattern, toward);
  return partsOf(split, field, cut).map((part) => Math.round((1000 * part.of(wave, toward)) / (wave[0] + wave[1])));
}

test.each([1, -1])('a Huygens source facing %i·z has no cross-polar field by Ludwig’s third definition', (sign) => {
  const slant = 0.5;
  const lead = (phi) => (sign * Math.sin(2 * (phi - slant)) > 0 ? 180 : 0);
  const source = beam(
    sign,
    (phi) => Math.cos(phi - slant),
    (phi) => Math.sin(phi - slant),
    lead,
  );
  for (const kind of ['elevation', 'azimuth']) {
    for (const angle of [40, 110, 250]) expect(fractions(source, 'Co and cross', kind, angle)).toEqual([1000, 0]);
  }
});

test('θ̂ − jφ̂ is right-handed, and its own hand is co-polar', () => {
  const source = beam(
    1,
    () => Math.SQRT1_2,
    () => Math.SQRT1_2,
    () => -90,
  );
  expect(fractions(source, 'Right and left', 'elevation', 31)).toEqual([1000, 0]);
  expect(fractions(source, 'Co and cross', 'elevation', 31)).toEqual([1000, 0]);
  expect(fractions(source, 'θ and φ', 'elevation', 31)).toEqual([500, 500]);
});
