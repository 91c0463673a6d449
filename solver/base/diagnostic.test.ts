import { expect, it } from 'vitest';
import { errorAt, formatPath, Refusal, splitPath, suggestName, warningAt } from './diagnostic.ts';

it('writes and reads paths', () => {
  expect(formatPath(['objects', 2, 'points', 0, 1])).toBe('objects[2].points[0][1]');
  expect(splitPath('objects[2].points[0][1]')).toEqual(['objects', 2, 'points', 0, 1]);
});

it('suggests a near name, or else lists the choices', () => {
  expect(suggestName('aluminum', ['gold', 'aluminium'])).toBe("Did you mean 'aluminium'?");
  expect(suggestName('tin', ['gold', 'pec'])).toBe('Choose from gold, pec.');
  expect(suggestName('tin', [])).toBe('');
});

it("puts only errors in a refusal's message", () => {
  expect(new Refusal([warningAt('a', 'Odd.'), errorAt('b', 'Wrong.'), errorAt('', 'Bad.')]).message).toBe(
    'b: Wrong.\nBad.',
  );
});
