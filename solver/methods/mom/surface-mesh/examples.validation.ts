// The examples with surfaces, against theory and the solvers for wires and for the time domain.
import { expect, test } from 'vitest';
import { c0 } from '../../../base/constants.ts';
import { abs, add, scale, subtract } from '../../../linalg/complex.ts';
import { shellReflection } from '../../../model/materials/shell-rcs.fixture.ts';
import { decibels, example, mismatch } from '../../fdtd/designs.fixture.ts';
import { solveDesign } from '../../solve.ts';

async function solved(id, changes = {}) {
  const run = await solveDesign({ ...example(id), ...changes }, 'mom');
  expect(run.diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
  // Nothing in these absorbs, so all the power that goes in must reach the far field.
  for (const { efficiency } of run.farField) expect(Math.abs(efficiency - 1)).toBeLessThan(0.012);
  return run;
}

const bareMonopole = (id, wire, height, radius, frequency) =>
  solved(id, {
    objects: [
      {
        type: 'wire',
        name: wire,
        material: 'pec',
        points: [
          [0, 0, 0],
          [0, 0, height],
        ],
        radius,
      },
    ],
    ground: { type: 'perfect' },
    frequencies: [frequency],
    outputs: [],
  });

test("the truck's roof, most of a wavelength wide, is nearly an infinite ground to its whip", async () => {
  const [run, bare] = [
    await solved('truck-whip', { frequencies: [146e6] }),
    await bareMonopole('truck-whip', 'whip', 0.49, 0.002, 146e6),
  ];
  expect(mismatch(run.ports[0].impedance, bare.ports[0].impedance)).toBeLessThan(0.11);
  // Between a dipole in free space and a monopole on an infinite ground.
  expect(run.farField[0].maxGain).toBeGreaterThan(2.15);
  expect(run.farField[0].maxGain).toBeLessThan(5.16);
});

test('the aircraft looks the same from either side, and its flash abeam is that of its fuselage', async () => {
  const { rcsSweep } = await solved('aircraft-rcs');
  for (const polarization of ['vv', 'hh']) {
    const apart = rcsSweep.map((look, i) => Math.abs(decibels(look[polarization] / rcsSweep.at(-1 - i)[polarization])));
    expect(apart.reduce((a, b) => a + b) / apart.length).toBeLessThan(0.05);
  }
  // A cylinder by physical optics, 2πaL²/λ, with the fuselage's mean radius.
  const abeam = rcsSweep.find(({ phi }) => phi === 90);
  for (const rcs of [abeam.vv, abeam.hh])
    expect(Math.abs(decibels(rcs / ((2 * Math.PI * 0.6 * 100) / 5)))).toBeLessThan(1.6);
});

test("the ship's whips are alike, and couple about as Friis's formula says of two dipoles", async () => {
  const [[[s11, s12], [s21, s22]]] = (await solved('ship-mast', { frequencies: [157e6] })).s;
  expect(abs(subtract(s11, s22))).toBeLessThan(0.02);
  expect(abs(subtract(s12, s21))).toBeLessThan(3e-4 * abs(s21));
  // The mast between them and the yard's edges add waves of their own, weaker than the direct one.
  const friis = decibels(((1.64 * c0) / 157e6 / (4 * Math.PI * 2.4)) ** 2);
  expect(Math.abs(decibels(abs(s21) ** 2) - friis)).toBeLessThan(1.2);
});

test('the conformal patch resonates as half a wave with its fringes, and beams outward', async () => {
  const { ports, frequencies, farField } = await solved('conformal-patch');
  const resistances = ports[0].impedance.map(([r]) => r);
  // Hammerstad's open end in air, for the height of the plate's upper face.
  const [h, w] = [11, 97];
  const fringe = (0.412 * h * 1.3 * (w / h + 0.264)) / (0.742 * (w / h + 0.8));
  const resonance = frequencies[resistances.indexOf(Math.max(...resistances))];
  expect(Math.abs(resonance / (c0 / (2e-3 * (84 + 2 * fringe))) - 1)).toBeLessThan(0.05);
  expect(Math.cos((farField[0].phi * Math.PI) / 180) * Math.sin((farField[0].theta * Math.PI) / 180)).toBeGreaterThan(
    0.9925,
  );
  expect(Math.abs(farField[0].maxGain - 9)).toBeLessThan(1.5);
});

test("the radome changes the monopole's impedance as the lowest spherical mode says, and not its gain", async () => {
  const [run, bare] = [
    await solved('radome', { frequencies: [1e9] }),
    await bareMonopole('radome', 'monopole', 71, 0.5, 1e9),
  ];
  const [[without], k] = [bare.ports[0].impedance, (2 * Math.PI * 1e9) / c0];
  // One mode is enough only because the wall stands well clear of the monopole's tip.
  const reflection = shellReflection(k * 0.108, k * 0.12, 2);
  expect(abs(reflection)).toBeGreaterThan(0.2);
  expect(mismatch(run.ports[0].impedance, [add(without, scale(reflection, without[0]))])).toBeLessThan(0.04);
  expect(Math.abs(run.farField[0].maxGain - 5.16)).toBeLessThan(0.066);
});

test('the dish has the aperture efficiency and the beamwidth of its kind', async () => {
  const [{ maxGain, theta, beamwidthTheta, beamwidthPhi }] = (await solved('dish-reflector')).farField;
  const across = (0.8 * 1296e6) / c0;
  expect(theta).toBeLessThan(0.03);
  expect(Math.abs(10 ** (maxGain / 10) / (Math.PI * across) ** 2 - 0.6)).toBeLessThan(0.05);
  // From 58°·λ/D for an even illumination to 73°·λ/D for one that falls to nothing at the rim.
  expect(Math.abs(((beamwidthTheta + beamwidthPhi) / 2) * across - 65.5)).toBeLessThan(7.5);
});
