import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { assessDesign } from '../../methods/solve.ts';

const example = (name) => JSON.parse(readFileSync(`resources/examples/${name}.json`, 'utf8'));
const warningsOf = (design) => assessDesign(design, []).diagnostics.filter(({ severity }) => severity === 'warning');
const handset = example('handset-and-head');
const [head, phone] = handset.objects;
const pushed = (by) => ({ ...phone, transforms: [{ type: 'translate', by: [0, by, 0] }] });

it.each(['handset-and-head', 'implant', 'flat-phantom', 'birdcage'])('has nothing against the example %s', (name) =>
  expect(warningsOf(example(name))).toEqual([]),
);

it.each([1, 5, 20, 70])('warns of a handset %i mm inside a head, whichever is listed first', (by) => {
  for (const objects of [
    [head, pushed(by)],
    [pushed(by), head],
  ]) {
    const [{ message }] = warningsOf({ ...handset, objects });
    expect(Number(/pushed ([\d.]+) mm or more into 'head'/.exec(message)[1])).toBeLessThanOrEqual(by);
  }
});

it('tells a wire through the skin from one inside, outside or in a hollow', () => {
  const ball = { type: 'spherePhantom', name: 'ball' };
  const hollow = { type: 'sphere', name: 'hollow', material: 'vacuum', center: [0, 0, 90], radius: 30 };
  const count = (from, to, ...more) => {
    const rod = { type: 'wire', name: 'rod', material: 'pec', radius: 1, points: [from, to].map((z) => [0, 0, z]) };
    return warningsOf({ format: 1, unit: 'mm', frequencies: [1e9], objects: [ball, ...more, rod] }).length;
  };
  expect([count(80, 150), count(0, 80), count(90, 150), count(80, 150, hollow)]).toEqual([1, 0, 0, 0]);
});
