import { expect, test } from 'vitest';
import { cautionAt, warningAt } from '../base/diagnostic.ts';
import { divide } from '../linalg/complex.ts';
import { antenna, dipole } from '../methods/fdtd/designs.fixture.ts';
import { recommendSolver } from '../methods/recommend.ts';
import { assessDesign, chooseSolver, solveDesign } from '../methods/solve.ts';
import { sceneOf } from '../model/resolve/resolve.ts';
import { designWith, ofImpedances, runOf, seriesCircuit } from '../post/runs.fixture.ts';
import { compareVerified } from './agreement.ts';
import { extrapolate } from './extrapolate.ts';
import { estimateErrors } from './figure-errors.ts';
import { estimateText } from './figure-text.ts';
import { ball, boxCavity, expectCovered, roundCavity, shortDipole, slab } from './known-answers.fixture.ts';
import { refinedDesign } from './refinement.ts';
import { summariseVerification } from './verification-summary.ts';
import { verifyDesign } from './verify.ts';
import { verifyingSolvers } from './verifying-solvers.ts';

const cells = [1 / 0.65, 1, 1 / 1.6];
const estimate = (f) =>
  extrapolate(
    cells.map((cell, i) => ({ cell, value: f(cell, i) })),
    1e-9,
  );

test.each([1, 1.5, 2])('a power law of order %d is extrapolated to its limit', (order) => {
  const found = estimate((h) => 5 + 0.3 * h ** order);
  expect(found.value).toBeCloseTo(5, 6);
  expect(found.order).toBeCloseTo(order, 6);
});

test("the worked example of NASA's grid convergence tutorial is reproduced", () => {
  const meshes = [0.96178, 0.96854, 0.9705].map((value, i) => ({ cell: 4 / 2 ** i, value }));
  expect(extrapolate(meshes, 0)).toMatchObject({
    value: expect.closeTo(0.9713003, 6),
    order: expect.closeTo(1.78618, 4),
  });
});

test.each([
  ['two orders of one sign', (h) => 0.1 * h + 0.2 * h ** 2, 'regular'],
  ['two orders of opposite sign', (h) => -0.1 * h + 0.2 * h ** 2, 'regular'],
  ['a swing', (h, i) => (-1) ** i * h ** 2, 'irregular'],
  ['two meshes that agree by chance', (_, i) => [2, 1, 1][i], 'irregular'],
  ['a slow approach', (h) => h ** 0.6, 'regular'],
  ['a slower approach', (h) => Math.sqrt(h), 'unsettled'],
  ['two coarse meshes that agree by chance', (_, i) => [2, 2, 1][i], 'unsettled'],
])('the error covers %s', (_, f, trend) => {
  const found = estimate(f);
  expect(found.trend).toBe(trend);
  expect(found.error).toBeGreaterThan(Math.abs(found.value));
});

test.each([
  slab(10, { epsR: 10 }),
  boxCavity(100, 80, 30, { cell: 7 }),
  roundCavity(50, { cell: 6 }),
  shortDipole('mom'),
])('the stated errors cover the true ones for %s, and are of use', async (_, solver, design, truth) => {
  for (const { relative } of await expectCovered(solver, design, truth)) expect(relative).toBeLessThan(0.2);
});

const circuitRun = (count, unknowns, circuit = seriesCircuit(50, 100, 303e6)) => ({
  ...runOf(designWith([{ impedance: 50 }], { frequencies: { from: 250e6, to: 370e6, count } }), circuit),
  stats: { unknowns, setupSeconds: 0, solveSeconds: 0 },
});
const onMeshes = (runs) =>
  ['draft', 'normal', 'fine'].map((accuracy, i) => ({ accuracy, density: 2 ** i, run: runs[i] }));

test('a coarse sweep, which no mesh improves, counts in the error', () => {
  const runs = [10, 20, 40].map((unknowns) => circuitRun(7, unknowns));
  const { value, error } = estimateErrors(onMeshes(runs), runs[1]).figures.find(({ name }) => name === 'resonance');
  expect(Math.abs(value - 303e6)).toBeGreaterThan(1e-4 * 303e6);
  expect(Math.abs(value - 303e6)).toBeLessThan(error);
});

const figuresOf = (runs) =>
  Object.fromEntries(estimateErrors(onMeshes(runs), runs[1]).figures.map((figure) => [figure.name, figure]));

test('a sweep too coarse to thin still gives a narrow bar', () => {
  const design = designWith([{ impedance: 50 }], { frequencies: [280e6, 300e6, 320e6] });
  const run = runOf(design, seriesCircuit(50, 100, 309e6));
  const { value, error } = figuresOf([10, 20, 40].map((unknowns) => ({ ...run, stats: { unknowns } }))).resonance;
  expect(Math.abs(value - 309e6)).toBeLessThan(error);
  expect(error).toBeLessThan(0.5e6);
});

/** R, L and C in parallel, as a patch is, with a Q of 60. */
const tank = (r, f0) => (f) => divide([r, 0], [1, 60 * (f / f0 - f0 / f)]);
const tankRuns = (f0) =>
  [1, 0.5, 0.25].map((h) => {
    const impedance = tank(50 + 2 * h * h, f0 * (1 - 0.012 * h * h));
    return circuitRun(241, 10 / h, (f) => ofImpedances([[impedance(f)]]));
  });

test.each([308e6, 310.5e6, 311.2e6, 312.4e6, 314e6])(
  'an impedance beside a sharp resonance at %d Hz is extrapolated with the resonance',
  (f0) => {
    const { resistance, reactance, resistanceAtResonance } = figuresOf(tankRuns(f0));
    tank(
      50,
      f0,
    )(310e6).forEach((truth, i) => {
      const { value, error, trend } = [resistance, reactance][i];
      expect(Math.abs(value - truth)).toBeLessThan(Math.min(error, 0.5));
      expect(trend).toBe('regular');
    });
    expect(resistanceAtResonance.error).toBeLessThan(2);
  },
);

test('a reflection near a null is given by its bound', () => {
  const runs = tankRuns(310e6);
  const run = { ...runs[1], verification: estimateErrors(onMeshes(runs), runs[1]) };
  const { rows } = summariseVerification([{ design: designWith([]), run }]).estimates;
  expect(rows.find(([label]) => label === 'Least reflection')[1]).toMatch(/^below −\d\d\./);
});

test('a broken assumption widens the bars that it bears on, and is told', () => {
  const warned = (warning) => [10, 20, 40].map((size) => ({ ...circuitRun(61, size), diagnostics: [warning] }));
  const runs = warned(warningAt('objects[0]', 'The wire is too thick.'));
  const { resonance, resistance } = figuresOf(runs);
  expect(resonance).toMatchObject({ trend: 'unsettled', breaksAssumption: true });
  expect(resonance.error).toBeGreaterThan(0.02 * 303e6);
  expect(resistance.error).toBeGreaterThan(5);
  const run = { ...runs[1], verification: estimateErrors(onMeshes(runs), runs[1]) };
  expect(summariseVerification([{ design: designWith([]), run }])).toMatchObject({
    isTroubled: true,
    verdict: expect.arrayContaining([expect.stringMatching(/^MoM warned .* too thick\.$/)]),
  });
  for (const harmless of [cautionAt('mesh', 'It may take long.'), warningAt('outputs[0]', 'The lobes are too fine.')])
    expect(figuresOf(warned(harmless)).resonance.trend).toBe('settled');
});

test('a solver that would take far longer than the recommended one is skipped', () => {
  const scene = sceneOf(antenna([dipole()], 0.5));
  const choose = (fdtd, mom) =>
    verifyingSolvers(
      Object.entries({ fdtd, mom }).map(([solver, seconds]) => ({
        solver,
        diagnostics: [],
        estimate: { seconds, memoryBytes: 1e6 },
      })),
      scene,
    );
  expect(choose(1e5, 1)).toMatchObject({
    taken: [{ solver: 'mom' }],
    skipped: [{ solver: 'fdtd', reason: expect.stringMatching(/^FDTD is left out.* h.*, and MoM takes about/) }],
  });
  for (const [fdtd, mom] of [
    [10, 0.01],
    [2000, 1000],
    [1, 1e5],
  ])
    expect(choose(fdtd, mom).taken).toHaveLength(2);
});

test('three meshes that are all but equal prove nothing', () => {
  const runs = [100, 102, 105].map((unknowns) => circuitRun(21, unknowns));
  const { figures } = estimateErrors(onMeshes(runs), runs[1]);
  expect(new Set(figures.map(({ trend, error }) => `${trend} ${error}`))).toEqual(new Set(['incomplete undefined']));
});

test('given cells and steps are scaled with the accuracy', () => {
  const refinements = [{ min: [0, 0, 0], max: [1, 1, 1], cell: '4 mm' }];
  const given = antenna([dipole()], 0.5, { mesh: { cell: 8, refinements }, fdtd: { steps: 1000 } });
  const fine = refinedDesign(given, 'fine', 'fdtd');
  expect(sceneOf(fine).mesh.cell).toBeCloseTo(0.005, 12);
  expect(sceneOf(fine).mesh.refinements[0].cell).toBeCloseTo(0.0025, 12);
  expect(JSON.stringify(sceneOf(fine))).toMatch(/teps":1600\b/);
});

test('a verified run is the plain run, and a difference beyond the errors is told with its cause', async () => {
  const design = antenna([dipole()], 0.5);
  const run = await verifyDesign(design, 'mom');
  expect(run.ports).toEqual((await solveDesign(design, 'mom')).ports);
  const shifted = (by) => {
    const figures = run.verification.figures.map((each) =>
      each.name === 'reactance' ? { ...each, value: each.value + by * each.error } : each,
    );
    return { design, run: { ...run, solver: 'fdtd', verification: { ...run.verification, figures } } };
  };
  expect(compareVerified(shifted(1.9), { design, run })).toMatchObject({ agrees: true, causes: [] });
  const { verdict, isTroubled } = summariseVerification([shifted(2.1), { design, run }]);
  expect(isTroubled).toBe(true);
  expect(verdict[0]).toMatch(/^FDTD and MoM differ .* on 1 of \d+ figures: Reactance\.$/);
  expect(verdict.at(-1)).toMatch(/^Likely cause\. The feed/);
  await expect(verifyDesign(design, 'hallen')).rejects.toThrow(/cannot be verified/);
});

test('an error is rounded up, and sets the digits of its value', () => {
  expect(estimateText('resonance', 299.5912e6, 0.4512e6)).toBe('299.59 ± 0.46 MHz');
  expect(estimateText('efficiency', 0.91234, 0.012)).toBe('91.2 ± 1.2 %');
});

test('the solver that a plain run takes is the one recommended, with the reason', () => {
  const advice = (given) => recommendSolver(assessDesign(given, ['fdtd', 'mom']).plans, sceneOf(given));
  const [wires, layers] = [antenna([dipole()], 0.5), slab(10, { epsR: 10 })[2]];
  expect(advice(wires)).toMatchObject({
    solver: 'mom',
    reason: expect.stringMatching(/wires exactly.*FDTD can check/),
  });
  expect(advice(layers)).toMatchObject({ solver: 'fdtd', reason: expect.stringMatching(/^MoM cannot take/) });
  const metal = ball(100, undefined, [300e6, 400e6, 500e6])[2];
  expect(advice(metal).reason).toMatch(/quicker/);
  const optics = { ...metal, mom: { method: 'physicalOptics' } };
  expect(advice(optics)).toMatchObject({ solver: 'mom', reason: expect.stringMatching(/physical optics/) });
  for (const given of [wires, layers, metal, optics]) expect(advice(given).solver).toBe(chooseSolver(given));
  expect(advice({ ...wires, ports: [] })).toBeUndefined();
});
