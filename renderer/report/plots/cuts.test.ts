import { expect, it } from 'vitest';
import { c0 } from '../../../solver/base/constants.ts';
import { computeFarField } from '../../../solver/post/far-field.ts';
import { elements } from '../../../solver/post/radiators.fixture.ts';
import { cutThroughMaximum } from './cuts.ts';

function planesOf(sources) {
  const { farField } = computeFarField(elements(sources), c0, 1, () => {});
  return ['elevation', 'azimuth'].map((kind) => cutThroughMaximum(farField, kind).plane);
}

it("cuts a dipole's ring of maxima in the plane that shows its nulls", () => {
  expect(planesOf([{ at: [0, 0, 0], axis: [1, 0, 0] }])).toEqual(['φ = 0°', 'θ = 90°']);
  expect(planesOf([{ at: [0, 0, 0], axis: [0, 1, 0] }])).toEqual(['φ = 90°', 'θ = 90°']);
});

it('follows a beam that lies off the axes', () => {
  const endFire = [0, 1, 2, 3].map((i) => ({ at: [0.15 * i, 0.2 * i, 0], axis: [0, 0, 1], phase: -2 * i }));
  expect(planesOf(endFire)).toEqual(['φ = 53.1°', 'θ = 90°']);
});
