import { expect, test } from 'vitest';
import { abs } from '../../linalg/complex.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { box, design, fdtd, resources } from './designs.fixture.ts';
import { planFdtd } from './plan/plan.ts';
import { transitTime } from './plan/transit.ts';

const source = { type: 'electric', name: 'source', position: [0, 0, 0], direction: [0, 0, 1] };

test('a wave that grazes the absorbing layers for 30 wavelengths spreads as in open space', async () => {
  const { probes } = await fdtd(
    design({
      domain: { min: [-20, -15, 0], max: [3020, 15, 0] },
      sources: [source],
      frequencies: [3e9],
      outputs: [300, 3000].map((x) => ({ type: 'probe', name: `at ${x}`, position: [x, 0, 0] })),
      mesh: { cell: 5 },
    }),
  );
  const [near, far] = probes.map(({ e }) => abs(e[0][2]));
  expect(Math.abs((far / near) * Math.sqrt(10) - 1)).toBeLessThan(0.03);
});

test('a run waits for the echo of a distant plate', () => {
  const given = design({
    objects: [box('plate', [1500, -20, -20], [1500, 20, 20])],
    sources: [source],
    frequencies: [3e9],
    outputs: [{ type: 'probe', name: 'back', position: [0, 10, 0] }],
  });
  expect(transitTime(planFdtd(sceneOf(given), resources).meshed)).toBeGreaterThan(10e-9);
});
