import { describe, expect, test } from 'vitest';
import { c0, eta0, mu0 } from '../../base/constants.ts';
import { abs, add, subtract } from '../../linalg/complex.ts';
import { Stopped } from '../../results/solver.ts';
import { momSolver } from './solver.ts';
import { context, dipole, ground, loop, mismatch, sceneWith, site, solve, wire } from './wires.fixture.ts';

const fine = { mesh: { accuracy: 'fine' } };

// Impedance and gain from nec2c 1.3, whose source segment is as long as the gap.
test.each([
  ['a dipole', [dipole()], { ports: [site('a', 0.5, { gap: '475/41' })] }, [72.494, 2.277], 2.14],
  ['a dipole with the default gap', [dipole()], {}, [72.494, 2.277], 2.14],
  ['a very thin dipole', [dipole(0.01)], {}, [66.796, -45.105], 2.12],
  ['a short dipole', [dipole(0.1)], { frequencies: [100e6] }, [5.0239, -1498.6], 1.8],
  ['a dipole of three half waves', [dipole()], { frequencies: [900e6] }, [90.633, -55.985], 3.1],
  ['a loop', [loop()], { ports: [site('a', 0.125, { gap: '270/21' })], frequencies: [305e6] }, [132.24, 4.519], 3.41],
  [
    'a folded dipole',
    [wire('a', '0 0 -230, 0 0 230'), wire('b', '0 0 230, 20 0 230, 20 0 -230, 0 0 -230')],
    {},
    [293.79, 21.515],
    2.33,
  ],
  [
    'a Yagi',
    [wire('r', '-400 -510 0, -400 510 0', 3), wire('a', '0 -478 0, 0 478 0', 3), wire('d', '330 -452 0, 330 452 0', 3)],
    { frequencies: [145e6] },
    [29.694, -16.379],
    8.05,
  ],
  ['a dipole over ground', [wire('a', '-237.5 0 100, 237.5 0 100')], { ground }, [22.295, 26.087], 8.82],
  [
    'a loaded monopole',
    [wire('a', '0 0 0, 0 0 240', 0.5)],
    { ground, ports: [site('a', 0)], loads: [site('a', 0.5, { r: 30, l: 2e-8 })] },
    [57.809, 20.822],
    3.48,
  ],
])('%s agrees with nec2c', async (_, objects, more, impedance, gain) => {
  const run = await solve(objects, more);
  expect(mismatch(run.z, impedance)).toBeLessThan(0.015);
  expect(run.maxGain).toBeCloseTo(gain, 1);
  expect(run.diagnostics).toEqual([]);
});

describe('closed forms', () => {
  test('a small loop has the radiation resistance, inductance and loss of theory', async () => {
    const [side, radius, frequency] = [0.27, 1e-3, 3e6];
    const more = { ports: [site('a', 0.125)], frequencies: [frequency] };
    const { z, maxGain } = await solve([loop()], more);
    const k = (2 * Math.PI * frequency) / c0;
    expect(z[0] / ((eta0 * (k * side) ** 4) / (6 * Math.PI))).toBeCloseTo(1, 2);
    expect(z[1] / (k * c0 * ((2 * mu0 * side) / Math.PI) * (Math.log(side / radius) - 0.774))).toBeCloseTo(1, 2);
    expect(maxGain).toBeCloseTo(1.76, 1);
    const skinDepth = 1 / Math.sqrt(Math.PI * frequency * mu0 * 5.8e7);
    const resistance = ((4 * side) / (5.8e7 * Math.PI * radius ** 2)) * (radius / skinDepth / 2 + 0.25);
    expect((await solve([loop(1, 'copper')], more)).z[0] / resistance).toBeCloseTo(1, 2);
  });

  test('a shorted line of 2⅛ wavelengths has its characteristic impedance as reactance', async () => {
    const line = [wire('a', '0 0 0, 0 1 0', 0.01), wire('b', '0 1 0, 2124 1 0, 2124 0 0, 0 0 0', 0.01)];
    const { z } = await solve(line, { frequencies: [c0] });
    expect(z[1] / ((eta0 / Math.PI) * Math.acosh(50))).toBeCloseTo(1, 1.5);
  });

  test('a monopole is half a dipole, with twice the gain', async () => {
    const whole = await solve([dipole()], fine);
    const half = await solve([wire('a', '0 0 237.5, 0 0 0')], { ...fine, ground, ports: [site('a', 1)] });
    expect(mismatch(add(half.z, half.z), whole.z)).toBeLessThan(1e-3);
    expect(half.maxGain - whole.maxGain).toBeCloseTo(3.01, 2);
  });

  test.each([
    [{ r: 10, l: 1e-8, c: 1e-11 }, [10, 10 - 100]],
    [{ topology: 'parallel', r: 100, l: 5e-8, c: 1e-11 }, [50, 50]],
  ])('a load %j at the port adds its impedance', async (circuit, impedance) => {
    const frequencies = [1e9 / (2 * Math.PI)];
    const bare = await solve([dipole()], { frequencies });
    const loaded = await solve([dipole()], { frequencies, loads: [site('a', 0.5, circuit)] });
    expect(mismatch(subtract(loaded.z, bare.z), impedance)).toBeLessThan(1e-6);
    expect(loaded.efficiency).toBeCloseTo(bare.z[0] / loaded.z[0], 3);
  });
});

describe('the way of drawing does not matter', () => {
  test.each([
    ['slanted', [wire('a', '-137.1207 -137.1207 -137.1207, 137.1207 137.1207 137.1207')], 0.5],
    ['as two arms from the middle', [wire('a', '0 0 0, 0 0 237.5'), wire('b', '0 0 0, 0 0 -237.5')], 0],
    ['as two arms in a row', [wire('a', '0 0 -237.5, 0 0 0'), wire('b', '0 0 0, 0 0 237.5')], 1],
    ['with pieces shorter than the radius', [wire('a', '0 0 -237.5, 0 0 50, 0 0 50.1, 0 0 50.3, 0 0 237.5')], 0.5],
  ])('a dipole %s', async (_, objects, at) => {
    const plain = await solve([dipole()], { ...fine, ports: [site('a', 0.5, { gap: 10 })] });
    const { z } = await solve(objects, { ...fine, ports: [site('a', at, { gap: 10 })] });
    expect(mismatch(z, plain.z)).toBeLessThan(1e-3);
  });

  test('a loop fed where it closes', async () => {
    const closing = wire('a', '0 0 0, 135 0 0, 135 0 270, -135 0 270, -135 0 0, 0 0 0');
    const { z } = await solve([closing], { ports: [site('a', 0)] });
    expect(mismatch(z, (await solve([loop()], { ports: [site('a', 0.125)] })).z)).toBeLessThan(1e-3);
  });
});

test.each([
  ['a thick dipole', [dipole(10)]],
  [
    'stepped radii',
    [wire('a', '0 0 -100, 0 0 100', 4), wire('b', '0 0 100, 0 0 250', 0.5), wire('c', '0 0 -100, 0 0 -250', 0.5)],
  ],
])('%s converges', async (_, objects) => {
  const [draft, normal, best] = await Promise.all(
    ['draft', 'normal', 'fine'].map((accuracy) => solve(objects, { mesh: { accuracy } })),
  );
  expect(mismatch(normal.z, best.z)).toBeLessThan(Math.min(0.01, mismatch(draft.z, best.z)));
  expect(normal.efficiency).toBeCloseTo(1, 2);
});

test('at a junction currents sum to zero, ports are reciprocal and power balances', async () => {
  const objects = [
    wire('a', '0 0 0, 0 0 120', 0.5),
    wire('top', '-60 0 120, 120 0 120'),
    wire('b', '200 0 0, 300 50 200'),
  ];
  const { currents, s, efficiency } = await solve(objects, { ground, ports: [site('a', 0), site('b', 0.3)] });
  const [mast, top] = currents;
  const [before, after] = top.current.filter((_, i) => Math.abs(top.positions[i] - 0.06) < 1e-9);
  expect(mismatch(subtract(after, before), mast.current.at(-1))).toBeLessThan(1e-12);
  expect(abs(top.current[0])).toBe(0);
  expect(mismatch(s[0][0][1], s[0][1][0])).toBeLessThan(1e-10);
  expect(efficiency).toBeCloseTo(1, 3);
});

test('a positive voltage drives current toward the last point, and the far field has the phase of theory', async () => {
  const solution = await momSolver.solve(sceneWith([dipole()]), context);
  const [{ current }] = solution.currents(300e6, [[1, 0]]);
  const feed = solution.responses[0].currents[0][0];
  expect(feed[0]).toBeGreaterThan(0);
  expect(mismatch(current[current.length >> 1], feed)).toBeLessThan(0.01);
  // r E = jηI/2π broadside to a half wave of sinusoidal current.
  const { theta } = solution.radiator(300e6, [[1, 0]]).field(Math.PI / 2, 0);
  expect(mismatch(theta, [-60 * feed[1], 60 * feed[0]])).toBeLessThan(0.05);
});

test('progress only rises, and a stop ends the run within a stage', async () => {
  const scene = sceneWith([wire('a', '0 0 0, 0 0 10000')], { frequencies: [200e6, 300e6] });
  const fractions = [];
  await momSolver.solve(scene, { ...context, report: ({ fraction }) => fractions.push(fraction) });
  expect(fractions.every((fraction, i) => fraction >= (fractions[i - 1] ?? 0) - 1e-12 && fraction <= 1)).toBe(true);
  let calls = 0;
  function report({ stage }) {
    if (stage.startsWith('Factorising') && ++calls === 3) throw new Stopped();
  }
  await expect(momSolver.solve(scene, { ...context, report })).rejects.toThrow(Stopped);
});
