import { expect, test } from 'vitest';
import { expandConfigurations, mapConfigurations, selectConfiguration, shownConfiguration } from './configurations.ts';
import { designHash } from './hash.ts';
import { overrideDesign } from './override.ts';
import { parseDesign } from './parse.ts';

const ground = { type: 'perfect' };
const free = { name: 'free', changes: { frequencies: [2e6] }, without: ['ground'] };
const design = parseDesign({ format: 1, ground, frequencies: [1e6], configurations: [{ name: 'grounded' }, free] });

test('another configuration comes on top, and back, with nothing lost', () => {
  const chosen = selectConfiguration(design, 'free');
  expect(chosen).toEqual({
    format: 1,
    frequencies: [2e6],
    configurations: [{ name: 'grounded', changes: { ground, frequencies: [1e6] } }, { name: 'free' }],
  });
  expect(designHash(chosen)).toBe(designHash(expandConfigurations(design)[1]));
  expect(selectConfiguration(chosen, 'grounded')).toEqual(design);
  expect(() => selectConfiguration(design, 'fre')).toThrow("Did you mean 'free'");
});

test('the design itself counts where no entry stands for it', () => {
  expect(expandConfigurations({ ...design, configurations: [free] }).map(shownConfiguration)).toEqual(['Base', 'free']);
});

test('a change reaches every configuration', () => {
  const moved = mapConfigurations(design, (one) => overrideDesign(one, { frequency: 5e6 }));
  expect(expandConfigurations(moved).map(({ frequencies }) => frequencies)).toEqual([[5e6], [5e6]]);
});
