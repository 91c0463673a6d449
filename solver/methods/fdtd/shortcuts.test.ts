import { describe, expect, test } from 'vitest';
import { c0 } from '../../base/constants.ts';
import { seededRandom } from '../../base/seeded-random.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { solveDesign } from '../solve.ts';
import { apart, box, cylinder, design, dipole, fdtd, resources, sphere, wire } from './designs.fixture.ts';
import { EngineRuntime } from './engine/engine-runtime.ts';
import { SimdEngine } from './engine/simd-engine.ts';
import { planFdtd } from './plan/plan.ts';
import { buildSimulation } from './simulation/simulation.ts';

const meshedOf = (given) => planFdtd(sceneOf(given), resources).meshed;
const feed = { type: 'wire', name: 'feed', wire: 'arm', at: 0.5 };
const rod = (name, x, length = 500) =>
  wire(
    name,
    [
      [x, 0, -length / 2],
      [x, 0, length / 2],
    ],
    1,
  );
const antenna = (rest = {}, others = []) =>
  design({
    materials: { glass: { epsR: 4 }, wet: { epsR: 9, sigma: 0.02 } },
    objects: [dipole(), ...others],
    ports: [feed],
    frequencies: { from: 2.6e8, to: 3.4e8, count: 9 },
    ...rest,
  });
const plainly = (given) => fdtd({ ...given, fdtd: { shortcuts: false } });
const largestChange = (a, b) =>
  Math.max(...a.s.flatMap((s, f) => s.flat().map((own, i) => apart(own, b.s[f].flat()[i]))));

describe('mirror planes that are found', () => {
  const block = (name, x, material = 'glass') => box(name, [x - 30, -30, -30], [x + 30, 30, 30], material);
  const coil = (name, at, l) => ({ type: 'wire', name, wire: 'arm', at, l });
  const source = (x, i) => ({ type: 'electric', name: `s${i}`, position: [x, 0, 0], direction: [0, 0, 1] });
  const all = ['pmc', 'pmc', 'pec'];
  const without = (axis) => all.with(axis, undefined);

  test.each([
    ['a dipole', antenna(), all],
    ['a reflector', antenna({}, [rod('reflector', -200)]), without(0)],
    ['two like rods', antenna({}, [rod('a', -200), rod('b', 200)]), all],
    ['one of them 0.1 mm longer', antenna({}, [rod('a', -200), rod('b', 200, 500.1)]), without(0)],
    ['two like blocks', antenna({}, [block('a', -90), block('b', 90)]), all],
    ['one of another material', antenna({}, [block('a', -90), block('b', 90, 'wet')]), without(0)],
    [
      'one under a slab and one over it',
      antenna({}, [block('a', -90), box('slab', [-150, -20, -9], [150, 20, 9], 'wet'), block('b', 90)]),
      without(0),
    ],
    ['a gap too narrow for a segment of its own', antenna({ ports: [{ ...feed, gap: 2 }] }), without(2)],
    ['a feed off centre', antenna({ ports: [{ ...feed, at: 0.49 }] }), without(2)],
    ['like coils', antenna({ loads: [coil('a', 0.2, 1e-7), coil('b', 0.8, 1e-7)] }), all],
    ['unlike coils', antenna({ loads: [coil('a', 0.2, 1e-7), coil('b', 0.8, 1.001e-7)] }), without(2)],
    [
      'two coils on one side, and one on the other',
      antenna({ loads: [0.2, 0.2, 0.8].map((at, i) => coil(`l${i}`, at, 1e-7)) }),
      without(2),
    ],
    ['two sources on one side, and one on the other', antenna({ sources: [-99, 99, 99].map(source) }), without(0)],
    ['a source on each side', antenna({ sources: [-99, 99].map(source) }), all],
    [
      'two ports',
      antenna({ ports: [feed, { ...feed, name: 'b', wire: 'a' }] }, [rod('a', -200), rod('b', 200)]),
      without(0),
    ],
    ['a search for resonances', antenna({ outputs: [{ type: 'resonances' }] }), [undefined, undefined, undefined]],
    ['shortcuts off', antenna({ fdtd: { shortcuts: false } }), [undefined, undefined, undefined]],
  ])('with %s', (_, given, planes) => {
    expect(meshedOf(given).scene.symmetry).toEqual(planes);
  });

  test('are not those that halve a cell where a port lies in them, since the mesh puts it to one side', () => {
    const bars = design({
      // The bars are just too thick for one mesh line, and too thin for a third between their faces.
      objects: [box('upper', [-1.8, -20, 20], [1.8, 20, 235]), box('lower', [-1.8, -20, -235], [1.8, 20, -20])],
      ports: [{ type: 'lumped', name: 'feed', min: [0, -20, -20], max: [0, 20, 20], direction: '+z' }],
      frequencies: [3e8],
      mesh: { refinements: [{ min: [-30, -20, -20], max: [30, 20, 20], cell: 9 }] },
    });
    const { mesh, scene } = meshedOf(bars);
    expect([mesh.axes[0].cells % 2, scene.symmetry]).toEqual([1, without(0)]);
  });

  test('leave the heat in a pair of lumped loads, of which one is stepped', async () => {
    const across = (name, from, to, rest) => ({
      type: 'lumped',
      name,
      min: [-20, 0, from],
      max: [20, 0, to],
      direction: '+z',
      ...rest,
    });
    const strips = [
      [20, 100],
      [140, 235],
      [-100, -20],
      [-235, -140],
    ];
    const loaded = design({
      objects: strips.map(([from, to], i) => box(`strip${i}`, [-20, 0, from], [20, 0, to])),
      ports: [across('feed', -20, 20)],
      loads: [across('upper', 100, 140, { r: 60 }), across('lower', -140, -100, { r: 60 })],
      frequencies: [3e8],
      outputs: [{ type: 'farField', frequency: 3e8 }],
      mesh: { accuracy: 'draft' },
    });
    expect(meshedOf(loaded).scene.symmetry).toEqual(all);
    const [{ efficiency, losses }] = (await fdtd(loaded)).farField;
    expect(efficiency).toBeLessThan(0.6);
    expect(efficiency + losses.loads).toBeCloseTo(1, 1.7);
  });

  test('leave the results of a strip, whose corners are loaded for stability and whose gap a plane halves', async () => {
    const strip = design({
      objects: [box('upper', [-20, 0, 20], [20, 0, 235]), box('lower', [-20, 0, -235], [20, 0, -20])],
      ports: [{ type: 'lumped', name: 'feed', min: [-20, 0, -20], max: [20, 0, 20], direction: '+z' }],
      frequencies: [2.85e8, 3e8],
    });
    expect(meshedOf(strip).mesh.axes[2].cells % 2).toBe(1);
    const [quick, plain] = [await fdtd(strip), await plainly(strip)];
    expect(quick.stats.cells).toBeLessThan(plain.stats.cells / 7);
    expect(largestChange(quick, plain)).toBeLessThan(2e-3);
  });
});

describe('a design that rings', () => {
  const yagi = antenna({ outputs: [{ type: 'farField', frequency: 3e8 }] }, [
    rod('reflector', -120, 495),
    rod('director', 100, 452),
  ]);

  test('ends in a third of the steps, with the results of waiting', async () => {
    const [quick, plain] = [await fdtd(yagi), await plainly(yagi)];
    expect(quick.stats.steps).toBeLessThan(plain.stats.steps / 3);
    expect(largestChange(quick, plain)).toBeLessThan(2e-3);
    expect(quick.farField[0].maxGain).toBeCloseTo(plain.farField[0].maxGain, 1.7);
    expect(quick.farField[0].efficiency).toBeCloseTo(1, 1.7);
  });

  test('has the same bits on one thread, on two, and on all that its mesh can use', async () => {
    const wide = {
      ...yagi,
      objects: [dipole(), sphere('ball', [100, 300, 200], 60, 'wet')],
      mesh: { accuracy: 'draft' },
    };
    const runs = [];
    for (const threads of [1, 2, 16]) runs.push(await solveDesign(wide, 'fdtd', { threads }));
    expect(runs[2].stats.threads).toBeGreaterThan(2);
    for (const run of runs)
      expect([run.s, run.farField, run.stats.steps]).toEqual([runs[0].s, runs[0].farField, runs[0].stats.steps]);
  });

  test.each([true, false])(
    'waits for the reflection from the end of a slow line, whose port has long been quiet, with shortcuts %s',
    async (shortcuts) => {
      const [epsR, length, width] = [100, 300, 4];
      const impedance = 376.730313 / Math.sqrt(epsR);
      const run = await fdtd(
        design({
          materials: { slow: { epsR } },
          objects: [box('filling', [0, 0, 0], [length, width, width], 'slow')],
          ports: [{ type: 'lumped', name: 'feed', min: [0, 0, 0], max: [0, width, width], direction: '+z', impedance }],
          domain: {
            min: [0, 0, 0],
            max: [length, width, width],
            boundaries: { x: ['pmc', 'pec'], y: 'pmc', z: 'pec' },
          },
          frequencies: { from: 3e8, to: 1.5e9, count: 13 },
          mesh: { cell: 0.5 },
          fdtd: { shortcuts },
        }),
      );
      run.frequencies.forEach((frequency, f) => {
        // A short circuit, on a mesh whose wavenumber is (2/Δ)·asin(kΔ/2).
        const k = (2 * Math.PI * frequency * Math.sqrt(epsR)) / c0;
        const phase = 2 * (length / 0.5) * 2 * Math.asin((k * 0.5e-3) / 2);
        expect(apart(run.s[f][0][0], [-Math.cos(phase), Math.sin(phase)])).toBeLessThan(0.02);
      });
    },
  );
});

test('the measured time step is longer than the proven one, stable, and within 6 % of the limit', async () => {
  const meshed = meshedOf(
    design({
      materials: { glass: { epsR: 4 } },
      objects: [
        wire(
          'arm',
          [
            [-60, 10, -80],
            [20, -30, 90],
          ],
          2,
        ),
        box('plate', [40, -50, -20], [90, 30, -20]),
        cylinder('post', [-50, 50, -60], [-30, 60, 40], 12),
        sphere('bead', [50, 50, 50], 30, 'glass'),
      ],
      ports: [feed],
      domain: { min: [-110, -100, -120], max: [110, 100, 120], boundaries: { x: 'pec', y: 'pec', z: 'pec' } },
      frequencies: [2e8],
    }),
  );
  const runtime = new EngineRuntime(1);
  const [proven, { operator }] = [undefined, runtime].map((own) => buildSimulation(meshed, () => {}, own));
  expect(operator.timeStep).toBeGreaterThan(1.1 * proven.operator.timeStep);

  function growth(factor, steps) {
    const longer = ({ derivatives, ...rest }) => ({
      ...rest,
      derivatives: derivatives.map((own) => ({ ...own, inverse: own.inverse.map((value) => value * factor) })),
    });
    const engine = new SimdEngine(
      { ...operator, electric: longer(operator.electric), magnetic: longer(operator.magnetic) },
      runtime,
    );
    const random = seededRandom();
    engine.fillWithNoise(() => 1e-15 * (random() - 0.5));
    const norms = Array.from(
      { length: 20 },
      () => engine.advance(steps / 20, { signal: () => 0 }) && engine.fieldNorm(),
    );
    return Math.max(...norms.slice(10)) / Math.max(...norms.slice(0, 10));
  }
  expect(growth(1, 4000)).toBeLessThan(1.5);
  expect(growth(1.06, 300)).not.toBeLessThan(1e6);
});
