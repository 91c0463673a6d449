import { expect, it } from 'vitest';
import { designHash } from './hash.ts';

it('ignores the title, the notes and the order of keys', () => {
  const same = { parameters: { b: 2, a: 1 }, name: 'x', notes: 'y', format: 1 };
  expect(designHash(same)).toBe(designHash({ format: 1, parameters: { a: 1, b: 2 } }));
});

it('changes with any value, and with the order of a list', () => {
  const designs = Array.from({ length: 2000 }, (_, name) => ({ format: 1, parameters: { name } }));
  designs.push({ format: 1, frequencies: [1, 2] }, { format: 1, frequencies: [2, 1] });
  expect(new Set(designs.map(designHash)).size).toBe(designs.length);
});
