// Designs of many kinds, each solved with the shortcuts and the long way.
import { expect, test } from 'vitest';
import { apart, box, cylinder, design, dipole, fdtd, sphere, wire } from './designs.fixture.ts';

const materials = {
  glass: { epsR: 6 },
  wet: { epsR: 12, sigma: 0.05, poles: [{ type: 'debye', deltaEps: 5, tau: 4e-10 }] },
  crystal: { epsR: [2, 3, 5], muR: [2, 1, 1.5] },
  plasma: { poles: [{ type: 'drude', fp: 4e8, gamma: 5e7 }] },
};
const feed = (on, at = 0.5, name = 'feed') => ({ type: 'wire', name, wire: on, at });
const across = (name, min, max, direction, rest) => ({ type: 'lumped', name, min, max, direction, ...rest });
const slab = (name, [x, y, z], material) => box(name, [-x, -y, -z], [x, y, z], material);
const gain = { outputs: [{ type: 'farField', frequency: 3e8 }] };
const scattering = {
  planeWave: { direction: [1, 0, 0], polarization: [0, 0, 1] },
  outputs: [{ type: 'rcs' }],
  frequencies: { from: 2.5e8, to: 3.5e8, count: 5 },
};
const loop = [
  [0, -60, -60],
  [0, 60, -60],
  [0, 60, 60],
  [0, -60, 60],
  [0, -60, -60],
];

const designs = {
  'a whip over real ground': {
    objects: [
      wire('arm', [
        [0, 0, 100],
        [0, 0, 580],
      ]),
    ],
    ports: [feed('arm')],
    ground: { type: 'real', epsR: 9, sigma: 0.01 },
    ...gain,
  },
  'a dipole between two like ones with capacitors': {
    objects: [
      dipole(),
      ...[-110, 110].map((x) =>
        wire(`rod${x}`, [
          [x, 0, -260],
          [x, 0, 260],
        ]),
      ),
    ],
    ports: [feed('arm')],
    loads: [-110, 110].map((x) => ({ ...feed(`rod${x}`, 0.5, `c${x}`), c: 6e-12 })),
    ...gain,
  },
  'a small loop tuned to a high Q': {
    objects: [wire('loop', loop, 2)],
    ports: [{ ...feed('loop', 0.125), impedance: 5 }],
    loads: [{ ...feed('loop', 0.625, 'tuner'), c: 4e-13 }],
  },
  'two dipoles on one axis': {
    objects: [
      dipole(),
      wire('upper', [
        [0, 0, 300],
        [0, 0, 750],
      ]),
    ],
    ports: [feed('arm'), feed('upper', 0.5, 'second')],
    ...gain,
  },
  'a dipole through a lossy, dispersive block': {
    objects: [slab('block', [70, 50, 120], 'wet'), dipole()],
    ports: [feed('arm')],
    ...gain,
  },
  'a dipole in a crystal': {
    objects: [slab('block', [70, 50, 120], 'crystal'), dipole()],
    ports: [feed('arm')],
    ...gain,
  },
  'a dipole beside a plasma': {
    objects: [box('cloud', [60, -80, -150], [160, 80, 150], 'plasma'), dipole()],
    ports: [feed('arm')],
    ...gain,
  },
  'fat metal arms across a gap': {
    objects: [cylinder('upper', [0, 0, 15], [0, 0, 220], 30), cylinder('lower', [0, 0, -15], [0, 0, -220], 30)],
    ports: [across('feed', [-15, 0, -15], [15, 0, 15], '+z')],
    ...gain,
  },
  'a slot in a sheet, with a resistor on either side of its feed': {
    objects: [
      ...[1, -1].map((side) =>
        box(`half${side}`, [-300, 0, Math.min(side * 15, side * 200)], [300, 0, Math.max(side * 15, side * 200)]),
      ),
      box('left', [-300, 0, -15], [-240, 0, 15]),
      box('right', [240, 0, -15], [300, 0, 15]),
    ],
    ports: [across('feed', [0, 0, -15], [0, 0, 15], '+z', { impedance: 300 })],
    loads: [-120, 120].map((x) => across(`r${x}`, [x, 0, -15], [x, 0, 15], '+z', { r: 2000 })),
    ...gain,
  },
  'the RCS of a glass ball': { objects: [sphere('ball', [0, 0, 0], 170, 'glass')], ...scattering },
  'the RCS of a resonant rod and a plate': {
    objects: [dipole(), box('plate', [200, -150, -200], [200, 150, 200])],
    ...scattering,
  },
};

test.each(Object.entries(designs))('%s', async (_, own) => {
  const given = design({ materials, frequencies: { from: 2.5e8, to: 3.5e8, count: 101 }, ...own });
  const [quick, plain] = [await fdtd(given), await fdtd({ ...given, fdtd: { shortcuts: false } })];
  const changes = {
    s: (plain.s ?? []).flatMap((s, f) => s.flat().map((wave, i) => apart(wave, quick.s[f].flat()[i]))),
    gain: (plain.farField ?? []).map(({ maxGain }, i) => Math.abs(maxGain - quick.farField[i].maxGain)),
    scattering: (plain.rcs ?? []).map((rcs, f) => Math.abs(10 * Math.log10(rcs / quick.rcs[f]))),
  };
  expect(quick.stats.cells * quick.stats.steps).toBeLessThan((plain.stats.cells * plain.stats.steps) / 2);
  // Each of the two may be off by the run's tolerance.
  expect(Math.max(0, ...changes.s)).toBeLessThan(4e-3);
  expect(Math.max(0, ...changes.gain, ...changes.scattering)).toBeLessThan(0.05);
});

test('a probe in a closed metal box, which rings for thousands of periods, reflects all that it gets', async () => {
  const run = await fdtd(
    design({
      objects: [
        wire('probe', [
          [0, 0, 0],
          [0, 0, 60],
        ]),
      ],
      ports: [feed('probe', 0)],
      domain: { min: [-380, -330, 0], max: [380, 330, 200], boundaries: { x: 'pec', y: 'pec', z: 'pec' } },
      frequencies: { from: 2.8e8, to: 3.2e8, count: 401 },
    }),
  );
  const waves = run.s.map(([[s11]]) => s11);
  expect(Math.max(...waves.map((wave) => Math.abs(Math.hypot(...wave) - 1)))).toBeLessThan(1.1e-4);
  // The wave turns fastest at the box's resonance, which the probe pulls down a little.
  const turns = waves.slice(1).map((wave, f) => apart(wave, waves[f]));
  const resonance = run.frequencies[turns.indexOf(Math.max(...turns))];
  expect(Math.abs(resonance / ((299792458 / 2) * Math.hypot(1 / 0.76, 1 / 0.66)) - 1)).toBeLessThan(0.01);
});
