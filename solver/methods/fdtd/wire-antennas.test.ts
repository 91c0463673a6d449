// Wire antennas on the default mesh, against nec2c 1.3 and against the method of moments, which shares no numerics.
import { describe, expect, test } from 'vitest';
import { solveDesign } from '../solve.ts';
import { antenna, design, dipole, mismatch, wire } from './designs.fixture.ts';

const nec2cDipole = [
  [58.222, -57.762],
  [72.449, 2.1108],
  [90.172, 61.935],
];
const perfectGround = { ground: { type: 'perfect' } };

describe('against nec2c', () => {
  const end = 475 / 2 / Math.sqrt(3);
  test.each([
    ['upright', dipole()],
    [
      'along the cube diagonal',
      wire('arm', [
        [-end, -end, -end],
        [end, end, end],
      ]),
    ],
  ])('a dipole, %s', async (_, arm) => {
    const { ports, farField, diagnostics } = await solveDesign(antenna([arm], 0.5), 'fdtd');
    expect(mismatch(ports[0].impedance, nec2cDipole)).toBeLessThan(0.03);
    expect(Math.abs(farField[0].maxGain - 2.14)).toBeLessThan(0.05);
    expect(Math.abs(farField[0].efficiency - 1)).toBeLessThan(0.01);
    expect(diagnostics).toEqual([]);
  });

  test('a square loop', async () => {
    const loop = wire('loop', [
      [-135, 0, 0],
      [135, 0, 0],
      [135, 0, 270],
      [-135, 0, 270],
      [-135, 0, 0],
    ]);
    const { ports } = await solveDesign(antenna([loop], 0.125, { frequencies: [290e6, 305e6, 320e6] }), 'fdtd');
    expect(
      mismatch(ports[0].impedance, [
        [114.5, -75.58],
        [132.24, 4.5283],
        [157.06, 86.733],
      ]),
    ).toBeLessThan(0.03);
  });

  test('a dipole of two wires, with a lumped port between them', async () => {
    const arms = [1, -1].map((side) =>
      wire(`arm ${side}`, [
        [0, 0, 6 * side],
        [0, 0, 237.5 * side],
      ]),
    );
    const ports = [{ type: 'lumped', name: 'feed', min: [0, 0, -6], max: [0, 0, 6], direction: '+z' }];
    for (const solver of ['fdtd', 'mom']) {
      const run = await solveDesign(antenna(arms, 0, { ports, outputs: [] }), solver);
      expect(mismatch(run.ports[0].impedance, nec2cDipole)).toBeLessThan(0.03);
    }
  });
});

describe('against MoM', () => {
  const trap = { type: 'wire', name: 'trap', wire: 'mast', at: 0.5, topology: 'parallel', r: 400, l: 3e-8, c: 2e-12 };
  test.each([
    ['a very thin dipole', antenna([dipole(490, 0.01)], 0.5)],
    ['a dipole as thick as its cells', antenna([dipole(440, 10)], 0.5)],
    ['a resistive dipole', antenna([dipole(480, 0.1, 'steel')], 0.5, { materials: { steel: { sigma: 1e6 } } })],
    [
      'a folded dipole',
      antenna(
        [
          wire('fold', [
            [0, 0, 0],
            [0, 0, 230],
            [12, 0, 230],
            [12, 0, -230],
            [0, 0, -230],
            [0, 0, 0],
          ]),
        ],
        0,
      ),
    ],
    [
      'a T on the ground',
      antenna(
        [
          wire('mast', [
            [0, 0, 0],
            [0, 0, 120],
          ]),
          wire('hat', [
            [-80, 0, 120],
            [80, 0, 120],
          ]),
        ],
        0,
        perfectGround,
      ),
    ],
    [
      'a loaded sloper',
      antenna(
        [
          wire(
            'mast',
            [
              [0, 0, 0],
              [120, 50, 200],
            ],
            2,
          ),
        ],
        0,
        { ...perfectGround, loads: [trap] },
      ),
    ],
  ])('%s', async (_, given) => {
    const [fdtd, mom] = [await solveDesign(given, 'fdtd'), await solveDesign(given, 'mom')];
    expect(mismatch(fdtd.ports[0].impedance, mom.ports[0].impedance)).toBeLessThan(0.035);
    expect(Math.abs(fdtd.farField[0].maxGain - mom.farField[0].maxGain)).toBeLessThan(0.1);
    expect(Math.abs(fdtd.farField[0].efficiency - mom.farField[0].efficiency)).toBeLessThan(0.015);
  });

  test('two dipoles driven together: S-matrix, beam direction and currents', async () => {
    const arms = [0, 250].map((x) =>
      wire(`arm ${x}`, [
        [x, 0, -237.5],
        [x, 0, 237.5],
      ]),
    );
    const given = design({
      ...antenna(arms, 0.5),
      drive: 'together',
      ports: arms.map(({ name }, i) => ({
        type: 'wire',
        name,
        wire: name,
        at: 0.5,
        impedance: 50 + 25 * i,
        phase: -90 * i,
      })),
    });
    const fdtd = await solveDesign(given, 'fdtd');
    // At normal accuracy, MoM's own S is off by a third of the bound.
    const mom = await solveDesign({ ...given, mesh: { accuracy: 'fine' } }, 'mom');
    for (const [i, [re, im]] of mom.s.flat(2).entries()) {
      expect(Math.hypot(fdtd.s.flat(2)[i][0] - re, fdtd.s.flat(2)[i][1] - im)).toBeLessThan(0.02);
    }
    expect(Math.abs(fdtd.farField[0].maxGain - mom.farField[0].maxGain)).toBeLessThan(0.1);
    expect(Math.cos(((fdtd.farField[0].phi - mom.farField[0].phi) * Math.PI) / 180)).toBeGreaterThan(0.99);
    const atMiddle = ({ positions, current }) => current[positions.findIndex((at) => at > 0.23)];
    expect(mismatch(fdtd.currents.map(atMiddle), mom.currents.map(atMiddle))).toBeLessThan(0.04);
  });
});

test('a dipole in a dielectric is the dipole in vacuum, scaled (Deschamps, 1962)', async () => {
  const medium = { type: 'box', name: 'medium', min: [-200, -200, -300], max: [200, 200, 300], material: 'glass' };
  const given = antenna([dipole(237.5, 0.5), medium], 0.5, {
    materials: { glass: { epsR: 4 } },
    domain: { min: [-120, -120, -240], max: [120, 120, 240] },
    outputs: [],
  });
  const { ports } = await solveDesign(given, 'fdtd');
  expect(
    mismatch(
      ports[0].impedance,
      nec2cDipole.map(([r, x]) => [r / 2, x / 2]),
    ),
  ).toBeLessThan(0.03);
});

test('a thick wire that slopes from metal keeps its length', async () => {
  const whip = wire(
    'arm',
    [
      [0, 0, 0],
      [170, 0, 170],
    ],
    4,
  );
  const sloping = antenna([whip], 0, { ...perfectGround, frequencies: [300e6], outputs: [] });
  const [fdtd, mom] = [await solveDesign(sloping, 'fdtd'), await solveDesign(sloping, 'mom')];
  expect(mismatch(fdtd.ports[0].impedance, mom.ports[0].impedance)).toBeLessThan(0.02);
  expect(fdtd.diagnostics).toEqual([]);
});
