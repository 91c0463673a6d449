import { expect, test } from 'vitest';
import { solveDesign } from '../../solver/methods/solve.ts';
import { parseDesign } from '../../solver/model/design/parse.ts';
import { readingsOf } from '../../solver/study/readings.ts';
import { Random } from './families/random.ts';
import { families } from './families.ts';
import { runTrial } from './trial.ts';

test.for([10, 85])("a slot's resonance on MoM's default mesh is that of FDTD's fine one (%i)", async (index) => {
  const { design } = families.slot(new Random(301, index));
  const resonance = async (solver, accuracy) => {
    const given = parseDesign({ format: 1, ...design, outputs: [], mesh: { accuracy } });
    const run = await solveDesign(given, solver, { threads: 1, memoryBytes: 2 ** 31 });
    return readingsOf(run).find(({ name }) => name === 'resonance').value;
  };
  expect(Math.abs((await resonance('mom', 'normal')) / (await resonance('fdtd', 'fine')) - 1)).toBeLessThan(0.013);
});

test('a slot resonates alike in a turned sheet, whose samples at the rims need a load to stay stable', async () => {
  const options = { threads: 1, memoryBytes: 2 ** 31, maxSeconds: 60, solves: true };
  const { results, disagreements } = await runTrial('slot', 402, 11, options);
  expect(results).toHaveLength(5);
  expect(disagreements).toEqual([]);
});
