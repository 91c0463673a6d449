import { expect, test } from 'vitest';
import { seededRandom } from '../../base/seeded-random.ts';
import { box, cylinder, design, simulationOf } from './designs.fixture.ts';
import { EngineRuntime } from './engine/engine-runtime.ts';
import { SimdEngine } from './engine/simd-engine.ts';

test('noise does not grow in a round guide whose wall grazes mesh lines in the absorbing layers', async () => {
  const { operator } = simulationOf(
    design({
      objects: [box('block', [-6, -6, 0], [6, 6, 6]), cylinder('bore', [0, 0, 0], [0, 0, 6], 3.04, 'vacuum')],
      domain: { min: [-6, -6, 0], max: [6, 6, 6], boundaries: { x: 'pec', y: 'pec' } },
      ports: [{ type: 'waveguide', name: 'in', min: [-6, -6, 1], max: [6, 6, 1], direction: '+z' }],
      frequencies: [6e9, 8e9],
      mesh: { cell: 1 },
    }),
  );
  const runtime = new EngineRuntime(1);
  const engine = new SimdEngine(operator, runtime);
  const random = seededRandom();
  engine.fillWithNoise(() => random() - 0.5);
  const atFirst = engine.fieldNorm();
  engine.advance(6000, { signal: () => 0 });
  // The norm takes no account of the media, so it may swing a little.
  expect(engine.fieldNorm() / atFirst).toBeLessThan(10);
  await runtime.terminate();
});
