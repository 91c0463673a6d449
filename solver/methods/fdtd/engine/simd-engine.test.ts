import { describe, expect, test } from 'vitest';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { compileKernel } from '../../../runtime/kernel.ts';
import { box, cylinder, design, resources, sphere, wire } from '../designs.fixture.ts';
import { planFdtd } from '../plan/plan.ts';
import { buildSimulation } from '../simulation/simulation.ts';
import { EngineRuntime } from './engine-runtime.ts';
import { PlainEngine } from './plain-engine.ts';
import { SimdEngine } from './simd-engine.ts';

const debye = { type: 'debye', deltaEps: 3, tau: 1e-10 };
const lorentz = { type: 'lorentz', deltaEps: 1, f0: 1e9, gamma: 1e8 };
const drude = { type: 'drude', fp: 5e8, gamma: 1e8 };
const across = (x) => ({ min: [x, -30, -30], max: [x, -30, -10], direction: '+z' });

const mixedObjects = [
  wire(
    'bent',
    [
      [-30, -30, -30],
      [-12, 5, 28],
      [25, 31, 22],
    ],
    1.5,
    'steel',
  ),
  box('slab', [-33, 12, -37], [4, 34, -8], 'wet'),
  box('tile', [-38, -35, 15], [-22, -8, 36], 'garnet'),
  cylinder('rod', [12, -32, 10], [31, -18, 30], 8, 'ferrous'),
  sphere('ball', [22, 18, -18], 16, 'steel'),
  sphere('bead', [-12, 8, 30], 13, 'fr4'),
  sphere('core', [-20, -5, -5], 16, 'powder'),
  box('upper', [0, -40, -10], [30, -20, -10]),
  box('lower', [0, -40, -30], [30, -20, -30]),
];

/** A little of everything, with its longest side along `long`, so that each axis takes its turn as the row. */
function mixedSimulation(long, boundaries, rest = {}) {
  const reach = [0, 1, 2].map((axis) => (axis === long ? 110 : 80));
  const { meshed } = planFdtd(
    sceneOf(
      design({
        materials: {
          wet: { epsR: [4, 5, 6], sigma: 0.05, poles: [debye, lorentz], kerr: 1e-3 },
          ferrous: { epsR: 2, muR: 3, sigmaM: 100, poles: [drude], magneticPoles: [lorentz] },
          garnet: { epsR: 3, ferrite: { saturation: 0.02, bias: [0, -0.06, 0], damping: 0.05 } },
          powder: { epsR: [2, 3, 4], muR: [9, 6, 3], sigmaM: 2000 },
          steel: { sigma: 1e5 },
        },
        objects: mixedObjects,
        ports: [
          { type: 'wire', name: 'a', wire: 'bent', at: 0.3 },
          { type: 'lumped', name: 'b', min: [0, -40, -30], max: [0, -20, -10], direction: '-z' },
        ],
        loads: [
          { type: 'wire', name: 'trap', wire: 'bent', at: 0.8, topology: 'parallel', r: 900, l: 2e-8, c: 1e-12 },
          { type: 'lumped', name: 'tank', ...across(30), r: 5, l: 1e-8, c: 2e-12 },
        ],
        devices: [
          { type: 'controlledSource', name: 'fet', ...across(20), control: across(0), transconductance: 1e-3, r: 500 },
          { type: 'diode', name: 'diode', ...across(10), saturationCurrent: 1e-6 },
        ],
        domain: { min: reach.map((size) => -size), max: reach, boundaries },
        frequencies: [5e8, 1.2e9],
        outputs: [{ type: 'probe', name: 'here', position: [2, -28, -17] }],
        mesh: { cell: 10 },
        ...rest,
      }),
    ),
    resources,
  );
  const simulation = buildSimulation(meshed, () => {});
  return { ...simulation, operator: { ...simulation.operator, wave: simulation.runs.impressed?.wave } };
}

function outcome(engine, { operator, excitations }, steps) {
  const [{ waveform }] = excitations;
  const early = (time) => time + waveform.duration / 4;
  const records = engine.advance(steps, {
    signal: (signal, time) => (signal > 0 ? waveform.at(early(time) * (1 + signal / 50)) : 0),
    phasors: (time) => excitations.find(({ wave }) => wave)?.drive.phasors(early(time)),
    window: (time, frequency) => [1 - time / waveform.duration, time * frequency],
  });
  return {
    records: records.flatMap((record) => [...record]),
    field: Array.from({ length: 6 * operator.mesh.nodes }, (_, slot) => engine.valueAt(operator.mesh.ownSlot(slot))),
    spectra: operator.monitors.flatMap(({ frequencies }, m) =>
      frequencies.flatMap((_, f) => [...engine.spectrum(m, f)]),
    ),
    // The copies beyond a periodic face count in the norm, and the engines need not keep all of them.
    norm: [operator.mesh.axes.some(({ isPeriodic }) => isPeriodic) ? 1 : engine.fieldNorm()],
  };
}

async function tuned(simulation, steps, threads, tileSize, kernel) {
  const runtime = new EngineRuntime(threads, kernel);
  try {
    return outcome(new SimdEngine(simulation.operator, runtime, tileSize), simulation, steps);
  } finally {
    await runtime.terminate();
  }
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const differences = (a, b, key) => largest(a[key].map((value, i) => value - b[key][i]));
const lit = {
  planeWave: { direction: [1, -2, 2], polarization: [2, 2, 1], amplitude: 5 },
  outputs: [5e8, 1e9].map((frequency) => ({ type: 'farField', frequency })),
};
const sources = ['electric', 'magnetic'].map((type, i) => ({
  type,
  name: type,
  position: [-78 + 150 * i, 77, -76],
  direction: [1, 2, 3],
  amplitude: i ? 1e-2 : 1e-4,
  phase: 40,
}));

describe('the SIMD engine', () => {
  test.each([
    ['open faces and a plane wave', 0, {}, lit, 60],
    ['walls', 1, { x: ['pmc', 'mur'], y: ['open', 'pec'], z: 'pmc' }, { sources }, 270],
    ['periodic faces', 2, { x: 'periodic', y: 'periodic', z: 'periodic' }, { sources }, 150],
  ])('matches the reference engine, with %s', async (_, long, boundaries, rest, steps) => {
    const simulation = mixedSimulation(long, boundaries, rest);
    expect(simulation.mesh.order[0]).toBe(long);
    const plain = outcome(new PlainEngine(simulation.operator), simulation, steps);
    const fast = await tuned(simulation, steps, 2);
    expect(largest(plain.field)).toBeGreaterThan(1);
    for (const key of Object.keys(plain)) {
      expect(differences(fast, plain, key), key).toBeLessThanOrEqual(2e-5 * largest(plain[key]));
    }
  });

  test.each([
    [{}, lit],
    [{ y: 'periodic' }, { sources }],
  ])('gives the same bits for any tiling and any number of threads, within %j', async (boundaries, rest) => {
    const simulation = mixedSimulation(0, boundaries, rest);
    const untiled = await tuned(simulation, 300, 1, { levels: 1, stripRows: 1000, planesAtOnce: 1000 });
    for (const [threads, levels, stripRows, planesAtOnce] of [
      [1, 7, 5, 1],
      [2, 3, 1, 2],
      [3, 8, 1000, 1],
      [5, 4, 9, 3],
    ]) {
      const tiled = await tuned(simulation, 300, threads, { levels, stripRows, planesAtOnce });
      for (const key of Object.keys(untiled)) expect(differences(tiled, untiled, key), key).toBe(0);
    }
  });

  test('gives the same bits whether or not V8 widens its vectors', async () => {
    // With and without a magnetic medium that runs into faces, edges and corners, so each kind of row occurs.
    const simulation = mixedSimulation(0, {}, { sources });
    const corner = mixedSimulation(
      0,
      {},
      {
        sources,
        objects: [
          ...mixedObjects,
          box('corner', [45, 45, 45], [200, 200, 200], 'ferrous'),
          box('beam', [-200, 50, -200], [-60, 200, -50], 'ferrous'),
        ],
      },
    );
    for (const own of [simulation, corner]) {
      const [wide, narrow] = [
        await tuned(own, 200, 1),
        await tuned(own, 200, 1, undefined, () => compileKernel('fdtd')),
      ];
      for (const key of Object.keys(wide)) expect(differences(wide, narrow, key), key).toBe(0);
    }
  });

  test('starts afresh after a reset', () => {
    const simulation = mixedSimulation(1, {}, lit);
    const engine = new SimdEngine(simulation.operator, new EngineRuntime(1));
    const first = outcome(engine, simulation, 100);
    engine.reset();
    const second = outcome(engine, simulation, 100);
    for (const key of Object.keys(first)) expect(differences(first, second, key), key).toBe(0);
  });
});
