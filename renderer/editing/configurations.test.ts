import { expect, it } from 'vitest';
import { shownConfiguration } from '../../solver/model/design/configurations.ts';
import { parseDesign } from '../../solver/model/design/parse.ts';
import { withConfigurationShown, withNewConfiguration } from './configurations.ts';

const design = { format: 1, frequencies: ['7 MHz'] };

it('shows a new configuration, whose edits leave the old one as it was', () => {
  const edited = { ...withNewConfiguration(design), frequencies: ['14 MHz'], ground: { type: 'perfect' } };
  expect(shownConfiguration(parseDesign(edited))).toBe('Variant 1');
  const { configurations: _, ...old } = withConfigurationShown(edited, 'Base');
  expect(old).toEqual(design);
});

it('switches between configurations that are alike', () => {
  const first = withConfigurationShown(withNewConfiguration(design), 'Base');
  expect([first, withConfigurationShown(first, 'Variant 1')].map(shownConfiguration)).toEqual(['Base', 'Variant 1']);
});
