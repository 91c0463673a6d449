import { expect, test } from 'vitest';
import { scale } from '../../linalg/complex.ts';
import { assembleRun } from '../../post/assemble.ts';
import { context, dipole, ground, loop, mismatch, sceneWith, site, wire } from '../mom/wires.fixture.ts';
import { planScene } from '../solve.ts';
import { solveHallen } from './equation.ts';
import { hallenSolver } from './solver.ts';

async function solve(objects, more) {
  const scene = sceneWith(objects, more);
  return assembleRun('hallen', scene, await hallenSolver.solve(scene, context));
}

test('eight pulses give the current that SciPy finds by adaptive quadrature of the same equation', () => {
  const currents = solveHallen({ halfLength: 0.25, radius: 0.005 }, 2 * Math.PI, 8);
  expect(mismatch(currents[0], [1.387738956e-2, -1.810840337e-4])).toBeLessThan(1e-7);
  expect(currents[7]).toEqual([0, 0]);
});

test('a dipole converges on the impedance and gain of nec2c', async () => {
  const { convergence, ports, farField } = await solve([dipole()]);
  const errors = convergence.steps.map(({ impedance }) => mismatch(impedance, [72.494, 2.277]));
  expect(errors).toEqual(errors.toSorted((a, b) => b - a));
  // The zero pulse shortens each arm by up to Δ = 2 mm, which is Z₀kΔ = 8 Ω in 145.
  expect(errors.at(-1)).toBeLessThan(8 / 145);
  expect(mismatch(convergence.steps.at(-1).impedance, ports[0].impedance[0])).toBeLessThan(1e-12);
  expect(farField[0].maxGain).toBeCloseTo(2.14, 1);
  expect(farField[0].efficiency).toBeCloseTo(1, 2);
});

test('the pulses are as set, and two arms are one dipole', async () => {
  const more = { hallen: { pulses: 20 } };
  const whole = await solve([dipole()], more);
  const arms = await solve([wire('a', '0 0 0, 237.5 0 0'), wire('b', '0 0 0, -237.5 0 0')], {
    ...more,
    ports: [site('a', 0)],
  });
  expect(whole.stats.unknowns).toBe(20);
  expect(mismatch(arms.ports[0].impedance[0], whole.ports[0].impedance[0])).toBeLessThan(1e-12);
  expect(arms.currents.map(({ current }) => current.length)).toEqual([20, 20]);
  expect(mismatch(scale(arms.currents[1].current[0], -1), whole.currents[0].current[20])).toBeLessThan(1e-12);
});

test.each([
  ['objects[0]', /'a' forms a loop/, [loop()], {}],
  ['objects[0]', /'a' makes a bend/, [wire('a', '-200 0 -90, 0 0 0, 200 0 -90')], {}],
  ['objects[1]', /'b' is a second conductor/, [dipole(), wire('b', '99 0 -200, 99 0 200')], {}],
  ['objects[0].endRadius', /taper/, [{ ...dipole(), endRadius: 2 }], {}],
  ['ports[0].at', /off centre/, [dipole()], { ports: [site('a', 0.4)] }],
  ['loads[0]', /coil/, [dipole()], { loads: [site('a', 0.2, { name: 'coil', l: 1e-9 })] }],
  ['ground', /ground/, [dipole()], { ground }],
  ['hallen.pulses', /two or more/, [dipole()], { hallen: { pulses: 1 } }],
])('refuses %s: %s', (path, message, objects, more) => {
  expect(planScene('hallen', sceneWith(objects, more), context).diagnostics).toMatchObject([
    { severity: 'error', path, message: expect.stringMatching(message) },
  ]);
});
