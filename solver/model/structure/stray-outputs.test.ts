import { expect, it } from 'vitest';
import { resolveDesign, sceneOf } from '../resolve/resolve.ts';
import { checkStrayOutputs } from './stray-outputs.ts';

const sceneWith = (...frequencies) =>
  sceneOf({
    format: 1,
    frequencies: { from: '2 GHz', to: '3 GHz', count: 11 },
    outputs: frequencies.map((frequency) => ({ type: 'farField', frequency })),
  });

it('puts a far field without a frequency in the middle of the sweep', () => {
  expect(sceneWith(undefined).outputs[0].frequency).toBe(2.5e9);
  const { diagnostics } = resolveDesign({ format: 1, outputs: [{ type: 'sar' }] });
  expect(diagnostics.map(({ path }) => path)).toEqual(['frequencies']);
});

it('warns of an output far outside the sweep, unless another of its kind is inside', () => {
  expect(checkStrayOutputs(sceneWith(6.74e9))[0].message).toContain('6.74 GHz, far outside the sweep');
  for (const scene of [sceneWith(3.1e9), sceneWith(5e9, 2.5e9)]) expect(checkStrayOutputs(scene)).toEqual([]);
});
