import { expect, test } from 'vitest';
import { surfaceSolver } from '../solver.ts';
import { box, draft, lumped, sceneWith } from '../surfaces.fixture.ts';

test.each([
  [10, 1],
  [0, 0],
])('a pad on a thin layer over %d S/m gets %i warnings', (sigma, count) => {
  const objects = [
    box('base', '-3 -3 0', '3 3 2', 'base'),
    box('layer', '-3 -3 2', '3 3 2.02', 'layer'),
    box('pad', '-1 -1 2.02', '3.5 1 2.02'),
  ];
  const scene = sceneWith(objects, {
    materials: { base: { epsR: 4.5, sigma }, layer: { epsR: 3.9 } },
    ground: { type: 'perfect' },
    ports: [lumped('feed', '3.5 -1 0', '3.5 1 2.02')],
    frequencies: [1e9],
    ...draft,
  });
  const { diagnostics } = surfaceSolver().plan(scene, { threads: 1, memoryBytes: 1e9 });
  expect(diagnostics.filter(({ message }) => /'pad' lies on a layer of 'layer'/.test(message))).toHaveLength(count);
});
