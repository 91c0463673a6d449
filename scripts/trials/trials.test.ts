import { expect, test } from 'vitest';
import { isError } from '../../solver/base/diagnostic.ts';
import { assessDesign } from '../../solver/methods/solve.ts';
import { parseDesign } from '../../solver/model/design/parse.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import { disagreements, isSilent } from './comparison.ts';
import { Random } from './families/random.ts';
import { families } from './families.ts';
import { displaced, placed, upright } from './placement.ts';
import { runTrial } from './trial.ts';
import { twinsOf } from './twins.ts';

const options = { threads: 1, memoryBytes: 2 ** 31, maxSeconds: 3, verifies: true, hasTwins: false, solves: true };

test.for([
  ['invertedL', 5],
  ['wireLoop', 2],
  ['slab', 3],
])('a trial of %s finds nothing in its %i runs', async ([family, runs]) => {
  const trial = await runTrial(family, 7, 0, options);
  expect(trial.results).toHaveLength(runs);
  expect([...trial.disagreements, ...trial.failures, ...trial.bars.filter(({ covers }) => !covers)]).toEqual([]);
});

test.for(Object.keys(families))('%s draws sound designs, wherever they are placed', (family) => {
  for (let index = 0; index < 3; index++) {
    const random = new Random(1, index);
    const { design } = families[family](random);
    expect(resolveDesign(parseDesign(placed(design, displaced(design, random)))).diagnostics).toEqual([]);
  }
});

test.for(Object.keys(families))('the twins of %s are sound, and their ports bridge their gaps', async (family) => {
  const random = new Random(1, 0);
  const { design } = families[family](random);
  for (const [kind, twin] of Object.entries(await twinsOf(design, random))) {
    const { diagnostics } = assessDesign(parseDesign(placed(twin, upright(random))), []);
    expect(diagnostics.filter(isError), kind).toEqual([]);
  }
});

test('twins leave the other designs of a seed as they are, and can be compared by their plans alone', async () => {
  const [alone, twinned] = await Promise.all(
    [false, true].map((hasTwins) => runTrial('slab', 7, 0, { ...options, hasTwins, solves: false })),
  );
  expect(twinned.designs).toMatchObject(alone.designs);
  expect(twinned.results).toEqual([]);
  expect(twinned.twins.map(({ cost }) => cost > 0)).toEqual([true, true, true, true]);
});

test('results disagree beyond 2 % in frequency, 5 % in impedance or 0.5 dB, and silently if neither warned', () => {
  const a = { label: 'a', figures: { resonance: 100, resistance: 30, reactance: 40, gain: 2, rcs: 1 } };
  const differing = (figures, more) =>
    disagreements(Object.keys(a.figures), a, { label: 'b', figures: { ...a.figures, ...figures }, ...more });
  expect(differing({ resonance: 101.9, resistance: 32.4, gain: 2.49, rcs: 1.12 })).toEqual([]);
  const found = differing({ resonance: 102.1, resistance: 32.6, reactance: undefined, gain: 2.51, rcs: 1.13 });
  expect(found.filter(isSilent).map(({ figure }) => figure)).toEqual(Object.keys(a.figures));
  expect(differing({ gain: 3 }, { warning: 'Too coarse.' }).map(isSilent)).toEqual([false]);
  expect(differing({ gain: 2.6, rcs: undefined }, { doubts: { gain: 0.2 } })).toEqual([]);
});
