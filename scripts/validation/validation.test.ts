import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { projectFiles } from '../project-files.ts';
import { root } from '../run-script.ts';
import { cases, checksOf, errorsOf } from './cases.ts';
import { measures } from './measures.ts';
import { errorsIn, errorText, keyOf, toleranceRatio, withErrors } from './table.ts';

const page = readFileSync(join(root, 'docs', 'validation.md'), 'utf8');

test('the page has every reference and tolerance, and no error that is too large', () => {
  expect(withErrors(page, errorsIn(page))).toBe(page);
  expect(page).not.toContain('too large**');
});

test('no tolerance is over five times its error', () => {
  const errors = errorsIn(page);
  for (const held of cases) {
    for (const check of checksOf(held)) {
      const key = keyOf(held, check);
      const remedy = `${key}: set its tolerance in references.json to three times its error`;
      expect.soft(toleranceRatio(check, errors.get(key)), remedy).toBeLessThanOrEqual(5);
    }
  }
});

test("a tolerance is measured against the larger of the error and the reference's precision", () => {
  const ratio = (figure, tolerance, cell, precision) =>
    toleranceRatio({ figure, tolerance, reference: { precision } }, cell);
  expect(ratio('gain', 0.15, '0.0025 dB')).toBeCloseTo(60, 9);
  expect(ratio('gain', 0.15, '0.0025 dB', 0.01)).toBeCloseTo(15, 9);
  expect(ratio('resonances', 0.003, '0.025 %')).toBeCloseTo(12, 9);
  expect(ratio('reflectance', 0.005, 'under 0.0001')).toBeCloseTo(50, 9);
});

test('every design has a reference', () => {
  const designs = projectFiles('scripts/validation/cases/*.json').map((path) => basename(path));
  expect(designs.sort()).toEqual(cases.map(({ name }) => `${name}.json`).sort());
});

test('errors are counted as the page defines them', () => {
  expect(measures.impedance.error([[30, 40]], [[50, 0]])).toBeCloseTo(Math.hypot(20, 40) / 100, 12);
  expect(measures.rcs.error([1, 2], [1, 20])).toBeCloseTo(10, 12);
  expect(measures.rcsVv.error([-30, -20], [-31, -17])).toBe(2);
  expect(measures.dips.error([1, 2.2, 3], [2, 3])).toBeCloseTo(0.1, 12);
  expect(measures.resonances.error([1, 2], [1, 2, 3])).toBe(Infinity);
  expect(measures.dips.error([], [2])).toBe(Infinity);
});

test('a wrong reference is caught, and marked in its own row alone', async () => {
  const yagi = cases.find(({ name }) => name === 'nbs-yagi');
  const wrong = { ...yagi, figures: { gain: { ...yagi.figures.gain, values: [14] } } };
  const [{ error }] = await errorsOf(wrong);
  const [check] = checksOf(yagi);
  const marked = withErrors(page, errorsIn(page).set(keyOf(yagi, check), errorText(check, error)));
  const cells = [...errorsIn(marked)].filter(([, text]) => text.includes('too large'));
  expect(cells).toEqual([['nbs-yagi | Gain | MoM', expect.stringMatching(/^\*\*[23]\.\d dB/)]]);
  expect(errorText(check, Number.NaN)).toContain('too large');
});
