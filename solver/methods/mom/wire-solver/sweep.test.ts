import { expect, test } from 'vitest';
import { assembleRun } from '../../../post/assemble.ts';
import { Stopped } from '../../../results/solver.ts';
import { context, dipole, ground, loop, sceneWith, site, soil, wire } from '../wires.fixture.ts';
import { wireSolver } from './solver.ts';

const megahertz = (from, to, count) =>
  Array.from({ length: count }, (_, i) => 1e6 * (from + ((to - from) * i) / (count - 1)));
const run = async (scene, interpolates, more) =>
  assembleRun('mom', scene, await wireSolver(interpolates).solve(scene, { ...context, ...more }));
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) / Math.hypot(...b);
const worst = (found, wanted, measure = apart) => Math.max(...found.map((value, i) => measure(value, wanted[i])));

/** The sweep as interpolated, and as solved at each frequency. */
async function bothWays(objects, more) {
  const scene = sceneWith(objects, { outputs: [], ...more });
  const [swept, direct] = [await run(scene, true), await run(scene, false)];
  expect(direct.stats.interpolation).toBeUndefined();
  const [found, wanted] = [swept, direct].map(({ ports }) => ports.flatMap(({ impedance }) => impedance));
  expect(worst(found, wanted)).toBeLessThan(2e-6);
  return { swept, direct, found, wanted };
}

const yagi = [460, 482, 428, 420, 407, 398].map((length, i) => {
  const x = i === 1 ? -200 : 308 * Math.max(0, i - 1);
  return wire(i ? `e${i}` : 'a', `${x} ${-length / 2} 0, ${x} ${length / 2} 0`, 4);
});

test("a Yagi's sweep is solved at a few frequencies, and reports its error", async () => {
  const frequencies = megahertz(270, 330, 201);
  const { swept, found, wanted } = await bothWays(yagi, { frequencies });
  const { solved, error } = swept.stats.interpolation;
  expect(solved).toBeLessThan(20);
  expect(error).toBeLessThan(1e-6);
  expect(worst(found, wanted)).toBeLessThan(error);
  expect(swept.diagnostics).toMatchObject([
    { severity: 'info', path: 'frequencies', message: expect.stringContaining(`solved ${solved} of the 201`) },
  ]);
});

test('a resonance that lies between the frequencies of a coarse sampling is found', async () => {
  // A tuned ring of 20 mm with a Q of some 6,000, a third of a wavelength from the dipole.
  const ring = wire('t', '300 0 -10, 320 0 -10, 320 0 10, 300 0 10, 300 0 -10', 0.5);
  const frequencies = megahertz(270, 330, 1201);
  const { swept, wanted } = await bothWays([dipole(), ring], { frequencies, loads: [site('t', 0.125, { c: 6e-12 })] });
  const kinks = wanted.slice(1, -1).map((z, i) =>
    apart(
      z,
      [0, 1].map((part) => (wanted[i][part] + wanted[i + 2][part]) / 2),
    ),
  );
  expect(Math.max(...kinks)).toBeGreaterThan(0.01);
  expect(kinks.filter((kink) => kink > 0.001).length).toBeLessThan(20);
  expect(swept.stats.interpolation.solved).toBeLessThan(24);
});

test('a band of many resonances is covered in parts', async () => {
  const { swept } = await bothWays([loop(1, 'copper')], { frequencies: megahertz(20, 1500, 241) });
  expect(swept.stats.interpolation.solved).toBeGreaterThan(24);
  expect(swept.stats.interpolation.solved).toBeLessThan(120);
});

test("a small antenna's resistance keeps its digits beside its reactance", async () => {
  const { found, wanted } = await bothWays([dipole()], { frequencies: megahertz(0.1, 100, 101) });
  expect(wanted[0][0] / -wanted[0][1]).toBeLessThan(1e-9);
  expect(worst(found, wanted, (a, b) => Math.abs(a[0] / b[0] - 1))).toBeLessThan(1e-5);
});

test('a weak coupling over many wavelengths keeps its digits', async () => {
  const objects = [dipole(), wire('b', '8000 0 -20, 8000 0 20')];
  const ports = [site('a', 0.5), site('b', 0.5)];
  const { swept, direct } = await bothWays(objects, { ports, frequencies: megahertz(250, 350, 151) });
  const [found, wanted] = [swept, direct].map(({ s }) => s.map((matrix) => matrix[1][0]));
  expect(Math.hypot(...wanted[0])).toBeLessThan(1e-4);
  expect(worst(found, wanted)).toBeLessThan(1e-5);
});

test('the RCS, received voltages and probes follow over soil and through a line', async () => {
  const { swept, direct } = await bothWays([wire('a', '0 0 100, 480 0 100')], {
    ground: soil(),
    frequencies: megahertz(280, 320, 17),
    ports: [{ type: 'node', name: 'radio', node: 'shack' }],
    networks: [
      {
        type: 'line',
        name: 'cable',
        impedance: 50,
        length: 9000,
        from: { type: 'node', node: 'shack' },
        to: { type: 'wire', wire: 'a', at: 0.5 },
      },
    ],
    planeWave: { direction: [0, 0, -1], polarization: [1, 0, 0] },
    outputs: [{ type: 'rcs' }, { type: 'probe', name: 'p', position: [100, 50, 300] }],
  });
  expect(swept.stats.interpolation.solved).toBeLessThan(17);
  for (const read of [
    ({ rcs }) => rcs.map((area) => [area, 0]),
    ({ received }) => received[0].voltage,
    ({ probes }) => probes[0].e.map(([x]) => x),
  ])
    expect(worst(read(swept), read(direct))).toBeLessThan(1e-5);
});

const array = Array.from({ length: 112 }, (_, i) => {
  const [x, y] = [(i % 8) * 610 + 7 * (i % 5), Math.floor(i / 8) * 300];
  return wire(`w${i}`, `${x} ${y} 250, ${x + 470} ${y + (i % 3)} ${250 + (i % 7)}`);
});
const arrayScene = sceneWith(array, {
  ground,
  outputs: [],
  ports: array.slice(0, 41).map(({ name }) => site(name, 0.5)),
});

test('the result is the same to the bit on any number of threads', async () => {
  const [one, three] = [await run(arrayScene, false), await run(arrayScene, false, { threads: 3 })];
  expect([one.stats.threads, three.stats.threads]).toEqual([1, 3]);
  expect({ ...three, stats: one.stats }).toEqual(one);
});

test('a run on threads stops when asked', async () => {
  function report({ stage }) {
    if (stage.startsWith('Filling')) throw new Stopped();
  }
  await expect(run(arrayScene, false, { threads: 2, report })).rejects.toThrow(Stopped);
});
