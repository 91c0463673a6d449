import { expect, test } from 'vitest';
import { example } from '../methods/fdtd/designs.fixture.ts';
import { solveDesign } from '../methods/solve.ts';
import { overrideDesign } from '../model/design/override.ts';
import { sceneOf } from '../model/resolve/resolve.ts';
import { decibels } from '../post/sweep.ts';
import { conductStudy } from './conduct.ts';
import { defineStudy, resumedStudy } from './define.ts';
import { parseGoal } from './goal-syntax.ts';
import { bestPoint, goalValue, isMet, responsesOf } from './goals.ts';
import { solvedPoint, studiedDesign, taskAt } from './point.ts';
import { gridOf, isFinished, keyOf } from './study.ts';
import { studyCsv } from './study-table.ts';
import { parametersAt } from './variables.ts';

const [dipole, yagi] = [example('dipole'), example('detuned-yagi')];

function define(design, ranges, goals, rest = {}) {
  const variables = Object.entries(ranges).map(([name, range]) => ({ name, range }));
  const request = { kind: goals ? 'optimization' : 'sweep', variables, goals, maxRuns: rest.maxRuns };
  return defineStudy(design, request, { solver: 'mom', version: '1', kept: rest.kept });
}

/** Runs a study with `pointAt` for a solver, and stops it after so many points. */
async function conduct(study, pointAt, stopAfter = Infinity) {
  const solved = [];
  async function runner(_, all, onPoint) {
    for (const values of all.slice(0, stopAfter - solved.length)) onPoint(await pointAt(values, study));
  }
  return { solved, ended: await conductStudy(study, runner, ({ values }) => solved.push(keyOf(values))) };
}

async function byMom(values, study) {
  const task = taskAt(study, values);
  return solvedPoint(task, await solveDesign(task.design, 'mom', { threads: 1 }));
}

/** A design whose gain is a formula of its parameters, and which is refused where that is undefined. */
const byFormula = (gain) => (values) => {
  const value = gain(...values);
  const found = value === undefined ? { status: 'refused' } : { status: 'done', responses: [[[value]]] };
  return { values, figures: [], remarks: [], seconds: 0, ...found };
};

test('the optimiser tunes a detuned three-element Yagi', async () => {
  const bounds = { reflector: '900..1150', driven: '850..1050', director: '800..1000', back: '250..650' };
  const goals = ['s11 <= -15 at 144MHz..146MHz', 'gain >= 7.5 toward 90, 0', 'frontToBack >= 15 toward 90, 0'];
  const { ended } = await conduct(define(yagi, bounds, goals), byMom);
  expect(ended.ending).toBe('met');
  expect(ended.goals.map((goal, i) => isMet(goal, ended.points[0].responses[i]))).toContain(false);

  const tuned = overrideDesign(yagi, { set: parametersAt(ended.variables, bestPoint(ended).values) });
  const { s, frequencies, farField } = await solveDesign(tuned, 'mom');
  for (const frequency of [144e6, 145e6, 146e6])
    expect(decibels(s[frequencies.indexOf(frequency)][0][0])).toBeLessThan(-15);
  expect(farField[0].maxGain).toBeGreaterThan(7.5);
  expect(farField[0].frontToBack).toBeGreaterThan(15);
  expect(Math.cos((farField[0].phi * Math.PI) / 180)).toBeCloseTo(1);
  const { reflector, driven, director } = tuned.parameters;
  expect([reflector > driven, driven > director]).toEqual([true, true]);
}, 120_000);

const plane = { back: '0..1000', front: '0..1000' };
const hill = (x, y) => 10 - ((x - 700) ** 2 + 3 * (y - 250) ** 2 + (x - 700) * (y - 250)) / 2e4;

test('an open aim finds the top of a hill, or the bound before it', async () => {
  const { ended } = await conduct(define(yagi, plane, ['max gain']), byFormula(hill));
  expect(hill(...bestPoint(ended).values)).toBeGreaterThan(9.97);
  const bounded = await conduct(define(yagi, { ...plane, back: '0..500' }, ['max gain']), byFormula(hill));
  expect(bestPoint(bounded.ended).values[0]).toBe(500);
  expect(Math.max(...bounded.ended.points.map(({ values }) => values[0]))).toBe(500);
});

test('the search leaves a lesser peak, and a start that cannot be solved', async () => {
  const peaks = (x) => Math.max(5 - Math.abs(x - 450) / 50, 9 - Math.abs(x - 900) / 25);
  for (const gain of [peaks, (x) => (x < 600 ? undefined : peaks(x))]) {
    const { ended } = await conduct(define(yagi, { back: '0..1000' }, ['gain >= 8.5']), byFormula(gain));
    expect(ended.ending).toBe('met');
  }
});

test('a goal out of reach is not called met, and the runs are bounded', async () => {
  const { ended } = await conduct(define(yagi, plane, ['gain >= 11'], { maxRuns: 10 }), byFormula(hill));
  expect([ended.ending, ended.points.length]).toEqual(['exhausted', 10]);
});

test.each([
  ['sweep', { back: '300..500:5', front: '300, 400, 500' }, undefined],
  ['optimisation', plane, ['max gain']],
])('a stopped %s resumes where it was, and solves no point twice', async (_, ranges, goals) => {
  const whole = await conduct(define(yagi, ranges, goals), byFormula(hill));
  const first = await conduct(define(yagi, ranges, goals), byFormula(hill), 7);
  expect([first.solved.length, isFinished(first.ended)]).toEqual([7, false]);
  const second = await conduct(define(yagi, ranges, goals, { kept: [first.ended] }), byFormula(hill));
  expect([...first.solved, ...second.solved]).toEqual(whole.solved);
  expect(isFinished(second.ended)).toBe(true);

  const thicker = { ...yagi, objects: yagi.objects.map((wire) => ({ ...wire, radius: 4 })) };
  expect(define(thicker, ranges, goals, { kept: [first.ended] }).points).toEqual([]);
  expect(() => resumedStudy(first.ended, '2')).toThrow(/Start it anew/);
});

test("a sweep's resonance goes inversely with a dipole's length", async () => {
  const { ended } = await conduct(define(dipole, { L: '40 cm, 0.6 m' }), byMom);
  const [heading, short, long] = studyCsv(ended)
    .split('\r\n')
    .map((row) => row.split(','));
  expect(heading.slice(0, 2)).toEqual(['L (mm)', 'resonance_hz']);
  expect([short[0], long[0]]).toEqual(['400', '600']);
  expect(short[1] / long[1]).toBeCloseTo(1.5, 1);
});

test('values keep their units, and may use the parameter itself', () => {
  expect(gridOf(define(dipole, { L: '0.8*L..1.2*L:3' }))).toEqual([[380], [475], [570]]);
  const loaded = {
    ...dipole,
    parameters: { L: 475, C: '2 pF' },
    loads: [{ type: 'wire', name: 'c', wire: 'arm', at: 0.2, topology: 'series', c: 'C' }],
  };
  const study = define(loaded, { C: '500 fF, max(1 pF, 3 pF)' });
  expect(gridOf(study).map((values) => parametersAt(study.variables, values))).toEqual([
    { C: '0.5 pF' },
    { C: '3 pF' },
  ]);
});

test('a goal adds the output that it reads, and counts its worst frequency', () => {
  const study = define(dipole, { L: '400..500' }, ['peak10g <= 2 W/kg at 310 MHz', 'vswr < 2 @ 401MHz..402MHz']);
  const { outputs, frequencies } = sceneOf(studiedDesign(study));
  expect(outputs.at(-1)).toMatchObject({ type: 'sar', frequency: 310e6 });
  expect(frequencies.at(-1)).toBe(402e6);
  const [sar, vswr] = study.goals;
  const run = { farField: [], sar: [{ frequency: 310e6, peak1g: 3, peak10g: 1.9 }] };
  expect(isMet(sar, responsesOf(sar, run, dipole))).toBe(true);
  expect(() => responsesOf(sar, { farField: [] }, dipole)).toThrow(/gives nothing/);
  expect(
    goalValue(vswr, [
      [0.2, 0],
      [0.3, -0.4],
    ]),
  ).toBeCloseTo(3);
});

test.each([
  ['gian >= 7', /no quantity.*gain/],
  ['s11 <= 15', /below 0 dB/],
  ['s21 >= -1', /no port 2/],
  ['s11 <= -10 at 290..310 MHz', /Give each its unit/],
  ['efficiency >= 90', /as 90 %/],
  ['gain', /Write it like/],
  ['gain >= 2 toward 200, 0', /from 0 to 180/],
])('the goal %s is refused', (text, cause) => expect(() => parseGoal(text, sceneOf(dipole))).toThrow(cause));

test.each([
  [{ l: '1,2' }, /Did you mean 'L'/],
  [{ L: '400..500' }, /FROM\.\.TO:COUNT/],
  [{ L: '400..400:3' }, /ends where it begins/],
  [{ L: '400 mm, 5 MHz' }, /a length is needed/],
  [{ spare: '1,2' }, /Nothing in the design uses 'spare'/],
])('the sweep %j is refused', (ranges, cause) => {
  expect(() => define({ ...dipole, parameters: { L: 475, spare: 1 } }, ranges)).toThrow(cause);
});
