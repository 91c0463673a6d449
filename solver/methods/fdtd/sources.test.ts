// Sources, ports and devices against closed forms.
import { describe, expect, test } from 'vitest';
import { c0, eta0 } from '../../base/constants.ts';
import { abs, add, divide, exponential, multiply, polar, scale, squareRoot } from '../../linalg/complex.ts';
import { antenna, apart, box, cylinder, design, dipole, fdtd, worst } from './designs.fixture.ts';

const probes = (...positions) => positions.map((position, i) => ({ type: 'probe', name: `${i}`, position }));
const size = (vector) => Math.hypot(...vector.flat());

describe('a plane wave from any direction, on a graded mesh', () => {
  const [direction, polarization] = [
    [2 / 7, 3 / 7, -6 / 7],
    [3 / 13 ** 0.5, -2 / 13 ** 0.5, 0],
  ];
  const k = (2 * Math.PI * 1e9) / c0;
  const lit = (floor) =>
    fdtd(
      design({
        planeWave: { direction, polarization, amplitude: 2 },
        domain: { min: [-120, -120, 0], max: [120, 120, 200], boundaries: { z: [floor, 'open'] } },
        mesh: { accuracy: 'fine', refinements: [{ min: [0, 0, 80], max: [10, 10, 90], cell: 5 }] },
        frequencies: [1e9],
        outputs: probes([5, 5, 85], [-115, 20, 60], [30, 115, 195]),
      }),
    );
  const waveAt = (z) => polar(2, -k * (0.005 * (direction[0] + direction[1]) + z * direction[2]));

  test.each([
    ['open', waveAt(0.085)],
    ['pec', add(waveAt(0.085), scale(waveAt(-0.085), -1))],
  ])('is whole inside its box and under −80 dB outside, with the floor %s', async (floor, wanted) => {
    const [inside, ...outside] = (await lit(floor)).probes;
    for (const axis of [0, 1, 2])
      expect(apart(inside.e[0][axis], scale(wanted, polarization[axis]))).toBeLessThan(0.03);
    for (const { e } of outside) expect(size(e[0]) / 2).toBeLessThan(1e-4);
  });
});

test.each(['electric', 'magnetic'])("an %s point source has Hertz's field, gain and phase", async (type) => {
  const {
    probes: [probe],
    farField,
  } = await fdtd(
    design({
      sources: [{ type, name: 'source', position: [0, 0, 0], direction: [0, 0, 1], amplitude: 0.01, phase: 60 }],
      frequencies: [1e9],
      outputs: [...probes([120, 0, 0]), { type: 'farField', frequency: 1e9 }],
    }),
  );
  const kr = (2 * Math.PI * 1e9 * 0.12) / c0;
  const around = multiply(polar((0.01 * kr) / (4 * Math.PI * 0.12 ** 2), Math.PI / 3 - kr), [1 / kr, 1]);
  const got = type === 'electric' ? probe.h[0][1] : scale(probe.e[0][1], -1);
  expect(apart(got, around) / abs(around)).toBeLessThan(0.03);
  expect(Math.abs(farField[0].maxGain - 10 * Math.log10(1.5))).toBeLessThan(0.05);
});

describe('a waveguide port', () => {
  const guide = (objects, half, rest) =>
    design({
      objects,
      domain: { min: [-half[0], -half[1], -4], max: [...half, 24], boundaries: { x: 'pec', y: 'pec' } },
      ports: [
        [0, '+z'],
        [20, '-z'],
      ].map(([z, direction]) => ({
        type: 'waveguide',
        name: direction,
        min: [-half[0], -half[1], z],
        max: [...half, z],
        direction,
        ...rest.port,
      })),
      frequencies: rest.frequencies,
      mesh: { cell: 1 },
    });
  async function expectMode(given, cutOff) {
    const { s, frequencies, diagnostics } = await fdtd(given);
    frequencies.forEach((f, i) => {
      expect(apart(s[i][1][0], polar(1, (-2 * Math.PI * Math.sqrt(f * f - cutOff * cutOff) * 0.02) / c0))).toBeLessThan(
        0.03,
      );
      expect(abs(s[i][0][0])).toBeLessThan(1e-3);
    });
    expect(diagnostics).toEqual([]);
  }

  test('launches TE20 as the second mode of a flat guide', () =>
    expectMode(guide([], [18, 3], { frequencies: [1e10, 1.1e10, 1.2e10], port: { mode: 2 } }), c0 / 0.036));

  const roundGuide = [
    box('block', [-12, -12, -9], [12, 12, 30]),
    cylinder('bore', [0, 0, -9], [0, 0, 30], 10.3, 'vacuum'),
  ];

  test('launches TE11 in a round guide', () =>
    expectMode(guide(roundGuide, [12, 12], { frequencies: [1e10, 1.1e10] }), (1.8412 * c0) / (2 * Math.PI * 0.0103)));

  test.each([
    ['TE10', [], [10, 3], 1, c0 / 0.04],
    ['TM01', roundGuide, [12, 12], 3, (2.4048 * c0) / (2 * Math.PI * 0.0103)],
  ])('follows %s through its cut-off', async (_, objects, half, mode, cutOff) => {
    const frequencies = [0.7, 0.9, 1.2].map((ratio) => ratio * cutOff);
    const { s, diagnostics } = await fdtd(guide(objects, half, { frequencies, port: { mode } }));
    frequencies.forEach((f, i) => {
      const gamma = scale(squareRoot([cutOff * cutOff - f * f, 0]), (2 * Math.PI) / c0);
      const passed = exponential(scale(gamma, -0.02));
      expect(apart(s[i][1][0], passed) / abs(passed)).toBeLessThan(0.04);
      expect(abs(s[i][0][0])).toBeLessThan(1e-3);
    });
    expect(diagnostics.map(({ severity }) => severity)).toEqual(['info', 'info']);
  });

  test('names the cut-off where a gain is asked for below it', async () => {
    const horn = design({
      objects: [box('block', [-11, -4, -9], [11, 4, 9]), box('bore', [-10, -3, -8], [10, 3, 9], 'vacuum')],
      ports: [{ type: 'waveguide', name: 'feed', min: [-10, -3, 0], max: [10, 3, 0], direction: '+z' }],
      frequencies: [6e9, 9e9],
      outputs: [{ type: 'farField', frequency: 6e9 }],
      mesh: { cell: 1 },
    });
    await expect(fdtd(horn)).rejects.toThrow(/cut off below about 7\.(48|49|5)\d* GHz/);
  });
});

describe('devices between two plates', () => {
  const gap = (x) => ({ min: [x, 0, 0], max: [x, 4, 2] });
  const plates = (rest) =>
    design({
      domain: { min: [0, 0, 0], max: [8, 4, 2], boundaries: { x: 'pmc', y: 'pmc', z: 'pec' } },
      mesh: { cell: 2 },
      ...rest,
    });

  test('a diode clips a slow wave as its load line says', async () => {
    const { signals, diagnostics } = await fdtd(
      plates({
        ports: [{ type: 'lumped', name: 'in', ...gap(0), direction: '+z', voltage: 3 }],
        devices: [{ type: 'diode', name: 'diode', ...gap(4), direction: '-z', saturationCurrent: 1e-9, ideality: 1.5 }],
        frequencies: [5e7],
        fdtd: { waveform: { type: 'continuous', frequency: 5e7 } },
      }),
    );
    const { values } = signals.find(({ name }) => name === 'diode voltage');
    expect(diagnostics).toEqual([]);
    let forward = 0;
    for (let i = 0; i < 50; i++) forward = 1.5 * 0.025852 * Math.log1p((3 - forward) / 50 / 1e-9);
    expect(worst([Math.max(...values), Math.min(...values)], [forward, -3])).toBeLessThan(0.01);
  });

  test('a controlled source amplifies one way', async () => {
    const { s, diagnostics } = await fdtd(
      plates({
        objects: [box('screen', [4, 0, 0], [4, 4, 2])],
        ports: [0, 8].map((x) => ({ type: 'lumped', name: `${x}`, ...gap(x), direction: '+z' })),
        devices: [
          {
            type: 'controlledSource',
            name: 'fet',
            ...gap(6),
            direction: '-z',
            control: { ...gap(0), direction: '+z' },
            transconductance: 0.1,
            r: 200,
          },
        ],
        frequencies: [2e7, 5e7],
      }),
    );
    // The screen shorts both sides through a length of line, which is all that loads them.
    const line = (metres) => [0, (eta0 / 2) * Math.tan((2 * Math.PI * 5e7 * metres) / c0)];
    const across = (...loads) => divide([1, 0], loads.map((load) => divide([1, 0], load)).reduce(add));
    const control = scale(across([50, 0], line(0.004)), 2 / 50);
    const wanted = multiply(
      scale(control, -0.1),
      multiply(across(line(0.002), [200, 0], add([50, 0], line(0.002))), divide([50, 0], add([50, 0], line(0.002)))),
    );
    expect(apart(s[1][1][0], wanted) / abs(wanted)).toBeLessThan(0.01);
    expect(abs(s[1][0][1])).toBeLessThan(1e-6);
    expect(diagnostics).toEqual([]);
  });

  test('an oscillation stops the run, and is placed', async () => {
    const feedback = { ...gap(4), direction: '+z' };
    const given = plates({
      ports: [{ type: 'lumped', name: 'in', ...gap(0), direction: '+z' }],
      devices: [
        {
          type: 'controlledSource',
          name: 'fet',
          ...feedback,
          control: { ...gap(6), direction: '+z' },
          transconductance: 0.021,
        },
      ],
      frequencies: [1e9],
    });
    await expect(fdtd(given)).rejects.toThrow(/grows without bound near \(.* mm\).*device/);
  });
});

test("a band of 1:50 gives a short dipole's radiation resistance and gain at its lowest frequency", async () => {
  const { ports, farField, diagnostics } = await fdtd(
    antenna([dipole(474, 0.1)], 0.5, { frequencies: [2e7, 1e9], outputs: [{ type: 'farField', frequency: 2e7 }] }),
  );
  // For a triangular current. The gap's capacitance takes about a twentieth off it.
  const resistance = 20 * (Math.PI * ((0.474 * 2e7) / c0)) ** 2;
  expect(Math.abs(ports[0].impedance[0][0] / resistance - 1)).toBeLessThan(0.12);
  expect(Math.abs(farField[0].maxGain - 10 * Math.log10(1.5))).toBeLessThan(0.1);
  expect(diagnostics).toEqual([]);
});

test("a band of 1:100 gives a point source Hertz's gain at its lowest frequency", async () => {
  const { farField, diagnostics } = await fdtd(
    design({
      sources: [{ type: 'electric', name: 'source', position: [0, 0, 0], direction: [0, 0, 1] }],
      frequencies: [1e7, 1e9],
      outputs: [{ type: 'farField', frequency: 1e7 }],
    }),
  );
  expect(farField[0].maxGain).toBeCloseTo(10 * Math.log10(1.5), 2);
  expect(diagnostics).toEqual([]);
});
