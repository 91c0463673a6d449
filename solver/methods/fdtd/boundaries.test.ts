import { describe, expect, test } from 'vitest';
import { c0 } from '../../base/constants.ts';
import { abs } from '../../linalg/complex.ts';
import { assessDesign } from '../solve.ts';
import {
  antenna,
  apart,
  box,
  cylinder,
  design,
  dipole,
  fdtd,
  mismatch,
  simulationOf,
  sphere,
  wire,
  worst,
} from './designs.fixture.ts';

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

describe('the CPML reflects under −70 dB of a cylindrical wave', () => {
  /** Against a domain so large that no reflection comes back in time. */
  async function reflectionLevel(objects, type) {
    const [near, far] = await Promise.all(
      [100, 900].map((half) =>
        fdtd(
          design({
            materials: {
              slow: { epsR: 6 },
              wet: { epsR: 9, sigma: 0.1, poles: [{ type: 'debye', deltaEps: 3, tau: 1e-10 }] },
            },
            objects,
            sources: [{ type, name: 'source', position: [0, 10, 0], direction: [0, 0, 1] }],
            domain: { min: [-half, -half, 0], max: [half, half, 0] },
            frequencies: [0.5e9, 2e9],
            outputs: [
              [90, 10],
              [90, 90],
              [90, -40],
              [0, -90],
            ].map(([x, y], i) => ({ type: 'probe', name: `${i}`, position: [x, y, 0] })),
            mesh: { cell: 2.5 },
            fdtd: { steps: 950 },
          }),
        ),
      ),
    );
    const alongZ = type === 'electric' ? 2 : 5;
    const errors = far.probes.map(
      ({ time }, i) =>
        worst(near.probes[i].time[alongZ].values, [...time[alongZ].values]) / largest(time[alongZ].values),
    );
    return 20 * Math.log10(Math.max(...errors));
  }
  const half = (material) => [box('half', [-999, -999, -9], [999, 0, 9], material)];

  test.each([
    ['in vacuum, TM', [], 'electric'],
    ['where a dielectric runs into them, TE', half('slow'), 'magnetic'],
    ['where a lossy, dispersive one does, TM', half('wet'), 'electric'],
  ])('%s', async (_, objects, type) => expect(await reflectionLevel(objects, type)).toBeLessThan(-70));
});

const lit = (rest) =>
  design({
    planeWave: { direction: [1, 0, 0], polarization: [0, 0, 1] },
    frequencies: [1e9, 2e9, 3e9],
    outputs: [{ type: 'reflection' }],
    ...rest,
  });

test("Mur's boundary absorbs a wave that meets it squarely, in vacuum or in a dielectric", async () => {
  const domain = { min: [-100, 0, 0], max: [100, 0, 0], boundaries: { x: 'mur' } };
  expect(largest((await fdtd(lit({ domain }))).reflectance)).toBeLessThan(1e-6);
  const { reflectance } = await fdtd(
    lit({ domain, materials: { glass: { epsR: 4 } }, objects: [box('glass', [0, -9, -9], [200, 9, 9], 'glass')] }),
  );
  expect(worst(reflectance, [1 / 9, 1 / 9, 1 / 9])).toBeLessThan(1e-3);
});

test.each([0, 4, 10])(
  'a periodic grid of strips, %i mm off centre, is the shunt inductance of Marcuvitz',
  async (offset) => {
    const strips = [0, -20].map((by, i) => box(`strip ${i}`, [0, offset + by - 2, -9], [0, offset + by + 2, 9]));
    const given = lit({
      objects: strips.slice(0, offset > 8 ? 2 : 1),
      domain: { min: [-60, -10, 0], max: [60, 10, 0], boundaries: { y: 'periodic' } },
      frequencies: [1e9, 2e9],
    });
    const { transmittance } = await fdtd(given);
    [1e9, 2e9].forEach((f, i) => {
      const reactance = ((0.02 * f) / c0) * Math.log(1 / Math.sin((Math.PI * 4) / (2 * 20)));
      expect(transmittance[i] / ((4 * reactance ** 2) / (1 + 4 * reactance ** 2))).toBeCloseTo(1, 1);
    });
  },
);

describe('mirror planes', () => {
  test('give the whole answer from an eighth of the cells', async () => {
    const objects = [dipole(), cylinder('sleeve', [0, 0, -60], [0, 0, 60], 70, 'polystyrene')];
    const rest = {
      mesh: { cell: 20 },
      outputs: [
        { type: 'farField', frequency: 3e8 },
        { type: 'probe', name: 'p', position: [-50, -30, -100] },
      ],
    };
    const whole = await fdtd(antenna(objects, 0.5, rest));
    const eighth = await fdtd(antenna(objects, 0.5, { ...rest, symmetry: { x: 'pmc', y: 'pmc', z: 'pec' } }));
    expect(eighth.stats.cells).toBe(whole.stats.cells / 8);
    expect(mismatch(eighth.ports[0].impedance, whole.ports[0].impedance)).toBeLessThan(1e-3);
    expect(eighth.farField[0].maxGain).toBeCloseTo(whole.farField[0].maxGain, 2);
    for (const [axis, part] of whole.probes[0].e[1].entries())
      expect(apart(eighth.probes[0].e[1][axis], part)).toBeLessThan(2e-3 * abs(part));
  });

  test.each([
    ['the wrong kind', [], { z: 'pmc' }, /Make it pec/],
    ['an asymmetric solid', [sphere('ball', [100, 0, 0], 20)], { x: 'pmc' }, /'ball' has no mirror image/],
    [
      'a solid off centre along the plane it crosses',
      [box('bar', [-50, 90, -9], [60, 99, 9])],
      { x: 'pmc' },
      /'bar' has no mirror image/,
    ],
    [
      'an asymmetric wire',
      [
        wire('rod', [
          [0, 200, -99],
          [0, 200, 200],
        ]),
      ],
      { z: 'pec' },
      /'rod' has no mirror image/,
    ],
  ])('are refused for %s', (_, others, symmetry, message) => {
    const { plans } = assessDesign(antenna([dipole(), ...others], 0.5, { symmetry }), ['fdtd']);
    expect(plans[0].diagnostics[0]).toMatchObject({ severity: 'error', message: expect.stringMatching(message) });
  });

  const planes = { x: 'pmc', y: 'pmc', z: 'pec' };

  test('have the arms of a dipole cut alike, though only one has a joint', () => {
    const arm = wire(
      'arm',
      [-237.5, 71, 237.5].map((z) => [0, 0, z]),
    );
    const { circuitry } = simulationOf(antenna([arm], 0.5, { symmetry: planes, mesh: { accuracy: 'draft' } }));
    const heights = [...circuitry.wireCurrents.keys()].flatMap(({ ends }) => ends.map(({ point }) => point[2]));
    expect(heights).toEqual(heights.toReversed().map((z) => expect.closeTo(-z, 8)));
  });

  test('show no resonance of the other symmetry through a gap far narrower than a cell', async () => {
    const run = await fdtd(
      antenna([dipole()], 0.5, {
        ports: [{ type: 'wire', name: 'feed', wire: 'arm', at: 0.5, gap: 2 }],
        symmetry: planes,
        frequencies: { from: 4.5e8, to: 8e8, count: 701 },
        outputs: [],
        mesh: { accuracy: 'draft' },
        fdtd: { steps: 4000 },
      }),
    );
    // Through its antiresonance a dipole's susceptance rises all the way.
    const susceptances = run.ports[0].impedance.map(([r, x]) => -x / (r * r + x * x));
    expect(susceptances.slice(1).filter((own, i) => own <= susceptances[i])).toEqual([]);
  });

  const fromOrigin = (name, to) => wire(name, [[0, 0, 0], to]);
  test.each([
    ['nothing else', [], []],
    ['a third wire', [fromOrigin('stub', [240, 0, 0])], [/'feed' does not fit/]],
    ['a sheet', [box('sheet', [-200, -200, 0], [200, 200, 0])], [/'feed' does not fit/]],
  ])('take a port where two arms meet only if it drives both: with %s there', (_, others, errors) => {
    const arms = [fromOrigin('upper', [0, 0, 240]), fromOrigin('lower', [0, 0, -240])];
    const { plans } = assessDesign(antenna([...arms, ...others], 0, { symmetry: { z: 'pec' } }), ['fdtd']);
    expect(plans[0].diagnostics.map(({ message }) => message)).toEqual(
      errors.map((each) => expect.stringMatching(each)),
    );
  });
});
